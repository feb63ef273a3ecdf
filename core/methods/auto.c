/* `auto`: a dark channel whose amount follows how hazy the nearest things are. */
#include <math.h>

#include "core/filters/extremum.h"
#include "core/maths.h"
#include "core/methods/methods.h"
#include "core/sky.h"
#include "core/statistics.h"

static void mean_colour_above(const UnveilThumbnail *thumbnail, const UnveilPlane *rank,
                              float level, float colour[3]) {
  double sums[3] = {0};
  double total = 1e-9;
  for (gsize i = 0, size = unveil_plane_size(rank); i < size; i++) {
    float weight = rank->values[i] >= level - 1e-3F ? thumbnail->coverage->values[i] : 0;
    total += weight;
    for (int channel = 0; channel < 3; channel++)
      sums[channel] += weight * thumbnail->colour[channel]->values[i];
  }
  for (int channel = 0; channel < 3; channel++)
    colour[channel] = (float)(sums[channel] / total);
}

static gboolean find_airlight(const UnveilProblem *problem, UnveilHazeMap *map) {
  g_autoptr(UnveilPlane) darkest =
      unveil_thumbnail_darkest(problem->context, problem->thumbnail, NULL);
  g_autoptr(UnveilPlane) opened = unveil_filter_open(problem->context, darkest, 4);
  if (!opened)
    return FALSE;
  float levels[2];
  float top[3];
  float far[3];
  unveil_plane_quantiles(opened, problem->thumbnail->coverage, 1, (float[]){0.98F, 0.5F}, 2,
                         levels);
  mean_colour_above(problem->thumbnail, opened, levels[0], top);
  mean_colour_above(problem->thumbnail, opened, levels[1], far);
  float top_grey = unveil_grey(top[0], top[1], top[2]);
  float far_grey = unveil_grey(far[0], far[1], far[2]);
  float airlight[3];
  for (int channel = 0; channel < 3; channel++)
    airlight[channel] =
        top_grey + 0.29F * (top[channel] - top_grey) + 0.17F * (far[channel] - far_grey);
  unveil_haze_map_offer_airlight(map, airlight);
  return TRUE;
}

gboolean unveil_solve_auto(const UnveilProblem *problem, UnveilHazeMap *map) {
  UnveilContext *context = problem->context;
  if (!find_airlight(problem, map))
    return FALSE;
  g_autoptr(UnveilPlane) darkest =
      unveil_thumbnail_darkest(context, problem->thumbnail, map->airlight);
  g_autoptr(UnveilPlane) minimum = unveil_filter_minimum(context, darkest, 2);
  g_autoptr(UnveilPlane) fine = unveil_filter_maximum(context, minimum, 2);
  g_autoptr(UnveilPlane) dark = unveil_filter_open(context, darkest, 10);
  g_autoptr(UnveilPlane) textured = unveil_textured(context, problem->thumbnail);
  g_autoptr(UnveilPlane) weight = unveil_plane_new_like(context, textured);
  if (!fine || !dark || !weight)
    return FALSE;
  gsize size = unveil_plane_size(dark);
  for (gsize i = 0; i < size; i++) {
    dark->values[i] = unveil_mix(dark->values[i], fine->values[i], 0.2F);
    weight->values[i] = (textured->values[i] + 0.01F) * problem->thumbnail->coverage->values[i];
  }
  map->sky = unveil_sky_from(context, textured, dark);

  float levels[2];
  unveil_plane_quantiles(minimum, weight, 1, (float[]){0.15F, 0.9F}, 2, levels);
  float amount = 0.94F * unveil_smoothstep(levels[0], 0.08F, 0.065F) *
                 (0.67F + 0.33F * unveil_smoothstep(levels[0], 0.25F, 0.5F));
  for (gsize i = 0; i < size; i++)
    dark->values[i] = 1 - amount * unveil_min(dark->values[i], 1);
  map->transmission = g_steal_pointer(&dark);
  map->look.floor = unveil_clamp(1 - amount * (1.16F * levels[1] - 0.13F), 0.17F, 0.9F);
  map->look.fit_radius = 10;
  map->look.fit_epsilon = 0.009F;
  return map->sky != NULL;
}
