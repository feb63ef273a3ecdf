#include "core/finish.h"

#include <math.h>

#include "core/filters/guided.h"
#include "core/maths.h"
#include "core/statistics.h"

static const float LEAST_TRANSMISSION = 0.05F;

void unveil_model_free(UnveilModel *model) {
  if (!model)
    return;
  unveil_plane_free(model->slope);
  unveil_plane_free(model->offset);
  unveil_plane_free(model->airlight_plane);
  g_free(model);
}

/* Strength scales the haze found; below 0 the transmission passes 1, which adds haze. */
static float at_strength(float transmission, float strength) {
  float haze = (1 - transmission) * strength;
  if (strength < 0)
    return 1 / unveil_max(1 + haze, LEAST_TRANSMISSION);
  return strength <= 1 ? 1 - haze : transmission / (1 + (strength - 1) * (1 - transmission));
}

static void apply_sliders(UnveilPlane *transmission, const UnveilHazeMap *map,
                          const UnveilSettings *settings) {
  UnveilSettings defaults = unveil_settings_default();
  float floor = powf(map->look.floor, (float)((settings->depth + 10) / (defaults.depth + 10)));
  float protection =
      settings->strength > 0 ? (float)(settings->protect_sky / defaults.protect_sky) : 0;
  float strength = (float)settings->strength / 100;
  for (gsize i = 0, size = unveil_plane_size(transmission); i < size; i++) {
    float value = unveil_max(1 - map->look.amount * (1 - transmission->values[i]), floor);
    float sky = unveil_min(map->sky->values[i] * protection, 1);
    transmission->values[i] =
        at_strength(unveil_mix(value, unveil_max(value, 0.95F), sky), strength);
  }
}

static void set_tones(UnveilRestoration *restoration, const UnveilHazeMap *map,
                      const UnveilSettings *settings, float mean_haze) {
  if (settings->strength < 0)
    return;
  restoration->floor = LEAST_TRANSMISSION;
  restoration->colour_share = map->look.colour_share * (float)settings->saturation / 100;
  restoration->guard = map->look.guard;
  restoration->lift = map->look.lift * mean_haze * (float)settings->brightness / 100;
  float grey = unveil_grey(map->airlight[0], map->airlight[1], map->airlight[2]);
  float share = (float)(settings->neutralize / 100 * MIN(settings->strength / 100, 1));
  for (int channel = 0; channel < 3; channel++)
    restoration->balance[channel] =
        unveil_mix(1, unveil_clamp(grey / map->airlight[channel], 0.5F, 2), share);
}

static gboolean fit(UnveilContext *context, const UnveilThumbnail *thumbnail,
                    const UnveilHazeMap *map, const UnveilPlane *transmission, UnveilModel *model) {
  if (model->as_published && thumbnail->width == thumbnail->picture_width &&
      thumbnail->height == thumbnail->picture_height) {
    model->slope = unveil_plane_new_filled(context, thumbnail->width, thumbnail->height, 0);
    model->offset = unveil_plane_copy(context, transmission);
    return model->slope && model->offset;
  }
  g_autoptr(UnveilPlane) grey = unveil_thumbnail_grey(context, thumbnail);
  return unveil_filter_guided_fit(context, grey, transmission, (int)lroundf(map->look.fit_radius),
                                  map->look.fit_epsilon, &model->slope, &model->offset);
}

static gboolean fill_model(UnveilContext *context, const UnveilThumbnail *thumbnail,
                           const UnveilHazeMap *map, const UnveilSettings *settings,
                           UnveilModel *model) {
  g_autoptr(UnveilPlane) transmission = unveil_plane_copy(context, map->transmission);
  model->airlight_plane = unveil_plane_copy(context, map->airlight_plane);
  if (!transmission || (map->airlight_plane && !model->airlight_plane))
    return FALSE;
  if (model->as_published) {
    model->tone_mapping = map->tone_mapping;
    for (gsize i = 0, size = unveil_plane_size(transmission); i < size; i++)
      transmission->values[i] =
          at_strength(transmission->values[i], (float)settings->strength / 100);
  } else {
    apply_sliders(transmission, map, settings);
    set_tones(&model->restoration, map, settings,
              1 - unveil_plane_mean(transmission, thumbnail->coverage));
  }
  return fit(context, thumbnail, map, transmission, model);
}

UnveilModel *unveil_finish(UnveilContext *context, const UnveilThumbnail *thumbnail,
                           const UnveilHazeMap *map, const UnveilSettings *settings,
                           GError **error) {
  g_autoptr(UnveilModel) model = g_new0(UnveilModel, 1);
  model->changes_nothing = settings->strength == 0;
  model->as_published = unveil_settings_as_published(settings);
  model->frame = map->frame;
  model->restoration = (UnveilRestoration){
      .white = thumbnail->white,
      .airlight = {map->airlight[0], map->airlight[1], map->airlight[2]},
      .floor = 1e-3F,
      .ceiling = settings->strength < 0 ? 1 / LEAST_TRANSMISSION : 1,
      .colour_share = 1,
      .balance = {1, 1, 1},
  };
  if (!model->changes_nothing && !fill_model(context, thumbnail, map, settings, model)) {
    unveil_context_fail(context, error);
    return NULL;
  }
  return g_steal_pointer(&model);
}
