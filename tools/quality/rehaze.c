/* The hazy picture less the truth is h·(A − J), for haze h = 1 − t. So scaling that difference
 * scales the haze, and adding a multiple of h moves the airlight. */
#include "tools/quality/rehaze.h"

#include <math.h>

#include "core/filters/box.h"
#include "core/filters/guided.h"
#include "core/filters/resize.h"
#include "core/maths.h"
#include "core/shrink.h"

enum { SIDE = 128, RADIUS = 3, WIDE_RADIUS = 40 };

static UnveilPlane *small_grey(UnveilContext *context, const UnveilPixels *pixels) {
  g_autoptr(UnveilThumbnail) thumbnail = unveil_shrink_picture(context, pixels, SIDE, NULL);
  return unveil_thumbnail_grey(context, thumbnail);
}

/* Locally the difference is a line in J, with slope −h and offset h·A. Flat windows show no slope,
 * and the powers of h leave them out. */
static float airlight_of(UnveilContext *context, const UnveilPlane *truth,
                         const UnveilPlane *difference) {
  g_autoptr(UnveilPlane) slope = NULL;
  g_autoptr(UnveilPlane) offset = NULL;
  unveil_filter_guided_fit(context, truth, difference, RADIUS, 1e-5F, &slope, &offset);
  double sum = 0;
  double total = 1e-9;
  for (gsize i = 0; i < unveil_plane_size(slope); i++) {
    double haze = fmax(-slope->values[i], 0);
    sum += haze * haze * offset->values[i];
    total += haze * haze * haze;
  }
  return (float)(sum / total);
}

/* By least squares. Where the scene is as bright as the airlight, a wide window decides. */
static UnveilPlane *haze_of(UnveilContext *context, const UnveilPlane *truth,
                            const UnveilPlane *difference, float airlight) {
  g_autoptr(UnveilPlane) products = unveil_plane_new_like(context, truth);
  g_autoptr(UnveilPlane) squares = unveil_plane_new_like(context, truth);
  for (gsize i = 0; i < unveil_plane_size(truth); i++) {
    float contrast = airlight - truth->values[i];
    products->values[i] = contrast * difference->values[i];
    squares->values[i] = contrast * contrast;
  }
  g_autoptr(UnveilPlane) near_products = unveil_filter_box(context, products, RADIUS);
  g_autoptr(UnveilPlane) near_squares = unveil_filter_box(context, squares, RADIUS);
  g_autoptr(UnveilPlane) wide_products = unveil_filter_box(context, products, WIDE_RADIUS);
  g_autoptr(UnveilPlane) wide_squares = unveil_filter_box(context, squares, WIDE_RADIUS);
  UnveilPlane *haze = unveil_plane_new_like(context, truth);
  for (gsize i = 0; i < unveil_plane_size(truth); i++) {
    float wide = (wide_products->values[i] + 4e-4F) / (wide_squares->values[i] + 1e-3F);
    haze->values[i] = unveil_clamp(
        (near_products->values[i] + 0.01F * wide) / (near_squares->values[i] + 0.01F), 0, 1);
  }
  return haze;
}

/* What to add to each pixel, in levels of 255, for the airlight to become `wanted`. */
static UnveilPlane *airlight_shift(UnveilContext *context, const Example *example, float wanted) {
  g_autoptr(UnveilPlane) truth = small_grey(context, &example->truth);
  g_autoptr(UnveilPlane) difference = small_grey(context, &example->hazy);
  for (gsize i = 0; i < unveil_plane_size(truth); i++)
    difference->values[i] -= truth->values[i];
  float airlight = airlight_of(context, truth, difference);
  g_autoptr(UnveilPlane) shift = haze_of(context, truth, difference, airlight);
  for (gsize i = 0; i < unveil_plane_size(shift); i++)
    shift->values[i] *= 255 * (wanted - airlight);
  return unveil_resize_bilinear(context, shift, example->hazy.width, example->hazy.height);
}

static UnveilPixels pixels_like(const UnveilPixels *shape) {
  return unveil_pixels_packed(g_malloc_n((gsize)shape->width * 3, (gsize)shape->height),
                              (UnveilFormat){UNVEIL_DEPTH_8, 3}, shape->width, shape->height);
}

UnveilPixels rehaze(UnveilContext *context, const Example *example, GRand *random) {
  const UnveilPixels *hazy = &example->hazy;
  double least = example->set->least_airlight;
  g_autoptr(UnveilPlane) shift =
      least > 0 ? airlight_shift(context, example, (float)g_rand_double_range(random, least, 1))
                : NULL;
  float scale = (float)g_rand_double_range(random, 0.8, shift ? 1.2 : 1.05);
  UnveilPixels result = pixels_like(hazy);
  for (int y = 0; y < hazy->height; y++) {
    for (int x = 0; x < hazy->width; x++) {
      const guint8 *before = unveil_pixels_at(hazy, x, y);
      const guint8 *truth = unveil_pixels_at(&example->truth, x, y);
      guint8 *after = unveil_pixels_at(&result, x, y);
      float added = shift ? unveil_plane_row(shift, y)[x] : 0;
      for (int channel = 0; channel < 3; channel++)
        after[channel] = (guint8)unveil_clamp(
            unveil_mix(truth[channel], (float)before[channel] + added, scale) + 0.5F, 0, 255);
    }
  }
  return result;
}

UnveilPixels mist(const UnveilPixels *clear, GRand *random) {
  float density = (float)g_rand_double_range(random, 0.8, 3);
  float level = (float)g_rand_double_range(random, 180, 235);
  float warmth = (float)g_rand_double_range(random, -10, 6);
  const float airlight[3] = {level + warmth, level, level - warmth};
  UnveilPixels result = pixels_like(clear);
  for (int y = 0; y < clear->height; y++) {
    float transmission = expf(-density * unveil_mix(1, 0.15F, (float)y / (float)clear->height));
    for (int x = 0; x < clear->width; x++) {
      const guint8 *before = unveil_pixels_at(clear, x, y);
      guint8 *after = unveil_pixels_at(&result, x, y);
      for (int channel = 0; channel < 3; channel++)
        after[channel] =
            (guint8)lroundf(unveil_mix(airlight[channel], before[channel], transmission));
    }
  }
  return result;
}
