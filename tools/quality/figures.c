#include "tools/quality/figures.h"

#include <math.h>

#include "core/shrink/shrink.h"
#include "tools/quality/colour.h"

const char *figure_name(Figure figure) {
  static const char *const NAMES[FIGURE_COUNT] = {
      "PSNR", "CIEDE2000", "far gain",  "sky gain", "sky shift",
      "cast", "clipped %", "lightness", "far veil", "near light"};
  return NAMES[figure];
}

Figures figures_none(void) {
  Figures figures;
  for (int figure = 0; figure < FIGURE_COUNT; figure++)
    figures.of[figure] = NAN;
  return figures;
}

Picture *picture_new(int width, int height) {
  Picture picture = unveil_pixels_packed(g_new(float, 3 * (gsize)width * (gsize)height),
                                         (UnveilFormat){UNVEIL_DEPTH_FLOAT, 3}, width, height);
  return g_memdup2(&picture, sizeof picture);
}

void picture_free(Picture *picture) {
  if (picture)
    g_free(picture->data);
  g_free(picture);
}

Picture *picture_sample(const UnveilPixels *pixels, int side) {
  UnveilSize size = unveil_size_within(pixels->width, pixels->height, side);
  Picture *picture = picture_new(size.width, size.height);
  float *value = picture->data;
  for (int y = 0; y < picture->height; y++) {
    for (int x = 0; x < picture->width; x++) {
      const guint8 *pixel =
          unveil_pixels_at(pixels, (int)((x + 0.5) * pixels->width / picture->width),
                           (int)((y + 0.5) * pixels->height / picture->height));
      for (int channel = 0; channel < 3; channel++)
        *value++ = (float)pixel[channel] / 255;
    }
  }
  return picture;
}

Picture *picture_shrink(const UnveilPixels *pixels, int side) {
  g_autoptr(UnveilContext) context = unveil_context_new(1, UNVEIL_CPU_BEST);
  g_autoptr(UnveilThumbnail) small = unveil_shrink_picture(context, pixels, side, NULL);
  Picture *picture = picture_new(small->width, small->height);
  for (gsize i = 0; i < picture_size(picture); i++)
    for (int channel = 0; channel < 3; channel++)
      picture_pixel(picture, i)[channel] = small->colour[channel]->values[i];
  return picture;
}

double figure_psnr(const Picture *one, const Picture *other) {
  const float *values = one->data;
  const float *others = other->data;
  gsize count = 3 * picture_size(one);
  double sum = 0;
  for (gsize i = 0; i < count; i++)
    sum += (values[i] - others[i]) * (values[i] - others[i]);
  return -10 * log10(fmax(sum / (double)count, 1e-10));
}

/* Colour differences are slow to work out, and a quarter of the pixels gives the same mean. */
double figure_change(const Picture *one, const Picture *other) {
  double sum = 0;
  double count = 0;
  for (int y = 0; y < one->height; y += 2) {
    for (int x = 0; x < one->width; x += 2) {
      sum += colour_difference(colour_lab(unveil_pixels_at(one, x, y)),
                               colour_lab(unveil_pixels_at(other, x, y)));
      count++;
    }
  }
  return sum / count;
}
