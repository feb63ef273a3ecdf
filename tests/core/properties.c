/* What must hold for any size, format and settings. A failure repeats with the printed seed. */
#include "tests/support/cases.h"
#include "tests/support/scene.h"

enum { ROUNDS = 40 };

static double random_value(const UnveilSetting *setting) {
  const double candidates[] = {setting->minimum, setting->maximum, setting->initial,
                               g_test_rand_double_range(setting->minimum, setting->maximum)};
  return candidates[g_test_rand_int_range(0, G_N_ELEMENTS(candidates))];
}

static UnveilSettings random_settings(gconstpointer method) {
  UnveilSettings settings = unveil_settings_default();
  for (int i = 0; i < unveil_setting_count(); i++) {
    const UnveilSetting *setting = unveil_setting_at(i);
    if (setting->type == UNVEIL_SETTING_COLOUR)
      unveil_setting_set_colour(
          setting, &settings,
          (double[]){random_value(setting), random_value(setting), random_value(setting)});
    else
      unveil_setting_set(setting, &settings, random_value(setting));
  }
  if (g_test_rand_bit())
    settings.analysis_size = g_test_rand_int_range(1, 64);
  settings.method = GPOINTER_TO_INT(method);
  return settings;
}

static int random_length(void) {
  return g_test_rand_int_range(1, g_test_rand_int_range(0, 4) ? 130 : 5);
}

static TestPicture *random_picture(void) {
  UnveilFormat format = test_format_at(g_test_rand_int_range(0, TEST_FORMAT_COUNT));
  int width = random_length();
  int height = random_length();
  if (g_test_rand_bit())
    return test_picture_random(format, width, height);
  g_autoptr(TestPicture) scene =
      test_scene_new(width, height, g_test_rand_int(), (float)g_test_rand_double_range(0, 4));
  return test_picture_convert(scene, format);
}

static void assert_in_range_with_alpha_kept(const TestPicture *result, const TestPicture *picture) {
  int channels = picture->format.channels;
  for (int y = 0; y < picture->height; y++)
    for (int x = 0; x < picture->width; x++) {
      for (int channel = 0; channel < channels; channel++)
        g_assert_cmpfloat_with_epsilon(test_picture_get(result, x, y, channel), 0.5, 0.501);
      if (channels % 2 == 0)
        g_assert_cmpfloat(test_picture_get(result, x, y, channels - 1), ==,
                          test_picture_get(picture, x, y, channels - 1));
    }
}

static void test_anything_gives_a_sound_picture(gconstpointer method) {
  for (int round = 0; round < ROUNDS; round++) {
    UnveilSettings settings = random_settings(method);
    g_autoptr(TestPicture) picture = random_picture();
    g_autoptr(TestPicture) plain =
        test_dehaze_with(picture, &settings, UNVEIL_VIEW_RESULT, 1, UNVEIL_CPU_PLAIN);
    assert_in_range_with_alpha_kept(plain, picture);
    g_autoptr(TestPicture) fast =
        test_dehaze_with(picture, &settings, UNVEIL_VIEW_RESULT, 3,
                         g_test_rand_int_range(UNVEIL_CPU_BASELINE, UNVEIL_CPU_BEST + 1));
    test_assert_same_but_for_rounding(fast, plain);
  }
}

static void test_threads_change_no_bit(gconstpointer method) {
  UnveilSettings settings = test_settings_for(method);
  g_autoptr(TestPicture) picture = test_scene_new(701, 467, 5, 1);
  g_autoptr(TestPicture) one =
      test_dehaze_with(picture, &settings, UNVEIL_VIEW_RESULT, 1, UNVEIL_CPU_BEST);
  g_autoptr(TestPicture) many =
      test_dehaze_with(picture, &settings, UNVEIL_VIEW_RESULT, 7, UNVEIL_CPU_BEST);
  test_assert_same_bits(many, one);
}

static void test_layers_add_up_as_published(void) {
  g_autoptr(TestPicture) picture = test_scene_new(200, 140, 2, 1);
  for (int method = 0; method < UNVEIL_METHOD_COUNT; method++) {
    UnveilSettings settings = test_settings_for(GINT_TO_POINTER(method));
    settings.as_published = TRUE;
    if (!unveil_settings_as_published(&settings))
      continue;
    g_autoptr(TestPicture) sum =
        test_dehaze_with(picture, &settings, UNVEIL_VIEW_RESULT, 0, UNVEIL_CPU_BEST);
    g_autoptr(TestPicture) veil =
        test_dehaze_with(picture, &settings, UNVEIL_VIEW_VEIL, 0, UNVEIL_CPU_BEST);
    g_autoptr(TestPicture) passed =
        test_dehaze_with(picture, &settings, UNVEIL_VIEW_TRANSMISSION, 0, UNVEIL_CPU_BEST);
    for (int i = 0; i < 200 * 140 * 3; i++)
      ((float *)sum->data)[i] =
          ((float *)sum->data)[i] * ((float *)passed->data)[i] + ((float *)veil->data)[i];
    g_assert_cmpfloat(test_picture_largest_difference(sum, picture), <, 1e-5);
    g_assert_cmpfloat(test_picture_get(veil, 100, 50, 1), >, test_picture_get(veil, 100, 135, 1));
  }
}

static void test_cancelling_leaves_the_picture(gconstpointer method) {
  UnveilSettings settings = test_settings_for(method);
  g_autoptr(UnveilContext) context = unveil_context_new(2, UNVEIL_CPU_BEST);
  g_autoptr(TestPicture) picture = test_scene_new(120, 80, 1, 1);
  g_autoptr(TestPicture) original = test_picture_convert(picture, picture->format);
  g_autoptr(UnveilThumbnail) thumbnail = unveil_shrink_picture(context, picture, 0, NULL);
  g_autoptr(UnveilModel) model = unveil_model_from_thumbnail(context, thumbnail, &settings, NULL);
  g_autoptr(GError) error = NULL;
  unveil_context_set_cancelled(context, TRUE);
  g_assert_null(unveil_model_from_thumbnail(context, thumbnail, &settings, &error));
  g_assert_error(error, UNVEIL_ERROR, UNVEIL_ERROR_CANCELLED);
  g_clear_error(&error);
  g_assert_false(unveil_render(context, model, UNVEIL_VIEW_RESULT, picture, picture,
                               (UnveilPlacement){0, 0, 120, 80}, &error));
  g_assert_error(error, UNVEIL_ERROR, UNVEIL_ERROR_CANCELLED);
  test_assert_same_bits(picture, original);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  test_add_per_method("/properties/sound-picture", test_anything_gives_a_sound_picture);
  test_add_per_method("/properties/threads", test_threads_change_no_bit);
  g_test_add_func("/properties/layers-add-up", test_layers_add_up_as_published);
  test_add_per_method("/properties/cancel", test_cancelling_leaves_the_picture);
  return g_test_run();
}
