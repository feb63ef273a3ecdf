/* Reads what the measuring tools are given, and refuses what they cannot measure. */
#pragma once

#include "tools/picture-file.h"

/* Fails unless the picture has the size of `first`. */
GdkPixbuf *load_alike(const char *path, GdkPixbuf *first, GError **error);

/* A folder's paths, sorted. Fails if there are none. */
GPtrArray *load_list(const char *folder, GError **error);
