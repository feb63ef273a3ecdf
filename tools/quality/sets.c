#include "tools/quality/sets.h"

#include <math.h>

#include "core/error.h"

#define PAIRED(name) name, KIND_PAIRED, name "/hazy", name "/clear"

static const Set SETS[] = {
    {PAIRED("sots-outdoor"), 3, 0.8},
    {PAIRED("sots-indoor"), 3, 0.7},
    {PAIRED("i-haze"), 2, 0},
    {PAIRED("hazerd"), 2, 0},
    {PAIRED("o-haze"), 4, 0},
    {PAIRED("nh-haze"), 0, 0},
    {"misted", KIND_MISTED, "haze-free", NULL, 1, 0},
    {"real", KIND_REAL, "real", NULL, 4, 0},
    {"hard", KIND_REAL, "hard", NULL, 1, 0},
    {"haze-free", KIND_CLEAR, "haze-free", NULL, 2, 0},
    {"clear rooms", KIND_CLEAR, "sots-indoor/clear", NULL, 0, 0},
    {"clear houses", KIND_CLEAR, "hazerd/clear", NULL, 0, 0},
};

static const Goal GOALS[] = {
#include "tools/quality/goals.inc"
};

const Set *set_at(int index) {
  return index < (int)G_N_ELEMENTS(SETS) ? &SETS[index] : NULL;
}

const Goal *goal_at(int index) {
  return index < (int)G_N_ELEMENTS(GOALS) ? &GOALS[index] : NULL;
}

static GdkPixbuf *load_truth(const GPtrArray *paths, const Example *example, GError **error) {
  for (guint i = 0; i < paths->len; i++) {
    g_autofree char *stem = picture_file_stem(paths->pdata[i]);
    if (!g_str_equal(stem, example->stem))
      continue;
    g_autoptr(GdkPixbuf) truth = picture_file_load(paths->pdata[i], error);
    if (!truth || (gdk_pixbuf_get_width(truth) == example->hazy.width &&
                   gdk_pixbuf_get_height(truth) == example->hazy.height))
      return g_steal_pointer(&truth);
  }
  g_set_error(error, UNVEIL_ERROR, UNVEIL_ERROR_BAD_INPUT,
              "%s has no picture named %s of the hazy one's size", example->set->truth,
              example->stem);
  return NULL;
}

gboolean set_for_each(const Set *set, const char *data_folder, ExampleFunc function, gpointer data,
                      GError **error) {
  g_autofree char *folder = g_build_filename(data_folder, set->folder, NULL);
  g_autofree char *truth_folder = g_build_filename(data_folder, set->truth, NULL);
  if (!g_file_test(folder, G_FILE_TEST_IS_DIR))
    return TRUE;
  g_autoptr(GPtrArray) paths = picture_file_list(folder, error);
  g_autoptr(GPtrArray) truths = paths ? picture_file_list(truth_folder, error) : NULL;
  if (!truths)
    return FALSE;
  for (guint i = 0; i < paths->len; i++) {
    g_autofree char *stem = picture_file_stem(paths->pdata[i]);
    g_autoptr(GdkPixbuf) hazy = picture_file_load(paths->pdata[i], error);
    if (!hazy)
      return FALSE;
    Example example = {set, (int)i, stem, .hazy = picture_file_pixels(hazy)};
    g_autoptr(GdkPixbuf) truth = set->truth ? load_truth(truths, &example, error) : NULL;
    if (truth)
      example.truth = picture_file_pixels(truth);
    if ((set->truth && !truth) || !function(&example, data, error))
      return FALSE;
  }
  return TRUE;
}

void tally_add(Tally *tally, const Figures *figures) {
  for (int figure = 0; figure < FIGURE_COUNT; figure++) {
    if (isnan(figures->of[figure]))
      continue;
    tally->sums[figure] += figures->of[figure];
    tally->counts[figure]++;
  }
}

void tally_print(const Tally *tally, const char *title) {
  g_autoptr(GString) line = g_string_new(NULL);
  for (int figure = 0; figure < FIGURE_COUNT; figure++)
    if (tally->counts[figure] > 0)
      g_string_append_printf(line, "  %s %.2f", figure_name(figure),
                             tally->sums[figure] / tally->counts[figure]);
  if (line->len > 0)
    g_print("%-14s%s\n", title, line->str);
}
