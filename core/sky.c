#include "core/sky.h"

#include <math.h>

#include "core/filters/box.h"
#include "core/filters/extremum.h"
#include "core/filters/resize.h"
#include "core/maths.h"
#include "core/statistics.h"

enum { SKY_SIDE = 256 };

/* In levels of 255, capped so that one strong edge does not count as texture. */
static UnveilPlane *gradient_of(UnveilContext *context, const UnveilPlane *grey) {
  UnveilPlane *gradient = unveil_plane_new_like(context, grey);
  for (int y = 0; gradient && y < grey->height; y++) {
    const float *above = unveil_plane_row(grey, MAX(y - 1, 0));
    const float *row = unveil_plane_row(grey, y);
    const float *below = unveil_plane_row(grey, MIN(y + 1, grey->height - 1));
    for (int x = 0; x < grey->width; x++) {
      float across = row[MIN(x + 1, grey->width - 1)] - row[MAX(x - 1, 0)];
      float down = below[x] - above[x];
      unveil_plane_row(gradient, y)[x] =
          unveil_min(127.5F * sqrtf(across * across + down * down), 6);
    }
  }
  return gradient;
}

UnveilPlane *unveil_textured(UnveilContext *context, const UnveilThumbnail *thumbnail) {
  g_autoptr(UnveilPlane) grey = unveil_thumbnail_grey(context, thumbnail);
  g_autoptr(UnveilPlane) blurred = unveil_filter_box(context, grey, 1);
  g_autoptr(UnveilPlane) gradient = gradient_of(context, blurred);
  UnveilPlane *activity = unveil_filter_box(context, gradient, 4);
  if (!activity)
    return NULL;
  float mean = unveil_max(unveil_plane_mean(activity, thumbnail->coverage), 0.01F);
  float knee = 0.55F * powf(mean / 3, 0.66F);
  for (gsize i = 0, size = unveil_plane_size(activity); i < size; i++) {
    float square = activity->values[i] * activity->values[i];
    activity->values[i] = square / (square + knee * knee);
  }
  return activity;
}

UnveilPlane *unveil_sky_from(UnveilContext *context, const UnveilPlane *textured,
                             const UnveilPlane *dark) {
  UnveilPlane *sky = textured ? unveil_plane_new_like(context, dark) : NULL;
  for (gsize i = 0, size = sky ? unveil_plane_size(sky) : 0; i < size; i++)
    sky->values[i] = (1 - textured->values[i]) * unveil_smoothstep(dark->values[i], 0.49F, 0.24F);
  return sky;
}

UnveilPlane *unveil_sky(UnveilContext *context, const UnveilThumbnail *thumbnail,
                        const float airlight[3]) {
  double scale = MIN((double)SKY_SIDE / MAX(thumbnail->width, thumbnail->height), 1);
  g_autoptr(UnveilThumbnail) small =
      unveil_thumbnail_resize(context, thumbnail, (int)ceil(thumbnail->width * scale),
                              (int)ceil(thumbnail->height * scale));
  g_autoptr(UnveilPlane) textured = unveil_textured(context, small);
  g_autoptr(UnveilPlane) darkest = unveil_thumbnail_darkest(context, small, airlight);
  g_autoptr(UnveilPlane) dark = unveil_filter_open(context, darkest, 10);
  g_autoptr(UnveilPlane) sky = unveil_sky_from(context, textured, dark);
  return unveil_resize_bilinear(context, sky, thumbnail->width, thumbnail->height);
}
