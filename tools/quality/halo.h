/* Measures halos and blotches: a pixel of open sky and one nearby that has the same colour should
 * still have the same colour afterwards. */
#pragma once

#include "tools/quality/figures.h"

/* Such pairs of pixels, in a picture sampled about 64 times a side. */
typedef GArray HaloPairs;

HaloPairs *halo_pairs_new(const Picture *hazy);

/* The root mean square of the new difference in grey within a pair, in levels of 255. NaN if there
 * are too few pairs. */
double halo_measure(const HaloPairs *pairs, const Picture *hazy, const Picture *result);
