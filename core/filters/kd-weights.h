/* Gaussian weights that carry values from the leaves of a KD-tree back to the picture. */
#pragma once

#include "core/filters/kd-tree.h"

/* The weights number the leaves with 24 bits. */
#define UNVEIL_MOST_LEAVES (1 << 24)

typedef struct UnveilKdWeights UnveilKdWeights;

/* Ties each pixel to four near leaves. `colour` is what the tree was built from. NULL as for
 * planes. */
UnveilKdWeights *unveil_kd_weights_new(UnveilContext *context, const UnveilKdTree *tree,
                                       UnveilPlane *const colour[3]);

/* Weights for a grid that is no larger, from those of the pixels: each cell takes the eight leaves
 * that count most in its pixels. */
UnveilKdWeights *unveil_kd_weights_reduce(UnveilContext *context, const UnveilKdWeights *weights,
                                          int width, int height);
void unveil_kd_weights_free(UnveilKdWeights *weights);

/* A plane of the weights' size, from one value for each leaf. */
UnveilPlane *unveil_kd_weights_apply(UnveilContext *context, const UnveilKdWeights *weights,
                                     const UnveilPlane *values);
