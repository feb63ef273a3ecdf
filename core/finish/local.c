#include "core/finish/local.h"

#include "core/base/maths.h"
#include "core/filters/box.h"
#include "core/filters/extremum.h"
#include "core/filters/resize.h"
#include "core/finish/edge-fit.h"
#include "core/finish/local-airlight.h"
#include "core/finish/local-tones.h"
#include "core/finish/reach.h"

/* The network was trained through these. The radius is in fractions of the longer side. */
static const float FIT_RADIUS = 5.0F / 256;
static const float FIT_EPSILON = 0.002F;

/* Fine detail gains this much more than the haze equation gives it: haze blurs, as well as veils.
 * Variances well above the epsilon are edges, which would grow halos and are left alone. */
static const float CLARITY = 0.5F;
static const float CLARITY_EPSILON = 0.004F;
static const float FULL_CLARITY_HAZE = 0.2F;

/* Variances below this are noise. It gets no clarity, and in the sky it loses what the exposure
 * adds: this fraction of that at the default protection. */
static const float NOISE_EPSILON = 1e-4F;
static const float USUAL_CALM = 0.8F;

/* Full protection also takes back what the tone curve may add. */
static const float TONE_CURVE_NOISE = 0.1F;

static float haze_of(float gain) {
  return gain / (1 + gain);
}

static float mean_haze(const UnveilPlane *gain) {
  double depth = 0;
  for (gsize i = 0; i < unveil_plane_size(gain); i++)
    depth += logf(1 + gain->values[i]);
  return 1 - expf((float)(-depth / (double)unveil_plane_size(gain)));
}

/* Detail is grey less its guided filter, in which a window's slope is variance / (variance + ε). */
static gboolean add_detail(UnveilContext *context, const UnveilEdgeFit *fit,
                           const UnveilPlane *skies, float haze, const UnveilSliders *sliders,
                           UnveilLocalModel *local) {
  const UnveilPlane *gain = fit->transmission;
  /* The filter would spread a skyline's own gain in detail into the sky, as a halo. */
  g_autoptr(UnveilPlane) near_sky = unveil_filter_maximum(context, skies, fit->radius + 1);
  g_autoptr(UnveilPlane) slope = unveil_plane_new_like(context, near_sky);
  g_autoptr(UnveilPlane) offset = unveil_plane_new_like(context, slope);
  if (!offset)
    return FALSE;
  float protection = unveil_reach_sky_protection(sliders);
  float clarity =
      sliders->strength > 0 ? CLARITY * unveil_max(0.5F + (float)sliders->strength / 200, 1) : 0;
  float calm = sliders->strength > 0 ? unveil_min(1 + protection, 1) : 0;
  float taken_back = unveil_mix(USUAL_CALM, 1, unveil_max(protection, 0));
  float exposure = unveil_grey(local->constants.exposure[0], local->constants.exposure[1],
                               local->constants.exposure[2]);
  for (gsize i = 0; i < unveil_plane_size(gain); i++) {
    float mean = fit->mean_grey->values[i];
    float variance = unveil_max(fit->mean_square->values[i] - mean * mean, 0);
    float own = unveil_max(gain->values[i], 0);
    float spared = calm * skies->values[i];
    float amount = unveil_min(unveil_mix(haze_of(own), haze, 0.5F) / FULL_CLARITY_HAZE, 1);
    float more =
        unveil_min(clarity * amount * (1 + own), unveil_max(local->constants.most_gain - own, 0));
    float less =
        taken_back * (1 - 1 / exposure) + TONE_CURVE_NOISE * amount * unveil_max(protection, 0);
    float noise = NOISE_EPSILON / (variance + NOISE_EPSILON);
    float texture = (1 - calm * noise) * CLARITY_EPSILON / (variance + CLARITY_EPSILON);
    slope->values[i] =
        unveil_clamp((1 - calm * near_sky->values[i]) * more * texture - spared * less * noise,
                     -UNVEIL_LOCAL_MOST_DETAIL_TERM, UNVEIL_LOCAL_MOST_DETAIL_TERM);
    offset->values[i] = -slope->values[i] * mean;
  }
  local->planes[UNVEIL_LOCAL_DETAIL_SLOPE] = unveil_filter_box(context, slope, fit->radius);
  local->planes[UNVEIL_LOCAL_DETAIL_OFFSET] = unveil_filter_box(context, offset, fit->radius);
  return local->planes[UNVEIL_LOCAL_DETAIL_SLOPE] && local->planes[UNVEIL_LOCAL_DETAIL_OFFSET];
}

/* A line that is too steep for fixed point is turned about its place's mean grey. */
static void limit_lines(const UnveilPlane *grey, UnveilPlane *slope, UnveilPlane *offset) {
  const float most = UNVEIL_LOCAL_MOST_GAIN_TERM;
  for (gsize i = 0; i < unveil_plane_size(grey); i++) {
    float mean = unveil_max(grey->values[i], 0.01F);
    float middle = unveil_clamp(slope->values[i] * mean + offset->values[i], -most, most);
    slope->values[i] = unveil_clamp(slope->values[i], unveil_max((middle - most) / mean, -most),
                                    unveil_min((middle + most) / mean, most));
    offset->values[i] = middle - slope->values[i] * mean;
  }
}

gboolean unveil_finish_local(UnveilContext *context, const UnveilThumbnail *thumbnail,
                             const UnveilHazeMap *map, const UnveilSliders *sliders,
                             UnveilModel *model) {
  g_autoptr(UnveilPlane) gain = unveil_reach_gain(context, thumbnail, map, sliders);
  g_auto(UnveilEdgeFit) fit = {0};
  if (!unveil_edge_fit_plain(context, thumbnail, gain, FIT_RADIUS, FIT_EPSILON, &fit))
    return FALSE;
  UnveilLocalModel *local = &model->local;
  limit_lines(fit.mean_grey, fit.slope, fit.offset);
  local->planes[UNVEIL_LOCAL_GAIN_SLOPE] = g_steal_pointer(&fit.slope);
  local->planes[UNVEIL_LOCAL_GAIN_OFFSET] = g_steal_pointer(&fit.offset);

  gboolean is_mist = sliders->strength < 0;
  float haze = is_mist ? 0 : mean_haze(gain);
  local->constants =
      is_mist ? (UnveilLocalConstants){.least_gain = -1, .chroma_gain = 1, .exposure = {1, 1, 1}}
              : unveil_local_constants(map, haze, sliders);
  g_autoptr(UnveilPlane) sky =
      unveil_resize_bilinear(context, map->sky, fit.grey->width, fit.grey->height);
  gboolean has_airlight = is_mist ? unveil_local_add_mist(context, map, &fit, local)
                                  : unveil_local_add_airlight(context, thumbnail, map, &fit, local);
  if (!sky || !has_airlight || !add_detail(context, &fit, sky, haze, sliders, local))
    return FALSE;
  if (!is_mist)
    model->restoration.lift = unveil_local_lift(thumbnail, model, &map->look, sliders);
  return TRUE;
}
