#include "core/finish/local-tones.h"

#include "core/base/local-formula.h"
#include "core/finish/reach.h"

/* The network was trained through these. */
static const float MOST_GAIN = 6;
static const float HIGHLIGHT_SLOPE = 0.3F;
static const float MOST_LIFT = 2;
static const float USUAL_TOLERANCE = 0.014F;

/* The least by which the two ends of `brightness` move the fraction that is given back. */
static const float LEAST_DARKENING = 0.3F;
static const float LEAST_BRIGHTENING = 0.6F;

/* Blue distance looks natural, but purple and dull yellow look dirty. In thick haze, at least this
 * fraction of such a cast goes. */
static const float CAST_REMOVED = 0.55F;

/* The gain on one channel that turns `colour` grey. */
static float greying(const float colour[3], int channel) {
  float grey = unveil_grey(colour[0], colour[1], colour[2]);
  return unveil_clamp(unveil_max(grey, 0.02F) / unveil_max(colour[channel], 0.02F), 0.5F, 2);
}

/* Warm haze that is all but as bright as white is lit by a low sun, and keeps its colour. */
static float sunset_glow(const float colour[3]) {
  return unveil_smoothstep(colour[0], 0.86F, 0.08F) *
         unveil_smoothstep(colour[0] - colour[2], 0.12F, 0.12F);
}

/* The gain on one channel that takes the purple out of `colour`. */
static float without_purple(const float colour[3], int channel) {
  float least = unveil_min(colour[0], colour[2]);
  return greying((const float[]){least, unveil_min(colour[1], least), least}, channel);
}

/* The same for its yellow or brown. */
static float without_yellow(const float colour[3], int channel) {
  float red = unveil_max(colour[0], colour[2]);
  return greying((const float[]){red, unveil_clamp(colour[1], colour[2], red), colour[2]}, channel);
}

UnveilLocalConstants unveil_local_constants(const UnveilHazeMap *map, float haze,
                                            const UnveilSliders *sliders) {
  const UnveilLook *look = &map->look;
  float saturation = (float)sliders->saturation / 100;
  float colouring = unveil_min(saturation, 1);
  float exposure = 1 + look->exposure * haze * unveil_min((float)sliders->brightness / 100, 1);
  float haziness = (1 - powf(1 - haze, 3)) * colouring;
  float dullness = 1 - sunset_glow(look->haziest);
  float by_itself = look->neutralize * haziness * dullness;
  float further = unveil_max(CAST_REMOVED * haziness - by_itself, 0);
  float asked = (float)(sliders->neutralize / 100 * MIN(sliders->strength / 100, 1));
  UnveilLocalConstants constants = {.most_gain = MOST_GAIN,
                                    .tolerance = USUAL_TOLERANCE *
                                                 (1 + unveil_reach_sky_protection(sliders)),
                                    .chroma_gain = look->chroma_gain * saturation,
                                    .highlight_slope = HIGHLIGHT_SLOPE};
  for (int channel = 0; channel < 3; channel++) {
    constants.grey_gain[channel] =
        1 + colouring * look->blue_excess * (float)(channel - 1) - constants.chroma_gain;
    float balance = unveil_mix(1, greying(map->airlight, channel), by_itself) *
                    unveil_mix(1, without_purple(look->haziest, channel), further) *
                    unveil_mix(1, without_yellow(look->haziest, channel), further * dullness);
    constants.exposure[channel] =
        exposure * unveil_mix(balance, greying(look->haziest, channel), asked);
  }
  return constants;
}

/* Means over a sample of cells, before the tone curve. */
typedef struct {
  float lost;
  float response; /* of the grey to a small lift */
} Brightness;

static Brightness measure(const UnveilThumbnail *thumbnail, const UnveilModel *model) {
  enum { SAMPLES_A_SIDE = 48 };
  UnveilPlane *const *planes = model->local.planes;
  const UnveilLocalConstants *constants = &model->local.constants;
  const UnveilFrame *frame = &model->frame;
  float lost = 0;
  float response = 0;
  float total = 1e-6F;
  for (int sample = 0; sample < SAMPLES_A_SIDE * SAMPLES_A_SIDE; sample++) {
    int row = sample / SAMPLES_A_SIDE;
    double x =
        unveil_mix(frame->left, frame->right, (sample % SAMPLES_A_SIDE + 0.5) / SAMPLES_A_SIDE);
    double y = unveil_mix(frame->top, frame->bottom, (row + 0.5) / SAMPLES_A_SIDE);
    int pixel = (int)(y * thumbnail->height) * thumbnail->width + (int)(x * thumbnail->width);
    int cell = (int)(y * planes[0]->height) * planes[0]->width + (int)(x * planes[0]->width);
    UnveilColour hazy = {thumbnail->colour[0]->values[pixel], thumbnail->colour[1]->values[pixel],
                         thumbnail->colour[2]->values[pixel]};
    UnveilPlane *const *airlight = planes + UNVEIL_LOCAL_AIRLIGHT;
    float grey = unveil_colour_grey(hazy);
    UnveilColour clear = unveil_local_clear(
        constants, hazy,
        (UnveilColour){airlight[0]->values[cell], airlight[1]->values[cell],
                       airlight[2]->values[cell]},
        unveil_local_gain(constants, planes[UNVEIL_LOCAL_GAIN_SLOPE]->values[cell] * grey +
                                         planes[UNVEIL_LOCAL_GAIN_OFFSET]->values[cell]),
        0);
    float weight = thumbnail->coverage->values[pixel];
    float brightest = unveil_max(unveil_max(clear.red, clear.green), clear.blue);
    lost += weight * (grey - unveil_colour_grey(clear));
    response += weight * unveil_colour_grey(clear) * (1 - brightest);
    total += weight;
  }
  return (Brightness){lost / total, response / total};
}

float unveil_local_lift(const UnveilThumbnail *thumbnail, const UnveilModel *model,
                        const UnveilLook *look, const UnveilSliders *sliders) {
  Brightness brightness = measure(thumbnail, model);
  float usual = look->lift;
  float change = (float)sliders->brightness / 100 - 1;
  float fraction =
      usual + change * unveil_max(usual, change < 0 ? LEAST_DARKENING : LEAST_BRIGHTENING);
  return unveil_clamp(fraction * unveil_max(brightness.lost, 0) / (brightness.response + 0.01F),
                      -0.5F, MOST_LIFT);
}
