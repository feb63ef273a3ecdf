/* Makes more examples from a pair: the same scene under other haze.
 *
 * With one example a scene, a fit would learn to tell the haze from the scene. */
#pragma once

#include "core/context.h"
#include "tools/quality/sets.h"

/* A copy of the hazy picture, with its haze made thinner or thicker at random. If the set has a
 * range of airlights, one of those replaces its own. Free the pixels with g_free(). */
UnveilPixels rehaze(UnveilContext *context, const Example *example, GRand *random);

/* A copy of a clear picture under haze that deepens towards the top. Free it likewise. */
UnveilPixels mist(const UnveilPixels *clear, GRand *random);
