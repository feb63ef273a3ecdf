#include "core/video/recursion.h"

#include "core/filters/resize.h"

#include <string.h>

/* The fraction of its weight that the past keeps from one frame to the next. */
#define DECAY 0.85F

enum { TRANSMISSION, SKY, DISTANCE, AIRLIGHT, AIRLIGHT_OFFSET };

/* A cell forgets its past when its value moves by this much, which bounds how far it can lag. */
static const float ranges[] = {
    [TRANSMISSION] = 0.03F,    [SKY] = 0.25F, [DISTANCE] = 0.1F, [AIRLIGHT] = 0.03F,
    [AIRLIGHT_OFFSET] = 0.01F, /* it follows the sky, and its lag is multiplied by the gain */
};

G_STATIC_ASSERT(sizeof(UnveilLook) % sizeof(float) == 0);

static UnveilPlane *plane_of(const UnveilHazeMap *map, int which) {
  UnveilPlane *planes[] = {[TRANSMISSION] = map->transmission,
                           [SKY] = map->sky,
                           [DISTANCE] = map->distance,
                           [AIRLIGHT] = map->airlight_plane};
  return which < AIRLIGHT_OFFSET ? planes[which] : map->airlight_offsets[which - AIRLIGHT_OFFSET];
}

void unveil_recursion_clear(UnveilRecursion *recursion) {
  unveil_haze_map_free(recursion->mean);
  for (int which = 0; which < UNVEIL_MAP_PLANES; which++)
    unveil_plane_free(recursion->weights[which]);
  *recursion = (UnveilRecursion){0};
}

/* `scale` brings the mean so far to the exposure of `next`. */
UNVEIL_VECTORISED(void, step_cells,
                  (float *restrict mean, float *restrict weights, const UnveilPlane *next,
                   const float *likeness, float scale, float range),
                  (mean, weights, next, likeness, scale, range)) {
  for (gsize cell = 0, size = unveil_plane_size(next); cell < size; cell++) {
    float past = mean[cell] * scale;
    float change = next->values[cell] - past;
    weights[cell] =
        1 + DECAY * weights[cell] * likeness[cell] * unveil_bell(change * change, range);
    mean[cell] = past + change / weights[cell];
  }
}

static gboolean step_plane(UnveilRecursion *recursion, UnveilContext *context, int which,
                           const UnveilPlane *next, UnveilLikeness likeness) {
  const UnveilPlane *cells = likeness.cells;
  g_autoptr(UnveilPlane) fitted = NULL;
  if (!cells || cells->width != next->width || cells->height != next->height) {
    fitted = cells ? unveil_resize_area(context, cells, next->width, next->height)
                   : unveil_plane_new_filled(context, next->width, next->height, 1);
    cells = fitted;
  }
  if (!cells)
    return FALSE;
  UNVEIL_FOR_CPU(context, step_cells)(
      plane_of(recursion->mean, which)->values, recursion->weights[which]->values, next,
      cells->values, which >= AIRLIGHT ? likeness.exposure : 1,
      likeness.cells ? ranges[MIN(which, AIRLIGHT_OFFSET)] : G_MAXINT);
  return TRUE;
}

/* Moves the figures that a map has one of towards those of `other`. */
static void mix_figures(UnveilHazeMap *map, const UnveilHazeMap *other, float fraction) {
  float look[sizeof(UnveilLook) / sizeof(float)];
  float other_look[G_N_ELEMENTS(look)];
  memcpy(look, &map->look, sizeof look);
  memcpy(other_look, &other->look, sizeof look);
  for (gsize index = 0; index < G_N_ELEMENTS(look); index++)
    look[index] = unveil_mix(look[index], other_look[index], fraction);
  memcpy(&map->look, look, sizeof look);

  if (map->has_ageing)
    unveil_ageing_mix(&map->ageing, &other->ageing, fraction);

  UnveilToneMapping *tones = &map->tone_mapping;
  tones->log_average = unveil_mix(tones->log_average, other->tone_mapping.log_average, fraction);
  tones->peak = unveil_mix(tones->peak, other->tone_mapping.peak, fraction);

  /* A border is one only if every frame of the shot has it. */
  map->frame = (UnveilFrame){
      MIN(map->frame.left, other->frame.left), MIN(map->frame.top, other->frame.top),
      MAX(map->frame.right, other->frame.right), MAX(map->frame.bottom, other->frame.bottom)};
}

static gboolean start(UnveilRecursion *recursion, UnveilContext *context,
                      const UnveilHazeMap *map) {
  recursion->mean = unveil_haze_map_copy(context, map);
  recursion->weight = 1;
  for (int which = 0; which < UNVEIL_MAP_PLANES; which++) {
    const UnveilPlane *plane = plane_of(map, which);
    if (plane)
      recursion->weights[which] = unveil_plane_new_filled(context, plane->width, plane->height, 1);
    if (plane && !recursion->weights[which])
      return FALSE;
  }
  return recursion->mean != NULL;
}

/* A method gives planes of the same sizes for every frame of a shot. Should one not, that frame
 * starts afresh. */
static gboolean same_planes(const UnveilHazeMap *map, const UnveilHazeMap *other) {
  for (int which = 0; which < UNVEIL_MAP_PLANES; which++) {
    const UnveilPlane *one = plane_of(map, which);
    const UnveilPlane *two = plane_of(other, which);
    if (one && two ? one->width != two->width || one->height != two->height : one != two)
      return FALSE;
  }
  return TRUE;
}

gboolean unveil_recursion_step(UnveilRecursion *recursion, UnveilContext *context,
                               const UnveilHazeMap *map, UnveilLikeness likeness) {
  UnveilHazeMap *mean = recursion->mean;
  if (!mean || !same_planes(mean, map)) {
    unveil_recursion_clear(recursion);
    return start(recursion, context, map);
  }
  for (int which = 0; which < UNVEIL_MAP_PLANES; which++) {
    const UnveilPlane *next = plane_of(map, which);
    if (next && !step_plane(recursion, context, which, next, likeness))
      return FALSE;
  }
  /* It was the first frame's. Without it, finish takes the grey of the frame in hand. */
  g_clear_pointer(&mean->grey, unveil_plane_free);
  recursion->weight = 1 + DECAY * recursion->weight;
  mix_figures(mean, map, 1 / recursion->weight);
  memcpy(mean->airlight, map->airlight, sizeof mean->airlight);
  memcpy(mean->found_airlight, map->found_airlight, sizeof mean->found_airlight);
  return TRUE;
}

UNVEIL_VECTORISED(void, join_cells,
                  (UnveilPlane * mean, const float *weights, const float *other,
                   const float *other_weights),
                  (mean, weights, other, other_weights)) {
  for (gsize cell = 0, size = unveil_plane_size(mean); cell < size; cell++) {
    float fraction = other_weights[cell] / (weights[cell] + other_weights[cell]);
    mean->values[cell] = unveil_mix(mean->values[cell], other[cell], fraction);
  }
}

void unveil_recursion_join(UnveilRecursion *backward, const UnveilContext *context,
                           const UnveilRecursion *forward) {
  for (int which = 0; which < UNVEIL_MAP_PLANES; which++)
    if (backward->weights[which])
      UNVEIL_FOR_CPU(context, join_cells)(
          plane_of(backward->mean, which), backward->weights[which]->values,
          plane_of(forward->mean, which)->values, forward->weights[which]->values);
  mix_figures(backward->mean, forward->mean,
              forward->weight / (backward->weight + forward->weight));
}
