#include "plugin/gimp/files/export.h"

#include "plugin/gimp/files/names.h"
#include "plugin/gimp/files/outputs.h"
#include "plugin/gimp/procedures.h"

#include <glib/gi18n-lib.h>

static void tune_jpeg(GObject *config, G_GNUC_UNUSED gboolean deep) {
  g_object_set(config, "quality", 0.95, "sub-sampling", "sub-sampling-1x1", NULL);
}

/* GIMP's level 9 takes several times as long, for a file a few percent smaller. */
static void tune_png(GObject *config, G_GNUC_UNUSED gboolean deep) {
  g_object_set(config, "compression", 4, "bkgd", FALSE, "save-transparent", TRUE, NULL);
}

static void tune_tiff(GObject *config, G_GNUC_UNUSED gboolean deep) {
  g_object_set(config, "compression", "adobe_deflate", NULL);
}

static void tune_webp(GObject *config, G_GNUC_UNUSED gboolean deep) {
  g_object_set(config, "quality", 95.0, "use-sharp-yuv", TRUE, NULL);
}

static void tune_heif(GObject *config, gboolean deep) {
  g_object_set(config, "quality", 90, "save-bit-depth", deep ? 12 : 8, NULL);
}

static void tune_jpeg_xl(GObject *config, gboolean deep) {
  g_object_set(config, "save-bit-depth", deep ? 16 : 8, NULL);
}

typedef struct {
  const char *extensions[4];
  const char *procedure;
  void (*tune)(GObject *config, gboolean deep);
} Exporter;

/* Those whose defaults would lose quality, depth or metadata. GIMP picks any other by itself. */
static const Exporter exporters[] = {
    {{"jpg", "jpeg", "jpe"}, "file-jpeg-export", tune_jpeg},
    {{"png"}, "file-png-export", tune_png},
    {{"tif", "tiff"}, "file-tiff-export", tune_tiff},
    {{"webp"}, "file-webp-export", tune_webp},
    {{"heic", "heif"}, "file-heif-export", tune_heif},
    {{"avif"}, "file-heif-av1-export", tune_heif},
    {{"jxl"}, "file-jpegxl-export", tune_jpeg_xl},
};

static const Exporter *find_exporter(const char *format) {
  g_autofree char *extension = g_ascii_strdown(format, -1);
  for (gsize index = 0; index < G_N_ELEMENTS(exporters); index++)
    if (g_strv_contains(exporters[index].extensions, extension) &&
        gimp_pdb_procedure_exists(gimp_get_pdb(), exporters[index].procedure))
      return &exporters[index];
  return NULL;
}

/* What the picture came with, whatever GIMP's preferences say. No thumbnail: in a TIFF file, other
 * programs take it for a page. */
static void choose_metadata(GimpProcedureConfig *config, GimpImage *image) {
  g_autoptr(GimpMetadata) metadata = gimp_image_get_metadata(image);
  GExiv2Metadata *tags = (GExiv2Metadata *)metadata;
  const struct {
    const char *name;
    gboolean wanted;
  } switches[] = {
      {"include-exif", tags && gexiv2_metadata_has_exif(tags)},
      {"include-xmp", tags && gexiv2_metadata_has_xmp(tags)},
      {"include-iptc", tags && gexiv2_metadata_has_iptc(tags)},
      {"include-color-profile", TRUE},
      {"include-thumbnail", FALSE},
  };
  for (gsize index = 0; index < G_N_ELEMENTS(switches); index++)
    if (g_object_class_find_property(G_OBJECT_GET_CLASS(config), switches[index].name))
      g_object_set(config, switches[index].name, switches[index].wanted, NULL);
}

static gboolean run_exporter(const Exporter *exporter, GimpImage *image, GFile *file) {
  GimpProcedure *procedure = gimp_pdb_lookup_procedure(gimp_get_pdb(), exporter->procedure);
  g_autoptr(GimpProcedureConfig) config = gimp_procedure_create_config(procedure);
  g_object_set(config, "run-mode", GIMP_RUN_NONINTERACTIVE, "image", image, "file", file, NULL);
  choose_metadata(config, image);
  exporter->tune(G_OBJECT(config), gimp_image_get_precision(image) >= GIMP_PRECISION_U16_LINEAR);

  GimpValueArray *values = gimp_procedure_run_config(procedure, config);
  gboolean written = GIMP_VALUES_GET_ENUM(values, 0) == GIMP_PDB_SUCCESS;
  gimp_value_array_unref(values);
  return written;
}

/* Without a `path` this is only a trial. */
static gboolean write_through_draft(GimpImage *image, const char *format, const char *path,
                                    gboolean overwrite, GError **error) {
  const Exporter *exporter = find_exporter(format);
  g_autoptr(GFile) draft = gimp_temp_file(format);
  gboolean written = exporter ? run_exporter(exporter, image, draft)
                              : gimp_file_save(GIMP_RUN_NONINTERACTIVE, image, draft, NULL);
  if (!written)
    unveil_procedure_call_failed(error);
  else if (path)
    written = unveil_output_publish(g_file_peek_path(draft), path, overwrite, error);
  g_file_delete(draft, NULL, NULL);
  return written;
}

/* A plug-in cannot ask which extensions GIMP knows, so this tries a small picture. */
gboolean unveil_export_check(const char *format, GError **error) {
  if (find_exporter(format))
    return TRUE;
  const int side = 16;
  GimpImage *image = gimp_image_new(side, side, GIMP_RGB);
  gimp_image_insert_layer(
      image, gimp_layer_new(image, NULL, side, side, GIMP_RGB_IMAGE, 100, GIMP_LAYER_MODE_NORMAL),
      NULL, 0);
  gboolean written = write_through_draft(image, format, NULL, FALSE, NULL);
  gimp_image_delete(image);
  return written ||
         unveil_name_error(
             format, _("GIMP cannot write “%s” files. Choose a format such as jpg, png or tif."),
             error);
}

gboolean unveil_export(GimpImage *image, const char *format, const char *path, gboolean overwrite,
                       GError **error) {
  g_autoptr(GError) cause = NULL;
  if (write_through_draft(image, format, path, overwrite, &cause))
    return TRUE;
  /* All that GIMP says of a format it can only read is "Unknown file type". */
  if (unveil_export_check(format, error))
    g_propagate_error(error, g_steal_pointer(&cause));
  return FALSE;
}
