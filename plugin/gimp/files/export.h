/* Saves an image so that it loses as little as its format allows. */
#pragma once

#include <libgimp/gimp.h>

/* Whether GIMP can write files with the extension `format`. */
gboolean unveil_export_check(const char *format, GError **error);

/* Writes `image` in `format` to `path`, which may have any name, whole or not at all. */
gboolean unveil_export(GimpImage *image, const char *format, const char *path, gboolean overwrite,
                       GError **error);
