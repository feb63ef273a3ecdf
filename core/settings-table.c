/* The one table of settings. Scripts rely on names and order: only append. */
#include "core/settings.h"

#include "core/compiler.h"
#include "core/methods/methods.h"

static const UnveilChoice *method_choice(int index) {
  const UnveilMethod *method = unveil_method_at(index);
  return method ? &method->choice : NULL;
}

static const UnveilChoice *interpolation_choice(int index) {
  static const UnveilChoice choices[] = {
      {"t", N_("Transmission"), N_("Enlarge the transmission itself: the softest")},
      {"ab", N_("Slope and offset"), N_("Enlarge the filter's coefficients: follows the edges")},
      {"mp", N_("Window statistics"), N_("Enlarge the filter's means and variances: the slowest")},
  };
  return index >= 0 && index < (int)G_N_ELEMENTS(choices) ? &choices[index] : NULL;
}

#define FIELD(kind, member)                                                                        \
  .type = UNVEIL_SETTING_##kind, .offset = offsetof(UnveilSettings, member)
#define RANGE(low, high, start) .minimum = (low), .maximum = (high), .initial = (start)
#define SWITCH(member, start) FIELD(SWITCH, member), RANGE(FALSE, TRUE, start)
#define ONLY(method) .methods = UNVEIL_METHOD_BIT(UNVEIL_METHOD_##method), .advanced = TRUE

static const UnveilSetting table[] = {
    {"method", N_("_Method"), N_("How the haze is found"), FIELD(CHOICE, method),
     RANGE(0, UNVEIL_METHOD_COUNT - 1, UNVEIL_METHOD_AUTO), .choice = method_choice},
    {"strength", N_("_Strength"),
     N_("How much haze to remove: 100 is the method's own judgement, 0 changes nothing, and below "
        "0 adds haze"),
     FIELD(NUMBER, strength), RANGE(-100, 200, 100), .stage = UNVEIL_STAGE_FINISH},
    {"depth", N_("_Depth"), N_("How far into the distance haze is lifted"), FIELD(NUMBER, depth),
     RANGE(0, 100, 75), .stage = UNVEIL_STAGE_FINISH},
    {"protect-sky", N_("Protect s_ky"), N_("Spares flat, bright areas from noise and banding"),
     FIELD(NUMBER, protect_sky), RANGE(0, 100, 75), .stage = UNVEIL_STAGE_FINISH},
    {"brightness", N_("_Brightness"),
     N_("How much of the brightness lost with the haze is given back"), FIELD(NUMBER, brightness),
     RANGE(0, 200, 100), .stage = UNVEIL_STAGE_FINISH},
    {"saturation", N_("Sat_uration"),
     N_("How much colour comes back: 0 restores contrast and leaves colour alone"),
     FIELD(NUMBER, saturation), RANGE(0, 200, 100), .stage = UNVEIL_STAGE_FINISH},
    {"neutralize", N_("_Neutralize"), N_("Removes the haze's own colour cast"),
     FIELD(NUMBER, neutralize), RANGE(0, 100, 0), .stage = UNVEIL_STAGE_FINISH},
    {"auto-airlight", N_("_Find the haze colour"),
     N_("Estimate the haze colour from the picture, instead of using the one given"),
     SWITCH(auto_airlight, TRUE)},
    {"airlight", N_("Ha_ze colour"),
     N_("The colour of the thickest haze; used only when it is not found automatically"),
     FIELD(COLOUR, airlight), RANGE(0, 1, 0.8)},
    {"as-published", N_("As publ_ished"),
     N_("Skip the finishing and give the result of the method's paper"),
     SWITCH(as_published, FALSE), .advanced = TRUE},
    {"analysis-size", N_("Anal_ysis size"),
     N_("The longest side, in pixels, at which the haze is analysed; 0 is full size. A method may "
        "use less"),
     FIELD(INTEGER, analysis_size), RANGE(0, 8192, 1024), .advanced = TRUE},
    {"sampling", N_("Samplin_g"),
     N_("Pixels per sample of the analysis: 1 is exact, and more is rougher"),
     FIELD(INTEGER, sampling), RANGE(1, 64, 1), .advanced = TRUE},
    {"interpolation", N_("Interpo_lation"), N_("How the small transmission map is enlarged"),
     FIELD(CHOICE, interpolation), RANGE(0, UNVEIL_INTERPOLATION_MP, UNVEIL_INTERPOLATION_AB),
     ONLY(EDGE_GUIDED), .choice = interpolation_choice},
    {"veil-layer", N_("Add a _veil layer"), N_("Add a layer that shows the haze that was removed"),
     SWITCH(veil_layer, FALSE), .stage = UNVEIL_STAGE_LAYERS},
    {"transmission-layer", N_("Add a _transmission layer"),
     N_("Add a layer that shows how much light came through: white is near, black is far"),
     SWITCH(transmission_layer, FALSE), .stage = UNVEIL_STAGE_LAYERS},
    {"new-layer", N_("Result on a ne_w layer"),
     N_("Put the result on a copy, and leave the original as it is"), SWITCH(new_layer, FALSE),
     .stage = UNVEIL_STAGE_LAYERS},
};

int unveil_setting_count(void) {
  return G_N_ELEMENTS(table);
}

const UnveilSetting *unveil_setting_at(int index) {
  return index >= 0 && index < unveil_setting_count() ? &table[index] : NULL;
}
