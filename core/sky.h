/* Finds the flat, bright areas where dehazing would bring out nothing but noise. */
#pragma once

#include "core/thumbnail.h"

/* 0 where the picture is flat, 1 where it has detail. Its windows suit a side of 256 cells. */
UnveilPlane *unveil_textured(UnveilContext *context, const UnveilThumbnail *thumbnail);

/* 0…1, from that and the dark channel of the picture over its airlight. */
UnveilPlane *unveil_sky_from(UnveilContext *context, const UnveilPlane *textured,
                             const UnveilPlane *dark);

/* Both steps, for a thumbnail of any size. */
UnveilPlane *unveil_sky(UnveilContext *context, const UnveilThumbnail *thumbnail,
                        const float airlight[3]);
