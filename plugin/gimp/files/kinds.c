#include "plugin/gimp/files/kinds.h"

#include "plugin/gimp/files/names.h"

#include <gio/gio.h>

/* Known even where the system's list of file types is short or missing. */
static const char *const picture_extensions[] = {
    "avif", "bmp", "dcm",  "dds", "exr", "fit", "fits", "gif",  "hdr", "heic", "heif",
    "jp2",  "jpe", "jpeg", "jpg", "jxl", "ora", "pam",  "pbm",  "pfm", "pgm",  "png",
    "pnm",  "ppm", "psd",  "qoi", "tga", "tif", "tiff", "webp", "xcf", NULL};

/* The MIME type that a name, or without one the first bytes of `path`, point to. */
static char *guess_type(const char *name, const char *path) {
  guchar head[1024];
  gsize length = 0;
  if (!name) {
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GFileInputStream) stream = g_file_read(file, NULL, NULL);
    if (stream)
      g_input_stream_read_all(G_INPUT_STREAM(stream), head, sizeof head, &length, NULL, NULL);
  }
  g_autofree char *type = g_content_type_guess(name, name ? NULL : head, length, NULL);
  return g_content_type_is_unknown(type) ? NULL : g_content_type_get_mime_type(type);
}

static gboolean is_picture_type(const char *type) {
  return type && g_str_has_prefix(type, "image/");
}

static gboolean has_picture_name(const char *path) {
  const char *extension = unveil_name_extension(path);
  g_autofree char *lower_case = g_ascii_strdown(extension ? extension : "", -1);
  g_autofree char *type = guess_type(path, NULL);
  return g_strv_contains(picture_extensions, lower_case) || is_picture_type(type);
}

UnveilFileKind unveil_file_kind(const char *path) {
  if (has_picture_name(path))
    return UNVEIL_FILE_PICTURE;
  g_autofree char *type = guess_type(NULL, path);
  if (!type)
    return UNVEIL_FILE_UNKNOWN;
  /* A few letters are all the signature some formats have, and notes can start with them. */
  gboolean may_be_text = g_str_equal(type, "image/bmp") || strstr(type, "svg");
  return is_picture_type(type) && !may_be_text ? UNVEIL_FILE_PICTURE : UNVEIL_FILE_OTHER;
}

char *unveil_file_format(const char *path) {
  g_autofree char *type = has_picture_name(path) ? NULL : guess_type(NULL, path);
  if (!is_picture_type(type))
    return g_strdup(unveil_name_extension(path));
  const char *subtype = strchr(type, '/') + 1;
  return g_strdup(g_str_has_prefix(subtype, "x-") ? subtype + 2 : subtype);
}
