/* One call of unveil_render(), as the code that walks a band of its rows sees it. */
#pragma once

#include "core/filters/upsample.h"
#include "core/render/placement.h"
#include "core/render/row.h"

/* Part of a row or a column of the rectangle being rendered. */
typedef struct {
  int first, end;
} UnveilSpan;

typedef struct {
  UnveilContext *context;
  const UnveilModel *model;
  UnveilView view;
  const UnveilPixels *source, *target;
  UnveilPlacement placement;
  UnveilSpan columns, rows; /* inside the model's frame */
  const UnveilUpsampler *upsampler;
} UnveilRendering;

/* A plane with the size that all the model's have. */
static inline const UnveilPlane *unveil_model_grid(const UnveilModel *model) {
  return model->local.planes[0] ? model->local.planes[0] : model->slope;
}

static inline UnveilMapRows unveil_map_rows(UnveilUpsampledRows *rows, UnveilLinearTaps place) {
  if (rows->plane)
    unveil_upsampled_rows_move(rows, place);
  return (UnveilMapRows){rows->above, rows->below};
}

/* All of a row but what it takes from the planes. */
static inline UnveilRenderRow unveil_rendering_row(const UnveilRendering *rendering, int y) {
  UnveilSpan columns = rendering->columns;
  UnveilPlacement placement = rendering->placement;
  placement.x += columns.first;
  placement.y += y;
  return (UnveilRenderRow){
      .model = rendering->model,
      .view = rendering->view,
      .format = rendering->source->format,
      .width = columns.end - columns.first,
      .source = unveil_pixels_at(rendering->source, columns.first, y),
      .target = unveil_pixels_at(rendering->target, columns.first, y),
      .placement = placement,
  };
}

/* Finds the planes' rows that it lies between, and sets its `fraction`. */
static inline UnveilLinearTaps unveil_row_locate(UnveilRenderRow *row) {
  UnveilLinearTaps place = unveil_upsample_locate(row->placement.y, row->placement.picture_height,
                                                  unveil_model_grid(row->model)->height);
  row->fraction = place.fraction;
  return place;
}
