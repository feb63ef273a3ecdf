/* Reads what the measuring tools are given, and refuses what they cannot measure. */
#pragma once

#include "tools/picture-file.h"

/* Fails unless the picture has the size of `first`. */
GdkPixbuf *load_alike(const char *path, GdkPixbuf *first, GError **error);

/* A folder's paths, sorted. Fails if there are none. */
GPtrArray *load_list(const char *folder, GError **error);

/* The picture in `folder` with this name and any extension. If `first` is given, it must have that
 * picture's size. */
GdkPixbuf *load_named(const char *folder, const char *stem, GdkPixbuf *first, GError **error);
