/* Finds the files that a batch reads. */
#pragma once

#include <glib.h>

/* The paths, sorted, that the absolute path `input` means: that file, or else the files in that
 * folder or matching that glob, less hidden ones and those that are plainly not pictures. A glob
 * may hold `*`, `?`, `[…]` and `{…,…}` in any component, and ignores letter case. To find nothing
 * is an error. */
GPtrArray *unveil_inputs_find(const char *input, GError **error);

/* Sets the error for an `input` that gave no picture. Always returns FALSE. */
gboolean unveil_inputs_none(const char *input, GError **error);
