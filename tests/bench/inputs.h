/* What the benchmark hands, through the environment, to its programs inside GIMP. */
#pragma once

#include <libgimp/gimp.h>

static inline GimpImage *bench_open_photo(void) {
  g_autoptr(GFile) file = g_file_new_for_path(g_getenv("UNVEIL_BENCH_PHOTO"));
  return gimp_file_load(GIMP_RUN_NONINTERACTIVE, file);
}

static inline int bench_rounds(void) {
  return (int)g_ascii_strtoll(g_getenv("UNVEIL_BENCH_ROUNDS"), NULL, 10);
}
