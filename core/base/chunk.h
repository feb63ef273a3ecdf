/* Moves pixels between a host's interleaved formats and float channels. With the maths written
 * once for chunks, only these small loops are built per format. */
#pragma once

#include <string.h>

#include "core/base/maths.h"
#include "core/base/pixels.h"
#ifdef __AVX2__
#include "core/base/chunk-x86.h"
#endif

/* Small enough to stay in the first-level cache. */
enum { UNVEIL_CHUNK = 128 };

/* Tells the compiler that no pixel depends on another, even when rendering in place. */
#ifdef __clang__
#define UNVEIL_EACH_PIXEL _Pragma("clang loop vectorize(assume_safety)")
#else
#define UNVEIL_EACH_PIXEL _Pragma("GCC ivdep")
#endif

/* Red, green, blue and alpha, from 0 to unveil_full_scale(). */
typedef struct {
  _Alignas(64) float channels[4][UNVEIL_CHUNK];
} UnveilChunk;

UNVEIL_INLINE float unveil_full_scale(UnveilDepth depth) {
  if (depth == UNVEIL_DEPTH_FLOAT)
    return 1;
  return depth == UNVEIL_DEPTH_8 ? G_MAXUINT8 : G_MAXUINT16;
}

UNVEIL_INLINE guint32 unveil_quantise(float value, UnveilDepth depth) {
  return (guint32)(gint32)unveil_clamp(value + 0.5F, 0, unveil_full_scale(depth));
}

/* 8-bit RGBA, the format of all video, fills one vector lane per pixel and needs no shuffles. */
UNVEIL_INLINE gboolean unveil_is_rgba8(UnveilFormat format) {
  return format.depth == UNVEIL_DEPTH_8 && format.channels == 4;
}

typedef guint32 __attribute__((aligned(1), may_alias)) UnveilRgba8;

UNVEIL_INLINE int unveil_rgba8_shift(int channel) {
  return G_BYTE_ORDER == G_LITTLE_ENDIAN ? 8 * channel : 24 - 8 * channel;
}

UNVEIL_INLINE float unveil_rgba8_channel(guint32 pixel, int channel) {
  return (float)(gint32)(pixel >> unveil_rgba8_shift(channel) & 0xFFU);
}

UNVEIL_INLINE float unveil_sample_read(const void *pixels, gsize index, UnveilDepth depth) {
  if (depth == UNVEIL_DEPTH_8)
    return ((const guint8 *)pixels)[index];
  if (depth == UNVEIL_DEPTH_16)
    return ((const guint16 *)pixels)[index];
  return ((const float *)pixels)[index];
}

UNVEIL_INLINE void unveil_sample_write(void *pixels, gsize index, UnveilDepth depth, float value) {
  if (depth == UNVEIL_DEPTH_8)
    ((guint8 *)pixels)[index] = (guint8)unveil_quantise(value, depth);
  else if (depth == UNVEIL_DEPTH_16)
    ((guint16 *)pixels)[index] = (guint16)unveil_quantise(value, depth);
  else
    ((float *)pixels)[index] = value;
}

UNVEIL_INLINE void unveil_unpack_as(const void *restrict pixels, UnveilChunk *restrict chunk,
                                    gsize count, float scale, UnveilDepth depth, gsize channels) {
  gsize step = channels > 2 ? 1 : 0; /* grey fills all three colours */
  for (gsize x = 0; x < count; x++) {
    chunk->channels[0][x] = scale * unveil_sample_read(pixels, x * channels, depth);
    chunk->channels[1][x] = scale * unveil_sample_read(pixels, x * channels + step, depth);
    chunk->channels[2][x] = scale * unveil_sample_read(pixels, x * channels + 2 * step, depth);
    chunk->channels[3][x] = channels % 2
                                ? unveil_full_scale(depth)
                                : unveil_sample_read(pixels, x * channels + channels - 1, depth);
  }
}

UNVEIL_INLINE void unveil_pack_as(void *restrict pixels, const UnveilChunk *restrict chunk,
                                  gsize count, UnveilDepth depth, gsize channels) {
  for (gsize x = 0; x < count; x++) {
    if (channels > 2) {
      unveil_sample_write(pixels, x * channels, depth, chunk->channels[0][x]);
      unveil_sample_write(pixels, x * channels + 1, depth, chunk->channels[1][x]);
      unveil_sample_write(pixels, x * channels + 2, depth, chunk->channels[2][x]);
    } else {
      unveil_sample_write(
          pixels, x * channels, depth,
          unveil_grey(chunk->channels[0][x], chunk->channels[1][x], chunk->channels[2][x]));
    }
    if (channels % 2 == 0)
      unveil_sample_write(pixels, x * channels + channels - 1, depth, chunk->channels[3][x]);
  }
}

/* Calls `loop` with the format as constants, which is what lets it vectorise. */
#define UNVEIL_FOR_CHANNELS(loop, depth, channels, ...)                                            \
  ((channels) == 1   ? loop(__VA_ARGS__, depth, 1)                                                 \
   : (channels) == 2 ? loop(__VA_ARGS__, depth, 2)                                                 \
   : (channels) == 3 ? loop(__VA_ARGS__, depth, 3)                                                 \
                     : loop(__VA_ARGS__, depth, 4))
#define UNVEIL_FOR_FORMAT(loop, format, ...)                                                       \
  ((format).depth == UNVEIL_DEPTH_8                                                                \
       ? UNVEIL_FOR_CHANNELS(loop, UNVEIL_DEPTH_8, (format).channels, __VA_ARGS__)                 \
   : (format).depth == UNVEIL_DEPTH_16                                                             \
       ? UNVEIL_FOR_CHANNELS(loop, UNVEIL_DEPTH_16, (format).channels, __VA_ARGS__)                \
       : UNVEIL_FOR_CHANNELS(loop, UNVEIL_DEPTH_FLOAT, (format).channels, __VA_ARGS__))

UNVEIL_INLINE void unveil_unpack_rgba8(const UnveilRgba8 *restrict pixels,
                                       UnveilChunk *restrict chunk, int count, float scale) {
  for (int x = 0; x < count; x++)
    for (int channel = 0; channel < 4; channel++)
      chunk->channels[channel][x] =
          unveil_rgba8_channel(pixels[x], channel) * (channel < 3 ? scale : 1);
}

UNVEIL_INLINE void unveil_pack_rgba8(UnveilRgba8 *restrict pixels,
                                     const UnveilChunk *restrict chunk, int count) {
  for (int x = 0; x < count; x++) {
    guint32 pixel = (guint32)(gint32)chunk->channels[3][x] << unveil_rgba8_shift(3);
    for (int channel = 0; channel < 3; channel++)
      pixel |= unveil_quantise(chunk->channels[channel][x], UNVEIL_DEPTH_8)
               << unveil_rgba8_shift(channel);
    pixels[x] = pixel;
  }
}

/* Asks for the chunk that lies a little ahead of `start`, to arrive while the maths runs. The
 * address may be past the picture's end, which is harmless here. */
UNVEIL_INLINE void unveil_prefetch(UnveilFormat format, const void *row, int start) {
  enum { CACHE_LINE = 64, BYTES_AHEAD = 2048 };
  gsize bytes = unveil_format_bytes(format);
  guintptr ahead = (guintptr)row + (gsize)start * bytes + BYTES_AHEAD;
  for (gsize line = 0; line < UNVEIL_CHUNK * bytes; line += CACHE_LINE)
    __builtin_prefetch((const void *)(ahead + line));
}

UNVEIL_INLINE gboolean unveil_is_whole_rgb16(UnveilFormat format, int count) {
  return format.depth == UNVEIL_DEPTH_16 && format.channels == 3 && count == UNVEIL_CHUNK;
}

/* `count` pixels of a row, from `start` on, with the colours times `scale`. */
static inline void unveil_unpack(UnveilFormat format, const void *row, int start, int count,
                                 float scale, UnveilChunk *chunk) {
  const guint8 *pixels = (const guint8 *)row + (gsize)start * unveil_format_bytes(format);
#ifdef __AVX2__
  if (unveil_is_whole_rgb16(format, count)) {
    for (gsize x = 0; x < UNVEIL_CHUNK; x += UNVEIL_RGB16_PIXELS) {
      unveil_rgb16_unpack(pixels + 6 * x, scale, chunk->channels[0] + x, chunk->channels[1] + x,
                          chunk->channels[2] + x);
      UNVEIL_X86(storeu_ps)(chunk->channels[3] + x, UNVEIL_X86(set1_ps)(G_MAXUINT16));
    }
    return;
  }
#endif
  if (unveil_is_rgba8(format))
    unveil_unpack_rgba8((const UnveilRgba8 *)pixels, chunk, count, scale);
  else
    UNVEIL_FOR_FORMAT(unveil_unpack_as, format, pixels, chunk, (gsize)count, scale);
}

static inline void unveil_pack(UnveilFormat format, void *row, int start, int count,
                               const UnveilChunk *chunk) {
  guint8 *pixels = (guint8 *)row + (gsize)start * unveil_format_bytes(format);
#ifdef __AVX2__
  if (unveil_is_whole_rgb16(format, count)) {
    for (gsize x = 0; x < UNVEIL_CHUNK; x += UNVEIL_RGB16_PIXELS)
      unveil_rgb16_pack(pixels + 6 * x, chunk->channels[0] + x, chunk->channels[1] + x,
                        chunk->channels[2] + x);
    return;
  }
#endif
  if (unveil_is_rgba8(format))
    unveil_pack_rgba8((UnveilRgba8 *)pixels, chunk, count);
  else
    UNVEIL_FOR_FORMAT(unveil_pack_as, format, pixels, chunk, (gsize)count);
}
