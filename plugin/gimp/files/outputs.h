/* Names the files that a batch writes, and puts them in place. */
#pragma once

#include <glib.h>

/* A path in `folder` for each of `inputs`, no two alike. Each keeps its input's name, with the
 * extension `format` unless that is empty, and gets a number if the name is taken. */
GPtrArray *unveil_outputs_name(const GPtrArray *inputs, const char *folder, const char *format);

/* Makes the folder, and any above it, if it is missing. */
gboolean unveil_output_make_folder(const char *folder, GError **error);

/* Whether `path` is free, or may be replaced. */
gboolean unveil_output_check(const char *path, gboolean overwrite, GError **error);

/* Copies the finished file `draft` to `path`, where it appears whole or not at all. */
gboolean unveil_output_publish(const char *draft, const char *path, gboolean overwrite,
                               GError **error);
