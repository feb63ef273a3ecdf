/* The airlight of `auto` in each place, as a weighted mean of the picture's own colours. */
#pragma once

#include <glib.h>

enum { UNVEIL_AIRLIGHT_SIDE = 16 };

/* Sums over the cells of a block. */
typedef struct {
  float colour[3], weight; /* each colour times its weight */
} UnveilWeightedColour;

typedef struct {
  UnveilWeightedColour at[UNVEIL_AIRLIGHT_SIDE][UNVEIL_AIRLIGHT_SIDE];
} UnveilWeightedBlocks;

/* What the network says of the airlight. */
typedef struct {
  UnveilWeightedBlocks picked; /* cells whose colour is like the haze's; any scale of weights */
  UnveilWeightedBlocks bare;   /* cells that show nothing but haze; weights add up to 1 at most */
  float shift[3];              /* from the picked colour to the airlight */
} UnveilAirlightEvidence;

static inline void unveil_weighted_add(UnveilWeightedColour *sum, const float colour[3],
                                       float weight) {
  for (int channel = 0; channel < 3; channel++)
    sum->colour[channel] += weight * colour[channel];
  sum->weight += weight;
}

typedef struct {
  float overall[3];
  float local[3][UNVEIL_AIRLIGHT_SIDE * UNVEIL_AIRLIGHT_SIDE];
  float
      bare[UNVEIL_AIRLIGHT_SIDE * UNVEIL_AIRLIGHT_SIDE]; /* the part of `local` that is bare haze */
} UnveilAirlight;

/* Beside a skyline the airlight is the sky's own colour, so the gain of the land can reach into the
 * sky and leave no rim. Elsewhere it is the colour picked nearby, or else anywhere. */
void unveil_airlight_spread(const UnveilAirlightEvidence *evidence, UnveilAirlight *airlight);
