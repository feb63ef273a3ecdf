/* Single samples of UnveilPixels, in the units that they are stored in. */
#pragma once

#include "core/maths.h"
#include "core/pixels.h"

#include <math.h>

UNVEIL_INLINE gboolean unveil_has_alpha(int channels) {
  return channels % 2 == 0;
}

UNVEIL_INLINE float unveil_sample_white(UnveilDepth depth) {
  return depth == UNVEIL_DEPTH_8 ? 255.0F : depth == UNVEIL_DEPTH_16 ? 65535.0F : 1.0F;
}

/* What is not finite counts as 0. */
UNVEIL_INLINE float unveil_sample_get(const void *row, UnveilDepth depth, int index) {
  if (depth == UNVEIL_DEPTH_8)
    return ((const guint8 *)row)[index];
  if (depth == UNVEIL_DEPTH_16)
    return ((const guint16 *)row)[index];
  float value = ((const float *)row)[index];
  return fabsf(value) < 1e30F ? value : 0.0F;
}

UNVEIL_INLINE void unveil_sample_set(void *row, UnveilDepth depth, int index, float value) {
  if (depth == UNVEIL_DEPTH_8)
    ((guint8 *)row)[index] = (guint8)unveil_min(value + 0.5F, 255.0F);
  else if (depth == UNVEIL_DEPTH_16)
    ((guint16 *)row)[index] = (guint16)unveil_min(value + 0.5F, 65535.0F);
  else
    ((float *)row)[index] = value;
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
