#include "tools/measure/tables/run.h"

#include "core/filters/resize.h"

void outcome_clear(Outcome *outcome) {
  g_clear_object(&outcome->picture);
  g_clear_pointer(&outcome->map, unveil_haze_map_free);
}

UnveilSettings published_settings(UnveilMethodId method) {
  UnveilSettings settings = unveil_settings_default();
  settings.method = (int)method;
  settings.as_published = TRUE;
  settings.analysis_size = 0;
  return settings;
}

UnveilSettings he_settings(void) {
  UnveilSettings settings = published_settings(UNVEIL_METHOD_EDGE_GUIDED);
  settings.edge_guided.shrink = 1;
  settings.edge_guided.patch = 15;
  settings.edge_guided.radius = 60;
  settings.edge_guided.edge_gain = 0.0;
  return settings;
}

gboolean run_method(const UnveilSettings *settings, GdkPixbuf *hazy, Outcome *outcome,
                    GError **error) {
  g_autoptr(UnveilContext) context = unveil_context_new(0, UNVEIL_CPU_BEST);
  outcome->picture = gdk_pixbuf_copy(hazy);
  outcome->pixels = picture_file_pixels(outcome->picture);
  const UnveilPixels *pixels = &outcome->pixels;
  g_autoptr(UnveilThumbnail) thumbnail = unveil_shrink_picture(context, pixels, 0, error);
  outcome->map = thumbnail ? unveil_analyse(context, thumbnail, settings, NULL, error) : NULL;
  g_autoptr(UnveilModel) model =
      outcome->map ? unveil_finish(context, thumbnail, outcome->map, settings, error) : NULL;
  if (!model)
    return FALSE;
  g_autoptr(UnveilPlane) found = outcome->map->transmission;
  outcome->map->transmission =
      unveil_resize_bilinear(context, found, pixels->width, pixels->height);
  if (!outcome->map->transmission)
    return unveil_context_fail(context, error);
  return unveil_render(context, model, UNVEIL_VIEW_RESULT, pixels, pixels,
                       (UnveilPlacement){0, 0, pixels->width, pixels->height}, error);
}
