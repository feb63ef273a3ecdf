#include "core/methods/artwork-extremes.h"

#include <math.h>
#include <stdlib.h>

#include "core/border.h"
#include "core/maths.h"

/* The shares of tiles whose extremes are taken for accidents: a hole, a speck, a glint. */
#define DARK_ACCIDENTS 0.01F
#define LIGHT_ACCIDENTS 0.03F

/* Cells on the frame's longer side. Few enough that grain and hairline cracks average out, and the
 * extremes are those of the paint. */
#define CELLS_A_SIDE 384.0

typedef struct {
  int first, end;
} Span;

/* A cell on the line between two tiles belongs to both, so that a mirrored picture has the mirrored
 * tiles and no tile is empty. */
static Span tile_span(double from, double to, int cells, int tile) {
  int first = MIN((int)lround(from * cells), cells - 1);
  int count = MAX((int)lround(to * cells) - first, 1);
  return (Span){first + count * tile / UNVEIL_TILES_A_SIDE,
                first + (count * (tile + 1) + UNVEIL_TILES_A_SIDE - 1) / UNVEIL_TILES_A_SIDE};
}

static void measure_tile(const UnveilThumbnail *thumbnail, const UnveilPlane *weights, Span columns,
                         Span rows, UnveilExtremes *extremes, int tile) {
  float darkest[3] = {1.0F, 1.0F, 1.0F};
  float lightest[3] = {0.0F, 0.0F, 0.0F};
  int counted = 0;
  for (int y = rows.first; y < rows.end; y++) {
    gsize row = (gsize)y * (gsize)weights->width;
    for (gsize cell = row + (gsize)columns.first; cell < row + (gsize)columns.end; cell++) {
      if (weights->values[cell] <= 0.0F)
        continue;
      counted++;
      for (int channel = 0; channel < 3; channel++) {
        float value = thumbnail->colour[channel]->values[cell];
        darkest[channel] = unveil_min(value, darkest[channel]);
        lightest[channel] = unveil_max(value, lightest[channel]);
      }
    }
  }
  for (int channel = 0; channel < 3; channel++) {
    extremes->darkest[channel][tile] = darkest[channel];
    extremes->lightest[channel][tile] = lightest[channel];
  }
  extremes->weight[tile] =
      (float)counted / (float)(columns.end - columns.first) / (float)(rows.end - rows.first);
}

static int compare_floats(const void *one, const void *other) {
  float difference = *(const float *)one - *(const float *)other;
  return (difference > 0.0F) - (difference < 0.0F);
}

/* Among the tiles that count; 0 if none does. */
static float tile_quantile(const float *values, const float *weight, float share) {
  float sorted[UNVEIL_TILES];
  size_t count = 0;
  for (int tile = 0; tile < UNVEIL_TILES; tile++)
    if (weight[tile] > 0.0F)
      sorted[count++] = values[tile];
  if (count == 0)
    return 0.0F;
  qsort(sorted, count, sizeof *sorted, compare_floats);
  return sorted[lroundf(share * (float)(count - 1))];
}

static void trim_accidents(UnveilExtremes *extremes) {
  extremes->range = 0.0F;
  for (int channel = 0; channel < 3; channel++) {
    float *darkest = extremes->darkest[channel];
    float *lightest = extremes->lightest[channel];
    float low = tile_quantile(darkest, extremes->weight, DARK_ACCIDENTS);
    float high = tile_quantile(lightest, extremes->weight, 1.0F - LIGHT_ACCIDENTS);
    for (int tile = 0; tile < UNVEIL_TILES; tile++) {
      darkest[tile] = unveil_max(darkest[tile], low);
      lightest[tile] = unveil_min(lightest[tile], high);
    }
    extremes->range = unveil_max(extremes->range, high - low);
  }
}

/* Keeps the cells that are at least half as visible as the most visible one. */
static void keep_visible(UnveilPlane *weights) {
  float most = 0.0F;
  for (gsize cell = 0; cell < unveil_plane_size(weights); cell++)
    most = unveil_max(weights->values[cell], most);
  for (gsize cell = 0; cell < unveil_plane_size(weights); cell++)
    weights->values[cell] = weights->values[cell] > 0.5F * most ? 1.0F : 0.0F;
}

static UnveilThumbnail *coarsen(UnveilContext *context, const UnveilThumbnail *thumbnail,
                                UnveilFrame frame) {
  double side = fmax((frame.right - frame.left) * thumbnail->width,
                     (frame.bottom - frame.top) * thumbnail->height);
  double scale = fmin(CELLS_A_SIDE / side, 1.0);
  return unveil_thumbnail_resize(context, thumbnail, MAX((int)lround(thumbnail->width * scale), 1),
                                 MAX((int)lround(thumbnail->height * scale), 1));
}

gboolean unveil_extremes_measure(UnveilContext *context, const UnveilThumbnail *thumbnail,
                                 UnveilFrame *frame, UnveilExtremes *extremes) {
  g_autoptr(UnveilPlane) fine_grey = unveil_thumbnail_grey(context, thumbnail);
  if (!fine_grey)
    return FALSE;
  *frame = unveil_border_find(fine_grey);
  g_autoptr(UnveilThumbnail) coarse = coarsen(context, thumbnail, *frame);
  if (!coarse)
    return FALSE;
  g_autoptr(UnveilPlane) grey = unveil_thumbnail_grey(context, coarse);
  g_autoptr(UnveilPlane) weights = unveil_border_weights(context, grey, coarse->coverage, *frame);
  if (!weights)
    return FALSE;
  keep_visible(weights);

  for (int tile = 0; tile < UNVEIL_TILES; tile++) {
    Span columns = tile_span(frame->left, frame->right, coarse->width, tile % UNVEIL_TILES_A_SIDE);
    Span rows = tile_span(frame->top, frame->bottom, coarse->height, tile / UNVEIL_TILES_A_SIDE);
    measure_tile(coarse, weights, columns, rows, extremes, tile);
  }
  extremes->aspect = (float)((frame->right - frame->left) * thumbnail->picture_width /
                             ((frame->bottom - frame->top) * thumbnail->picture_height));
  trim_accidents(extremes);
  return TRUE;
}
