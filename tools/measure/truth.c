/* I − A = t·(J − A), so with the right airlight the two differences are parallel in every pixel,
 * and their ratio is the transmission. */
#include "tools/measure/truth.h"

#include <math.h>

enum { DARKEST_AIRLIGHT = 128, LEAST_DISTANCE = 64 }; /* levels */
enum { SEARCH_STRIDE = 4 };                           /* pixels */

typedef struct {
  double clear, mixed, hazy; /* |J − A|², (I − A)·(J − A) and |I − A|² */
} Products;

static Products products_at(const UnveilPixels *hazy, const UnveilPixels *clear, int x, int y,
                            int airlight) {
  const guint8 *veiled = unveil_pixels_at(hazy, x, y);
  const guint8 *bare = unveil_pixels_at(clear, x, y);
  Products products = {0};
  for (int channel = 0; channel < 3; channel++) {
    double from_clear = bare[channel] - airlight;
    double from_hazy = veiled[channel] - airlight;
    products.clear += from_clear * from_clear;
    products.mixed += from_clear * from_hazy;
    products.hazy += from_hazy * from_hazy;
  }
  return products;
}

/* Each pixel shares its transmission with its right-hand neighbours, which settles the airlight of
 * a grey scene too. */
static double misfit(const UnveilPixels *hazy, const UnveilPixels *clear, int airlight) {
  double sum = 0.0;
  for (int y = 0; y < hazy->height; y += SEARCH_STRIDE)
    for (int left = 0; left + SEARCH_STRIDE <= hazy->width; left += SEARCH_STRIDE) {
      Products run = {.clear = 1e-9};
      for (int x = left; x < left + SEARCH_STRIDE; x++) {
        Products pixel = products_at(hazy, clear, x, y, airlight);
        run = (Products){run.clear + pixel.clear, run.mixed + pixel.mixed, run.hazy + pixel.hazy};
      }
      sum += run.hazy - run.mixed * run.mixed / run.clear;
    }
  return sum;
}

static int find_airlight(const UnveilPixels *hazy, const UnveilPixels *clear) {
  int best = 0;
  double least = INFINITY;
  for (int airlight = DARKEST_AIRLIGHT; airlight <= 255; airlight++) {
    double error = misfit(hazy, clear, airlight);
    if (error < least) {
      least = error;
      best = airlight;
    }
  }
  return best;
}

Field *truth_transmission(const UnveilPixels *hazy, const UnveilPixels *clear) {
  int airlight = find_airlight(hazy, clear);
  Field *transmission = field_new(hazy->width, hazy->height);
  for (int y = 0; y < hazy->height; y++)
    for (int x = 0; x < hazy->width; x++) {
      Products products = products_at(hazy, clear, x, y, airlight);
      gboolean telling = products.clear >= 3.0 * LEAST_DISTANCE * LEAST_DISTANCE;
      *field_at(transmission, x, y) = telling ? products.mixed / products.clear : NAN;
    }
  return transmission;
}
