#include "core/method/artwork/casts.h"

#include "core/method/artwork/surface-fit.h"

/* A sunset or a lawn is not all cast. */
static const float MOST_NEUTRALIZING_BEND = 0.5F;

/* A tile this far from the cast found so far counts half: it is a colour of the work's own. */
static const float OWN_COLOUR = 0.07F;

/* A tile's low counts half as a shadow at the first level. Shadows count half as brown when red
 * passes green by the second. */
static const float SHADOW = 0.12F;
static const float BROWN = 0.03F;
static const float MOST_BROWNING = 0.15F;
static const float CLEARED_BROWNING = 0.75F;
static const float BROWNING_STIFFNESS = 1;

/* Colours with more tint than this count less as greys: at black, and at white. */
static const float DARK_GREY_TINT = 0.04F;
static const float LIGHT_GREY_TINT = 0.09F;

/* The same for a stain. Green counts least, as it is most often foliage. */
static const float STAIN_MAGENTA = 0.1F;
static const float STAIN_GREEN = 0.03F;
static const float STAIN_WARMTH = 0.06F;
static const float STAIN_STIFFNESS = 0.3F;
static const float STAIN_STEP = 0.7F;

void unveil_clear_brown_shadows(const UnveilTiles *tiles, float fraction, UnveilCurves *curves) {
  UnveilTiles levels = unveil_tiles_restore(tiles, curves);
  float weights[UNVEIL_TILES];
  float excess[2][UNVEIL_TILES]; /* of red and of green, over blue */
  float redness = 0;
  float total = 1e-3F;
  for (int tile = 0; tile < UNVEIL_TILES; tile++) {
    const float *low = levels.at[tile].low;
    weights[tile] = 1 - unveil_smoothstep(unveil_grey_of(low), SHADOW, 2 * SHADOW);
    for (int channel = 0; channel < 2; channel++)
      excess[channel][tile] = unveil_clamp(low[channel] - unveil_max(low[2], 0), 0, MOST_BROWNING);
    redness += weights[tile] * (excess[0][tile] - excess[1][tile]);
    total += weights[tile];
  }
  fraction *= CLEARED_BROWNING * unveil_smoothstep(redness / total, BROWN, BROWN);
  for (int channel = 0; channel < 2; channel++) {
    UnveilSurface browning = unveil_surface_fit(excess[channel], weights, BROWNING_STIFFNESS);
    unveil_surface_add(&curves->black[channel], &browning,
                       fraction * unveil_curves_range(curves, channel));
  }
}

void unveil_neutralize_edges(const UnveilTiles *tiles, UnveilCurves *curves) {
  enum { REWEIGHTINGS = 3 };
  UnveilTiles levels = unveil_tiles_restore(tiles, curves);
  float cast[3] = {0}; /* as a bend */
  for (int round = 0; round < REWEIGHTINGS; round++) {
    float sums[3] = {0};
    float total = 1e-4F;
    for (int tile = 0; tile < UNVEIL_TILES; tile++) {
      const float *mean = levels.at[tile].mean;
      float grey = unveil_grey_of(mean);
      float response = grey * (1 - grey);
      float left[3];
      for (int channel = 0; channel < 3; channel++)
        left[channel] = mean[channel] - response * cast[channel];
      float tint = unveil_tint(left) / OWN_COLOUR;
      float weight = unveil_tile_midtone_weight(&levels.at[tile]) / (1 + tint * tint);
      total += weight * response;
      for (int channel = 0; channel < 3; channel++)
        sums[channel] += weight * (mean[channel] - grey);
    }
    for (int channel = 0; channel < 3; channel++)
      cast[channel] =
          unveil_clamp(sums[channel] / total, -MOST_NEUTRALIZING_BEND, MOST_NEUTRALIZING_BEND);
  }
  for (int channel = 0; channel < 3; channel++)
    unveil_curves_add_bend(curves, channel, -cast[channel]);
}

/* A cast that varies with the tone: at black, as a bend, and at white. */
enum { AT_BLACK, AS_BEND, AT_WHITE, CAST_TERMS };

/* Gives the cast that a channel still has as `step`, and adds it to `found`. */
static void fit_cast(const UnveilTiles *levels, int channel, float found[CAST_TERMS],
                     float step[CAST_TERMS]) {
  static const float stiffness[CAST_TERMS] = {0.02F, 0.001F, 0.02F};
  UnveilRegression regression = {.unknowns = CAST_TERMS};
  float total = 1e-4F;
  for (int index = 0; index < UNVEIL_TILE_COLOURS; index++) {
    const UnveilTile *tile = &levels->at[index / 3];
    const float *colour = unveil_tiles_colour(levels, index);
    float grey = unveil_clamp(unveil_grey_of(colour), 0, 1);
    float tint = unveil_tint(colour) / unveil_mix(DARK_GREY_TINT, LIGHT_GREY_TINT, grey);
    float detail = 0.05F + unveil_max(unveil_grey_of(tile->high) - unveil_grey_of(tile->low), 0);
    float weight = detail / powf(1 + tint * tint, 1.5F);
    unveil_regression_add(&regression, (const float[]){1 - grey, grey * (1 - grey), grey},
                          colour[channel] - unveil_grey_of(colour), weight);
    total += weight;
  }
  /* The ridge holds the sum of all steps towards 0, not this one alone. */
  float ridge[CAST_TERMS];
  for (int term = 0; term < CAST_TERMS; term++) {
    ridge[term] = total * stiffness[term];
    regression.vector[term] -= ridge[term] * found[term];
  }
  unveil_regression_solve(&regression, ridge);
  for (int term = 0; term < CAST_TERMS; term++) {
    step[term] = (float)regression.vector[term];
    found[term] += step[term];
  }
}

void unveil_neutralize_greys(const UnveilTiles *tiles, float fraction, UnveilCurves *curves) {
  enum { REWEIGHTINGS = 4 };
  UnveilCurves neutral = *curves;
  float found[3][CAST_TERMS] = {0};
  for (int round = 0; round < REWEIGHTINGS; round++) {
    UnveilTiles levels = unveil_tiles_restore(tiles, &neutral);
    for (int channel = 0; channel < 3; channel++) {
      float step[CAST_TERMS];
      fit_cast(&levels, channel, found[channel], step);
      float range = unveil_curves_range(&neutral, channel);
      neutral.black[channel].terms[0][0] += range * step[AT_BLACK];
      neutral.white[channel].terms[0][0] += range * step[AT_WHITE];
      unveil_curves_add_bend(&neutral, channel, -step[AS_BEND]);
    }
  }
  unveil_curves_mix(curves, &neutral, fraction);
}

/* How far red and blue exceed green in near greys, at the light end of the curves or the dark. */
static UnveilSurface fit_magenta(const UnveilTiles *levels, gboolean at_white) {
  float excess[UNVEIL_TILES];
  float weights[UNVEIL_TILES];
  for (int tile = 0; tile < UNVEIL_TILES; tile++) {
    const float *colour = at_white ? levels->at[tile].high : levels->at[tile].low;
    float grey = unveil_clamp(unveil_grey_of(colour), 0, 1);
    float nearness = at_white ? grey : 1 - grey;
    float magenta = (colour[0] + colour[2]) / 2 - colour[1];
    float tint = hypotf(magenta / (magenta > 0 ? STAIN_MAGENTA : STAIN_GREEN),
                        (colour[0] - colour[2]) / 2 / STAIN_WARMTH);
    weights[tile] = powf(nearness, at_white ? 2 : 4) / powf(1 + tint * tint, 2);
    excess[tile] = unveil_max(magenta, 0) / unveil_max(nearness, 0.5F);
  }
  return unveil_surface_fit(excess, weights, STAIN_STIFFNESS);
}

void unveil_clear_magenta(const UnveilTiles *tiles, float fraction, UnveilCurves *curves) {
  enum { REWEIGHTINGS = 2 };
  static const float direction[3] = {1.0F / 3, -2.0F / 3, 1.0F / 3};
  UnveilCurves cleared = *curves;
  for (int round = 0; round < REWEIGHTINGS; round++) {
    UnveilTiles levels = unveil_tiles_restore(tiles, &cleared);
    UnveilSurface dark = fit_magenta(&levels, FALSE);
    UnveilSurface light = fit_magenta(&levels, TRUE);
    for (int channel = 0; channel < 3; channel++) {
      float factor = STAIN_STEP * direction[channel] * unveil_curves_range(&cleared, channel);
      unveil_surface_add(&cleared.black[channel], &dark, factor);
      unveil_surface_add(&cleared.white[channel], &light, factor);
    }
  }
  unveil_curves_mix(curves, &cleared, fraction);
}
