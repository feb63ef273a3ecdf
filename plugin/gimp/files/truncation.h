/* Finds files that were cut short. GIMP opens those as if all were well, and fills in the rest. */
#pragma once

#include <glib.h>

/* TRUE only for a JPEG or PNG file that lacks its end. */
gboolean unveil_file_is_truncated(const char *path);
