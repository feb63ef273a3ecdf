/* The formula for one pixel. It is inlined into the vectorised loops, so it has no branches and
 * calls no library. Colours are in shares of the picture's white. */
#pragma once

#include "core/maths.h"
#include "core/model.h"

typedef struct {
  float red, green, blue;
} UnveilColour;

UNVEIL_INLINE float unveil_colour_grey(UnveilColour colour) {
  return unveil_grey(colour.red, colour.green, colour.blue);
}

UNVEIL_INLINE float unveil_transmission(const UnveilRestoration *restoration, UnveilColour hazy,
                                        float slope, float offset) {
  return unveil_clamp(slope * unveil_colour_grey(hazy) + offset, restoration->floor,
                      restoration->ceiling);
}

/* Keeps a share of each value's distance from black and from white. Values beyond them are never
 * pushed further out. */
UNVEIL_INLINE float unveil_guard(float restored, float hazy, float margin) {
  return unveil_clamp(restored, unveil_min(hazy, margin * hazy),
                      unveil_max(hazy, 1 - 4 * margin * (1 - hazy)));
}

/* J = (I − A)/t + A, where colour may get less of the gain than grey; then the tone curve. */
UNVEIL_INLINE UnveilColour unveil_restore(const UnveilRestoration *restoration, UnveilColour hazy,
                                          UnveilColour airlight, float transmission) {
  float extra_gain = 1 / transmission - 1;
  float colour_gain = restoration->colour_share * extra_gain;
  float grey_change =
      (unveil_colour_grey(hazy) - unveil_colour_grey(airlight)) * (extra_gain - colour_gain);
  float margin = restoration->guard * unveil_clamp(extra_gain, 0, 1);
  float red = unveil_guard(hazy.red + (hazy.red - airlight.red) * colour_gain + grey_change,
                           hazy.red, margin);
  float green = unveil_guard(hazy.green + (hazy.green - airlight.green) * colour_gain + grey_change,
                             hazy.green, margin);
  float blue = unveil_guard(hazy.blue + (hazy.blue - airlight.blue) * colour_gain + grey_change,
                            hazy.blue, margin);

  /* One factor for all channels keeps the hue; taking it from the brightest never clips. */
  float brightest = unveil_clamp(unveil_max(unveil_max(red, green), blue), 0, 1);
  float lift = (1 + restoration->lift) / (1 + restoration->lift * brightest);
  return (UnveilColour){red * lift * restoration->balance[0],
                        green * lift * restoration->balance[1],
                        blue * lift * restoration->balance[2]};
}
