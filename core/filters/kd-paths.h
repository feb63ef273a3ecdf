/* The recursive bilateral filter, run on the leaves of a KD-tree in place of the pixels. */
#pragma once

#include "core/filters/kd-tree.h"
#include "core/filters/recursive-bilateral.h"

/* For each leaf and direction: the leaf that comes before it, and the steps on the way there. */
typedef struct UnveilKdPaths UnveilKdPaths;

/* `sites` and `steps` are those of the tree's leaves and picture. NULL as for planes. */
UnveilKdPaths *unveil_kd_paths_new(UnveilContext *context, const UnveilKdTree *tree,
                                   const UnveilSites *sites, const UnveilSteps *steps);
void unveil_kd_paths_free(UnveilKdPaths *paths);

/* As unveil_filter_recursive_bilateral(), with one value for each leaf. */
UnveilPlane *unveil_kd_paths_filter(UnveilContext *context, const UnveilKdPaths *paths,
                                    const UnveilPlane *source, float spatial_sigma,
                                    float range_sigma);
