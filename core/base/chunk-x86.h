/* 16-bit RGB to floats and back, in a quarter of the instructions that the compiler finds. Each
 * part of a vector has four pixels, which are 24 bytes: a head of 16, and a tail that overlaps it.
 */
#pragma once

#include "core/base/x86-vector.h"

enum { UNVEIL_RGB16_PIXELS = 4 * UNVEIL_PARTS, UNVEIL_RGB16_APART = 24 };

#define UNVEIL_TWO_SAMPLES(first) first, (first) + 1, -1, -1, (first) + 6, (first) + 7, -1, -1
#define UNVEIL_NO_SAMPLES -1, -1, -1, -1, -1, -1, -1, -1
#define UNVEIL_RGB16_CHANNEL(head, tail, channel)                                                  \
  UNVEIL_X86(cvtepi32_ps)(                                                                         \
      UNVEIL_SHUFFLE(head, UNVEIL_TWO_SAMPLES(2 * (channel)), UNVEIL_NO_SAMPLES) |                 \
      UNVEIL_SHUFFLE(tail, UNVEIL_NO_SAMPLES, UNVEIL_TWO_SAMPLES(4 + 2 * (channel))))

UNVEIL_INLINE void unveil_rgb16_unpack(const guint8 *pixels, float scale, float *red, float *green,
                                       float *blue) {
  UnveilInts head = unveil_parts_load(pixels, UNVEIL_RGB16_APART);
  UnveilInts tail = unveil_parts_load(pixels + 8, UNVEIL_RGB16_APART);
  UNVEIL_X86(storeu_ps)(red, scale * UNVEIL_RGB16_CHANNEL(head, tail, 0));
  UNVEIL_X86(storeu_ps)(green, scale * UNVEIL_RGB16_CHANNEL(head, tail, 1));
  UNVEIL_X86(storeu_ps)(blue, scale * UNVEIL_RGB16_CHANNEL(head, tail, 2));
}

/* Packing clamps, but a value beyond 32 bits would come out as the lowest. */
UNVEIL_INLINE UnveilInts unveil_rgb16_round(const float *values) {
  return UNVEIL_X86(cvttps_epi32)(
      UNVEIL_X86(min_ps)(UNVEIL_X86(set1_ps)(G_MAXUINT16), UNVEIL_X86(loadu_ps)(values) + 0.5F));
}

UNVEIL_INLINE void unveil_rgb16_pack(guint8 *pixels, const float *red, const float *green,
                                     const float *blue) {
  UnveilInts red_green =
      UNVEIL_X86(packus_epi32)(unveil_rgb16_round(red), unveil_rgb16_round(green));
  UnveilInts blues = unveil_rgb16_round(blue);
  blues = UNVEIL_X86(packus_epi32)(blues, blues);
  unveil_parts_store(
      pixels, UNVEIL_RGB16_APART,
      UNVEIL_SHUFFLE(red_green, 0, 1, 8, 9, -1, -1, 2, 3, 10, 11, -1, -1, 4, 5, 12, 13) |
          UNVEIL_SHUFFLE(blues, -1, -1, -1, -1, 0, 1, -1, -1, -1, -1, 2, 3, -1, -1, -1, -1));
  unveil_parts_store(
      pixels + 8, UNVEIL_RGB16_APART,
      UNVEIL_SHUFFLE(red_green, 10, 11, -1, -1, 4, 5, 12, 13, -1, -1, 6, 7, 14, 15, -1, -1) |
          UNVEIL_SHUFFLE(blues, -1, -1, 2, 3, -1, -1, -1, -1, 4, 5, -1, -1, -1, -1, 6, 7));
}
