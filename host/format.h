/* The pixel format in which the core works on a host's buffer. */
#pragma once

#include "core/pixels.h"

#include <babl/babl.h>

typedef struct {
  const Babl *babl;
  UnveilFormat core;
} UnveilWorkingFormat;

/* Perceptual values in the colour space of `stored`, grey if it is grey and with alpha if it has
 * alpha. Perceptual 8 and 16 bits are worked on as they are, and all else as float. NULL gives
 * R'G'B'A float. */
UnveilWorkingFormat unveil_working_format(const Babl *stored);
