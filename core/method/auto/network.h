/* One pass of the U-Net that tools/train/network.py defines and docs/training.md describes. */
#pragma once

#include "core/method/auto/airlight.h"
#include "core/method/auto/input-features.h"

/* The eight ways to turn and mirror a square. The network's cell (x, y) is the picture's after
 * swapping the axes if `transposed`, and then reversing those that are flipped. */
typedef struct {
  gboolean transposed, flip_x, flip_y;
} UnveilOrientation;

/* All floats, so that two can be blended. The maps lie as the picture does. */
typedef struct {
  float optical_depth[UNVEIL_FEATURE_SIDE * UNVEIL_FEATURE_SIDE]; /* of the haze to remove */
  float sky[UNVEIL_FEATURE_SIDE * UNVEIL_FEATURE_SIDE];
  float distance[UNVEIL_FEATURE_SIDE * UNVEIL_FEATURE_SIDE];
  UnveilAirlight airlight;
  float chroma_gain, blue_excess, exposure, lift, neutralize; /* as in UnveilLook */
  float haziest[3]; /* the colour of what is both far and pale */
} UnveilPrediction;

/* FALSE if cancelled or out of memory. */
gboolean unveil_network_run(UnveilContext *context, const UnveilTensor *features,
                            UnveilOrientation orientation, UnveilPrediction *prediction);
