/* What a file holds, going by its name and its first bytes. */
#pragma once

#include <glib.h>

typedef enum {
  UNVEIL_FILE_PICTURE, /* by its name or by its first bytes */
  UNVEIL_FILE_OTHER,
  UNVEIL_FILE_UNKNOWN, /* GIMP may know better */
} UnveilFileKind;

UnveilFileKind unveil_file_kind(const char *path);

/* The extension of the file's own format: the one it has, or else the one its first bytes call for.
 * NULL if neither tells. */
char *unveil_file_format(const char *path);
