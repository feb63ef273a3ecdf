/* One pixel of a local model. With k = 1/t − 1 the haze equation is J = I + k·(I − A), which needs
 * no division. Colours are in fractions of the picture's white. tools/train/finish.py has the
 * same formula, and render/local-fixed.c has it in fixed point. */
#pragma once

#include "core/base/restore.h"

/* Below the knee at 0.35 of its old value, a shadow falls with this slope, down to a floor. */
#define UNVEIL_TOE_SLOPE 0.4F
#define UNVEIL_TOE_BASE 0.21F
#define UNVEIL_TOE_FLOOR 0.1F

/* Enough that no value is newly rounded to black or white in 8 bits. */
#define UNVEIL_BLACK_MARGIN (3.0F / 255)
#define UNVEIL_WHITE_MARGIN (1.5F / 255)

/* The lines were fitted to greys up to white. A lamp may be forty times as bright. */
UNVEIL_INLINE float unveil_local_guide(UnveilColour hazy) {
  return unveil_min(unveil_colour_grey(hazy), 1);
}

UNVEIL_INLINE float unveil_local_gain(const UnveilLocalConstants *constants, float line) {
  return unveil_clamp(line, constants->least_gain, constants->most_gain);
}

/* Keeps a value off black and white. One that lies beyond them is never pushed further out. */
UNVEIL_INLINE float unveil_local_guard(const UnveilLocalConstants *constants, float restored,
                                       float hazy) {
  float toe = unveil_max(UNVEIL_TOE_SLOPE * restored + UNVEIL_TOE_BASE * hazy,
                         UNVEIL_TOE_FLOOR * hazy + UNVEIL_BLACK_MARGIN);
  float shoulder =
      constants->highlight_slope * hazy + (1 - UNVEIL_WHITE_MARGIN - constants->highlight_slope);
  return unveil_clamp(restored, unveil_min(toe, hazy), unveil_max(shoulder, hazy));
}

/* `excess` is the channel less its airlight, and `grey_excess` the mean of the three. */
UNVEIL_INLINE float unveil_local_channel(const UnveilLocalConstants *constants, int channel,
                                         float hazy, float excess, float grey_excess, float gain,
                                         float detail) {
  float change = constants->chroma_gain * excess + constants->grey_gain[channel] * grey_excess;
  /* What is all but the airlight's own colour is sky or fog, and has only noise to gain. */
  change -= unveil_clamp(change, -constants->tolerance, constants->tolerance);
  return unveil_local_guard(constants,
                            (hazy + detail + gain * change) * constants->exposure[channel], hazy);
}

/* All but the tone curve, which is unveil_lift(). */
UNVEIL_INLINE UnveilColour unveil_local_clear(const UnveilLocalConstants *constants,
                                              UnveilColour hazy, UnveilColour airlight, float gain,
                                              float detail) {
  UnveilColour excess = {hazy.red - airlight.red, hazy.green - airlight.green,
                         hazy.blue - airlight.blue};
  float grey = unveil_colour_grey(excess);
  return (UnveilColour){
      unveil_local_channel(constants, 0, hazy.red, excess.red, grey, gain, detail),
      unveil_local_channel(constants, 1, hazy.green, excess.green, grey, gain, detail),
      unveil_local_channel(constants, 2, hazy.blue, excess.blue, grey, gain, detail)};
}
