/* One spelling for AVX2 and AVX-512, for code that is built at both levels.
 *
 * Their shuffles and packs work within parts of 16 bytes. So each part is given whole pixels of its
 * own, and one pattern serves for all. */
#pragma once

#include <immintrin.h>

#include "core/base/compiler.h"

#ifdef __AVX512BW__
typedef __m512i UnveilInts;
typedef __m512 UnveilFloats;
#define UNVEIL_X86(operation) _mm512_##operation
#define UNVEIL_IN_EACH_PART(part) _mm512_broadcast_i32x4(part)
#else
typedef __m256i UnveilInts;
typedef __m256 UnveilFloats;
#define UNVEIL_X86(operation) _mm256_##operation
#define UNVEIL_IN_EACH_PART(part) _mm256_broadcastsi128_si256(part)
#endif

enum { UNVEIL_PARTS = sizeof(UnveilInts) / sizeof(__m128i) };

/* Each byte of a part comes from the byte of that number; −1 gives 0. */
#define UNVEIL_SHUFFLE(ints, ...)                                                                  \
  UNVEIL_X86(shuffle_epi8)(ints, UNVEIL_IN_EACH_PART(_mm_setr_epi8(__VA_ARGS__)))

/* The parts lie `apart` bytes from each other in memory. */
UNVEIL_INLINE UnveilInts unveil_parts_load(const guint8 *first, gsize apart) {
  __m256i low = _mm256_loadu2_m128i((const __m128i *)(first + apart), (const __m128i *)first);
#ifdef __AVX512BW__
  __m256i high = _mm256_loadu2_m128i((const __m128i *)(first + 3 * apart),
                                     (const __m128i *)(first + 2 * apart));
  return _mm512_inserti64x4(_mm512_castsi256_si512(low), high, 1);
#else
  return low;
#endif
}

UNVEIL_INLINE void unveil_parts_store(guint8 *first, gsize apart, UnveilInts ints) {
#ifdef __AVX512BW__
  _mm_storeu_si128((__m128i *)first, _mm512_castsi512_si128(ints));
  _mm_storeu_si128((__m128i *)(first + apart), _mm512_extracti32x4_epi32(ints, 1));
  _mm_storeu_si128((__m128i *)(first + 2 * apart), _mm512_extracti32x4_epi32(ints, 2));
  _mm_storeu_si128((__m128i *)(first + 3 * apart), _mm512_extracti32x4_epi32(ints, 3));
#else
  _mm256_storeu2_m128i((__m128i *)(first + apart), (__m128i *)first, ints);
#endif
}

/* Whole numbers of 32 bits, in order, as numbers of 16 that saturate. */
UNVEIL_INLINE UnveilInts unveil_ints_narrow(UnveilInts first, UnveilInts second) {
  UnveilInts packed = UNVEIL_X86(packs_epi32)(first, second);
#ifdef __AVX512BW__
  return _mm512_permutexvar_epi64(_mm512_setr_epi64(0, 2, 4, 6, 1, 3, 5, 7), packed);
#else
  return _mm256_permute4x64_epi64(packed, 0xD8);
#endif
}
