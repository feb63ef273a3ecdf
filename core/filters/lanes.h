/* Short loops of a fixed length that are meant to become single vector instructions. */
#pragma once

/* Left alone, the compiler unrolls such a loop first, and then fails to see the vector in it. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `lane` is being declared. */
#define UNVEIL_FOR_LANES(lane, count)                                                              \
  _Pragma("GCC unroll 1") for (int lane = 0; (lane) < (count); (lane)++)
/* NOLINTEND(bugprone-macro-parentheses) */
