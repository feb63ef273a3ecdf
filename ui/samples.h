/* What the preview's loops over stored samples share. */
#pragma once

#include "core/kernels/chunk.h"

#include <math.h>

UNVEIL_INLINE gboolean unveil_has_alpha(int channels) {
  return channels % 2 == 0;
}

/* In the units that it is stored in. What is not finite counts as 0. */
UNVEIL_INLINE float unveil_sample_finite(const void *row, int index, UnveilDepth depth) {
  float value = unveil_sample_read(row, index, depth);
  return depth != UNVEIL_DEPTH_FLOAT || fabsf(value) < 1e30F ? value : 0.0F;
}

/* Calls `function(depth, channels, …)` with constants, so that each format gets its own loop. */
#define UNVEIL_FOR_FORMAT(format, function, ...)                                                   \
  ((format).depth == UNVEIL_DEPTH_8                                                                \
       ? UNVEIL_FOR_CHANNELS(UNVEIL_DEPTH_8, (format).channels, function, __VA_ARGS__)             \
   : (format).depth == UNVEIL_DEPTH_16                                                             \
       ? UNVEIL_FOR_CHANNELS(UNVEIL_DEPTH_16, (format).channels, function, __VA_ARGS__)            \
       : UNVEIL_FOR_CHANNELS(UNVEIL_DEPTH_FLOAT, (format).channels, function, __VA_ARGS__))

#define UNVEIL_FOR_CHANNELS(depth, channels, function, ...)                                        \
  ((channels) == 1   ? function(depth, 1, __VA_ARGS__)                                             \
   : (channels) == 2 ? function(depth, 2, __VA_ARGS__)                                             \
   : (channels) == 3 ? function(depth, 3, __VA_ARGS__)                                             \
                     : function(depth, 4, __VA_ARGS__))
