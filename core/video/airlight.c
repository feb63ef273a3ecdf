#include "core/video/airlight.h"

#include "core/filters/extremum.h"
#include "core/maths.h"

/* The renderer divides by the airlight. */
#define DARKEST_AIRLIGHT 0.01F

UnveilAirlight unveil_airlight_of_frame(const UnveilHazeMap *map, float white) {
  return (UnveilAirlight){
      {map->airlight[0] * white, map->airlight[1] * white, map->airlight[2] * white}};
}

static UnveilPlane *minimum_over_time(UnveilContext *context,
                                      const UnveilThumbnail *const *thumbnails, int count,
                                      int channel) {
  UnveilPlane *least =
      unveil_plane_new_filled(context, thumbnails[0]->width, thumbnails[0]->height, G_MAXFLOAT);
  gsize size = least != NULL ? unveil_plane_size(least) : 0;
  for (int frame = 0; frame < count; frame++) {
    const float *values = thumbnails[frame]->colour[channel]->values;
    float white = thumbnails[frame]->white;
    for (gsize cell = 0; cell < size; cell++)
      least->values[cell] = unveil_min(values[cell] * white, least->values[cell]);
  }
  return least;
}

gboolean unveil_airlight_in_space_time(UnveilContext *context,
                                       const UnveilThumbnail *const *thumbnails, int count,
                                       int radius, UnveilAirlight *airlight) {
  for (int channel = 0; channel < 3; channel++) {
    g_autoptr(UnveilPlane) over_time = minimum_over_time(context, thumbnails, count, channel);
    g_autoptr(UnveilPlane) least = unveil_filter_minimum(context, over_time, radius);
    if (least == NULL)
      return FALSE;
    float highest = DARKEST_AIRLIGHT;
    for (gsize cell = 0; cell < unveil_plane_size(least); cell++)
      highest = unveil_max(least->values[cell], highest);
    airlight->colour[channel] = highest;
  }
  return TRUE;
}

UNVEIL_VECTORISED static void scale_haze(float *transmission, gsize size, float factor) {
  for (gsize cell = 0; cell < size; cell++)
    transmission[cell] = unveil_max(1.0F - (1.0F - transmission[cell]) * factor, 0.0F);
}

void unveil_airlight_share(UnveilHazeMap *map, float white, const UnveilAirlight *airlights,
                           int count) {
  float *airlight = map->airlight;
  float own = unveil_grey(airlight[0], airlight[1], airlight[2]);
  for (int channel = 0; channel < 3; channel++) {
    float sum = 0.0F;
    for (int frame = 0; frame < count; frame++)
      sum += airlights[frame].colour[channel];
    airlight[channel] = sum / ((float)count * white);
  }
  scale_haze(map->transmission->values, unveil_plane_size(map->transmission),
             own / unveil_grey(airlight[0], airlight[1], airlight[2]));
}
