/* What the `artwork` method makes of works aged in a known way, at its defaults.
 *
 * The thresholds come from what can be seen. Between two pictures side by side, about 2.5 levels of
 * 255 (40 dB) go unnoticed, 8 levels (30 dB) take a close look, and 16 (24 dB) show at once. */
#include <math.h>

#include "core/video/video.h"
#include "tests/artwork/mural.h"

enum { WIDTH = 480, HEIGHT = 320, MURALS = 4 };

static const TestPatch BARE = {WIDTH * 3 / 4, 0, WIDTH / 4, HEIGHT / 4};
static const TestPatch ALL = {0, 0, WIDTH, HEIGHT};

typedef struct {
  const TestAgeing *ageing;
  UnveilDamage damage;
  double least, lead; /* in dB: against the original, and over Levels */
} Kind;

/* A veil and a film can be undone so that it takes a close look to tell. Faded dyes leave less to
 * go by, but what is left must not show at once. */
static const Kind dust = {&test_dust, UNVEIL_DAMAGE_DUST, 30, 1};
static const Kind varnish = {&test_varnish, UNVEIL_DAMAGE_VARNISH, 29, 1};
static const Kind dyes = {&test_dyes, UNVEIL_DAMAGE_DYES, 24, 0};

/* It must never lose to Levels. Where the ageing is uneven it must win by 1 dB, the least that
 * shows. */
static void test_ageing_is_undone(gconstpointer data) {
  const Kind *kind = data;
  UnveilSettings settings = test_artwork_settings();
  settings.damage = kind->damage;
  double found = 0;
  double named = 0;
  double levels = 0;
  for (guint32 seed = 0; seed < MURALS; seed++) {
    TestAgeing ageing = test_ageing_times(*kind->ageing, 0.8 + 0.13 * seed);
    g_autoptr(TestPicture) original = test_mural_new(WIDTH, HEIGHT, seed);
    g_autoptr(TestPicture) scan = test_aged(original, &ageing);
    g_autoptr(TestPicture) restored = test_restore(scan);
    g_autoptr(TestPicture) told = test_dehaze(scan, &settings);
    g_autoptr(TestPicture) stretched = test_levels(scan);
    found += test_picture_psnr(restored, original) / MURALS;
    named += test_picture_psnr(told, original) / MURALS;
    levels += test_picture_psnr(stretched, original) / MURALS;
  }
  g_test_message("%.1f dB, %.1f with the damage named, %.1f by Levels", found, named, levels);
  g_assert_cmpfloat(found, >, kind->least);
  g_assert_cmpfloat(named, >, kind->least);
  g_assert_cmpfloat(found, >, levels + kind->lead);
}

/* The angle about the grey axis, and the distance from it. */
static double hue_of(const TestPicture *picture, TestPatch patch, double *chroma) {
  double red = test_patch_mean(picture, patch, 0);
  double green = test_patch_mean(picture, patch, 1);
  double blue = test_patch_mean(picture, patch, 2);
  *chroma = hypot(red - 0.5 * (green + blue), 0.866 * (green - blue));
  return atan2(0.866 * (green - blue), red - 0.5 * (green + blue)) * 180 / G_PI;
}

/* Within half a step of Munsell's forty hues, and a fifth in chroma, a pigment is still itself. */
static void assert_same_colour(const TestPicture *result, const TestPicture *original,
                               TestPatch patch, double least_chroma) {
  double chroma = 0;
  double true_chroma = 0;
  double shift = hue_of(result, patch, &chroma) - hue_of(original, patch, &true_chroma);
  if (true_chroma >= least_chroma &&
      (fabs(remainder(shift, 360)) > 4.5 || fabs(chroma / true_chroma - 1) > 0.2))
    g_test_fail_printf("at %d, %d the hue moves by %.1f°, and chroma from %.3f to %.3f", patch.x,
                       patch.y, shift, true_chroma, chroma);
}

/* Its mean colour is far from grey, and must not be taken for a cast. */
static void test_an_ochre_and_blue_mural_stays_so(void) {
  static const float colours[][3] = {{0.8F, 0.58F, 0.2F},   {0.62F, 0.36F, 0.14F},
                                     {0.8F, 0.58F, 0.2F},   {0.14F, 0.26F, 0.6F},
                                     {0.97F, 0.96F, 0.94F}, {0.04F, 0.03F, 0.03F}};
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  g_autoptr(TestPicture) original = test_picture_new(TEST_RGB_8, WIDTH, HEIGHT);
  test_patch_paint(original, ALL, colours[0]);
  for (int stroke = 0; stroke < 240; stroke++) {
    int side = stroke % 6 < 4 ? 30 : 9;
    test_patch_paint(original,
                     (TestPatch){g_rand_int_range(random, 0, WIDTH - side),
                                 g_rand_int_range(random, 0, HEIGHT - side), side, side},
                     colours[stroke % 6]);
  }
  g_autoptr(TestPicture) scan = test_aged(original, &test_dust);
  g_autoptr(TestPicture) restored = test_restore(scan);
  for (int y = 0; y < HEIGHT; y += 7)
    for (int x = 0; x < WIDTH; x += 7)
      assert_same_colour(restored, original, (TestPatch){x, y, 1, 1}, 0.3);
}

/* Its palest paints are warm too. Dark varnish is no sign that they were grey. */
static void test_a_warm_painting_stays_warm(void) {
  static const float tint[3] = {1, 0.8F, 0.62F};
  g_autoptr(TestPicture) original = test_mural_new(WIDTH, HEIGHT, 1);
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      for (int channel = 0; channel < 3; channel++)
        test_picture_set(original, x, y, channel,
                         powf(test_picture_get(original, x, y, channel), 1 / tint[channel]));
  TestAgeing ageing = {.varnish = {0.4, 0.55, 0.9}, .unevenness = 0.1};
  g_autoptr(TestPicture) scan = test_aged(original, &ageing);
  g_autoptr(TestPicture) restored = test_restore(scan);
  assert_same_colour(restored, original, ALL, 0);
}

static void test_bare_plaster_stays_pale(void) {
  g_autoptr(TestPicture) original = test_mural_new(WIDTH, HEIGHT, 1);
  g_autoptr(TestPicture) scan = test_aged(original, &test_dust);
  g_autoptr(TestPicture) restored = test_restore(scan);
  g_assert_cmpfloat(test_psnr_in(restored, original, BARE), >, 30);
}

static void test_a_sound_mural_hardly_changes(void) {
  for (guint32 seed = 0; seed < MURALS; seed++) {
    g_autoptr(TestPicture) original = test_mural_new(WIDTH, HEIGHT, seed);
    g_autoptr(TestPicture) restored = test_restore(original);
    g_assert_cmpfloat(test_picture_psnr(restored, original), >, 30);
  }
}

/* Where Levels cannot follow, the lead must be plain: half its error. */
static void test_uneven_ageing_is_followed(gconstpointer data) {
  TestAgeing ageing = *(const TestAgeing *)data;
  ageing.unevenness = 0.35;
  g_autoptr(TestPicture) original = test_mural_new(WIDTH, HEIGHT, 2);
  g_autoptr(TestPicture) scan = test_aged(original, &ageing);
  g_autoptr(TestPicture) restored = test_restore(scan);
  g_autoptr(TestPicture) stretched = test_levels(scan);
  g_assert_cmpfloat(test_picture_psnr(restored, original), >,
                    test_picture_psnr(stretched, original) + 6);
}

/* How far red and blue exceed green, in levels. */
static double magenta_of(const TestPicture *picture, TestPatch patch) {
  return 255 * ((test_patch_mean(picture, patch, 0) + test_patch_mean(picture, patch, 2)) / 2 -
                test_patch_mean(picture, patch, 1));
}

/* A faded slide whose left edge has turned magenta as well. Levels treats all places alike. */
static void test_a_magenta_edge_is_evened_out(void) {
  const TestPatch edge = {0, 0, WIDTH / 6, HEIGHT};
  g_autoptr(TestPicture) original = test_mural_new(WIDTH, HEIGHT, 3);
  g_autoptr(TestPicture) scan = test_aged(original, &test_dyes);
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      test_picture_set(scan, x, y, 1,
                       test_picture_get(scan, x, y, 1) - 0.08F * powf(1 - (float)x / WIDTH, 3));
  g_autoptr(TestPicture) restored = test_restore(scan);
  g_autoptr(TestPicture) stretched = test_levels(scan);
  double own = magenta_of(original, edge);
  g_test_message("%.1f levels, %.1f by Levels", magenta_of(restored, edge) - own,
                 magenta_of(stretched, edge) - own);
  g_assert_cmpfloat(fabs(magenta_of(restored, edge) - own), <,
                    (magenta_of(stretched, edge) - own) * 2 / 3);
}

/* The mural in one tone: dark brown on cream, with half its contrast left. */
static TestPicture *faded_sepia_print(void) {
  static const float ink[3] = {0.42F, 0.34F, 0.27F};
  static const float paper[3] = {0.88F, 0.8F, 0.66F};
  TestPicture *print = test_mural_new(WIDTH, HEIGHT, 1);
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++) {
      float level = test_picture_get(print, x, y, 1);
      for (int channel = 0; channel < 3; channel++)
        test_picture_set(print, x, y, channel, unveil_mix(ink[channel], paper[channel], level));
    }
  test_picture_add_noise(print, 3.0F / 255);
  return print;
}

static void test_sepia_stays_until_it_is_neutralized(void) {
  g_autoptr(TestPicture) print = faded_sepia_print();
  g_autoptr(TestPicture) restored = test_restore(print);
  double chroma = 0;
  double scan_chroma = 0;
  g_assert_cmpfloat_with_epsilon(hue_of(restored, ALL, &chroma), hue_of(print, ALL, &scan_chroma),
                                 4.5);
  /* Neither paler than the scan, nor so much stronger that it reads as orange. */
  g_assert_cmpfloat(chroma, >, 0.9 * scan_chroma);
  g_assert_cmpfloat(chroma, <, 1.5 * scan_chroma);
  g_assert_cmpfloat(test_patch_detail(restored, ALL), >, 1.25 * test_patch_detail(print, ALL));

  UnveilSettings settings = test_artwork_settings();
  settings.neutralize = 100;
  g_autoptr(TestPicture) neutral = test_dehaze(print, &settings);
  hue_of(neutral, ALL, &chroma);
  g_assert_cmpfloat(chroma, <, 2.5 / 255);
}

static void test_a_grey_print_gains_no_colour(void) {
  g_autoptr(TestPicture) sepia = faded_sepia_print();
  g_autoptr(TestPicture) grey = test_picture_convert(sepia, (UnveilFormat){UNVEIL_DEPTH_8, 1});
  g_autoptr(TestPicture) print = test_picture_convert(grey, TEST_RGB_8);
  g_autoptr(TestPicture) restored = test_restore(print);
  g_autoptr(TestPicture) restored_grey = test_restore(grey);
  g_autoptr(TestPicture) expected = test_picture_convert(restored_grey, TEST_RGB_8);
  test_assert_same_but_for_rounding(restored, expected);
  g_assert_cmpfloat(test_patch_detail(restored, ALL), >, 1.5 * test_patch_detail(print, ALL));
}

/* Scans of one collection must come out alike: a little more age may not show at once. */
static void test_the_result_follows_the_ageing_smoothly(gconstpointer data) {
  g_autoptr(TestPicture) original = test_mural_new(WIDTH / 2, HEIGHT / 2, 1);
  g_autoptr(TestPicture) previous = test_restore(original);
  for (int step = 1; step <= 24; step++) {
    TestAgeing ageing = test_ageing_times(*(const TestAgeing *)data, step / 20.0);
    g_autoptr(TestPicture) scan = test_aged(original, &ageing);
    g_autoptr(TestPicture) restored = test_restore(scan);
    g_assert_cmpfloat(test_picture_psnr(restored, previous), >, 30);
    test_paste(restored, previous);
  }
}

/* In a film of a work, something crosses it in every second frame. Elsewhere nothing may flicker.
 */
static void test_video_is_steady(void) {
  enum { FRAMES = 12 };
  g_autoptr(UnveilContext) context = unveil_context_new(1, UNVEIL_CPU_BEST);
  g_autoptr(UnveilVideo) video = unveil_video_new(context, UNVEIL_VIDEO_STREAM);
  g_autoptr(TestPicture) original = test_mural_new(WIDTH, HEIGHT, 1);
  g_autoptr(TestPicture) previous = test_picture_new(TEST_RGB_8, WIDTH, HEIGHT);
  g_autoptr(TestPicture) previous_alone = test_picture_new(TEST_RGB_8, WIDTH, HEIGHT);
  UnveilSettings settings = test_artwork_settings();
  const TestPatch elsewhere = {WIDTH / 2, 0, WIDTH / 2, HEIGHT};
  for (int index = 0; index < FRAMES; index++) {
    g_autoptr(TestPicture) frame = test_aged(original, &test_dust);
    if (index % 2)
      test_patch_paint(frame, (TestPatch){20, 40, 50, 120}, (const float[]){0.2F, 0.2F, 0.25F});
    g_autoptr(TestPicture) alone = test_restore(frame);
    g_assert_true(
        unveil_video_add(video, unveil_shrink_picture(context, frame, 0, NULL), &settings, NULL));
    g_autoptr(UnveilModel) model = unveil_video_take(video);
    g_assert_true(unveil_render(context, model, UNVEIL_VIEW_RESULT, frame, frame,
                                (UnveilPlacement){0, 0, WIDTH, HEIGHT}, NULL));
    if (index == FRAMES - 1) {
      double steadied = test_psnr_in(frame, previous, elsewhere);
      g_assert_cmpfloat(steadied, >, 40);
      g_assert_cmpfloat(steadied, >, test_psnr_in(alone, previous_alone, elsewhere) + 3);
    }
    test_paste(frame, previous);
    test_paste(alone, previous_alone);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_set_nonfatal_assertions();
  g_test_add_data_func("/artwork/undone/dust", &dust, test_ageing_is_undone);
  g_test_add_data_func("/artwork/undone/varnish", &varnish, test_ageing_is_undone);
  g_test_add_data_func("/artwork/undone/dyes", &dyes, test_ageing_is_undone);
  g_test_add_data_func("/artwork/uneven/dust", &test_dust, test_uneven_ageing_is_followed);
  g_test_add_data_func("/artwork/uneven/varnish", &test_varnish, test_uneven_ageing_is_followed);
  g_test_add_data_func("/artwork/no-jumps/dust", &test_dust,
                       test_the_result_follows_the_ageing_smoothly);
  g_test_add_data_func("/artwork/no-jumps/dyes", &test_dyes,
                       test_the_result_follows_the_ageing_smoothly);
  g_test_add_func("/artwork/ochre-and-blue", test_an_ochre_and_blue_mural_stays_so);
  g_test_add_func("/artwork/warm-painting", test_a_warm_painting_stays_warm);
  g_test_add_func("/artwork/plaster", test_bare_plaster_stays_pale);
  g_test_add_func("/artwork/sound", test_a_sound_mural_hardly_changes);
  g_test_add_func("/artwork/sepia", test_sepia_stays_until_it_is_neutralized);
  g_test_add_func("/artwork/grey", test_a_grey_print_gains_no_colour);
  g_test_add_func("/artwork/video", test_video_is_steady);
  g_test_add_func("/artwork/magenta-edge", test_a_magenta_edge_is_evened_out);
  return g_test_run();
}
