#include "core/render/local-band.h"

#include "core/render/local-fixed.h"

typedef struct {
  UnveilUpsampledRows planes[UNVEIL_LOCAL_PLANE_COUNT];
  void *fixed;   /* the terms in fixed point; NULL to render in floats */
  int fixed_row; /* the planes' row that `fixed` starts from */
} LocalRows;

static void local_rows_clear(LocalRows *rows) {
  for (int plane = 0; plane < UNVEIL_LOCAL_PLANE_COUNT; plane++)
    unveil_upsampled_rows_clear(&rows->planes[plane]);
  unveil_memory_release(rows->fixed);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(LocalRows, local_rows_clear)

static gboolean local_rows_init(LocalRows *rows, const UnveilRendering *rendering) {
  for (int plane = 0; plane < UNVEIL_LOCAL_PLANE_COUNT; plane++)
    if (!unveil_upsampled_rows_init(&rows->planes[plane], rendering->model->local.planes[plane],
                                    rendering->upsampler))
      return FALSE;
  if (unveil_context_level(rendering->context) < UNVEIL_CPU_AVX2 ||
      rendering->view != UNVEIL_VIEW_RESULT ||
      !unveil_fixed_suits(rendering->model, rendering->source->format))
    return TRUE;
  int width = rendering->columns.end - rendering->columns.first;
  rows->fixed = unveil_allocate(rendering->context, unveil_fixed_terms_size(width), 1);
  return rows->fixed != NULL;
}

gboolean unveil_render_local_band(const UnveilRendering *rendering, UnveilSpan band) {
  g_auto(LocalRows) rows = {.fixed_row = -1};
  if (!local_rows_init(&rows, rendering))
    return FALSE;
  for (int y = band.first; y < band.end; y++) {
    UnveilRenderRow row = unveil_rendering_row(rendering, y);
    UnveilLinearTaps place = unveil_row_locate(&row);
    for (int plane = 0; plane < UNVEIL_LOCAL_PLANE_COUNT; plane++)
      row.local[plane] = unveil_map_rows(&rows.planes[plane], place);
#ifdef __x86_64__
    if (rows.fixed) {
      if (unveil_context_level(rendering->context) == UNVEIL_CPU_AVX2)
        unveil_fixed_render_avx2(&row, rows.fixed, rows.fixed_row != place.before);
      else
        unveil_fixed_render_avx512(&row, rows.fixed, rows.fixed_row != place.before);
      rows.fixed_row = place.before;
      continue;
    }
#endif
    UNVEIL_FOR_CPU(rendering->context, unveil_render_local_row)(&row);
  }
  return TRUE;
}
