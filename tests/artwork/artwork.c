/* The `artwork` method, on murals faded in a known way. */
#include <math.h>

#include "tests/artwork/mural.h"

enum { WIDTH = 600, HEIGHT = 400 };

static const Fade dust = {.colour = {0.84, 0.81, 0.76},
                          .thickness = {{0.45, 0.4, 0.36}, {0.42, 0.38, 0.36}, {0.39, 0.36, 0.36}}};

typedef struct {
  UnveilSettings settings;
  TestPicture *clear, *faded, *restored;
} Fixture;

static UnveilSettings artwork_settings(void) {
  UnveilSettings settings = unveil_settings_default();
  settings.method = UNVEIL_METHOD_ARTWORK;
  return settings;
}

static void set_up(Fixture *fixture, G_GNUC_UNUSED gconstpointer data) {
  fixture->settings = artwork_settings();
  fixture->clear = test_mural_new(WIDTH, HEIGHT, 1);
  fixture->faded = test_mural_fade(fixture->clear, &dust);
  fixture->restored = test_dehaze(fixture->faded, &fixture->settings);
}

static void tear_down(Fixture *fixture, G_GNUC_UNUSED gconstpointer data) {
  test_picture_free(fixture->clear);
  test_picture_free(fixture->faded);
  test_picture_free(fixture->restored);
}

#define MURAL_TEST(name) static void name(Fixture *fixture, G_GNUC_UNUSED gconstpointer data)

static double psnr_in(const TestPicture *one, const TestPicture *other, int x, int y, int width,
                      int height) {
  UnveilPixels part = test_picture_part(one, x, y, width, height);
  UnveilPixels other_part = test_picture_part(other, x, y, width, height);
  return test_picture_psnr(&part, &other_part);
}

/* The angle about the grey axis, and the distance from it. */
static double hue_at(const TestPicture *picture, int x, int y, double *chroma) {
  double red = test_picture_get(picture, x, y, 0);
  double green = test_picture_get(picture, x, y, 1);
  double blue = test_picture_get(picture, x, y, 2);
  *chroma = hypot(red - 0.5 * (green + blue), 0.866 * (green - blue));
  return atan2(0.866 * (green - blue), red - 0.5 * (green + blue)) * 180.0 / G_PI;
}

static void test_fades_are_undone(void) {
  enum { MURALS = 8 };
  static const double least_mean[] = {[FADE_DUST] = 29.0, [FADE_MIXED] = 26.0};
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  UnveilSettings settings = artwork_settings();
  for (int kind = FADE_DUST; kind <= FADE_MIXED; kind++) {
    double sum = 0.0;
    for (guint32 seed = 0; seed < MURALS; seed++) {
      Fade fade = fade_choose((FadeKind)kind, random);
      g_autoptr(TestPicture) clear = test_mural_new(WIDTH, HEIGHT, seed);
      fade_tone(&fade, clear);
      g_autoptr(TestPicture) faded = test_mural_fade(clear, &fade);
      g_autoptr(TestPicture) restored = test_dehaze(faded, &settings);
      g_assert_cmpfloat(test_picture_psnr(restored, clear), >, test_picture_psnr(faded, clear));
      sum += test_picture_psnr(restored, clear);
    }
    g_test_message("mean %.1f dB", sum / MURALS);
    g_assert_cmpfloat(sum / MURALS, >, least_mean[kind]);
  }
}

MURAL_TEST(test_pigments_come_back_in_their_hue) {
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++) {
      double chroma = 0.0;
      double true_chroma = 0.0;
      double shift =
          hue_at(fixture->restored, x, y, &chroma) - hue_at(fixture->clear, x, y, &true_chroma);
      if (true_chroma < 0.3)
        continue;
      g_assert_cmpfloat(fabs(remainder(shift, 360.0)), <, 4.0);
      g_assert_cmpfloat_with_epsilon(chroma / true_chroma, 1.0, 0.2);
    }
}

MURAL_TEST(test_bare_plaster_stays_pale) {
  g_assert_cmpfloat(
      psnr_in(fixture->restored, fixture->clear, WIDTH * 3 / 4, 0, WIDTH / 4, HEIGHT / 4), >, 33.0);
}

static void test_a_drawing_keeps_its_paper(void) {
  Fade fade = dust;
  for (int channel = 0; channel < 3; channel++)
    fade.tone[channel] = 0.12 + 0.06 * channel;
  g_autoptr(TestPicture) drawing = test_picture_new(TEST_RGB_8, WIDTH, HEIGHT);
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      test_paint(drawing, x, y, (x + y) % 50 < 4 ? 0.06F : 1.0F);
  fade_tone(&fade, drawing);
  g_autoptr(TestPicture) faded = test_mural_fade(drawing, &fade);
  UnveilSettings settings = artwork_settings();
  g_autoptr(TestPicture) restored = test_dehaze(faded, &settings);
  for (int channel = 0; channel < 3; channel++) {
    g_assert_cmpfloat_with_epsilon(test_picture_get(restored, 325, 200, channel),
                                   test_picture_get(faded, 325, 200, channel), 0.02);
    g_assert_cmpfloat(test_picture_get(restored, 302, 200, channel), <, 0.1);
  }
}

MURAL_TEST(test_an_unfaded_mural_hardly_changes) {
  g_autoptr(TestPicture) restored = test_dehaze(fixture->clear, &fixture->settings);
  g_assert_cmpfloat(test_picture_psnr(restored, fixture->clear), >, 30.0);
}

MURAL_TEST(test_a_crack_grows_no_halo) {
  enum { CRACK = WIDTH * 7 / 8, REACH = 30, ROW = HEIGHT / 8 };
  for (int y = 0; y < HEIGHT / 4; y++)
    for (int x = CRACK; x < CRACK + 3; x++)
      test_paint(fixture->faded, x, y, 0.35F);
  g_autoptr(TestPicture) restored = test_dehaze(fixture->faded, &fixture->settings);
  for (int x = CRACK - REACH; x < CRACK; x++)
    g_assert_cmpfloat_with_epsilon(test_picture_get(restored, x, ROW, 1),
                                   test_picture_get(restored, CRACK - REACH, ROW, 1), 2.5 / 255.0);
}

MURAL_TEST(test_a_hole_or_a_glint_does_not_steer) {
  for (int level = 0; level <= 1; level++) {
    for (int y = 190; y < 210; y++)
      for (int x = 140; x < 160; x++)
        test_paint(fixture->faded, x, y, (float)level);
    g_autoptr(TestPicture) restored = test_dehaze(fixture->faded, &fixture->settings);
    g_assert_cmpfloat(psnr_in(restored, fixture->restored, 200, 0, WIDTH - 200, HEIGHT), >, 45.0);
  }
}

MURAL_TEST(test_a_border_neither_steers_nor_changes) {
  static const TestBorder borders[] = {
      {20, 20, 20, 20, 1.0F, 0.0F},
      {20, 20, 20, 20, 0.0F, 0.0F},
      {45, 0, 7, 90, 0.93F, 0.04F},
      {0, 33, 150, 0, 0.07F, 0.04F},
  };
  for (gsize index = 0; index < G_N_ELEMENTS(borders); index++) {
    g_autoptr(TestPicture) scan = test_scan_new(fixture->faded, borders[index]);
    g_autoptr(TestPicture) restored = test_dehaze(scan, &fixture->settings);
    UnveilPixels inside = test_scan_inside(restored, borders[index]);
    g_assert_cmpfloat(test_picture_psnr(&inside, fixture->restored), >, 42.0);
    test_paste(fixture->faded, &inside);
    test_assert_same_bits(restored, scan);
  }
}

MURAL_TEST(test_an_oval_mount_does_not_steer) {
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      if (hypot(2.0 * x / WIDTH - 1.0, 2.0 * y / HEIGHT - 1.0) > 0.97)
        test_paint(fixture->faded, x, y, 0.02F);
  g_autoptr(TestPicture) restored = test_dehaze(fixture->faded, &fixture->settings);
  g_assert_cmpfloat(
      psnr_in(restored, fixture->restored, WIDTH / 4, HEIGHT / 4, WIDTH / 2, HEIGHT / 2), >, 35.0);
}

MURAL_TEST(test_a_faint_layer_is_restored_alike) {
  g_autoptr(TestPicture) layer =
      test_picture_convert(fixture->faded, (UnveilFormat){UNVEIL_DEPTH_8, 4});
  for (int y = 0; y < HEIGHT; y++)
    for (int x = 0; x < WIDTH; x++)
      test_picture_set(layer, x, y, 3, 0.2F);
  g_autoptr(TestPicture) restored = test_dehaze(layer, &fixture->settings);
  g_autoptr(TestPicture) opaque = test_picture_convert(restored, TEST_RGB_8);
  g_assert_cmpfloat(test_picture_psnr(opaque, fixture->restored), >, 50.0);
}

MURAL_TEST(test_the_veil_shows_what_was_removed) {
  g_autoptr(TestPicture) black = test_picture_new(TEST_RGB_8, WIDTH, HEIGHT);
  g_autoptr(TestPicture) true_veil = test_mural_fade(black, &dust);
  g_autoptr(TestPicture) veil =
      test_dehaze_with(fixture->faded, &fixture->settings, UNVEIL_VIEW_VEIL, 1, UNVEIL_CPU_BEST);
  g_assert_cmpfloat(test_picture_psnr(veil, true_veil), >, 28.0);
}

MURAL_TEST(test_a_given_colour_is_used) {
  Fade blue = dust;
  const double colour[3] = {0.45, 0.6, 0.9};
  fixture->settings.auto_airlight = FALSE;
  for (int channel = 0; channel < 3; channel++)
    blue.colour[channel] = fixture->settings.airlight[channel] = colour[channel];
  g_autoptr(TestPicture) faded = test_mural_fade(fixture->clear, &blue);
  g_autoptr(TestPicture) restored = test_dehaze(faded, &fixture->settings);
  g_assert_cmpfloat(test_picture_psnr(restored, fixture->clear), >, 29.0);
}

MURAL_TEST(test_a_rough_given_colour_still_lifts_the_veil) {
  fixture->settings.auto_airlight = FALSE;
  for (int channel = 0; channel < 3; channel++)
    fixture->settings.airlight[channel] = 0.7;
  g_autoptr(TestPicture) restored = test_dehaze(fixture->faded, &fixture->settings);
  g_assert_cmpfloat(test_picture_psnr(restored, fixture->clear), >, 20.0);
}

MURAL_TEST(test_depth_removes_less_or_more) {
  double middle = test_picture_psnr(fixture->restored, fixture->faded);
  for (int depth = 0; depth <= 100; depth += 100) {
    fixture->settings.depth = depth;
    g_autoptr(TestPicture) restored = test_dehaze(fixture->faded, &fixture->settings);
    double change = middle - test_picture_psnr(restored, fixture->faded);
    g_assert_cmpfloat(depth == 0 ? -change : change, >, 0.3);
  }
}

MURAL_TEST(test_a_tilted_border_does_not_steer) {
  const TestBorder border = {20, 20, 20, 20, 0.02F, 0.0F};
  for (int wedge = 4; wedge <= 24; wedge += 4) {
    for (int x = 0; x < WIDTH; x++)
      for (int y = 0; y < wedge * x / WIDTH; y++) {
        test_paint(fixture->faded, x, y, border.level);
        test_paint(fixture->faded, WIDTH - 1 - x, HEIGHT - 1 - y, border.level);
      }
    g_autoptr(TestPicture) scan = test_scan_new(fixture->faded, border);
    g_autoptr(TestPicture) restored = test_dehaze(scan, &fixture->settings);
    UnveilPixels inside = test_scan_inside(restored, border);
    g_assert_cmpfloat(psnr_in(&inside, fixture->restored, 0, 30, WIDTH, HEIGHT - 60), >, 35.0);
  }
}

MURAL_TEST(test_a_white_veil_is_lifted) {
  Fade bloom = dust;
  for (int channel = 0; channel < 3; channel++)
    bloom.colour[channel] = 1.0;
  g_autoptr(TestPicture) faded = test_mural_fade(fixture->clear, &bloom);
  g_autoptr(TestPicture) restored = test_dehaze(faded, &fixture->settings);
  g_assert_cmpfloat(test_picture_psnr(restored, fixture->clear), >, 26.0);
}

/* Fading in small steps must never make the result jump. */
MURAL_TEST(test_the_result_follows_the_fade_smoothly) {
  g_autoptr(TestPicture) previous = test_dehaze(fixture->clear, &fixture->settings);
  for (int step = 1; step <= 30; step++) {
    Fade fade = dust;
    for (int knot = 0; knot < 9; knot++)
      fade.thickness[knot / 3][knot % 3] *= step / 20.0;
    g_autoptr(TestPicture) faded = test_mural_fade(fixture->clear, &fade);
    g_autoptr(TestPicture) restored = test_dehaze(faded, &fixture->settings);
    g_assert_cmpfloat(test_picture_psnr(restored, previous), >, 38.0);
    test_paste(restored, previous);
  }
}

int main(int count, char **arguments) {
  static const struct {
    const char *path;
    void (*run)(Fixture *fixture, gconstpointer data);
  } tests[] = {
      {"/artwork/pigments", test_pigments_come_back_in_their_hue},
      {"/artwork/plaster", test_bare_plaster_stays_pale},
      {"/artwork/unfaded", test_an_unfaded_mural_hardly_changes},
      {"/artwork/crack", test_a_crack_grows_no_halo},
      {"/artwork/hole-and-glint", test_a_hole_or_a_glint_does_not_steer},
      {"/artwork/border", test_a_border_neither_steers_nor_changes},
      {"/artwork/oval-mount", test_an_oval_mount_does_not_steer},
      {"/artwork/faint-layer", test_a_faint_layer_is_restored_alike},
      {"/artwork/veil", test_the_veil_shows_what_was_removed},
      {"/artwork/given-colour", test_a_given_colour_is_used},
      {"/artwork/rough-given-colour", test_a_rough_given_colour_still_lifts_the_veil},
      {"/artwork/depth", test_depth_removes_less_or_more},
      {"/artwork/tilted-border", test_a_tilted_border_does_not_steer},
      {"/artwork/white-veil", test_a_white_veil_is_lifted},
      {"/artwork/no-jumps", test_the_result_follows_the_fade_smoothly},
  };
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/artwork/fades-are-undone", test_fades_are_undone);
  g_test_add_func("/artwork/paper", test_a_drawing_keeps_its_paper);
  for (gsize index = 0; index < G_N_ELEMENTS(tests); index++)
    g_test_add(tests[index].path, Fixture, NULL, set_up, tests[index].run, tear_down);
  return g_test_run();
}
