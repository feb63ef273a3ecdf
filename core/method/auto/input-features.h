/* What the network is shown of a picture. tools/train/network.py computes the same. */
#pragma once

#include "core/base/thumbnail.h"
#include "core/method/auto/convolution.h"

/* The picture is squeezed into a square of twice this side, whatever its shape. */
enum { UNVEIL_FEATURE_SIDE = 64 };

typedef enum {
  UNVEIL_FEATURE_RED,
  UNVEIL_FEATURE_GREEN,
  UNVEIL_FEATURE_BLUE,
  UNVEIL_FEATURE_DARK,
  UNVEIL_FEATURE_WIDE_DARK,
  UNVEIL_FEATURE_SATURATION,
  UNVEIL_FEATURE_TEXTURE,
  UNVEIL_FEATURE_WARMTH,
  UNVEIL_FEATURE_GREENNESS,
  UNVEIL_FEATURE_ROW, /* set by the network, once the picture is upright */
  UNVEIL_FEATURE_COUNT,
} UnveilFeatureChannel;

typedef struct {
  UnveilTensor *cells;
  /* Points towards the bluest, smoothest side, which is most likely the top. */
  float skyward_x, skyward_y;
  /* The most that grey varies within a cell, over any block of 4 × 4 cells. */
  float strongest_texture;
} UnveilFeatures;

/* FALSE if cancelled or out of memory. Clear `features` either way. */
gboolean unveil_features_find(UnveilContext *context, const UnveilThumbnail *thumbnail,
                              UnveilFeatures *features);
void unveil_features_clear(UnveilFeatures *features);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(UnveilFeatures, unveil_features_clear)
