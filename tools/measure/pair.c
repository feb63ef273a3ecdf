#include "tools/measure/pair.h"

#include "core/error.h"

GdkPixbuf *pair_load(const char *path, GdkPixbuf *first, GError **error) {
  g_autoptr(GdkPixbuf) picture = picture_file_load(path, error);
  if (!picture)
    return NULL;
  UnveilPixels wanted = picture_file_pixels(first);
  UnveilPixels found = picture_file_pixels(picture);
  if (found.width == wanted.width && found.height == wanted.height)
    return g_steal_pointer(&picture);
  g_set_error(error, UNVEIL_ERROR, UNVEIL_ERROR_BAD_INPUT,
              "%s is %dx%d, but the picture it is compared with is %dx%d", path, found.width,
              found.height, wanted.width, wanted.height);
  return NULL;
}
