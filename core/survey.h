/* What can be measured of a picture's haze before anything is decided about it. */
#pragma once

#include "core/thumbnail.h"

/* The longest side that a survey has use for. Its windows are shares of this. */
#define UNVEIL_SURVEY_SIDE 256

/* Means over some part of the picture. */
typedef struct {
  float level; /* of the quantity that the part was chosen by */
  float colour[3];
  float chroma;   /* the highest channel less the lowest */
  float activity; /* as in the plane of that name */
  float texture;  /* 0 where it is flat, towards 1 where there is detail */
} UnveilPart;

typedef struct {
  /* The dark channel: the least channel, without bright things below a size. */
  UnveilPlane *fine_dark, *coarse_dark, *broad_dark;
  UnveilPlane *grey;
  UnveilPlane *brightest; /* the highest channel */
  UnveilPlane *activity;  /* the local mean of the change in grey from cell to cell */

  /* Of the parts with detail, by their dark channel: from the clearest to the haziest. */
  UnveilPart darkest, near, middle, distant;
  UnveilPart veiled; /* the haziest of them that have nothing dark nearby */
  /* Of all parts, by their wider dark channel: all, the hazier half, and the very haziest. */
  UnveilPart whole, far, top;
  UnveilPart peak;       /* the brightest cells */
  UnveilPart calm, busy; /* the half with the least activity, and the tenth with the most */
} UnveilSurvey;

/* NULL as for planes. */
UnveilSurvey *unveil_survey_new(UnveilContext *context, const UnveilThumbnail *thumbnail);
void unveil_survey_free(UnveilSurvey *survey);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(UnveilSurvey, unveil_survey_free)

/* A distance given in cells of a full-sized survey, in cells of `plane`. At least 1. */
int unveil_survey_radius(const UnveilPlane *plane, int cells);
