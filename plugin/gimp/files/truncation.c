#include "plugin/gimp/files/truncation.h"

#include <string.h>

static gsize big_endian(const guint8 *bytes, int count) {
  gsize number = 0;
  for (int index = 0; index < count; index++)
    number = number << 8 | bytes[index];
  return number;
}

/* Segments are skipped whole, because the thumbnail inside one has an end marker of its own. */
static gboolean jpeg_ends(const guint8 *bytes, gsize size) {
  enum { MARKER = 0xff, FIRST_SEGMENT = 0xc0, FIRST_RESTART = 0xd0, END = 0xd9 };
  for (gsize at = 0; at + 1 < size; at++) {
    if (bytes[at] != MARKER)
      continue;
    guint8 code = bytes[at + 1];
    if (code == END)
      return TRUE;
    gboolean has_length =
        code >= FIRST_SEGMENT && code != MARKER && (code < FIRST_RESTART || code > END);
    if (has_length && at + 3 < size)
      at += 1 + big_endian(bytes + at + 2, 2);
  }
  return FALSE;
}

/* A chunk is a length, a name, the data and a checksum. */
static gboolean png_ends(const guint8 *bytes, gsize size) {
  for (guint64 at = 8; at + 8 <= size; at += (guint64)big_endian(bytes + at, 4) + 12)
    if (memcmp(bytes + at + 4, "IEND", 4) == 0)
      return TRUE;
  return FALSE;
}

gboolean unveil_file_is_truncated(const char *path) {
  g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
  gsize size = file ? g_mapped_file_get_length(file) : 0;
  if (size < 4)
    return FALSE;
  const guint8 *bytes = (const guint8 *)g_mapped_file_get_contents(file);
  if (memcmp(bytes, "\xff\xd8\xff", 3) == 0)
    return !jpeg_ends(bytes, size);
  return memcmp(bytes, "\x89PNG", 4) == 0 && !png_ends(bytes, size);
}
