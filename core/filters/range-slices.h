/* The engine behind the bilateral filters. */
#pragma once

#include "core/filters/sites.h"

typedef struct {
  float spatial_sigma; /* in pixels */
  int radius;          /* where the spatial Gaussian is cut off; 0 leaves it whole */
  float range_sigma;
  /* NULL to filter whole planes. Otherwise all planes hold one value for each of these sites, and
   * `mass` says how many pixels each stands for. */
  const UnveilSites *sites;
  const UnveilPlane *mass;
} UnveilBilateral;

/* The mean of `source` about each place, weighted by distance, by likeness in `guide`, and by
 * `weight`, which lies within 1e−13…1e4. */
UnveilPlane *unveil_range_slices_filter(UnveilContext *context, const UnveilPlane *guide,
                                        const UnveilPlane *source, const UnveilPlane *weight,
                                        const UnveilBilateral *filter);
