/* `auto`: a small network predicts the haze map. docs/quality.md explains the design. */
#include "core/base/maths.h"
#include "core/method/auto/predict.h"
#include "core/method/methods.h"

enum { SIDE = UNVEIL_FEATURE_SIDE };

static UnveilPlane *plane_of(UnveilContext *context, float *values, int side) {
  return unveil_plane_copy(context, &(UnveilPlane){side, side, values});
}

gboolean unveil_solve_auto(const UnveilProblem *problem, UnveilHazeMap *map) {
  UnveilContext *context = problem->context;
  UNVEIL_AUTO_RELEASE UnveilPrediction *found =
      unveil_predict(context, problem->thumbnail, &map->frame);
  if (!found)
    return FALSE;

  float airlight[3];
  for (int channel = 0; channel < 3; channel++)
    airlight[channel] = unveil_min(found->airlight.overall[channel], 1);
  unveil_haze_map_offer_airlight(map, airlight);
  for (int channel = 0; channel < 3; channel++) {
    map->look.haziest[channel] =
        map->airlight_is_given ? map->airlight[channel] : found->haziest[channel];
    /* A given colour holds for the land. In the sky it would leave a rim round the skyline. */
    float *offsets = found->airlight.local[channel];
    for (gsize i = 0; i < G_N_ELEMENTS(found->airlight.bare); i++)
      offsets[i] = (offsets[i] - map->airlight[channel]) *
                   (map->airlight_is_given ? found->airlight.bare[i] : 1);
    map->airlight_offsets[channel] = plane_of(context, offsets, UNVEIL_AIRLIGHT_SIDE);
    if (!map->airlight_offsets[channel])
      return FALSE;
  }

  map->look.chroma_gain = found->chroma_gain;
  map->look.blue_excess = found->blue_excess;
  map->look.exposure = found->exposure;
  map->look.lift = found->lift;
  map->look.neutralize = found->neutralize;
  map->sky = plane_of(context, found->sky, SIDE);
  map->distance = plane_of(context, found->distance, SIDE);
  map->transmission = unveil_plane_new(context, SIDE, SIDE);
  for (int i = 0; map->transmission && i < SIDE * SIDE; i++)
    map->transmission->values[i] = expf(-found->optical_depth[i]);
  return map->sky && map->distance && map->transmission;
}
