#include "host/format.h"

static const char *const models[] = {"Y'", "Y'A", "R'G'B'", "R'G'B'A"};
static const char *const types[] = {
    [UNVEIL_DEPTH_8] = "u8", [UNVEIL_DEPTH_16] = "u16", [UNVEIL_DEPTH_FLOAT] = "float"};

static UnveilWorkingFormat format_in_space(UnveilFormat core, const Babl *space) {
  g_autofree char *encoding = g_strjoin(" ", models[core.channels - 1], types[core.depth], NULL);
  return (UnveilWorkingFormat){babl_format_with_space(encoding, space), core};
}

UnveilWorkingFormat unveil_working_format(const Babl *stored) {
  if (!stored)
    return format_in_space((UnveilFormat){UNVEIL_DEPTH_FLOAT, 4}, NULL);

  BablModelFlag flags = babl_get_model_flags(stored);
  const Babl *space = flags & BABL_MODEL_FLAG_CMYK ? NULL : babl_format_get_space(stored);
  int channels = (flags & BABL_MODEL_FLAG_GRAY ? 1 : 3) + (babl_format_has_alpha(stored) ? 1 : 0);

  /* Whole numbers serve only where nothing is converted: a second rounding would lose levels. */
  for (UnveilDepth depth = UNVEIL_DEPTH_8; depth < UNVEIL_DEPTH_FLOAT; depth++) {
    UnveilWorkingFormat format = format_in_space((UnveilFormat){depth, channels}, space);
    if (format.babl == stored)
      return format;
  }
  return format_in_space((UnveilFormat){UNVEIL_DEPTH_FLOAT, channels}, space);
}
