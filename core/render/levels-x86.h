/* Moves 8-bit RGB and RGBA to and from vectors of 16-bit lanes. Each part has eight pixels. */
#pragma once

#include "core/base/x86-vector.h"

/* From 0 to 255. */
typedef struct {
  UnveilInts colour[3], alpha;
} UnveilLevels;

/* Two channels of four pixels, which are `step` bytes each. */
#define UNVEIL_FOUR_LEVELS(first, step)                                                            \
  first, -1, (first) + (step), -1, (first) + 2 * (step), -1, (first) + 3 * (step), -1
#define UNVEIL_WIDEN(ints, first, step)                                                            \
  UNVEIL_SHUFFLE(ints, UNVEIL_FOUR_LEVELS(first, step), UNVEIL_FOUR_LEVELS((first) + 1, step))

UNVEIL_INLINE UnveilLevels unveil_levels_load(const guint8 *source, gboolean has_alpha) {
  UnveilInts head = unveil_parts_load(source, has_alpha ? 32 : 24);
  UnveilInts tail = unveil_parts_load(source + (has_alpha ? 16 : 8), has_alpha ? 32 : 24);
  UnveilInts red_green[2] = {has_alpha ? UNVEIL_WIDEN(head, 0, 4) : UNVEIL_WIDEN(head, 0, 3),
                             has_alpha ? UNVEIL_WIDEN(tail, 0, 4) : UNVEIL_WIDEN(tail, 4, 3)};
  UnveilInts blue_alpha[2] = {has_alpha ? UNVEIL_WIDEN(head, 2, 4) : UNVEIL_WIDEN(head, 2, 3),
                              has_alpha ? UNVEIL_WIDEN(tail, 2, 4) : UNVEIL_WIDEN(tail, 6, 3)};
  return (UnveilLevels){{UNVEIL_X86(unpacklo_epi64)(red_green[0], red_green[1]),
                         UNVEIL_X86(unpackhi_epi64)(red_green[0], red_green[1]),
                         UNVEIL_X86(unpacklo_epi64)(blue_alpha[0], blue_alpha[1])},
                        UNVEIL_X86(unpackhi_epi64)(blue_alpha[0], blue_alpha[1])};
}

UNVEIL_INLINE void unveil_levels_store_rgba(guint8 *target, const UnveilLevels *levels) {
  UnveilInts red_blue = UNVEIL_X86(packus_epi16)(levels->colour[0], levels->colour[2]);
  UnveilInts green_alpha = UNVEIL_X86(packus_epi16)(levels->colour[1], levels->alpha);
  UnveilInts red_green = UNVEIL_X86(unpacklo_epi8)(red_blue, green_alpha);
  UnveilInts blue_alpha = UNVEIL_X86(unpackhi_epi8)(red_blue, green_alpha);
  unveil_parts_store(target, 32, UNVEIL_X86(unpacklo_epi16)(red_green, blue_alpha));
  unveil_parts_store(target + 16, 32, UNVEIL_X86(unpackhi_epi16)(red_green, blue_alpha));
}

/* The tail overlaps the head. */
UNVEIL_INLINE void unveil_levels_store_rgb(guint8 *target, const UnveilLevels *levels) {
  UnveilInts red_green = UNVEIL_X86(packus_epi16)(levels->colour[0], levels->colour[1]);
  UnveilInts blue = UNVEIL_X86(packus_epi16)(levels->colour[2], levels->colour[2]);
  unveil_parts_store(
      target, 24,
      UNVEIL_SHUFFLE(red_green, 0, 8, -1, 1, 9, -1, 2, 10, -1, 3, 11, -1, 4, 12, -1, 5) |
          UNVEIL_SHUFFLE(blue, -1, -1, 0, -1, -1, 1, -1, -1, 2, -1, -1, 3, -1, -1, 4, -1));
  unveil_parts_store(
      target + 8, 24,
      UNVEIL_SHUFFLE(red_green, -1, 3, 11, -1, 4, 12, -1, 5, 13, -1, 6, 14, -1, 7, 15, -1) |
          UNVEIL_SHUFFLE(blue, 2, -1, -1, 3, -1, -1, 4, -1, -1, 5, -1, -1, 6, -1, -1, 7));
}

UNVEIL_INLINE void unveil_levels_store(guint8 *target, const UnveilLevels *levels,
                                       gboolean has_alpha) {
  if (has_alpha)
    unveil_levels_store_rgba(target, levels);
  else
    unveil_levels_store_rgb(target, levels);
}
