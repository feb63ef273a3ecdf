/* What the operation knows of its whole input. GEGL asks for the result in many small pieces, so
 * each stage is kept until the pixels, or a setting that it depends on, change. */
#pragma once

#include "core/unveil.h"

#include <gegl.h>

/* All that a thumbnail depends on. */
typedef struct {
  GeglRectangle extent;
  const Babl *format;
  int changes; /* how often the pixels have changed */
  int side;
} UnveilInputState;

/* Starts zeroed. */
typedef struct {
  UnveilInputState input;
  UnveilSettings settings;
  UnveilThumbnail *thumbnail;
  UnveilHazeMap *map;
  UnveilModel *model;
} UnveilEstimate;

void unveil_estimate_clear(UnveilEstimate *estimate);

gboolean unveil_estimate_has_seen(const UnveilEstimate *estimate, const UnveilInputState *input);

/* Reads all of `buffer`, which is in the state `input`. */
gboolean unveil_estimate_read(UnveilEstimate *estimate, UnveilContext *context, GeglBuffer *buffer,
                              const UnveilInputState *input, GError **error);

/* Brings `estimate->model` up to date with `settings`, after a successful read. */
gboolean unveil_estimate_solve(UnveilEstimate *estimate, UnveilContext *context,
                               const UnveilSettings *settings, GError **error);
