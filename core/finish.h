/* Stage 3: apply the sliders to a haze map, and tie it to the picture's edges. */
#pragma once

#include "core/model.h"
#include "core/settings.h"

UnveilModel *unveil_finish(UnveilContext *context, const UnveilThumbnail *thumbnail,
                           const UnveilHazeMap *map, const UnveilSettings *settings,
                           GError **error);
