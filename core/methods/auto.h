/* The steps of the method `auto`, which the fitting tool takes one by one. */
#pragma once

#include "core/methods/auto-judgement.h"
#include "core/methods/methods.h"
#include "core/sky.h"

/* The survey that `auto` works from: of the picture inside any plain border. */
UnveilSurvey *unveil_auto_survey(UnveilContext *context, const UnveilThumbnail *thumbnail);

/* The mean colour of the sky; that of the haziest part where there is next to none. */
void unveil_auto_sky_colour(const UnveilThumbnail *thumbnail, const UnveilSurvey *survey,
                            const UnveilPlane *sky, float colour[3]);

/* Fills in all of `map` but its sky. */
gboolean unveil_auto_map(UnveilContext *context, const UnveilSurvey *survey,
                         const float sky_colour[3], const float decisions[UNVEIL_DECISION_COUNT],
                         UnveilHazeMap *map);
