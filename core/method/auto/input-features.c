#include "core/method/auto/input-features.h"

#include "core/base/maths.h"
#include "core/filters/extremum.h"
#include "core/filters/resize.h"

enum { SIDE = UNVEIL_FEATURE_SIDE, WIDE_RADIUS = 2, TEXTURE_BLOCK = 4 };

/* Sets a cell's features from its 2 × 2 pixels, and returns the range of their greys. */
static float describe_cell(const UnveilThumbnail *square, int x, int y, float *cell) {
  float colour[3] = {0};
  float dark = 1;
  float least = 1;
  float most = 0;
  for (int pixel = 0; pixel < 4; pixel++) {
    int at = (2 * y + pixel / 2) * square->width + 2 * x + pixel % 2;
    float own[3];
    for (int channel = 0; channel < 3; channel++) {
      own[channel] = square->colour[channel]->values[at];
      colour[channel] += own[channel] / 4;
    }
    float grey = unveil_grey(own[0], own[1], own[2]);
    dark = unveil_min(unveil_least_channel(own), dark);
    least = unveil_min(grey, least);
    most = unveil_max(grey, most);
  }
  cell[UNVEIL_FEATURE_RED] = colour[0];
  cell[UNVEIL_FEATURE_GREEN] = colour[1];
  cell[UNVEIL_FEATURE_BLUE] = colour[2];
  cell[UNVEIL_FEATURE_DARK] = dark;
  cell[UNVEIL_FEATURE_SATURATION] =
      unveil_max(unveil_max(colour[0], colour[1]), colour[2]) - unveil_least_channel(colour);
  cell[UNVEIL_FEATURE_TEXTURE] = logf(most - least + 0.004F) / 4 + 1;
  cell[UNVEIL_FEATURE_WARMTH] = 3 * (colour[0] - colour[2]);
  cell[UNVEIL_FEATURE_GREENNESS] = 2 * (2 * colour[1] - colour[0] - colour[2]);
  cell[UNVEIL_FEATURE_ROW] = 0;
  return most - least;
}

gboolean unveil_features_find(UnveilContext *context, const UnveilThumbnail *thumbnail,
                              UnveilFeatures *features) {
  *features = (UnveilFeatures){.cells = unveil_tensor_new(context, SIDE, UNVEIL_FEATURE_COUNT)};
  g_autoptr(UnveilThumbnail) square =
      unveil_thumbnail_resize(context, thumbnail, 2 * SIDE, 2 * SIDE);
  g_autoptr(UnveilPlane) dark = unveil_plane_new(context, SIDE, SIDE);
  if (!features->cells || !square || !dark)
    return FALSE;

  float textures[SIDE / TEXTURE_BLOCK][SIDE / TEXTURE_BLOCK] = {0};
  double skyward_x = 0;
  double skyward_y = 0;
  for (int y = 0; y < SIDE; y++) {
    for (int x = 0; x < SIDE; x++) {
      float *cell = unveil_tensor_at(features->cells, x, y);
      float texture = describe_cell(square, x, y, cell);
      double skylike = cell[UNVEIL_FEATURE_BLUE] - 2 * texture;
      skyward_x += skylike * (2 * x + 1 - SIDE);
      skyward_y += skylike * (2 * y + 1 - SIDE);
      unveil_plane_row(dark, y)[x] = cell[UNVEIL_FEATURE_DARK];
      float *block = &textures[y / TEXTURE_BLOCK][x / TEXTURE_BLOCK];
      *block += texture / (TEXTURE_BLOCK * TEXTURE_BLOCK);
      features->strongest_texture = unveil_max(*block, features->strongest_texture);
    }
  }
  features->skyward_x = (float)skyward_x;
  features->skyward_y = (float)skyward_y;

  g_autoptr(UnveilPlane) wide = unveil_filter_minimum(context, dark, WIDE_RADIUS);
  for (int i = 0; wide && i < SIDE * SIDE; i++)
    unveil_tensor_at(features->cells, i % SIDE, i / SIDE)[UNVEIL_FEATURE_WIDE_DARK] =
        wide->values[i];
  return wide != NULL;
}

void unveil_features_clear(UnveilFeatures *features) {
  g_clear_pointer(&features->cells, unveil_memory_release);
}
