/* One pixel of `boundary` as published: equations 14 and 15 of Liao, Yin and Xiao (2017). */
#pragma once

#include <math.h>

#include "core/kernels/restore.h"

typedef struct {
  UnveilColour result;
  UnveilColour transmission; /* over the tone mapping's gain, so that the veil still adds up */
} UnveilToneMapped;

/* What Drago's operator multiplies a luma by. */
static inline float unveil_drago_gain(const UnveilToneMapping *mapping, float luma) {
  luma = unveil_max(luma, 1e-6F);
  float relative = luma / mapping->log_average;
  float base = 2 + 8 * powf(relative / mapping->peak, logf(mapping->bias) / logf(0.5F));
  return log1pf(relative) / log10f(1 + mapping->peak) / logf(base) / luma;
}

static inline UnveilToneMapped unveil_tone_map(const UnveilToneMapping *mapping, UnveilColour hazy,
                                               UnveilColour airlight, float transmission) {
  const float floor = 0.05F;
  float veil = (1 - transmission) * unveil_colour_grey(airlight);
  UnveilColour passed = {unveil_max(1 - veil / airlight.red, floor),
                         unveil_max(1 - veil / airlight.green, floor),
                         unveil_max(1 - veil / airlight.blue, floor)};
  UnveilColour clear = {unveil_clamp((hazy.red - veil) / passed.red, 0, 1),
                        unveil_clamp((hazy.green - veil) / passed.green, 0, 1),
                        unveil_clamp((hazy.blue - veil) / passed.blue, 0, 1)};
  float gain =
      unveil_drago_gain(mapping, 0.299F * clear.red + 0.587F * clear.green + 0.114F * clear.blue);
  return (UnveilToneMapped){{unveil_min(clear.red * gain, 1), unveil_min(clear.green * gain, 1),
                             unveil_min(clear.blue * gain, 1)},
                            {unveil_min(passed.red / gain, 1), unveil_min(passed.green / gain, 1),
                             unveil_min(passed.blue / gain, 1)}};
}
