/* The mean squared error. */
#include "tools/measure/measures.h"

double measure_mse(const UnveilPixels *one, const UnveilPixels *other) {
  double sum = 0.0;
  for (int y = 0; y < one->height; y++)
    for (int x = 0; x < one->width; x++) {
      const guint8 *first = unveil_pixels_at(one, x, y);
      const guint8 *second = unveil_pixels_at(other, x, y);
      for (int channel = 0; channel < 3; channel++)
        sum += (first[channel] - second[channel]) * (first[channel] - second[channel]);
    }
  return sum / (255.0 * 255.0 * 3.0) / one->width / one->height;
}
