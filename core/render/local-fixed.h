/* The result of a local model for 8-bit RGB and RGBA, in 16-bit fixed point: twice the pixels for
 * each instruction. It stays within one level of local-row.c. Built for AVX2 and AVX-512 alone. */
#pragma once

#include "core/render/row.h"

/* The bytes that a row's terms need: for each plane a value, and the step to the row below. */
static inline gsize unveil_fixed_terms_size(int width) {
  enum { MOST_LANES = 32 };
  return ((gsize)width + MOST_LANES) * UNVEIL_LOCAL_PLANE_COUNT * 2 * sizeof(gint16);
}

/* Whether the format is one of the two, and the model's constants fit in fixed point. */
static inline gboolean unveil_fixed_suits(const UnveilModel *model, UnveilFormat format) {
  const UnveilLocalConstants *constants = &model->local.constants;
  gboolean fits = constants->chroma_gain <= 1 && model->restoration.lift < 8 &&
                  model->restoration.lift > -0.7F && model->restoration.white == 1;
  for (int channel = 0; channel < 3; channel++)
    fits &= ABS(constants->grey_gain[channel]) < 1 && constants->exposure[channel] < 2;
  return fits && format.depth == UNVEIL_DEPTH_8 && format.channels >= 3;
}

/* `terms` is memory from unveil_allocate(), where the planes' rows are kept in fixed point. They
 * are converted only if `are_new`. */
void unveil_fixed_render_avx2(const UnveilRenderRow *row, void *terms, gboolean are_new);
void unveil_fixed_render_avx512(const UnveilRenderRow *row, void *terms, gboolean are_new);
