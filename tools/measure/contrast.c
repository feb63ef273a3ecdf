/* Local contrast. */
#include <math.h>

#include "tools/measure/field.h"
#include "tools/measure/measures.h"

static double patch_contrast(const Field *field, int left, int top) {
  double least = INFINITY;
  double most = 0.0;
  for (int y = top; y < top + 3; y++)
    for (int x = left; x < left + 3; x++) {
      least = fmin(least, *field_at(field, x, y));
      most = fmax(most, *field_at(field, x, y));
    }
  return most > 0.0 ? (most - least) / (most + least) : 0.0;
}

static double mean_contrast(const Field *field) {
  if (field->width < 3 || field->height < 3)
    return NAN;
  double sum = 0.0;
  for (int top = 0; top < field->height - 2; top++)
    for (int left = 0; left < field->width - 2; left++)
      sum += patch_contrast(field, left, top);
  return sum / (field->width - 2) / (field->height - 2);
}

double measure_local_contrast(const UnveilPixels *picture) {
  g_autoptr(Field) luma = field_new_luma(picture);
  return mean_contrast(luma);
}

double measure_channel_contrast(const UnveilPixels *picture) {
  double sum = 0.0;
  for (int channel = 0; channel < 3; channel++) {
    g_autoptr(Field) field = field_new_channel(picture, channel);
    sum += mean_contrast(field);
  }
  return sum / 3.0;
}
