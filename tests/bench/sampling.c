/* What Gaussian KD-tree sampling saves and what it costs: the time of a preview's redraw and its
 * agreement with the exact result, against the sampling factor (Figure 4 of Liao et al.).
 *
 * usage: bench-sampling [PICTURE] [name=value...] */
#include <string.h>

#include "tests/support/scene.h"
#include "tools/picture-file.h"

enum { ROUNDS = 15 };

static const int factors[] = {1, 2, 4, 8, 12, 16, 32, 64};

typedef struct {
  UnveilContext *context;
  const TestPicture *picture;
  const UnveilThumbnail *thumbnail;
} View;

static double milliseconds_since(gint64 start) {
  return (double)(g_get_monotonic_time() - start) / 1000;
}

/* Analyses, finishes and renders. Returns the time taken. */
static double redraw(const View *view, const UnveilSettings *settings, const UnveilSampler *sampler,
                     const TestPicture *result) {
  gint64 start = g_get_monotonic_time();
  g_autoptr(UnveilHazeMap) map =
      unveil_analyse(view->context, view->thumbnail, settings, sampler, NULL);
  g_assert_nonnull(map);
  g_autoptr(UnveilModel) model = unveil_finish(view->context, view->thumbnail, map, settings, NULL);
  g_assert_nonnull(model);
  UnveilPlacement whole = {0, 0, result->width, result->height};
  g_assert_true(
      unveil_render(view->context, model, UNVEIL_VIEW_RESULT, view->picture, result, whole, NULL));
  return milliseconds_since(start);
}

/* The two take turns, so that whatever else the machine is doing slows both alike. */
static void compare(const View *view, const UnveilSettings *settings,
                    const UnveilSampler *sampler) {
  g_autoptr(TestPicture) exact = test_picture_convert(view->picture, view->picture->format);
  g_autoptr(TestPicture) sampled = test_picture_convert(view->picture, view->picture->format);
  double exact_time = G_MAXDOUBLE;
  double sampled_time = G_MAXDOUBLE;
  for (int round = 0; round < ROUNDS; round++) {
    double time = redraw(view, settings, NULL, exact);
    exact_time = MIN(exact_time, time);
    time = sampler ? redraw(view, settings, sampler, sampled) : time;
    sampled_time = MIN(sampled_time, time);
  }
  if (sampler)
    g_print(" %5.1f %4.1fx %4.1f |", sampled_time, exact_time / sampled_time,
            test_picture_psnr(exact, sampled));
  else
    g_print(" %5.1f %10s |", exact_time, "exact");
}

static void print_row(const View *view, UnveilSettings settings, int factor) {
  gint64 start = g_get_monotonic_time();
  g_autoptr(UnveilSampler) sampler =
      factor > 1 ? unveil_sampler_new(view->context, view->thumbnail, factor, NULL) : NULL;
  g_assert_true(sampler || factor == 1);
  g_print("| %8d | %7.0f |", factor, milliseconds_since(start));
  settings.sampling = 1;
  for (settings.method = 0; settings.method < UNVEIL_METHOD_COUNT; settings.method++)
    if (unveil_method_at(settings.method)->published)
      compare(view, &settings, sampler);
  g_print("\n");
}

/* A `sampling` among the settings asks for that row alone. */
static void print_table(const TestPicture *picture, const UnveilSettings *settings) {
  g_autoptr(UnveilContext) context = unveil_context_new(0, UNVEIL_CPU_BEST);
  g_autoptr(UnveilThumbnail) thumbnail =
      unveil_shrink_picture(context, picture, settings->analysis_size, NULL);
  g_assert_nonnull(thumbnail);
  g_print("A redraw of %dx%d pixels, best of %d: milliseconds, times faster than exact, and PSNR "
          "against exact in dB\n\n| sampling | tree ms |",
          picture->width, picture->height, ROUNDS);
  GString *rule = g_string_new("|---|---|");
  for (int method = 0; method < UNVEIL_METHOD_COUNT; method++)
    if (unveil_method_at(method)->published) {
      g_print(" %16s |", unveil_method_at(method)->choice.name);
      g_string_append(rule, "---|");
    }
  g_print("\n%s\n", rule->str);
  g_string_free(rule, TRUE);

  View view = {context, picture, thumbnail};
  if (settings->sampling > 1)
    print_row(&view, *settings, settings->sampling);
  for (gsize i = 0; settings->sampling == 1 && i < G_N_ELEMENTS(factors); i++)
    print_row(&view, *settings, factors[i]);
}

int main(int count, char **arguments) {
  UnveilSettings settings = unveil_settings_default();
  g_autoptr(GdkPixbuf) photo = NULL;
  g_autoptr(GError) error = NULL;
  for (int i = 1; i < count && !error; i++)
    if (strchr(arguments[i], '=') || photo)
      unveil_settings_assign(&settings, arguments[i], &error);
    else
      photo = picture_file_load(arguments[i], &error);
  if (error) {
    g_printerr("bench-sampling: %s\n", error->message);
    return 1;
  }

  g_autoptr(TestPicture) scene = photo ? NULL : test_scene_new(1024, 683, 1, 1);
  UnveilPixels source = photo ? picture_file_pixels(photo) : *scene;
  g_autoptr(TestPicture) picture = test_picture_convert(&source, (UnveilFormat){UNVEIL_DEPTH_8, 3});
  print_table(picture, &settings);
  return 0;
}
