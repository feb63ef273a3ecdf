/* The walk along a row that the kernels share.
 *
 * In one loop a formula is a chain of a hundred steps, each waiting for the one before. Cut into
 * short loops over a chunk, it lets the processor overlap many pixels. The loops always do a whole
 * chunk, so every pixel takes the same path wherever it lies in a tile. */
#pragma once

#include "core/base/chunk.h"
#include "core/base/restore.h"
#include "core/render/row.h"

/* Part of a row. Colours come in fractions of white, and go back in the format's own scale. */
typedef struct {
  UnveilChunk pixels;
  gsize start;
  int count;
} UnveilRowChunk;

UNVEIL_INLINE float unveil_row_white(const UnveilRenderRow *row) {
  return unveil_full_scale(row->format.depth) * row->model->restoration.white;
}

/* Reads the chunk from `start` on. FALSE at the row's end. */
UNVEIL_INLINE gboolean unveil_row_read(const UnveilRenderRow *row, int start,
                                       UnveilRowChunk *chunk) {
  if (start >= row->width)
    return FALSE;
  chunk->start = (gsize)start;
  chunk->count = MIN(UNVEIL_CHUNK, row->width - start);
  if (chunk->count < UNVEIL_CHUNK)
    memset(&chunk->pixels, 0, sizeof chunk->pixels);
  unveil_prefetch(row->format, row->source, start);
  unveil_unpack(row->format, row->source, start, chunk->count, 1 / unveil_row_white(row),
                &chunk->pixels);
  unveil_prefetch(row->format, row->target, start);
  return TRUE;
}

UNVEIL_INLINE void unveil_row_write(const UnveilRenderRow *row, const UnveilRowChunk *chunk) {
  unveil_pack(row->format, row->target, (int)chunk->start, chunk->count, &chunk->pixels);
}

UNVEIL_INLINE UnveilColour unveil_chunk_colour(const UnveilRowChunk *chunk, int x) {
  return (UnveilColour){chunk->pixels.channels[0][x], chunk->pixels.channels[1][x],
                        chunk->pixels.channels[2][x]};
}
