/* The engine behind the bilateral filters. */
#pragma once

#include "core/filters/bilateral.h"

/* The mean of `source` about each place, weighted by distance, by likeness in `guide`, and by
 * `weight`, which lies within 1e−13…1e4. */
UnveilPlane *unveil_range_slices_filter(UnveilContext *context, const UnveilPlane *guide,
                                        const UnveilPlane *source, const UnveilPlane *weight,
                                        const UnveilBilateral *filter);
