/* A work summed up in a grid of tiles. tools/artwork/tiles.py measures alike for the fitting. */
#pragma once

#include "core/base/ageing.h"
#include "core/base/haze-map.h"

enum { UNVEIL_TILES_A_SIDE = 12, UNVEIL_TILES = UNVEIL_TILES_A_SIDE * UNVEIL_TILES_A_SIDE };

/* Each channel by itself. The low and the high pass over specks and grain. */
typedef struct {
  float low[3], mean[3], high[3];
} UnveilTile;

/* Row after row, over the frame. A tile that shows none of the work repeats its nearest
 * neighbours. */
typedef struct {
  UnveilTile at[UNVEIL_TILES];
} UnveilTiles;

/* Leaves out what is outside `frame`, a mount, holes and glints. FALSE as for planes. */
gboolean unveil_tiles_measure(UnveilContext *context, const UnveilThumbnail *cells,
                              const UnveilPlane *grey, UnveilFrame frame, UnveilTiles *tiles);

static inline float unveil_grey_of(const float colour[3]) {
  return unveil_grey(colour[0], colour[1], colour[2]);
}

/* The low, the mean and the high of each tile in turn. */
enum { UNVEIL_TILE_COLOURS = 3 * UNVEIL_TILES };
static inline const float *unveil_tiles_colour(const UnveilTiles *tiles, int index) {
  const UnveilTile *tile = &tiles->at[index / 3];
  const float *colours[] = {tile->low, tile->mean, tile->high};
  return colours[index % 3];
}

/* How much a tile tells of the middle tones: most if it has detail, and lies between the ends. */
static inline float unveil_tile_midtone_weight(const UnveilTile *level) {
  float grey = unveil_grey_of(level->mean);
  return unveil_max(grey * (1 - grey), 0) *
         unveil_max(unveil_grey_of(level->high) - unveil_grey_of(level->low), 0);
}

/* Where the middle of a tile lies on a surface. */
static inline float unveil_tile_x(int tile) {
  return (float)(2 * (tile % UNVEIL_TILES_A_SIDE) + 1) / UNVEIL_TILES_A_SIDE - 1;
}

static inline float unveil_tile_y(int tile) {
  return unveil_tile_x(tile / UNVEIL_TILES_A_SIDE);
}

/* The tiles as `curves` would restore them. */
UnveilTiles unveil_tiles_restore(const UnveilTiles *tiles, const UnveilCurves *curves);

/* Sorts a value for each tile, the least first. */
void unveil_tiles_sort(float values[UNVEIL_TILES]);

/* From the darkest grey to the lightest, passing over the few most extreme tiles. */
float unveil_tiles_contrast(const UnveilTiles *tiles);
