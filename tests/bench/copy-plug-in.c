/* The floor for the procedure: a plug-in that only copies a drawable through its shadow buffer. It
 * takes every shortcut that Unveil takes, so the ratio shows the dehazing and nothing else. */
#include <libgimp/gimp.h>

G_DECLARE_FINAL_TYPE(UnveilCopy, unveil_copy, UNVEIL, COPY, GimpPlugIn)

struct _UnveilCopy {
  GimpPlugIn parent;
};

G_DEFINE_TYPE(UnveilCopy, unveil_copy, GIMP_TYPE_PLUG_IN)

static void copy_to_shadow(GimpDrawable *drawable, int width, int height) {
  g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(drawable);
  g_autoptr(GeglBuffer) shadow = gimp_drawable_get_shadow_buffer(drawable);
  int rows = (int)gimp_tile_height();
  g_autofree void *pixels = g_malloc_n((gsize)width * rows, gimp_drawable_get_bpp(drawable));
  for (int top = 0; top < height; top += rows) {
    GeglRectangle strip = {0, top, width, MIN(rows, height - top)};
    gegl_buffer_get(buffer, &strip, 1, NULL, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
    gegl_buffer_set(shadow, &strip, 0, gegl_buffer_get_format(buffer), pixels, GEGL_AUTO_ROWSTRIDE);
  }
  gegl_buffer_flush(shadow);
}

static GimpValueArray *run(GimpProcedure *procedure, G_GNUC_UNUSED GimpRunMode run_mode,
                           G_GNUC_UNUSED GimpImage *image, GimpDrawable **drawables,
                           G_GNUC_UNUSED GimpProcedureConfig *config, G_GNUC_UNUSED gpointer data) {
  gegl_init(NULL, NULL);
  g_object_set(gegl_config(), "tile-cache-size", (guint64)1 << 20, NULL);
  int width = gimp_drawable_get_width(drawables[0]);
  int height = gimp_drawable_get_height(drawables[0]);
  copy_to_shadow(drawables[0], width, height);
  gboolean merged = gimp_drawable_merge_shadow(drawables[0], TRUE) &&
                    gimp_drawable_update(drawables[0], 0, 0, width, height);
  return gimp_procedure_new_return_values(
      procedure, merged ? GIMP_PDB_SUCCESS : GIMP_PDB_EXECUTION_ERROR, NULL);
}

static GList *query_procedures(G_GNUC_UNUSED GimpPlugIn *plug_in) {
  return g_list_append(NULL, g_strdup("unveil-bench-copy"));
}

static GimpProcedure *create_procedure(GimpPlugIn *plug_in, const char *name) {
  return gimp_image_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);
}

static void unveil_copy_class_init(UnveilCopyClass *class) {
  GIMP_PLUG_IN_CLASS(class)->query_procedures = query_procedures;
  GIMP_PLUG_IN_CLASS(class)->create_procedure = create_procedure;
  GIMP_PLUG_IN_CLASS(class)->set_i18n = NULL;
}

static void unveil_copy_init(G_GNUC_UNUSED UnveilCopy *plug_in) {
}

int main(int argc, char **argv) {
  g_setenv("GEGL_PATH", "", TRUE);
  return gimp_main(unveil_copy_get_type(), argc, argv);
}
