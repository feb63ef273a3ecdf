#include "core/finish/local-airlight.h"

#include "core/base/maths.h"
#include "core/filters/box.h"
#include "core/filters/resize.h"

static const float BRIGHTEST = 1.15F;

/* A place counts half as featureless when its detail is this fraction of its grey. */
static const float FAINT_DETAIL = 0.007F;

/* A featureless place keeps this much of its hue. All of it would leave grey patches. */
static const float KEPT_HUE = 0.85F;

/* A gain below this shifts no hue enough to show. */
static const float HARMLESS_GAIN = 0.4F;

/* Added to what is divided, as near black a ratio is noise. */
static const float FLARE = 0.05F;

/* From 0 where there is detail, to 1 where there is none. */
static UnveilPlane *find_featureless(UnveilContext *context, const UnveilEdgeFit *fit) {
  g_autoptr(UnveilPlane) detail = unveil_filter_box(context, fit->grey, 1);
  for (gsize i = 0; detail && i < unveil_plane_size(detail); i++)
    detail->values[i] = fabsf(detail->values[i] - fit->grey->values[i]);
  g_autoptr(UnveilPlane) nearby = unveil_filter_box(context, detail, fit->radius);
  for (gsize i = 0; nearby && i < unveil_plane_size(nearby); i++) {
    float ratio = nearby->values[i] / (FAINT_DETAIL * (fit->mean_grey->values[i] + FLARE));
    nearby->values[i] = 1 / (1 + (ratio * ratio) * (ratio * ratio));
  }
  return unveil_filter_box(context, nearby, fit->radius + 1);
}

/* Where thick haze hides all detail, the gain would bring out no colour of the scene's, only the
 * airlight's error, as brown or green smears. So there the airlight takes the tint under which the
 * place keeps its hue. */
static gboolean keep_featureless_hues(UnveilContext *context, const UnveilThumbnail *thumbnail,
                                      const UnveilLook *look, const UnveilEdgeFit *fit,
                                      UnveilPlane *const airlight[3]) {
  g_autoptr(UnveilPlane) featureless = find_featureless(context, fit);
  g_autoptr(UnveilPlane) excess = unveil_plane_new_like(context, featureless);
  if (!excess)
    return FALSE;
  const float *greys = fit->mean_grey->values;
  float *weights = featureless->values;
  gsize size = unveil_plane_size(excess);
  for (gsize i = 0; i < size; i++) {
    excess->values[i] = greys[i] - unveil_grey(airlight[0]->values[i], airlight[1]->values[i],
                                               airlight[2]->values[i]);
    weights[i] *= KEPT_HUE *
                  unveil_smoothstep(fit->transmission->values[i], HARMLESS_GAIN, 2 * HARMLESS_GAIN);
  }
  for (int channel = 0; channel < 3; channel++) {
    g_autoptr(UnveilPlane) cells =
        unveil_resize_area(context, thumbnail->colour[channel], excess->width, excess->height);
    g_autoptr(UnveilPlane) mean = unveil_filter_box(context, cells, fit->radius);
    if (!mean)
      return FALSE;
    float own_gain = 1 + look->blue_excess * (float)(channel - 1);
    float *values = airlight[channel]->values;
    for (gsize i = 0; i < size; i++) {
      /* The excess that unveil_local_channel() turns into a change in proportion to the channel. */
      float proportion = (mean->values[i] + FLARE) / (greys[i] + FLARE);
      float wanted = excess->values[i] * (1 + (proportion - own_gain) / look->chroma_gain);
      values[i] =
          unveil_clamp(unveil_mix(values[i], mean->values[i] - wanted, weights[i]), 0, BRIGHTEST);
    }
  }
  return TRUE;
}

gboolean unveil_local_add_airlight(UnveilContext *context, const UnveilThumbnail *thumbnail,
                                   const UnveilHazeMap *map, const UnveilEdgeFit *fit,
                                   UnveilLocalModel *local) {
  UnveilPlane **airlight = local->planes + UNVEIL_LOCAL_AIRLIGHT;
  for (int channel = 0; channel < 3; channel++) {
    UnveilPlane *plane = unveil_resize_bilinear(context, map->airlight_offsets[channel],
                                                fit->grey->width, fit->grey->height);
    airlight[channel] = plane;
    if (!plane)
      return FALSE;
    for (gsize i = 0; i < unveil_plane_size(plane); i++)
      plane->values[i] = unveil_clamp(plane->values[i] + map->airlight[channel], 0, BRIGHTEST);
  }
  return map->airlight_is_given ||
         keep_featureless_hues(context, thumbnail, &map->look, fit, airlight);
}

/* A clear picture says little of what its haze would look like, so mist is paler and greyer than
 * what was found. At night it stays dark. */
gboolean unveil_local_add_mist(UnveilContext *context, const UnveilHazeMap *map,
                               const UnveilEdgeFit *fit, UnveilLocalModel *local) {
  float grey = unveil_grey(map->airlight[0], map->airlight[1], map->airlight[2]);
  float level = unveil_mix(grey, 0.9F, 0.6F * unveil_min(grey / 0.6F, 1));
  for (int channel = 0; channel < 3; channel++) {
    float found = map->airlight[channel];
    float colour = map->airlight_is_given ? found : level + 0.35F * (found - grey);
    UnveilPlane *plane =
        unveil_plane_new_filled(context, fit->grey->width, fit->grey->height, colour);
    local->planes[UNVEIL_LOCAL_AIRLIGHT + channel] = plane;
    if (!plane)
      return FALSE;
  }
  return TRUE;
}
