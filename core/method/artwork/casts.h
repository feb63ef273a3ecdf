/* Colour casts that the estimate leaves, each removed by a belief about how works look. */
#pragma once

#include "core/method/artwork/tiles.h"

/* Old prints and plates turn brown in their shadows, in patches, even where one channel still
 * reaches black. Shadows of other colours are more likely the work's own. */
void unveil_clear_brown_shadows(const UnveilTiles *tiles, float fraction, UnveilCurves *curves);

/* Film turns magenta unevenly, often from its edges, and few things are a greyish magenta of
 * themselves. */
void unveil_clear_magenta(const UnveilTiles *tiles, float fraction, UnveilCurves *curves);

/* What is nearly grey was grey, at every tone. Stronger colours are left out of the reckoning. */
void unveil_neutralize_greys(const UnveilTiles *tiles, float fraction, UnveilCurves *curves);

/* Detail is grey on average more often than areas are: the grey-edge hypothesis. It finds strong
 * casts too, and so also those that the work was made with. */
void unveil_neutralize_edges(const UnveilTiles *tiles, UnveilCurves *curves);
