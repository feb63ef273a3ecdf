/* The recursive bilateral filter along time (Liao, Yin and Xiao 2017, section 4).
 *
 * Each cell of the haze map is a mean over earlier frames, with weights that decay by a constant
 * factor per frame. Where the cell's colour or its haze has changed, the factor drops to 0 and the
 * cell forgets its past. That is why moving things leave no trails. */
#pragma once

#include "core/haze-map.h"

/* The filter's state after some frames, in either direction. */
typedef struct {
  UnveilHazeMap *mean;  /* the last frame's map, filtered */
  UnveilPlane *weights; /* how many frames each cell's mean stands for */
  float weight;         /* the same, for what a map has one of */
} UnveilRecursion;

/* Frees the state and leaves it as it starts: zeroed. */
void unveil_recursion_clear(UnveilRecursion *recursion);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(UnveilRecursion, unveil_recursion_clear)

/* The range weights between two frames of one size: 1 where a cell kept its colour, down to 0. */
UnveilPlane *unveil_recursion_likeness(UnveilContext *context, const UnveilThumbnail *one,
                                       const UnveilThumbnail *other);

/* Moves on to the next frame. `likeness` is between that frame and the last; the first frame needs
 * none. FALSE as for planes. */
gboolean unveil_recursion_step(UnveilRecursion *recursion, UnveilContext *context,
                               const UnveilHazeMap *map, const UnveilPlane *likeness);

/* Joins two passes that have met at one frame, into `backward->mean`. */
void unveil_recursion_join(UnveilRecursion *backward, const UnveilRecursion *forward);
