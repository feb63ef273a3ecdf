#include "tools/quality/sets.h"

#include <math.h>

#include "tools/measure/load.h"

#define PAIRED(name) name, KIND_PAIRED, name "/hazy", name "/clear"

static const Set SETS[] = {
    {PAIRED("sots-outdoor"), .variants = 4, .least_airlight = 0.8},
    {PAIRED("sots-indoor"), .variants = 5, .least_airlight = 0.93, .airlight = 1},
    {PAIRED("i-haze"), .variants = 4},
    {PAIRED("hazerd"), .variants = 4},
    {PAIRED("o-haze"), .variants = 6},
    {PAIRED("nh-haze"), .variants = 4},
    {"misted", KIND_MISTED, "haze-free", .variants = 1},
    {"real", KIND_REAL, "real", .variants = 3},
    {"hard", KIND_REAL, "hard", .variants = 1},
    {"haze-free", KIND_CLEAR, "haze-free", .variants = 3},
    {"clear rooms", KIND_CLEAR, "sots-indoor/clear", .variants = 0},
    {"clear houses", KIND_CLEAR, "hazerd/clear", .variants = 0},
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

gboolean set_for_each(const Set *set, const char *data_folder, ExampleFunc function, gpointer data,
                      GError **error) {
  g_autofree char *folder = g_build_filename(data_folder, set->folder, NULL);
  g_autofree char *truth_folder = g_build_filename(data_folder, set->truth, NULL);
  if (!g_file_test(folder, G_FILE_TEST_IS_DIR))
    return TRUE;
  g_autoptr(GPtrArray) paths = picture_file_list(folder, error);
  if (!paths)
    return FALSE;
  for (guint i = 0; i < paths->len; i++) {
    g_autofree char *stem = picture_file_stem(paths->pdata[i]);
    g_autoptr(GdkPixbuf) hazy = picture_file_load(paths->pdata[i], error);
    if (!hazy)
      return FALSE;
    Example example = {set, (int)i, stem, .hazy = picture_file_pixels(hazy)};
    g_autoptr(GdkPixbuf) truth = set->truth ? load_named(truth_folder, stem, hazy, error) : NULL;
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
