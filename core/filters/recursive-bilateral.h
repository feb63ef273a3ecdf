/* The recursive bilateral filter (Yang 2012). Its cost per pixel does not depend on its reach. */
#pragma once

#include "core/plane.h"

/* How much a guide changes from each pixel's left and upper neighbour to the pixel, as a squared
 * distance of colours; 0 where there is no such neighbour. Several filters may share one. */
typedef struct {
  UnveilPlane *across, *down;
} UnveilSteps;

/* From a guide's red, green and blue. Call unveil_steps_clear() whether or not it succeeds. */
gboolean unveil_steps_measure(UnveilContext *context, UnveilPlane *const guide[3],
                              UnveilSteps *steps);
void unveil_steps_clear(UnveilSteps *steps);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(UnveilSteps, unveil_steps_clear)

/* A weighted mean along the rows, then along the columns, each both ways. With every step, weight
 * falls by exp(−√2 / spatial_sigma − step / (2·range_sigma²)). */
UnveilPlane *unveil_filter_recursive_bilateral(UnveilContext *context, const UnveilSteps *steps,
                                               const UnveilPlane *source, float spatial_sigma,
                                               float range_sigma);
