#include "plugin/gimp/change.h"

#include "plugin/gimp/procedures.h"

#include <glib/gi18n-lib.h>

struct UnveilChange {
  GimpImage *image;
  GimpDrawable *drawable;
  GimpDrawable *target; /* whose shadow buffer holds the result; NULL if no pixel changes */
  GimpLayer *copy, *veil, *transmission; /* NULL if not asked for, and once in the image */
};

int unveil_change_passes(const UnveilSettings *settings) {
  return 1 + (settings->veil_layer ? 1 : 0) + (settings->transmission_layer ? 1 : 0);
}

void unveil_change_free(UnveilChange *change) {
  if (!change)
    return;
  GimpLayer *unused[] = {change->copy, change->veil, change->transmission};
  for (gsize index = 0; index < G_N_ELEMENTS(unused); index++)
    if (unused[index])
      gimp_item_delete(GIMP_ITEM(unused[index]));
  g_free(change);
}

static GimpLayer *copy_of(GimpLayer *layer) {
  GimpLayer *copy = gimp_layer_copy(layer);
  g_autofree char *name = gimp_item_get_name(GIMP_ITEM(layer));
  /* Translators: the name of the new layer; %s is the name of the original. */
  g_autofree char *copy_name = g_strdup_printf(_("%s (dehazed)"), name);
  gimp_item_set_name(GIMP_ITEM(copy), copy_name);
  gimp_item_set_lock_content(GIMP_ITEM(copy), FALSE);
  return copy;
}

/* An empty layer that lines up with the drawable. It is hidden, or it would cover the result. */
static GimpLayer *map_layer_new(const UnveilChange *change, const char *name) {
  GimpDrawable *drawable = change->drawable;
  gboolean alpha = gimp_drawable_has_alpha(drawable);
  GimpImageType type = alpha ? GIMP_RGBA_IMAGE : GIMP_RGB_IMAGE;
  if (gimp_image_get_base_type(change->image) == GIMP_GRAY)
    type = alpha ? GIMP_GRAYA_IMAGE : GIMP_GRAY_IMAGE;

  GimpLayer *layer =
      gimp_layer_new(change->image, name, gimp_drawable_get_width(drawable),
                     gimp_drawable_get_height(drawable), type, 100, GIMP_LAYER_MODE_NORMAL);
  int x = 0;
  int y = 0;
  gimp_drawable_get_offsets(drawable, &x, &y);
  gimp_layer_set_offsets(layer, x, y);
  gimp_item_set_visible(GIMP_ITEM(layer), FALSE);
  return layer;
}

static gboolean render_map(GimpLayer *layer, UnveilSource *source, const UnveilModel *model,
                           UnveilView view, GError **error) {
  return !layer || unveil_drawable_render(source, model, view, NULL,
                                          gimp_drawable_get_buffer(GIMP_DRAWABLE(layer)), error);
}

UnveilChange *unveil_change_prepare(GimpDrawable *drawable, UnveilSource *source,
                                    const UnveilModel *model, const UnveilSettings *settings,
                                    GError **error) {
  g_autoptr(UnveilChange) change = g_new0(UnveilChange, 1);
  change->image = gimp_item_get_image(GIMP_ITEM(drawable));
  change->drawable = drawable;
  GeglRectangle area;
  if (!gimp_drawable_mask_intersect(drawable, &area.x, &area.y, &area.width, &area.height))
    return g_steal_pointer(&change);

  if (settings->new_layer)
    change->copy = copy_of(GIMP_LAYER(drawable));
  /* Scripts look these two up by name, so the names are not translated. */
  if (settings->veil_layer)
    change->veil = map_layer_new(change, "Veil");
  if (settings->transmission_layer)
    change->transmission = map_layer_new(change, "Transmission");
  if (!render_map(change->veil, source, model, UNVEIL_VIEW_VEIL, error) ||
      !render_map(change->transmission, source, model, UNVEIL_VIEW_TRANSMISSION, error))
    return NULL;

  /* Merging through a selection rounds to float, so even an equal result could change bits. */
  if (!model->changes_nothing) {
    change->target = change->copy ? GIMP_DRAWABLE(change->copy) : drawable;
    if (!unveil_drawable_render(source, model, UNVEIL_VIEW_RESULT, &area,
                                gimp_drawable_get_shadow_buffer(change->target), error))
      return NULL;
  }
  return g_steal_pointer(&change);
}

/* Hands `*layer`, if there is one, to the image: above the layer that `anchor` is or belongs to,
 * and on top for a channel. */
static void insert_above(GimpImage *image, GimpLayer **layer, GimpItem *anchor) {
  if (!*layer)
    return;
  anchor = unveil_stacked_item(anchor);
  gboolean in_stack = gimp_item_is_layer(anchor);
  gimp_image_insert_layer(image, g_steal_pointer(layer),
                          in_stack ? GIMP_LAYER(gimp_item_get_parent(anchor)) : NULL,
                          in_stack ? gimp_image_get_item_position(image, anchor) : 0);
}

/* A new layer becomes the selected one, but Repeat Last should find the picture and not a map. */
static void insert_maps(UnveilChange *change, GimpItem *anchor) {
  if (!change->veil && !change->transmission)
    return;
  g_autofree GimpLayer **layers = gimp_image_get_selected_layers(change->image);
  g_autofree GimpChannel **channels = gimp_image_get_selected_channels(change->image);
  insert_above(change->image, &change->veil, anchor);
  insert_above(change->image, &change->transmission, anchor);
  if (channels && channels[0])
    gimp_image_set_selected_channels(change->image, (const GimpChannel **)channels);
  else if (layers && layers[0])
    gimp_image_set_selected_layers(change->image, (const GimpLayer **)layers);
}

static gboolean merge(GimpDrawable *target, GError **error) {
  if (!gimp_drawable_merge_shadow(target, TRUE))
    return unveil_procedure_call_failed(error);
  GeglRectangle area;
  if (gimp_drawable_mask_intersect(target, &area.x, &area.y, &area.width, &area.height))
    gimp_drawable_update(target, area.x, area.y, area.width, area.height);
  gimp_drawable_free_shadow(target);
  return TRUE;
}

gboolean unveil_change_commit(UnveilChange *change, GError **error) {
  GimpLayer *copy = change->copy;
  gimp_image_undo_group_start(change->image);
  insert_above(change->image, &change->copy, GIMP_ITEM(change->drawable));
  gboolean merged = !change->target || merge(change->target, error);
  if (merged)
    insert_maps(change, copy ? GIMP_ITEM(copy) : GIMP_ITEM(change->drawable));
  else if (copy)
    gimp_image_remove_layer(change->image, copy);
  gimp_image_undo_group_end(change->image);
  return merged;
}
