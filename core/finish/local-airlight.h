/* The airlight planes of `auto`'s model. */
#pragma once

#include "core/base/model.h"
#include "core/finish/edge-fit.h"

/* Each adds the three planes to `local`, at the size of `fit`, which is that of the gain. */
gboolean unveil_local_add_airlight(UnveilContext *context, const UnveilThumbnail *thumbnail,
                                   const UnveilHazeMap *map, const UnveilEdgeFit *fit,
                                   UnveilLocalModel *local);
gboolean unveil_local_add_mist(UnveilContext *context, const UnveilHazeMap *map,
                               const UnveilEdgeFit *fit, UnveilLocalModel *local);
