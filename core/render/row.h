/* Render's kernels. They fuse multiplications and additions where the CPU can, which may move a
 * result by its last digit. */
#pragma once

#include "core/base/model.h"
#include "core/base/pixels.h"
#include "core/render/placement.h"

/* A map's two nearest rows, with a value for every pixel and upsample.h's padding. */
typedef struct {
  const float *above, *below;
} UnveilMapRows;

/* One row of the picture to render. `target` may be `source`. */
typedef struct {
  const UnveilModel *model;
  UnveilView view;
  UnveilFormat format;
  int width;
  const void *source;
  void *target;
  UnveilPlacement placement;                     /* of its first pixel */
  UnveilMapRows slope, offset, airlight;         /* the last only if the model has such a plane */
  UnveilMapRows local[UNVEIL_LOCAL_PLANE_COUNT]; /* in their place, for a local model */
  float fraction;                                /* of `below` */
} UnveilRenderRow;

/* For a model with a transmission, a local one, and one with a correction. */
UNVEIL_KERNEL(void, unveil_render_row, (const UnveilRenderRow *row));
UNVEIL_KERNEL(void, unveil_render_local_row, (const UnveilRenderRow *row));
UNVEIL_KERNEL(void, unveil_correct_row, (const UnveilRenderRow *row));
