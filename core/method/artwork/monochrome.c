#include "core/method/artwork/monochrome.h"

#include "core/method/artwork/surface-fit.h"

/* The colour, as a fraction of the contrast, that a work may have beside its one tone and still be
 * half taken for monochrome. Toned prints and old paper are brown, and have stains. */
static const float STRAY_COLOUR = 0.005F;
static const float STRAY_COLOUR_IF_BROWN = 0.011F;

enum { TERMS = 8 };

/* A tone may change with the level, and slowly with the place. */
static void tone_terms(const UnveilTiles *tiles, int index, float terms[TERMS]) {
  float grey = unveil_grey_of(unveil_tiles_colour(tiles, index)) - 0.5F;
  float x = unveil_tile_x(index / 3);
  float y = unveil_tile_y(index / 3);
  const float values[TERMS] = {1, grey, grey * grey, grey * grey * grey, x, y, x * x, y * y};
  for (int term = 0; term < TERMS; term++)
    terms[term] = values[term];
}

/* The mean square of what the level and the place do not explain of a channel's chroma. */
static float stray_power(const UnveilTiles *tiles, int channel) {
  static const float ridge[TERMS] = {1e-4F, 1e-4F, 1e-4F, 1e-4F, 1, 1, 1, 1};
  UnveilRegression regression = {.unknowns = TERMS};
  float terms[TERMS];
  for (int index = 0; index < UNVEIL_TILE_COLOURS; index++) {
    const float *colour = unveil_tiles_colour(tiles, index);
    tone_terms(tiles, index, terms);
    unveil_regression_add(&regression, terms, colour[channel] - unveil_grey_of(colour), 1);
  }
  unveil_regression_solve(&regression, ridge);
  double sum = 0;
  for (int index = 0; index < UNVEIL_TILE_COLOURS; index++) {
    const float *colour = unveil_tiles_colour(tiles, index);
    double stray = colour[channel] - unveil_grey_of(colour);
    tone_terms(tiles, index, terms);
    for (int term = 0; term < TERMS; term++)
      stray -= regression.vector[term] * terms[term];
    sum += stray * stray;
  }
  return (float)(sum / UNVEIL_TILE_COLOURS);
}

float unveil_monochrome(const UnveilTiles *tiles) {
  float power = 0;
  float mean[3] = {0};
  for (int channel = 0; channel < 3; channel++) {
    power += stray_power(tiles, channel) / 3;
    for (int tile = 0; tile < UNVEIL_TILES; tile++)
      mean[channel] += tiles->at[tile].mean[channel] / UNVEIL_TILES;
  }
  float brown = unveil_smoothstep(unveil_min(mean[0] - mean[1], mean[1] - mean[2]), 0, 0.02F);
  float allowed = unveil_mix(STRAY_COLOUR, STRAY_COLOUR_IF_BROWN, brown);
  float stray = sqrtf(power) / unveil_max(unveil_tiles_contrast(tiles), UNVEIL_LEAST_RANGE);
  return 1 - unveil_smoothstep(stray, allowed, 0.6F * allowed);
}

/* Gives all channels their mean curve. */
static UnveilCurves averaged(const UnveilCurves *curves) {
  UnveilSurface black = {0};
  UnveilSurface white = {0};
  for (int channel = 0; channel < 3; channel++) {
    unveil_surface_add(&black, &curves->black[channel], 1.0F / 3);
    unveil_surface_add(&white, &curves->white[channel], 1.0F / 3);
  }
  UnveilCurves common = *curves;
  for (int channel = 0; channel < 3; channel++) {
    common.black[channel] = black;
    common.white[channel] = white;
    common.bend[channel] = unveil_grey_of(curves->bend);
  }
  return common;
}

/* One curve for all channels keeps the hue. It spans them all, so that none is clipped. */
static UnveilCurves keeping_tone(const UnveilCurves *curves) {
  UnveilCurves common = averaged(curves);
  float black = 1;
  float white = 0;
  for (int channel = 0; channel < 3; channel++) {
    black = unveil_min(black, curves->black[channel].terms[0][0]);
    white = unveil_max(white, curves->white[channel].terms[0][0]);
  }
  for (int channel = 0; channel < 3; channel++) {
    common.black[channel].terms[0][0] = black;
    common.white[channel].terms[0][0] = white;
  }
  /* With all the gain of its contrast, a faint sepia would turn orange. */
  common.chroma_gain = sqrtf(unveil_clamp(white - black, UNVEIL_LEAST_RANGE, 1));
  return common;
}

UnveilAgeing unveil_monochrome_ageing(const UnveilCurves *curves) {
  UnveilAgeing ageing = {keeping_tone(curves), averaged(curves)};
  ageing.neutral.chroma_gain = 0;
  return ageing;
}
