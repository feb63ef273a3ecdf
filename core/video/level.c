#include "core/video/level.h"

#include "core/maths.h"
#include "core/render.h"

#include <math.h>

/* The most that a frame is moved. Anything larger is a true change of the scene. */
#define LARGEST_CORRECTION (3.0F / 255.0F)

/* Keeps the gain within a few per cent in frames that are nearly black. */
#define DARKEST_RESULT 0.1F

/* In frames squared. It flattens the trend while there are too few frames to trust one. */
#define SLOPE_DAMPING 3.0

UNVEIL_VECTORISED static void interleave(const UnveilThumbnail *thumbnail, float *restrict pixels) {
  gsize size = unveil_plane_size(thumbnail->coverage);
  for (gsize cell = 0; cell < size; cell++) {
    pixels[3 * cell] = thumbnail->colour[0]->values[cell] * thumbnail->white;
    pixels[3 * cell + 1] = thumbnail->colour[1]->values[cell] * thumbnail->white;
    pixels[3 * cell + 2] = thumbnail->colour[2]->values[cell] * thumbnail->white;
  }
}

/* The mean of what can be seen of some pixels with the thumbnail's size. */
UNVEIL_VECTORISED static float mean_level(const UnveilThumbnail *thumbnail, const float *pixels) {
  gsize size = unveil_plane_size(thumbnail->coverage);
  const float *coverage = thumbnail->coverage->values;
  double sum = 0.0;
  for (gsize cell = 0; cell < size; cell++) {
    const float *pixel = pixels + 3 * cell;
    sum += coverage[cell] *
           unveil_clamp(unveil_grey(pixel[0], pixel[1], pixel[2]), 0.0F, thumbnail->white);
  }
  return (float)(sum / (double)size);
}

gboolean unveil_level_measure(UnveilContext *context, const UnveilThumbnail *thumbnail,
                              const UnveilModel *model, UnveilLevel *level, GError **error) {
  g_autoptr(UnveilPlane) memory =
      unveil_plane_new(context, 3 * thumbnail->width, thumbnail->height);
  if (memory == NULL)
    return unveil_context_fail(context, error);
  interleave(thumbnail, memory->values);
  float before = mean_level(thumbnail, memory->values);

  UnveilPixels pixels = unveil_pixels_packed(memory->values, (UnveilFormat){UNVEIL_DEPTH_FLOAT, 3},
                                             thumbnail->width, thumbnail->height);
  UnveilPlacement whole = {0, 0, thumbnail->width, thumbnail->height};
  if (!unveil_render(context, model, UNVEIL_VIEW_RESULT, &pixels, &pixels, whole, error))
    return FALSE;
  level->result = mean_level(thumbnail, memory->values);
  level->change = level->result - before;
  return TRUE;
}

/* How far `own` lies below a straight line through the changes. The weights fade to nothing at
 * both ends of the window, so that no frame enters or leaves it with a jolt. */
static float distance_to_trend(float own, const UnveilNeighbour *neighbours, int count) {
  double total = 0.0;
  double times = 0.0;
  double squared_times = 0.0;
  double changes = 0.0;
  double products = 0.0;
  for (int index = 0; index < count; index++) {
    double weight = pow(sin(G_PI * neighbours[index].place), 2.0);
    double time = neighbours[index].frames_later;
    double change = neighbours[index].change - own;
    total += weight;
    times += weight * time;
    squared_times += weight * time * time;
    changes += weight * change;
    products += weight * time * change;
  }
  double slope = (products - times * changes / total) /
                 (squared_times - times * times / total + SLOPE_DAMPING);
  return (float)((changes - slope * times) / total);
}

void unveil_level_hold(UnveilModel *model, UnveilLevel level, const UnveilNeighbour *neighbours,
                       int count) {
  float correction = unveil_clamp(distance_to_trend(level.change, neighbours, count),
                                  -LARGEST_CORRECTION, LARGEST_CORRECTION);
  float gain = 1.0F + correction / unveil_max(level.result, DARKEST_RESULT);
  for (int channel = 0; channel < 3; channel++)
    model->restoration.balance[channel] *= gain;
}
