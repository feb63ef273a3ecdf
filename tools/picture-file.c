#include "tools/picture-file.h"

#include <string.h>

GdkPixbuf *picture_file_load(const char *path, GError **error) {
  g_autoptr(GdkPixbuf) stored = gdk_pixbuf_new_from_file(path, error);
  return stored ? gdk_pixbuf_apply_embedded_orientation(stored) : NULL;
}

gboolean picture_file_save_png(GdkPixbuf *picture, const char *path, GError **error) {
  return gdk_pixbuf_save(picture, path, "png", error, "compression", "1", NULL);
}

UnveilPixels picture_file_pixels(GdkPixbuf *picture) {
  return (UnveilPixels){gdk_pixbuf_get_pixels(picture),
                        {UNVEIL_DEPTH_8, gdk_pixbuf_get_n_channels(picture)},
                        gdk_pixbuf_get_width(picture),
                        gdk_pixbuf_get_height(picture),
                        (gsize)gdk_pixbuf_get_rowstride(picture)};
}

static int compare_paths(gconstpointer one, gconstpointer other) {
  return strcmp(*(const char *const *)one, *(const char *const *)other);
}

GPtrArray *picture_file_list(const char *folder, GError **error) {
  g_autoptr(GDir) entries = g_dir_open(folder, 0, error);
  if (!entries)
    return NULL;
  GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
  for (const char *name; (name = g_dir_read_name(entries));)
    g_ptr_array_add(paths, g_build_filename(folder, name, NULL));
  g_ptr_array_sort(paths, compare_paths);
  return paths;
}

char *picture_file_stem(const char *path) {
  char *name = g_path_get_basename(path);
  char *dot = strrchr(name, '.');
  if (dot && dot != name)
    *dot = '\0';
  return name;
}
