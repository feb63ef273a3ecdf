/* Loads the second picture of a pair. */
#pragma once

#include "tools/picture-file.h"

/* Fails unless the picture has the size of `first`. */
GdkPixbuf *pair_load(const char *path, GdkPixbuf *first, GError **error);
