/* `auto`: survey the picture, judge from its traits how to treat it, and draw the haze map.
 * docs/quality.md explains the design. */
#include "core/methods/auto.h"

#include <math.h>

#include "core/border.h"
#include "core/maths.h"
#include "core/statistics.h"

/* Chosen by eye: a fit to the figures alone would make colours pale, and edges soft. */
enum { FIT_RADIUS = 7 }; /* in cells of a full-sized survey */
static const float FIT_EPSILON = 0.002F;
static const float COLOUR_SHARE = 0.68F;
static const float GUARD = 0.085F;
static const float CLARITY = 1.6F;
static const float SKY_CALM = 0.7F;

/* The mix of the fine, coarse and broad dark channels. */
static const float DARK_SHARES[3] = {0.2F, 0.13F, 0.67F};

/* The most that highlights raise the airlight by. */
static const float MOST_HINT = 0.11F;

/* How far the airlight's warmth may contradict that of the haziest part. */
static const float WARMTH_LEEWAY = 0.025F;

/* The most that a sky may darken by; more turns fog into gloom. */
static const float MOST_SKY_DROP = 0.17F;

/* The most that its tint may move by. Left to the fitted weights, the blue sky of a picture unlike
 * those they have seen can deepen badly. */
static const float MOST_SKY_SHIFT = 0.014F;

/* How much of the haziest part's green or magenta the airlight takes; the rest is more often
 * foliage. */
static const float GREEN_SHARE = 0.4F;

static float grey_of(const UnveilPart *part) {
  return unveil_grey(part->colour[0], part->colour[1], part->colour[2]);
}

/* Along the axis from blue to amber, where the colours of daylight lie. */
static float warmth_of(const UnveilPart *part) {
  return 0.5F * (part->colour[0] - part->colour[2]);
}

/* The haziest part is only a lower bound: with no open sky in view, the airlight is brighter than
 * any of it. Highlights hint at how much, but only so far, as they may be lamps, walls or snow. */
static float airlight_level(const UnveilSurvey *survey, const float *decisions) {
  float top = grey_of(&survey->top);
  float hint = MOST_HINT * tanhf(0.7F * unveil_max(survey->peak.level - top, 0.0F) / MOST_HINT);
  return unveil_mix(top + hint, 1.0F, decisions[UNVEIL_DECISION_WHITE_SHARE]);
}

/* Nearer parts show their own colours too, so they count only as far as the haziest agrees. */
static float airlight_warmth(const UnveilSurvey *survey, const float *decisions) {
  float top = warmth_of(&survey->top);
  float warmth = decisions[UNVEIL_DECISION_WARMTH] * (0.4F * top + 0.55F * warmth_of(&survey->far) +
                                                      0.2F * warmth_of(&survey->darkest));
  return unveil_clamp(warmth, unveil_min(2.0F * top, 0.0F) - WARMTH_LEEWAY,
                      unveil_max(2.0F * top, 0.0F) + WARMTH_LEEWAY);
}

static void find_airlight(const UnveilSurvey *survey, const float *decisions, UnveilHazeMap *map) {
  const UnveilPart *top = &survey->top;
  float grey = grey_of(top);
  float level = airlight_level(survey, decisions);
  float warmth = airlight_warmth(survey, decisions);
  float green = GREEN_SHARE * (top->colour[1] - grey);
  const float tint[3] = {warmth - 0.5F * green, green, -warmth - 0.5F * green};
  float airlight[3];
  for (int channel = 0; channel < 3; channel++) {
    airlight[channel] = unveil_clamp(level + tint[channel], 0.0F, 1.0F);
    map->look.cast[channel] = top->colour[channel] - grey - tint[channel];
  }
  unveil_haze_map_offer_airlight(map, airlight);
}

/* A broad window sees past pale walls, and a fine one between near branches. */
UNVEIL_VECTORISED static void fill_transmission(const UnveilSurvey *survey, float per_airlight,
                                                float *restrict transmission) {
  const float *fine = survey->fine_dark->values;
  const float *coarse = survey->coarse_dark->values;
  const float *broad = survey->broad_dark->values;
  gsize size = unveil_plane_size(survey->grey);
  for (gsize i = 0; i < size; i++) {
    float dark = DARK_SHARES[0] * fine[i] + DARK_SHARES[1] * coarse[i] + DARK_SHARES[2] * broad[i];
    transmission[i] = unveil_max(1.0F - dark * per_airlight, 0.0F);
  }
}

/* Whether anything stands behind the haze. Near 1 even in dense fog, where a few outlines show.
 * 0 for a flat picture, and for open sky, whose noise and gradients are alike everywhere. */
static float evidence(const UnveilSurvey *survey) {
  float range = 255.0F * (survey->top.level - survey->darkest.level);
  float outlines =
      255.0F * survey->busy.activity - 2.0F * unveil_min(255.0F * survey->calm.activity, 1.5F);
  return range * range / (range * range + 36.0F) * unveil_smoothstep(outlines, 1.1F, 2.2F);
}

/* How much brighter the picture may become, going by its highlights and by the haze it loses. */
static float headroom(const UnveilSurvey *survey, float per_airlight) {
  float highlights = unveil_max(unveil_mix(survey->top.level, survey->peak.level, 0.7F), 0.4F);
  return (1.0F / highlights - 1.0F) * unveil_min(survey->veiled.level * per_airlight * 1.5F, 1.0F);
}

static void choose_look(const UnveilSurvey *survey, const float *decisions, float per_airlight,
                        UnveilLook *look) {
  float haziness = decisions[UNVEIL_DECISION_HAZINESS] * evidence(survey);
  look->near_haze =
      unveil_min(unveil_mix(survey->darkest.level, survey->near.level, 0.3F) * per_airlight, 1.0F);
  look->near_amount = haziness * decisions[UNVEIL_DECISION_NEAR_AMOUNT];
  look->amount = haziness * decisions[UNVEIL_DECISION_FAR_AMOUNT];
  float near_removed = unveil_min(look->near_haze * look->near_amount, 1.0F);
  look->floor = unveil_mix(0.06F, 1.0F, (1.0F - near_removed) * decisions[UNVEIL_DECISION_FLOOR]);
  float above_sky = unveil_max(1.0F / per_airlight - survey->top.level, 0.0F);
  look->sky_haze = unveil_min(near_removed * decisions[UNVEIL_DECISION_SKY_AMOUNT],
                              MOST_SKY_DROP / (MOST_SKY_DROP + above_sky));
  look->exposure = haziness * decisions[UNVEIL_DECISION_EXPOSURE] * headroom(survey, per_airlight);
  look->lift = decisions[UNVEIL_DECISION_LIFT];
  look->colour_share = COLOUR_SHARE;
  look->guard = GUARD;
  look->clarity = CLARITY;
  look->sky_calm = SKY_CALM;
  look->fit_radius = (float)unveil_survey_radius(survey->grey, FIT_RADIUS);
  look->fit_epsilon = FIT_EPSILON;
}

void unveil_auto_sky_colour(const UnveilThumbnail *thumbnail, const UnveilSurvey *survey,
                            const UnveilPlane *sky, float colour[3]) {
  float share = unveil_plane_mean(sky, NULL);
  for (int channel = 0; channel < 3; channel++)
    colour[channel] =
        unveil_mix(survey->top.colour[channel], unveil_plane_mean(thumbnail->colour[channel], sky),
                   share / (share + 0.005F));
}

/* Dehazing multiplies the difference between the sky's tint and the airlight's. */
static float sky_haze_limit(const float sky[3], const float airlight[3]) {
  float apart[3] = {sky[0] - airlight[0], sky[1] - airlight[1], sky[2] - airlight[2]};
  float grey = unveil_grey(apart[0], apart[1], apart[2]);
  float tint = hypotf(hypotf(apart[0] - grey, apart[1] - grey), apart[2] - grey);

  return MOST_SKY_SHIFT / (MOST_SKY_SHIFT + COLOUR_SHARE * tint);
}

gboolean unveil_auto_map(UnveilContext *context, const UnveilSurvey *survey,
                         const float sky_colour[3], const float decisions[UNVEIL_DECISION_COUNT],
                         UnveilHazeMap *map) {
  map->transmission = unveil_plane_new_like(context, survey->grey);
  if (!map->transmission)
    return FALSE;

  find_airlight(survey, decisions, map);
  float per_airlight =
      1.0F / unveil_min(unveil_min(map->airlight[0], map->airlight[1]), map->airlight[2]);
  fill_transmission(survey, per_airlight, map->transmission->values);
  choose_look(survey, decisions, per_airlight, &map->look);
  map->look.sky_haze = unveil_min(map->look.sky_haze, sky_haze_limit(sky_colour, map->airlight));
  return TRUE;
}

/* Continues the picture over its border, and gives the border no weight. */
static void paint_over_border(const UnveilThumbnail *thumbnail, UnveilFrame frame,
                              UnveilThumbnail *painted) {
  int left = (int)ceil(frame.left * thumbnail->width);
  int top = (int)ceil(frame.top * thumbnail->height);
  int right = MAX((int)(frame.right * thumbnail->width) - 1, left);
  int bottom = MAX((int)(frame.bottom * thumbnail->height) - 1, top);
  for (int y = 0; y < thumbnail->height; y++) {
    for (int x = 0; x < thumbnail->width; x++) {
      int inner_x = CLAMP(x, left, right);
      int inner_y = CLAMP(y, top, bottom);
      for (int channel = 0; channel < 3; channel++)
        unveil_plane_row(painted->colour[channel], y)[x] =
            unveil_plane_row(thumbnail->colour[channel], inner_y)[inner_x];
      unveil_plane_row(painted->coverage, y)[x] =
          x == inner_x && y == inner_y ? unveil_plane_row(thumbnail->coverage, y)[x] : 0.0F;
    }
  }
}

UnveilSurvey *unveil_auto_survey(UnveilContext *context, const UnveilThumbnail *thumbnail) {
  g_autoptr(UnveilPlane) grey = unveil_thumbnail_grey(context, thumbnail);
  if (!grey)
    return NULL;
  UnveilFrame frame = unveil_border_find(grey);
  if (frame.right - frame.left >= 1.0 && frame.bottom - frame.top >= 1.0)
    return unveil_survey_new(context, thumbnail);
  g_autoptr(UnveilThumbnail) painted =
      unveil_thumbnail_new(context, thumbnail->picture_width, thumbnail->picture_height,
                           thumbnail->width, thumbnail->height);
  if (!painted)
    return NULL;
  paint_over_border(thumbnail, frame, painted);
  return unveil_survey_new(context, painted);
}

gboolean unveil_solve_auto(const UnveilProblem *problem, UnveilHazeMap *map) {
  g_autoptr(UnveilSurvey) survey = unveil_auto_survey(problem->context, problem->thumbnail);
  if (!survey)
    return FALSE;
  float traits[UNVEIL_TRAIT_COUNT];
  float decisions[UNVEIL_DECISION_COUNT];
  unveil_auto_traits(survey, traits);
  unveil_auto_decide(unveil_auto_weights(), traits, decisions);
  map->sky = unveil_sky_from_survey(problem->context, survey);
  if (!map->sky)
    return FALSE;
  float sky_colour[3];
  unveil_auto_sky_colour(problem->thumbnail, survey, map->sky, sky_colour);
  return unveil_auto_map(problem->context, survey, sky_colour, decisions, map);
}
