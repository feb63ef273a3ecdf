#include "tools/measure/field.h"

#include <math.h>

Field *field_new(int width, int height) {
  Field *field = g_new(Field, 1);
  *field = (Field){width, height, g_new0(double, (gsize)width *(gsize)height)};
  return field;
}

void field_free(Field *field) {
  if (field)
    g_free(field->values);
  g_free(field);
}

/* Whole thousandths keep a grey pixel's level exact. */
static Field *mixture_new(const UnveilPixels *pixels, const int thousandths[3]) {
  g_assert(pixels->format.depth == UNVEIL_DEPTH_8 && pixels->format.channels >= 3);
  Field *field = field_new(pixels->width, pixels->height);
  for (int y = 0; y < field->height; y++)
    for (int x = 0; x < field->width; x++) {
      const guint8 *colour = unveil_pixels_at(pixels, x, y);
      int sum =
          thousandths[0] * colour[0] + thousandths[1] * colour[1] + thousandths[2] * colour[2];
      *field_at(field, x, y) = sum / 1000.0;
    }
  return field;
}

Field *field_new_channel(const UnveilPixels *pixels, int channel) {
  int thousandths[3] = {0};
  thousandths[channel] = 1000;
  return mixture_new(pixels, thousandths);
}

Field *field_new_luma(const UnveilPixels *pixels) {
  return mixture_new(pixels, (const int[]){299, 587, 114});
}

Field *field_new_grey_levels(const UnveilPixels *pixels) {
  Field *levels = field_new_luma(pixels);
  for (gsize index = 0; index < field_size(levels); index++)
    levels->values[index] = round(levels->values[index]);
  return levels;
}

static int mirror(int position, int count) {
  int turn = (position < 0 ? -1 - position : position) % (2 * count);
  return turn < count ? turn : 2 * count - 1 - turn;
}

double field_get(const Field *field, int x, int y, FieldBorder border) {
  if (x >= 0 && x < field->width && y >= 0 && y < field->height)
    return *field_at(field, x, y);
  if (border == FIELD_BORDER_ZERO)
    return 0.0;
  return *field_at(field, mirror(x, field->width), mirror(y, field->height));
}

Field *field_gradient(const Field *field, double side, double middle, FieldBorder border) {
  Field *gradient = field_new(field->width, field->height);
  for (int y = 0; y < field->height; y++)
    for (int x = 0; x < field->width; x++) {
      double across = 0.0;
      double down = 0.0;
      for (int tap = -1; tap <= 1; tap++) {
        double weight = tap == 0 ? middle : side;
        across += weight * (field_get(field, x + 1, y + tap, border) -
                            field_get(field, x - 1, y + tap, border));
        down += weight * (field_get(field, x + tap, y + 1, border) -
                          field_get(field, x + tap, y - 1, border));
      }
      *field_at(gradient, x, y) = hypot(across, down);
    }
  return gradient;
}
