#include "core/method/artwork/grading.h"

#include "core/method/artwork/casts.h"
#include "core/method/artwork/monochrome.h"

/* Limits of `neutralize`, as a sunset or a lawn is not all cast. */
static const float LIGHTEST_SHADOW = 0.1F;
static const float DIMMEST_HIGHLIGHT = 0.75F;

/* Faded dyes leave no sure trace of the original's middle tones. As far as they have faded, the
 * result goes this much of the way to neutral, and from dark to a usual lightness. */
static const float FADED_NEUTRALIZING = 0.75F;
static const float FADED_LIGHTENING = 0.7F;
static const float USUAL_LIGHTNESS = 0.45F;

/* Lightening flattens the colours of the upper tones, and this gain makes up for it. */
static const float CHROMA_PER_BEND = 0.4F;

/* The fraction of its magenta that a work loses if it has aged in any other way. */
static const float AGED_MAGENTA = 0.5F;

/* The fraction of a veil that is left, and how far a dim work is graded as a faded one is. */
static const float HEADROOM = 0.035F;
static const float DIM_GRADING = 0.7F;

/* Each channel reaches black and white, but for the few most extreme tiles. */
static void fill_range(const UnveilTiles *tiles, UnveilCurves *curves) {
  enum { RANK = 6 };
  UnveilTiles levels = unveil_tiles_restore(tiles, curves);
  for (int channel = 0; channel < 3; channel++) {
    float lows[UNVEIL_TILES];
    float highs[UNVEIL_TILES];
    for (int tile = 0; tile < UNVEIL_TILES; tile++) {
      lows[tile] = levels.at[tile].low[channel];
      highs[tile] = levels.at[tile].high[channel];
    }
    unveil_tiles_sort(lows);
    unveil_tiles_sort(highs);
    float range = unveil_curves_range(curves, channel);
    curves->black[channel].terms[0][0] += range * unveil_clamp(lows[RANK], 0, LIGHTEST_SHADOW);
    curves->white[channel].terms[0][0] -=
        range * (1 - unveil_clamp(highs[UNVEIL_TILES - 1 - RANK], DIMMEST_HIGHLIGHT, 1));
  }
}

static void lighten(const UnveilTiles *tiles, float fraction, UnveilCurves *curves) {
  UnveilTiles levels = unveil_tiles_restore(tiles, curves);
  float sum = 0;
  float total = 1e-4F;
  for (int tile = 0; tile < UNVEIL_TILES; tile++) {
    float weight = unveil_tile_midtone_weight(&levels.at[tile]);
    sum += weight * (USUAL_LIGHTNESS - unveil_grey_of(levels.at[tile].mean));
    total += weight;
  }
  float bend = 4 * fraction * unveil_max(sum / total, 0);
  for (int channel = 0; channel < 3; channel++)
    unveil_curves_add_bend(curves, channel, bend);
  curves->chroma_gain += CHROMA_PER_BEND * bend;
}

static float mean_of(const UnveilSurface surfaces[3]) {
  return unveil_grey(surfaces[0].terms[0][0], surfaces[1].terms[0][0], surfaces[2].terms[0][0]);
}

/* Paint is seldom quite black or white, and to clean too little is the lesser fault. */
static void leave_headroom(float fraction, UnveilCurves *curves) {
  for (int channel = 0; channel < 3; channel++) {
    float veil = unveil_max(curves->black[channel].terms[0][0], 0);
    curves->white[channel].terms[0][0] += fraction * HEADROOM * veil;
    unveil_surface_scale(&curves->black[channel], 0, 1 - fraction * HEADROOM);
  }
}

UnveilAgeing unveil_grade(const UnveilTiles *tiles, const UnveilEstimate *estimate,
                          float monochrome) {
  /* Grading must grow with the evidence. A work with its full range has not faded, whatever its
   * colours. One that is very dim has lost its tones as a faded one has, but not its hues. */
  UnveilCurves curves = estimate->curves;
  float range = mean_of(curves.white) - mean_of(curves.black);
  float faded = estimate->faded * (1 - unveil_smoothstep(range, 0.78F, 0.24F));
  float dim = 1 - unveil_smoothstep(mean_of(curves.white), 0.7F, 0.2F);
  float ungraded = unveil_max(faded, DIM_GRADING * dim);

  leave_headroom(1 - ungraded, &curves);
  lighten(tiles, FADED_LIGHTENING * ungraded, &curves);
  UnveilAgeing toned = unveil_monochrome_ageing(&curves);

  /* Under thick dust or varnish, brown shadows are more likely the paint's own. */
  unveil_clear_brown_shadows(tiles, unveil_max(faded, unveil_smoothstep(range, 0.7F, 0.15F)),
                             &curves);
  UnveilAgeing ageing = {curves, curves};
  fill_range(tiles, &ageing.neutral);
  unveil_curves_mix(&ageing.faithful, &ageing.neutral, ungraded);
  unveil_neutralize_edges(tiles, &ageing.neutral);
  unveil_neutralize_greys(tiles, FADED_NEUTRALIZING * faded, &ageing.faithful);
  float magenta = unveil_max(faded, AGED_MAGENTA * (1 - unveil_smoothstep(range, 0.85F, 0.15F)));
  unveil_clear_magenta(tiles, magenta, &ageing.faithful);
  unveil_clear_magenta(tiles, magenta, &ageing.neutral);
  unveil_ageing_mix(&ageing, &toned, monochrome);
  return ageing;
}
