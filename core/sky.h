/* Finds the sky: flat, bright areas, where removing haze would bring out only noise and banding. */
#pragma once

#include "core/survey.h"

typedef struct {
  float flatness;   /* the activity at which an area stops being flat, over the picture's mean */
  float brightness; /* where areas start to be bright, from 0 (the near haze) to 1 (the top) */
  float tolerance;  /* how much darker than the sky beside it a cell may be, in the same units */
} UnveilSkyCriteria;

/* 0…1 for each cell of the survey. NULL as for planes. */
UnveilPlane *unveil_sky_from_survey(UnveilContext *context, const UnveilSurvey *survey,
                                    const UnveilSkyCriteria *criteria);

/* The same from a thumbnail alone, at most UNVEIL_SURVEY_SIDE cells a side. */
UnveilPlane *unveil_sky(UnveilContext *context, const UnveilThumbnail *thumbnail);
