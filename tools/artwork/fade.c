#include "tools/artwork/fade.h"

#include <math.h>

Fade fade_choose(FadeKind kind, GRand *random) {
  gboolean dust = kind == FADE_DUST;
  double mean = g_rand_double_range(random, dust ? 0.3 : 0.15, dust ? 0.5 : 0.6);
  double grey = g_rand_double_range(random, dust ? 0.7 : 0.55, dust ? 0.9 : 1.0);
  double ochre = g_rand_double_range(random, dust ? 0.0 : -0.02, dust ? 0.08 : 0.12);
  double unevenness = dust ? 0.12 : 0.2 * mean;
  Fade fade = {.colour = {fmin(grey + 0.6 * ochre, 1.0), grey, fmin(grey - ochre, 1.0)},
               .grain = dust ? 0.0 : 0.02};
  for (int column = 0; column < 3; column++) {
    for (int row = 0; row < 3; row++)
      fade.thickness[row][column] = mean + g_rand_double_range(random, -unevenness, unevenness);
    if (dust)
      fade.thickness[1][column] = 0.5 * (fade.thickness[0][column] + fade.thickness[2][column]);
  }
  if (!dust) {
    double shade = g_rand_double_range(random, 0.0, 0.2);
    for (int channel = 0; channel < 3; channel++)
      fade.tone[channel] = shade * (0.6 + 0.4 * channel);
  }
  return fade;
}

/* Eases from knot to knot; they lie at the middles of the three thirds. */
static double between_knots(const double knots[3], double place) {
  double share = fmin(fabs(3.0 * place - 1.5), 1.0);
  double outer = knots[place < 0.5 ? 0 : 2];
  return knots[1] + (outer - knots[1]) * share * share * (3.0 - 2.0 * share);
}

double fade_thickness(const Fade *fade, double x, double y) {
  const double rows[] = {between_knots(fade->thickness[0], x), between_knots(fade->thickness[1], x),
                         between_knots(fade->thickness[2], x)};
  return between_knots(rows, y);
}

void fade_tone(const Fade *fade, const UnveilPixels *picture) {
  for (int y = 0; y < picture->height; y++)
    for (int x = 0; x < picture->width; x++) {
      guint8 *pixel = unveil_pixels_at(picture, x, y);
      for (int channel = 0; channel < 3; channel++)
        pixel[channel] = (guint8)lround(pixel[channel] * (1.0 - fade->tone[channel]));
    }
}

void fade_apply(const Fade *fade, const UnveilPixels *clear, const UnveilPixels *faded) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int y = 0; y < clear->height; y++)
    for (int x = 0; x < clear->width; x++) {
      double thickness = fade_thickness(fade, (x + 0.5) / clear->width, (y + 0.5) / clear->height);
      const guint8 *source = unveil_pixels_at(clear, x, y);
      guint8 *target = unveil_pixels_at(faded, x, y);
      for (int channel = 0; channel < 3; channel++) {
        double noise = fade->grain > 0.0 ? g_rand_double_range(random, -1, 1) * fade->grain : 0.0;
        double level = source[channel] * (1.0 - thickness) +
                       255.0 * (fade->colour[channel] * thickness + noise);
        target[channel] = (guint8)lround(CLAMP(level, 0.0, 255.0));
      }
    }
}
