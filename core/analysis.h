/* Runs the chosen method on a thumbnail. */
#pragma once

#include "core/methods/methods.h"

/* The longest side to shrink to: `analysis-size`, or less if the method has no use for more. */
int unveil_analysis_side(const UnveilSettings *settings);

/* The Gaussian KD-tree of a thumbnail and its weights, at `sampling` pixels a sample. It depends on
 * no other setting, so a preview builds it once. */
UnveilSampler *unveil_sampler_new(UnveilContext *context, const UnveilThumbnail *thumbnail,
                                  int sampling, GError **error);
void unveil_sampler_free(UnveilSampler *sampler);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(UnveilSampler, unveil_sampler_free)

/* Solves on `sampler`, which must be of this thumbnail, if there is one. Otherwise
 * `settings->sampling` decides, and a tree is built for this call if it is above 1. `auto` and
 * `artwork` work on a grid as coarse as a tree's leaves to begin with, and use neither. */
UnveilHazeMap *unveil_analyse(UnveilContext *context, const UnveilThumbnail *thumbnail,
                              const UnveilSettings *settings, const UnveilSampler *sampler,
                              GError **error);
