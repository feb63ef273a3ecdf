/* tools/train/airlight.py is its twin. */
#include "core/method/auto/airlight.h"

#include <math.h>

enum { SIDE = UNVEIL_AIRLIGHT_SIDE };

/* In blocks. */
static const float PICKED_SIGMA = 2.6F;
static const float BARE_SIGMA = 0.9F;

/* The picked colour counts as much as this fraction of one block of bare haze. */
static const float PICKED_WEIGHT = 0.1F;

/* Colours picked anywhere count as much as this many blocks of them would nearby. */
static const float ANYWHERE_BLOCKS = 4;

static void add_scaled(UnveilWeightedColour *sum, const UnveilWeightedColour *term, float factor) {
  for (int channel = 0; channel < 3; channel++)
    sum->colour[channel] += factor * term->colour[channel];
  sum->weight += factor * term->weight;
}

/* A Gaussian along the rows, with a peak of 1. The result is transposed, ready for the columns. */
static UnveilWeightedBlocks blur_rows(const UnveilWeightedBlocks *blocks, float sigma) {
  float gaussian[SIDE];
  for (int i = 0; i < SIDE; i++)
    gaussian[i] = expf(MAX((float)(-i * i) / (2 * sigma * sigma), -20));
  UnveilWeightedBlocks blurred = {0};
  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      for (int from = 0; from < SIDE; from++)
        add_scaled(&blurred.at[x][y], &blocks->at[y][from], gaussian[ABS(x - from)]);
  return blurred;
}

static UnveilWeightedBlocks blur(const UnveilWeightedBlocks *blocks, float sigma) {
  UnveilWeightedBlocks half = blur_rows(blocks, sigma);
  return blur_rows(&half, sigma);
}

void unveil_airlight_spread(const UnveilAirlightEvidence *evidence, UnveilAirlight *airlight) {
  UnveilWeightedColour anywhere = {0};
  for (int i = 0; i < SIDE * SIDE; i++)
    add_scaled(&anywhere, &evidence->picked.at[i / SIDE][i % SIDE],
               ANYWHERE_BLOCKS / (SIDE * SIDE));
  for (int channel = 0; channel < 3; channel++)
    airlight->overall[channel] =
        anywhere.colour[channel] / anywhere.weight + evidence->shift[channel];

  UnveilWeightedBlocks picked = blur(&evidence->picked, PICKED_SIGMA);
  UnveilWeightedBlocks bare = blur(&evidence->bare, BARE_SIGMA);
  for (int i = 0; i < SIDE * SIDE; i++) {
    UnveilWeightedColour *nearby = &picked.at[i / SIDE][i % SIDE];
    const UnveilWeightedColour *seen = &bare.at[i / SIDE][i % SIDE];
    add_scaled(nearby, &anywhere, 1);
    airlight->bare[i] = seen->weight / (seen->weight + PICKED_WEIGHT);
    for (int channel = 0; channel < 3; channel++) {
      float smooth = nearby->colour[channel] / nearby->weight + evidence->shift[channel];
      airlight->local[channel][i] =
          (seen->colour[channel] + PICKED_WEIGHT * smooth) / (seen->weight + PICKED_WEIGHT);
    }
  }
}
