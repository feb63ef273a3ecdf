/* The renderer, on models that no method made. */
#include <math.h>

#include "core/filters/resize.h"
#include "tests/support/cases.h"
#include "tests/support/planes.h"
#include "tests/support/scene.h"

static UnveilContext *plain;

static const float airlight[3] = {0.7F, 0.8F, 0.9F};

/* The physical model with an uneven transmission, through a real finish. */
static UnveilModel *model_new(gboolean as_published, gboolean airlight_plane) {
  g_autoptr(TestPicture) scene = test_scene_new(90, 50, 1, 1);
  g_autoptr(UnveilThumbnail) thumbnail = unveil_shrink_picture(plain, scene, 9, NULL);
  g_autoptr(UnveilHazeMap) map = unveil_haze_map_new();
  unveil_haze_map_offer_airlight(map, airlight);
  map->sky = unveil_plane_new_filled(plain, 9, 5, 0);
  map->transmission = test_plane_random(plain, 9, 5);
  for (gsize i = 0; i < unveil_plane_size(map->transmission); i++)
    map->transmission->values[i] = 0.4F + 0.3F * map->transmission->values[i];
  if (airlight_plane)
    map->airlight_plane = test_plane_random(plain, 9, 5);
  UnveilSettings settings = test_settings_for(GINT_TO_POINTER(UNVEIL_METHOD_GUIDED));
  settings.as_published = as_published;
  return unveil_finish(plain, thumbnail, map, &settings, NULL);
}

static void test_inverts_the_haze_equation(void) {
  g_autoptr(UnveilModel) model = model_new(TRUE, FALSE);
  /* With no slope, the transmission is the offset, enlarged. */
  for (gsize i = 0; i < unveil_plane_size(model->slope); i++) {
    model->slope->values[i] = 0;
    model->offset->values[i] = (float)g_test_rand_double_range(0.3, 1);
  }
  g_autoptr(UnveilPlane) transmission = unveil_resize_bilinear(plain, model->offset, 71, 33);
  g_autoptr(TestPicture) clear = test_picture_random((UnveilFormat){UNVEIL_DEPTH_FLOAT, 4}, 71, 33);
  g_autoptr(TestPicture) hazy = test_picture_convert(clear, clear->format);
  for (int i = 0; i < 71 * 33 * 3; i++) {
    int x = i / 3 % 71;
    int y = i / 3 / 71;
    float passed = test_plane_at(transmission, x, y);
    test_picture_set(hazy, x, y, i % 3,
                     test_picture_get(clear, x, y, i % 3) * passed +
                         airlight[i % 3] * (1 - passed));
  }
  /* Half a level of rounding is amplified by 1/0.3, and the result rounded again. */
  const double tolerances[] = {2.2 / 255, 2.3 / 65535, 1e-5};
  for (UnveilDepth depth = UNVEIL_DEPTH_8; depth <= UNVEIL_DEPTH_FLOAT; depth++) {
    g_autoptr(TestPicture) stored = test_picture_convert(hazy, (UnveilFormat){depth, 4});
    g_autoptr(TestPicture) result = test_render(plain, model, UNVEIL_VIEW_RESULT, stored);
    g_assert_cmpfloat(test_picture_largest_difference(result, clear), <, tolerances[depth]);
  }
}

static void test_level(gconstpointer data) {
  UnveilCpuLevel level = GPOINTER_TO_INT(data);
  if (test_skip_missing_level(level))
    return;
  g_autoptr(UnveilContext) context = unveil_context_new(1, level);
  static const int widths[] = {1, 2, 7, 15, 17, 63, 65, 255, 257, 531};
  for (int variant = 0; variant < 4 * TEST_FORMAT_COUNT; variant++) {
    g_autoptr(UnveilModel) model = model_new(variant % 2, variant / 2 % 2);
    for (gsize i = 0; i < G_N_ELEMENTS(widths); i++) {
      g_autoptr(TestPicture) picture =
          test_picture_random(test_format_at(variant / 4), widths[i], 3);
      for (UnveilView view = UNVEIL_VIEW_RESULT; view <= UNVEIL_VIEW_TRANSMISSION; view++) {
        g_autoptr(TestPicture) expected = test_render(plain, model, view, picture);
        g_autoptr(TestPicture) fast = test_render(context, model, view, picture);
        test_assert_same_but_for_rounding(fast, expected);
      }
    }
  }
}

static void test_tiles_in_place_on_threads_change_no_bit(void) {
  g_autoptr(UnveilModel) model = model_new(FALSE, FALSE);
  model->frame = (UnveilFrame){0.1, 0.05, 0.9, 0.8};
  g_autoptr(UnveilContext) alone = unveil_context_new(1, UNVEIL_CPU_BEST);
  g_autoptr(UnveilContext) threaded = unveil_context_new(5, UNVEIL_CPU_BEST);
  for (int channels = 3; channels <= 4; channels++) {
    g_autoptr(TestPicture) picture =
        test_picture_random((UnveilFormat){UNVEIL_DEPTH_8, channels}, 901, 703);
    g_autoptr(TestPicture) whole = test_render(alone, model, UNVEIL_VIEW_RESULT, picture);
    g_autoptr(TestPicture) on_threads = test_render(threaded, model, UNVEIL_VIEW_RESULT, picture);
    test_assert_same_bits(on_threads, whole);
    for (int y = 0; y < 703; y += 61)
      for (int x = 0; x < 901; x += 77) {
        UnveilPixels tile = test_picture_part(picture, x, y, MIN(77, 901 - x), MIN(61, 703 - y));
        g_assert_true(unveil_render(threaded, model, UNVEIL_VIEW_RESULT, &tile, &tile,
                                    (UnveilPlacement){x, y, 901, 703}, NULL));
      }
    test_assert_same_bits(picture, whole);
  }
}

static void test_outside_the_frame_is_left_alone(void) {
  g_autoptr(UnveilModel) model = model_new(TRUE, FALSE);
  model->frame = (UnveilFrame){0.2, 0.1, 0.9, 0.7};
  g_autoptr(TestPicture) picture = test_scene_new(10, 10, 1, 1);
  g_autoptr(TestPicture) result = test_render(plain, model, UNVEIL_VIEW_RESULT, picture);
  g_autoptr(TestPicture) veil = test_render(plain, model, UNVEIL_VIEW_VEIL, picture);
  g_autoptr(TestPicture) transmission =
      test_render(plain, model, UNVEIL_VIEW_TRANSMISSION, picture);
  for (int y = 0; y < 10; y++)
    for (int x = 0; x < 10; x++) {
      gboolean outside = x < 2 || x >= 9 || y < 1 || y >= 7;
      g_assert_cmpint(test_picture_get(result, x, y, 2) == test_picture_get(picture, x, y, 2), ==,
                      outside);
      g_assert_cmpint(test_picture_get(veil, x, y, 2) == 0, ==, outside);
      g_assert_cmpint(test_picture_get(transmission, x, y, 2) == 1, ==, outside);
    }
}

static void test_tone_mapping(void) {
  g_autoptr(UnveilModel) model = model_new(TRUE, FALSE);
  for (gsize i = 0; i < unveil_plane_size(model->slope); i++) {
    model->slope->values[i] = 0;
    model->offset->values[i] = 0.5F;
  }
  model->tone_mapping = (UnveilToneMapping){.bias = 1.5F, .log_average = 0.25F, .peak = 4};
  /* The veil is 0.4, which leaves transmissions of 3/7, 1/2 and 5/9 and so a clear grey of 0.25.
   * That is the log-average, where Drago gives ln 2 / log10 5 / ln(2 + 8 · 2.25). */
  float hazy[] = {0.4F + 0.25F * 3 / 7, 0.4F + 0.25F / 2, 0.4F + 0.25F * 5 / 9};
  UnveilPixels pixel = unveil_pixels_packed(hazy, TEST_RGB_FLOAT, 1, 1);
  g_autoptr(TestPicture) result = test_render(plain, model, UNVEIL_VIEW_RESULT, &pixel);
  for (int channel = 0; channel < 3; channel++)
    g_assert_cmpfloat_with_epsilon(test_picture_get(result, 0, 0, channel),
                                   log(2) / log10(5) / log(20), 1e-5);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  plain = unveil_context_new(1, UNVEIL_CPU_PLAIN);
  g_test_add_func("/render/inverts-the-haze-equation", test_inverts_the_haze_equation);
  test_add_per_level("/render/matches-plain", test_level);
  g_test_add_func("/render/tiles-and-threads", test_tiles_in_place_on_threads_change_no_bit);
  g_test_add_func("/render/frame", test_outside_the_frame_is_left_alone);
  g_test_add_func("/render/tone-mapping", test_tone_mapping);
  int status = g_test_run();
  unveil_context_free(plain);
  return status;
}
