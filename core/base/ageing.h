/* What age has done to a flat work, as the curves that undo it.
 *
 * Dust and bloom add light, which raises the level at which the scan shows the work's black.
 * Varnish and soot absorb it, which lowers its white. Faded dyes do both, and bend the curve
 * between them. Each channel has its own, and black and white vary slowly over the work. */
#pragma once

#include "core/base/maths.h"

enum { UNVEIL_SURFACE_ORDERS = 5 };

/* A sum of products of Legendre polynomials, with x and y from −1 to 1 across the frame.
 * `terms[j][i]` has order i in x and j in y, so `terms[0][0]` is the mean. */
typedef struct {
  float terms[UNVEIL_SURFACE_ORDERS][UNVEIL_SURFACE_ORDERS];
} UnveilSurface;

/* A surface along one row, in rising powers of x. */
typedef struct {
  float powers[UNVEIL_SURFACE_ORDERS];
} UnveilSurfaceRow;

/* All floats, so that two can be blended. Levels have the thumbnail's scale. */
typedef struct {
  UnveilSurface black[3], white[3];
  float bend[3];       /* a gamma with finite slopes: it raises the middle by a quarter of this */
  float chroma_gain;   /* dyes also absorb in each other's bands, which dulls colour */
  float toe, shoulder; /* how far from black and from white the result starts to level off */
} UnveilCurves;

typedef struct {
  UnveilCurves faithful; /* the likeliest original */
  UnveilCurves neutral;  /* the same without any cast, even one that the work was made with */
} UnveilAgeing;

/* Curves with the sliders applied: what the renderer needs. */
typedef struct {
  UnveilCurves curves;
  float least_black, most_white; /* beyond 0 and 1, the curves add a veil */
  float scan_chroma;             /* how much of the scan's own colour joins the result's */
  float amount;                  /* 0 gives the scan, and 1 the whole correction */
} UnveilCorrection;

/* No channel's contrast is multiplied by more than the inverse of this. */
#define UNVEIL_LEAST_RANGE 0.12F

/* At 1 the curve would be flat at one end. */
#define UNVEIL_MOST_BEND 0.9F

UnveilSurfaceRow unveil_surface_row(const UnveilSurface *surface, float y);
float unveil_surface_at(const UnveilSurface *surface, float x, float y);

/* Adds `factor` times `other`. */
void unveil_surface_add(UnveilSurface *surface, const UnveilSurface *other, float factor);

/* Multiplies its distance from `level`. */
void unveil_surface_scale(UnveilSurface *surface, float level, float factor);

/* Curves that change nothing. */
UnveilCurves unveil_curves_identity(void);

/* Moves `curves` that fraction of the way to `other`. */
void unveil_curves_mix(UnveilCurves *curves, const UnveilCurves *other, float fraction);
void unveil_ageing_mix(UnveilAgeing *ageing, const UnveilAgeing *other, float fraction);

/* From a channel's mean black to its mean white. */
static inline float unveil_curves_range(const UnveilCurves *curves, int channel) {
  return curves->white[channel].terms[0][0] - curves->black[channel].terms[0][0];
}

static inline void unveil_curves_add_bend(UnveilCurves *curves, int channel, float bend) {
  curves->bend[channel] =
      unveil_clamp(curves->bend[channel] + bend, -UNVEIL_MOST_BEND, UNVEIL_MOST_BEND);
}

UNVEIL_INLINE float unveil_surface_row_at(const UnveilSurfaceRow *row, float x) {
  const float *powers = row->powers;
  return powers[0] + x * (powers[1] + x * (powers[2] + x * (powers[3] + x * powers[4])));
}

/* One channel's curve. It goes straight on past black and white. */
UNVEIL_INLINE float unveil_curve_at(float value, float black, float white, float bend) {
  float level = (value - black) / unveil_max(white - black, UNVEIL_LEAST_RANGE);
  float inside = unveil_clamp(level, 0, 1);
  return level + bend * inside * (1 - inside);
}
