/* Zhang, Zhang, Mou and Zhang, "FSIM: a feature similarity index for image quality assessment",
 * 2011: the likeness of phase congruency and of gradient, weighted by phase congruency. */
#include <math.h>

#include "tools/measure/measures.h"
#include "tools/measure/phase-congruency.h"

#define CONGRUENCY_CONSTANT 0.85 /* T1 */
#define GRADIENT_CONSTANT 160.0  /* T2, for levels 0…255 */

/* The luma at the viewing scale, about 256 pixels on the shorter side. Blocks lie as in the
 * authors' program: centred on every `factor`th pixel, with zeros outside. */
static Field *viewed_luma(const UnveilPixels *picture) {
  g_autoptr(Field) luma = field_new_luma(picture);
  int factor = MAX((MIN(luma->width, luma->height) + 128) / 256, 1);
  int lead = (factor - 1) / 2;
  Field *small = field_new((luma->width - 1) / factor + 1, (luma->height - 1) / factor + 1);
  for (int y = 0; y < small->height * factor; y++)
    for (int x = 0; x < small->width * factor; x++)
      *field_at(small, x / factor, y / factor) +=
          field_get(luma, x - lead, y - lead, FIELD_BORDER_ZERO) / (factor * factor);
  return small;
}

static Field *scharr_gradient(const Field *luma) {
  return field_gradient(luma, 3.0 / 16.0, 10.0 / 16.0, FIELD_BORDER_ZERO);
}

static double likeness(double one, double other, double constant) {
  return (2.0 * one * other + constant) / (one * one + other * other + constant);
}

double measure_fsim(const UnveilPixels *one, const UnveilPixels *other) {
  g_autoptr(Field) luma = viewed_luma(one);
  g_autoptr(Field) other_luma = viewed_luma(other);
  g_autoptr(Field) congruency = phase_congruency(luma);
  g_autoptr(Field) other_congruency = phase_congruency(other_luma);
  g_autoptr(Field) gradient = scharr_gradient(luma);
  g_autoptr(Field) other_gradient = scharr_gradient(other_luma);

  double sum = 0.0;
  double total = 0.0;
  for (gsize index = 0; index < field_size(luma); index++) {
    double weight = fmax(congruency->values[index], other_congruency->values[index]);
    sum +=
        weight *
        likeness(congruency->values[index], other_congruency->values[index], CONGRUENCY_CONSTANT) *
        likeness(gradient->values[index], other_gradient->values[index], GRADIENT_CONSTANT);
    total += weight;
  }
  /* Two pictures without a feature do not differ in any. */
  return total > 0.0 ? sum / total : 1.0;
}
