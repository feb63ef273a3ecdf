#include "core/render/render.h"

#include <math.h>
#include <string.h>

#include "core/base/chunk.h"
#include "core/filters/upsample.h"
#include "core/render/local-band.h"
#include "core/render/row.h"

/* Each band upsamples its first map rows anew, so bands should not be thin. */
enum { PIXELS_PER_BAND = 1 << 17, LEAST_BAND_HEIGHT = 64 };

/* A frame that reaches the picture's edge goes on past it. */
static UnveilSpan framed_span(double from, double to, int length, int start, int count) {
  int first = from > 0 ? (int)lround(from * length) - start : 0;
  int end = to < 1 ? (int)lround(to * length) - start : count;
  first = CLAMP(first, 0, count);
  return (UnveilSpan){first, CLAMP(end, first, count)};
}

/* Where no haze is removed: the input itself, no veil, and full transmission. */
static void render_clear(const UnveilRendering *rendering, int y, UnveilSpan span) {
  UnveilFormat format = rendering->source->format;
  gsize count = (gsize)(span.end - span.first);
  void *target = unveil_pixels_at(rendering->target, span.first, y);
  const void *source = unveil_pixels_at(rendering->source, span.first, y);
  if (target != source)
    memcpy(target, source, count * unveil_format_bytes(format));
  if (rendering->view == UNVEIL_VIEW_RESULT)
    return;
  float value = rendering->view == UNVEIL_VIEW_VEIL ? 0 : unveil_full_scale(format.depth);
  for (gsize x = 0; x < count; x++)
    for (gsize channel = 0; channel < (format.channels > 2 ? 3U : 1U); channel++)
      unveil_sample_write(target, x * (gsize)format.channels + channel, format.depth, value);
}

static gboolean render_by_transmission(const UnveilRendering *rendering, UnveilSpan band) {
  const UnveilModel *model = rendering->model;
  g_auto(UnveilUpsampledRows) slope = {0};
  g_auto(UnveilUpsampledRows) offset = {0};
  g_auto(UnveilUpsampledRows) airlight = {0};
  if (!unveil_upsampled_rows_init(&slope, model->slope, rendering->upsampler) ||
      !unveil_upsampled_rows_init(&offset, model->offset, rendering->upsampler) ||
      (model->airlight_plane &&
       !unveil_upsampled_rows_init(&airlight, model->airlight_plane, rendering->upsampler)))
    return FALSE;
  for (int y = band.first; y < band.end; y++) {
    UnveilRenderRow row = unveil_rendering_row(rendering, y);
    UnveilLinearTaps place = unveil_row_locate(&row);
    row.slope = unveil_map_rows(&slope, place);
    row.offset = unveil_map_rows(&offset, place);
    row.airlight = unveil_map_rows(&airlight, place);
    UNVEIL_FOR_CPU(rendering->context, unveil_render_row)(&row);
  }
  return TRUE;
}

static gboolean correct_framed(const UnveilRendering *rendering, UnveilSpan band) {
  for (int y = band.first; y < band.end; y++) {
    UnveilRenderRow row = unveil_rendering_row(rendering, y);
    UNVEIL_FOR_CPU(rendering->context, unveil_correct_row)(&row);
  }
  return TRUE;
}

static gboolean render_framed(const UnveilRendering *rendering, UnveilSpan band) {
  if (rendering->model->has_correction)
    return correct_framed(rendering, band);
  return rendering->model->local.planes[0] ? unveil_render_local_band(rendering, band)
                                           : render_by_transmission(rendering, band);
}

static gboolean render_band(int first, int end, gpointer data) {
  const UnveilRendering *rendering = data;
  UnveilSpan framed = {MAX(first, rendering->rows.first), MIN(end, rendering->rows.end)};
  for (int y = first; y < end; y++) {
    UnveilSpan inside =
        y >= framed.first && y < framed.end ? rendering->columns : (UnveilSpan){0, 0};
    render_clear(rendering, y, (UnveilSpan){0, inside.first});
    render_clear(rendering, y, (UnveilSpan){inside.end, rendering->source->width});
  }
  return framed.first >= framed.end || render_framed(rendering, framed);
}

gboolean unveil_render(UnveilContext *context, const UnveilModel *model, UnveilView view,
                       const UnveilPixels *source, const UnveilPixels *target,
                       UnveilPlacement placement, GError **error) {
  if (view == UNVEIL_VIEW_DISTANCE) {
    g_return_val_if_fail(model->distance, FALSE);
    model = model->distance;
    view = UNVEIL_VIEW_TRANSMISSION;
  }
  UnveilRendering rendering = {context, model, view, source, target, .placement = placement};
  UnveilSpan columns = framed_span(model->frame.left, model->frame.right, placement.picture_width,
                                   placement.x, source->width);
  g_autoptr(UnveilUpsampler) upsampler = NULL;
  if (!model->changes_nothing && columns.first < columns.end) {
    if (!model->has_correction) {
      upsampler =
          unveil_upsampler_new(context, unveil_model_grid(model)->width, placement.picture_width,
                               placement.x + columns.first, columns.end - columns.first);
      if (!upsampler)
        return unveil_context_fail(context, error);
    }
    rendering.upsampler = upsampler;
    rendering.columns = columns;
    rendering.rows = framed_span(model->frame.top, model->frame.bottom, placement.picture_height,
                                 placement.y, source->height);
  }
  int band_height = MAX(PIXELS_PER_BAND / MAX(source->width, 1), LEAST_BAND_HEIGHT);
  return unveil_parallel(context, source->height, band_height, render_band, &rendering) ||
         unveil_context_fail(context, error);
}
