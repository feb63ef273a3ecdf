#include "plugin/gimp/files/picture.h"

#include "plugin/gimp/arguments.h"
#include "plugin/gimp/drawable.h"
#include "plugin/gimp/files/kinds.h"
#include "plugin/gimp/files/truncation.h"
#include "plugin/gimp/procedures.h"

#include <glib/gi18n-lib.h>

GimpImage *unveil_picture_open(const char *path, GError **error) {
  if (unveil_file_is_truncated(path)) {
    g_set_error_literal(error, UNVEIL_ERROR, UNVEIL_ERROR_BAD_INPUT,
                        _("The file is cut short: its end is missing."));
    return NULL;
  }
  g_autoptr(GFile) file = g_file_new_for_path(path);
  GimpImage *image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, file);
  if (!image) {
    unveil_procedure_call_failed(error);
    return NULL;
  }
  gimp_image_undo_disable(image);
  /* Not every format can hold an orientation, so the pixels are turned instead. */
  gimp_image_policy_rotate(image, FALSE);
  return image;
}

static gboolean has_format(const char *path, const char *formats) {
  g_autofree char *format = unveil_file_format(path);
  return format && g_regex_match_simple(formats, format, G_REGEX_CASELESS, 0);
}

/* Leaves only plain layers, each a whole picture. */
static gboolean simplify(GimpImage *image, const char *path, GError **error) {
  g_autofree GimpLayer **layers = gimp_image_get_layers(image);
  gsize count = gimp_core_object_array_get_length((GObject **)layers);
  if (count > 1 && has_format(path, "^(gif|webp)$")) {
    g_set_error_literal(error, UNVEIL_ERROR, UNVEIL_ERROR_BAD_INPUT,
                        _("This is an animation. Open it in GIMP and dehaze its frames there."));
    return FALSE;
  }
  if (gimp_image_get_base_type(image) == GIMP_INDEXED && !gimp_image_convert_rgb(image))
    return unveil_procedure_call_failed(error);

  gboolean grouped = FALSE;
  for (gsize index = 0; index < count; index++)
    grouped |= gimp_item_is_group(GIMP_ITEM(layers[index]));
  if (!grouped && (count == 1 || has_format(path, "^tiff?$")))
    return TRUE;

  GimpLayer *visible = gimp_layer_new_from_visible(image, image, _("Dehazed"));
  if (!visible || !gimp_image_insert_layer(image, visible, NULL, 0))
    return unveil_procedure_call_failed(error);
  for (gsize index = 0; index < count; index++)
    gimp_image_remove_layer(image, layers[index]);
  return TRUE;
}

/* The image is ours alone, so the result goes straight into the layer. */
static gboolean dehaze_layer(UnveilContext *context, GimpDrawable *layer,
                             GimpProcedureConfig *config, GError **error) {
  UnveilSettings settings;
  if (!unveil_arguments_read(config, gimp_drawable_get_format(layer), &settings, error))
    return FALSE;
  g_autoptr(UnveilSource) source = unveil_drawable_source(context, layer, NULL);
  g_autoptr(UnveilModel) model = unveil_source_model(source, &settings, error);
  if (!model || model->changes_nothing)
    return model != NULL;

  gimp_item_set_lock_content(GIMP_ITEM(layer), FALSE);
  return unveil_drawable_render(source, model, UNVEIL_VIEW_RESULT, NULL,
                                gimp_drawable_get_buffer(layer), error) &&
         gimp_drawable_update(layer, 0, 0, gimp_drawable_get_width(layer),
                              gimp_drawable_get_height(layer));
}

gboolean unveil_picture_dehaze(UnveilContext *context, GimpImage *image, const char *path,
                               GimpProcedureConfig *config, GError **error) {
  if (!simplify(image, path, error))
    return FALSE;
  g_autofree GimpLayer **layers = gimp_image_get_layers(image);
  for (GimpLayer **layer = layers; *layer; layer++)
    if (!dehaze_layer(context, GIMP_DRAWABLE(*layer), config, error))
      return FALSE;
  return TRUE;
}
