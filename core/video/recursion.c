#include "core/video/recursion.h"

#include "core/maths.h"

#include <string.h>

/* The share of its weight that the past keeps from one frame to the next. */
#define DECAY 0.85F

/* A cell forgets its past when its colour, or its haze, moves by this much. */
#define COLOUR_RANGE (14.0F / 255.0F)
#define HAZE_RANGE 0.05F

G_STATIC_ASSERT(sizeof(UnveilLook) % sizeof(float) == 0);

void unveil_recursion_clear(UnveilRecursion *recursion) {
  g_clear_pointer(&recursion->mean, unveil_haze_map_free);
  g_clear_pointer(&recursion->weights, unveil_plane_free);
  recursion->weight = 0.0F;
}

/* Tukey's biweight: a bell like the Gaussian, but cheap, and truly 0 beyond the range. */
UNVEIL_INLINE float bell(float squared_distance, float range) {
  float height = unveil_max(1.0F - squared_distance * (1.0F / (range * range)), 0.0F);
  return height * height;
}

UNVEIL_VECTORISED static void compare_colours(const UnveilThumbnail *one,
                                              const UnveilThumbnail *other,
                                              float *restrict likeness, gsize size) {
  for (gsize cell = 0; cell < size; cell++) {
    float red = one->colour[0]->values[cell] - other->colour[0]->values[cell];
    float green = one->colour[1]->values[cell] - other->colour[1]->values[cell];
    float blue = one->colour[2]->values[cell] - other->colour[2]->values[cell];
    likeness[cell] = bell(unveil_grey(red * red, green * green, blue * blue), COLOUR_RANGE);
  }
}

UnveilPlane *unveil_recursion_likeness(UnveilContext *context, const UnveilThumbnail *one,
                                       const UnveilThumbnail *other) {
  UnveilPlane *likeness = unveil_plane_new_like(context, one->coverage);
  if (likeness != NULL)
    compare_colours(one, other, likeness->values, unveil_plane_size(likeness));
  return likeness;
}

UNVEIL_VECTORISED static void step_weights(float *restrict weights, const float *mean,
                                           const float *next, const float *likeness, gsize size) {
  for (gsize cell = 0; cell < size; cell++) {
    float change = next[cell] - mean[cell];
    weights[cell] =
        1.0F + DECAY * weights[cell] * likeness[cell] * bell(change * change, HAZE_RANGE);
  }
}

UNVEIL_VECTORISED static void step_plane(UnveilPlane *mean, const UnveilPlane *next,
                                         const UnveilPlane *weights) {
  gsize size = mean != NULL && next != NULL ? unveil_plane_size(mean) : 0;
  for (gsize cell = 0; cell < size; cell++)
    mean->values[cell] += (next->values[cell] - mean->values[cell]) / weights->values[cell];
}

/* Moves the figures that a map has one of towards those of `other`. */
static void mix_figures(UnveilHazeMap *map, const UnveilHazeMap *other, float share) {
  float look[sizeof(UnveilLook) / sizeof(float)];
  float other_look[G_N_ELEMENTS(look)];
  memcpy(look, &map->look, sizeof look);
  memcpy(other_look, &other->look, sizeof look);
  for (gsize index = 0; index < G_N_ELEMENTS(look); index++)
    look[index] = unveil_mix(look[index], other_look[index], share);
  memcpy(&map->look, look, sizeof look);

  UnveilToneMapping *tones = &map->tone_mapping;
  tones->log_average = unveil_mix(tones->log_average, other->tone_mapping.log_average, share);
  tones->peak = unveil_mix(tones->peak, other->tone_mapping.peak, share);
}

static gboolean start(UnveilRecursion *recursion, UnveilContext *context,
                      const UnveilHazeMap *map) {
  recursion->mean = unveil_haze_map_copy(context, map);
  recursion->weights =
      unveil_plane_new_filled(context, map->transmission->width, map->transmission->height, 1.0F);
  recursion->weight = 1.0F;
  return recursion->mean != NULL && recursion->weights != NULL;
}

gboolean unveil_recursion_step(UnveilRecursion *recursion, UnveilContext *context,
                               const UnveilHazeMap *map, const UnveilPlane *likeness) {
  if (recursion->mean == NULL)
    return start(recursion, context, map);
  UnveilHazeMap *mean = recursion->mean;
  recursion->weight = 1.0F + DECAY * recursion->weight;
  step_weights(recursion->weights->values, mean->transmission->values, map->transmission->values,
               likeness->values, unveil_plane_size(likeness));
  step_plane(mean->transmission, map->transmission, recursion->weights);
  step_plane(mean->sky, map->sky, recursion->weights);
  step_plane(mean->airlight_plane, map->airlight_plane, recursion->weights);

  mix_figures(mean, map, 1.0F / recursion->weight);
  memcpy(mean->airlight, map->airlight, sizeof mean->airlight);
  memcpy(mean->found_airlight, map->found_airlight, sizeof mean->found_airlight);
  mean->frame = map->frame;
  return TRUE;
}

static void join_plane(UnveilPlane *plane, const UnveilPlane *weights, const UnveilPlane *other,
                       const UnveilPlane *other_weights) {
  gsize size = plane != NULL && other != NULL ? unveil_plane_size(plane) : 0;
  for (gsize cell = 0; cell < size; cell++) {
    float share =
        other_weights->values[cell] / (weights->values[cell] + other_weights->values[cell]);
    plane->values[cell] = unveil_mix(plane->values[cell], other->values[cell], share);
  }
}

void unveil_recursion_join(UnveilRecursion *backward, const UnveilRecursion *forward) {
  UnveilHazeMap *map = backward->mean;
  const UnveilHazeMap *other = forward->mean;
  join_plane(map->transmission, backward->weights, other->transmission, forward->weights);
  join_plane(map->sky, backward->weights, other->sky, forward->weights);
  join_plane(map->airlight_plane, backward->weights, other->airlight_plane, forward->weights);
  mix_figures(map, other, forward->weight / (backward->weight + forward->weight));
}
