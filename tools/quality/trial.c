#include "tools/quality/trial.h"

#include "core/unveil.h"
#include "tools/quality/rehaze.h"

enum { SAMPLE_SIDE = 64, BLIND_STEP = 97 };

static void crop(Example *example, GRand *random) {
  UnveilPixels *hazy = &example->hazy;
  int width = MAX((int)(hazy->width * g_rand_double_range(random, 0.55, 0.95)), 1);
  int height = MAX((int)(hazy->height * g_rand_double_range(random, 0.65, 1)), 1);
  int x = g_rand_int_range(random, 0, hazy->width - width + 1);
  int y = g_rand_int_range(random, 0, hazy->height - height + 1);
  UnveilPixels *both[] = {hazy, &example->truth};
  for (int i = 0; i < 2 && both[i]->data; i++)
    *both[i] = (UnveilPixels){unveil_pixels_at(both[i], x, y), both[i]->format, width, height,
                              both[i]->stride};
}

static void find_wobble(UnveilContext *context, UnveilPixels hazy, Trial *trial) {
  enum { SLIVER = 30 };
  UnveilPixels rest = {unveil_pixels_at(&hazy, hazy.width / SLIVER, 0), hazy.format,
                       hazy.width - hazy.width / SLIVER, hazy.height, hazy.stride};
  g_autoptr(UnveilThumbnail) thumbnail =
      unveil_shrink_picture(context, &rest, UNVEIL_SURVEY_SIDE, NULL);
  g_autoptr(UnveilStudy) study = unveil_study_new(context, thumbnail);
  unveil_auto_traits(study, trial->wobble);
  for (int trait = 0; trait < UNVEIL_TRAIT_COUNT; trait++)
    trial->wobble[trait] -= trial->traits[trait];
}

static Picture *rendered(UnveilContext *context, const UnveilModel *model, const Picture *hazy) {
  Picture *result = picture_new(hazy->width, hazy->height);
  unveil_render(context, model, UNVEIL_VIEW_RESULT, hazy, result,
                (UnveilPlacement){0, 0, hazy->width, hazy->height}, NULL);
  return result;
}

static Trial *trial_of(UnveilContext *context, const Example *example) {
  UnveilPixels hazy = example->hazy;
  Trial *trial = g_new0(Trial, 1);
  trial->set = example->set;
  trial->thumbnail = unveil_shrink_picture(context, &hazy, UNVEIL_SURVEY_SIDE, NULL);
  trial->study = unveil_study_new(context, trial->thumbnail);
  unveil_auto_traits(trial->study, trial->traits);
  find_wobble(context, hazy, trial);
  trial->samples = picture_sample(&hazy, SAMPLE_SIDE);
  trial->pairs = halo_pairs_new(trial->samples);
  if (example->truth.data)
    trial->truth = picture_sample(&example->truth, SAMPLE_SIDE);
  if (example->set->kind == KIND_REAL) {
    trial->small = picture_shrink(&hazy, BLIND_SIDE);
    trial->blind = blind_new(context, trial->small, BLIND_STEP);
  }
  return trial;
}

Trial *trial_new(UnveilContext *context, const Example *example, int variant) {
  g_autoptr(GRand) random = g_rand_new_with_seed(g_str_hash(example->stem) * 64 + (guint32)variant);
  Example varied = *example;
  if (example->set->kind == KIND_MISTED) {
    varied.truth = example->hazy;
    varied.hazy = mist(&example->hazy, random);
  } else if (example->set->kind == KIND_PAIRED && variant > 0) {
    rehaze(context, &varied, random);
  }
  g_autofree void *made_truth = example->truth.data && variant > 0 ? varied.truth.data : NULL;
  g_autofree void *made = varied.hazy.data == example->hazy.data ? NULL : varied.hazy.data;
  if (variant > 0)
    crop(&varied, random);
  Trial *trial = trial_of(context, &varied);
  trial->is_variant = variant > 0;
  return trial;
}

void trial_free(Trial *trial) {
  unveil_thumbnail_free(trial->thumbnail);
  unveil_study_free(trial->study);
  picture_free(trial->samples);
  picture_free(trial->truth);
  g_array_unref(trial->pairs);
  picture_free(trial->small);
  blind_free(trial->blind);
  g_free(trial);
}

static UnveilModel *model_for(UnveilContext *context, Trial *trial, const float *decisions) {
  UnveilSettings settings = unveil_settings_default();
  g_autoptr(UnveilHazeMap) map = unveil_haze_map_new();
  unveil_auto_map(context, trial->study, decisions, map);
  map->sky = trial->study->sky;
  UnveilModel *model = unveil_finish(context, trial->thumbnail, map, &settings, NULL);
  map->sky = NULL;
  return model;
}

Picture *trial_run(UnveilContext *context, Trial *trial,
                   const float decisions[UNVEIL_DECISION_COUNT], Figures *figures) {
  g_autoptr(UnveilModel) model = model_for(context, trial, decisions);
  Picture *result = rendered(context, model, trial->samples);
  *figures = figures_none();
  if (trial->set->kind == KIND_CLEAR) {
    figures->of[FIGURE_CHANGE] = figure_change(result, trial->samples);
    return result;
  }
  figures->of[FIGURE_HALO] = halo_measure(trial->pairs, trial->samples, result);
  if (trial->truth)
    figures->of[FIGURE_PSNR] = figure_psnr(result, trial->truth);
  if (trial->blind) {
    g_autoptr(Picture) small = rendered(context, model, trial->small);
    blind_measure(context, trial->blind, small, figures);
  }
  return result;
}
