/* `auto`: survey the picture, judge from its traits how to treat it, and draw the haze map.
 * docs/quality.md explains the design. */
#include "core/methods/auto.h"

#include "core/maths.h"

/* Of the fit to the picture's edges, in cells of a full-sized survey. */
enum { FIT_RADIUS = 10 };

static float grey_of(const UnveilPart *part) {
  return unveil_grey(part->colour[0], part->colour[1], part->colour[2]);
}

/* The haziest part is only a lower bound: with no open sky in view, the airlight is brighter than
 * any of it. Nor is all of its colour the haze's. */
static void find_airlight(const UnveilSurvey *survey, const float *decisions, UnveilHazeMap *map) {
  float top = grey_of(&survey->top);
  float far = grey_of(&survey->far);
  float level =
      unveil_mix(top, unveil_max(survey->peak.level, top), decisions[UNVEIL_DECISION_PEAK_SHARE]);
  level = unveil_mix(level, 1.0F, decisions[UNVEIL_DECISION_WHITE_SHARE]);
  float airlight[3];
  for (int channel = 0; channel < 3; channel++) {
    float top_tint = survey->top.colour[channel] - top;
    float far_tint = survey->far.colour[channel] - far;
    float tint = decisions[UNVEIL_DECISION_TOP_TINT] * top_tint +
                 decisions[UNVEIL_DECISION_FAR_TINT] * far_tint;
    airlight[channel] = unveil_clamp(level + tint, 0.0F, 1.0F);
    map->look.cast[channel] = unveil_mix(top_tint, far_tint, 0.3F) - tint;
  }
  unveil_haze_map_offer_airlight(map, airlight);
}

UNVEIL_VECTORISED static void fill_transmission(const UnveilSurvey *survey, float coarse_share,
                                                float regional_share, float per_airlight,
                                                float *restrict transmission) {
  const float *fine = survey->fine_dark->values;
  const float *coarse = survey->coarse_dark->values;
  const float *regional = survey->regional_dark->values;
  gsize size = unveil_plane_size(survey->grey);
  for (gsize i = 0; i < size; i++) {
    float dark = unveil_mix(fine[i], coarse[i], coarse_share);
    dark = unveil_mix(dark, unveil_min(dark, regional[i]), regional_share);
    transmission[i] = unveil_max(1.0F - dark * per_airlight, 0.0F);
  }
}

/* 0 for a flat picture, which has nothing behind its haze; near 1 even in dense fog. */
static float evidence(const UnveilSurvey *survey) {
  float range = 255.0F * (survey->top.level - survey->darkest.level);
  return range * range / (range * range + 4.0F);
}

static void choose_look(const UnveilSurvey *survey, const float *decisions, float per_airlight,
                        UnveilLook *look) {
  float haziness = decisions[UNVEIL_DECISION_HAZINESS] * evidence(survey);
  look->near_haze = unveil_min(survey->near.level * per_airlight, 1.0F);
  look->near_amount = haziness * decisions[UNVEIL_DECISION_NEAR_AMOUNT];
  look->amount = haziness * decisions[UNVEIL_DECISION_FAR_AMOUNT];
  float near_removed = unveil_min(look->near_haze * look->near_amount, 1.0F);
  look->floor = unveil_mix(0.06F, 1.0F, (1.0F - near_removed) * decisions[UNVEIL_DECISION_FLOOR]);
  look->sky_haze = near_removed * decisions[UNVEIL_DECISION_SKY_AMOUNT];
  look->lift = decisions[UNVEIL_DECISION_LIFT];
  look->colour_share = decisions[UNVEIL_DECISION_COLOUR_SHARE];
  look->guard = decisions[UNVEIL_DECISION_GUARD];
  look->clarity = decisions[UNVEIL_DECISION_CLARITY];
  look->sky_calm = decisions[UNVEIL_DECISION_SKY_CALM];
  look->fit_radius = (float)unveil_survey_radius(survey->grey, FIT_RADIUS);
  look->fit_epsilon =
      decisions[UNVEIL_DECISION_EDGE_CONTRAST] * decisions[UNVEIL_DECISION_EDGE_CONTRAST];
}

UnveilSkyCriteria unveil_auto_sky_criteria(const float decisions[UNVEIL_DECISION_COUNT]) {
  return (UnveilSkyCriteria){decisions[UNVEIL_DECISION_SKY_FLATNESS],
                             decisions[UNVEIL_DECISION_SKY_BRIGHTNESS],
                             decisions[UNVEIL_DECISION_SKY_TOLERANCE]};
}

gboolean unveil_auto_map(UnveilContext *context, const UnveilSurvey *survey,
                         const float decisions[UNVEIL_DECISION_COUNT], UnveilHazeMap *map) {
  map->transmission = unveil_plane_new_like(context, survey->grey);
  if (!map->transmission)
    return FALSE;

  find_airlight(survey, decisions, map);
  float per_airlight =
      1.0F / unveil_min(unveil_min(map->airlight[0], map->airlight[1]), map->airlight[2]);
  fill_transmission(survey, decisions[UNVEIL_DECISION_COARSE_SHARE],
                    decisions[UNVEIL_DECISION_REGIONAL_SHARE], per_airlight,
                    map->transmission->values);
  choose_look(survey, decisions, per_airlight, &map->look);
  return TRUE;
}

UnveilSurvey *unveil_auto_survey(UnveilContext *context, const UnveilThumbnail *thumbnail) {
  return unveil_survey_new(context, thumbnail);
}

gboolean unveil_solve_auto(const UnveilProblem *problem, UnveilHazeMap *map) {
  g_autoptr(UnveilSurvey) survey = unveil_auto_survey(problem->context, problem->thumbnail);
  if (!survey)
    return FALSE;
  float traits[UNVEIL_TRAIT_COUNT];
  float decisions[UNVEIL_DECISION_COUNT];
  unveil_auto_traits(survey, traits);
  unveil_auto_decide(unveil_auto_weights(), traits, decisions);
  UnveilSkyCriteria criteria = unveil_auto_sky_criteria(decisions);
  map->sky = unveil_sky_from_survey(problem->context, survey, &criteria);
  return map->sky && unveil_auto_map(problem->context, survey, decisions, map);
}
