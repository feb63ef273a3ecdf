/* What `auto` must make of hazy pictures whose truth is known, and what it must leave alone. */
#include <string.h>

#include "tests/support/patches.h"

enum { WIDTH = 512, HEIGHT = 384 };

static const TestPatch SKY = {0, 0, WIDTH, 30};
static const TestPatch FAR = {0, 125, WIDTH, 40};
static const TestPatch MIDDLE = {0, 220, WIDTH, 40};
static const float WHITE[3] = {1, 1, 1};
static const float BLACK[3] = {0, 0, 0};

/* In levels of 255. Side by side, two pictures look the same below the first; above the second,
 * one seems to jump when it replaces the other. */
static const double UNSEEN = 2;
static const double JUMP = 5;

/* In decibels. */
static const double HALF_THE_ERROR = 3;

static TestPicture *scene(float density) {
  return test_scene_new(WIDTH, HEIGHT, 7, density);
}

static TestPicture *dehazed(const TestPicture *picture) {
  UnveilSettings settings = unveil_settings_default();
  return test_dehaze(picture, &settings);
}

static double part_distance(const TestPicture *one, const TestPicture *other, TestPatch patch) {
  UnveilPixels part = test_picture_part(one, patch.x, patch.y, patch.width, patch.height);
  UnveilPixels other_part = test_picture_part(other, patch.x, patch.y, patch.width, patch.height);
  return test_picture_distance(&part, &other_part);
}

/* In haze, at least half of the squared error must go. Fog hides the far ridges and the sky for
 * good, so there the picture must only come nearer the truth, and the middle ridges must show. */
static void test_haze_and_fog_are_lifted(void) {
  static const float densities[] = {0.5F, 1, 2, 3};
  for (guint32 seed = 1; seed <= 3; seed++) {
    g_autoptr(TestPicture) clear = test_scene_new(WIDTH, HEIGHT, seed, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(densities); i++) {
      g_autoptr(TestPicture) hazy = test_scene_new(WIDTH, HEIGHT, seed, densities[i]);
      g_autoptr(TestPicture) result = dehazed(hazy);
      gboolean is_fog = densities[i] > 1;
      TestPatch ridges = is_fog ? MIDDLE : FAR;
      double gain = test_picture_psnr(result, clear) - test_picture_psnr(hazy, clear);
      g_test_message("density %g: %.1f dB better", densities[i], gain);
      g_assert_cmpfloat(gain, >, is_fog ? 0 : HALF_THE_ERROR);
      g_assert_cmpfloat(test_patch_detail(result, ridges), >,
                        (is_fog ? 2 : 1.5) * test_patch_detail(hazy, ridges));
    }
  }
}

static void test_grey_pictures_are_dehazed_too(void) {
  const UnveilFormat grey = {UNVEIL_DEPTH_16, 1};
  g_autoptr(TestPicture) clear_colour = scene(0);
  g_autoptr(TestPicture) hazy_colour = scene(1);
  g_autoptr(TestPicture) clear = test_picture_convert(clear_colour, grey);
  g_autoptr(TestPicture) hazy = test_picture_convert(hazy_colour, grey);
  g_autoptr(TestPicture) result = dehazed(hazy);
  g_assert_cmpfloat(test_picture_psnr(result, clear), >,
                    test_picture_psnr(hazy, clear) + HALF_THE_ERROR);
}

static void test_a_clear_picture_stays(void) {
  g_autoptr(TestPicture) clear = scene(0);
  g_autoptr(TestPicture) result = dehazed(clear);
  g_assert_cmpfloat(test_picture_distance(result, clear), <, UNSEEN);
}

static void test_open_sky_alone_stays(void) {
  g_autoptr(TestPicture) sky = test_picture_new(TEST_RGB_FLOAT, WIDTH, HEIGHT);
  for (int y = 0; y < HEIGHT; y++) {
    float down = (float)y / HEIGHT;
    test_patch_paint(sky, (TestPatch){0, y, WIDTH, 1},
                     (const float[]){0.45F + 0.3F * down, 0.6F + 0.2F * down, 0.8F});
  }
  test_picture_add_noise(sky, 3.0F / 255);
  g_autoptr(TestPicture) result = dehazed(sky);
  g_assert_cmpfloat(test_picture_distance(result, sky), <, 1);
}

/* The limit on sky gain in docs/quality.md. */
static void test_the_sky_stays_clean(void) {
  g_autoptr(TestPicture) hazy = scene(1);
  test_picture_add_noise(hazy, 2.0F / 255);
  g_autoptr(TestPicture) result = dehazed(hazy);
  g_assert_cmpfloat(test_patch_detail(result, SKY), <, 1.25 * test_patch_detail(hazy, SKY));
}

/* The sky of the scene is the same all along a row, and should still be: a band of
 * more than 3 levels shows on a smooth sky. */
static void test_towers_and_wires_grow_no_halo(void) {
  g_autoptr(TestPicture) hazy = scene(1);
  const float steel[3] = {0.45F, 0.46F, 0.5F};
  test_patch_paint(hazy, (TestPatch){200, 0, 24, 120}, steel);
  for (int wire = 0; wire < 5; wire++)
    test_patch_paint(hazy, (TestPatch){300 + 12 * wire, 0, 2, 120}, steel);
  g_autoptr(TestPicture) result = dehazed(hazy);
  double open = test_picture_get(result, 60, 20, 1);
  for (int x = 0; x < WIDTH; x++)
    if (test_picture_get(hazy, x, 20, 1) > 0.6)
      g_assert_cmpfloat_with_epsilon(test_picture_get(result, x, 20, 1), open, 3.0 / 255);
}

/* A wooded hill that fades into cloud. The fog on it is a little less blue than the cloud, as it is
 * lit from below too, and must not be turned to brown. */
static void test_the_edge_of_fog_keeps_its_hue(void) {
  enum { TOP = HEIGHT * 2 / 5, DEPTH = HEIGHT / 3 };
  static const float cloud[3] = {0.83F, 0.84F, 0.87F};
  static const float fog[3] = {0.42F, 0.42F, 0.41F};
  g_autoptr(TestPicture) hazy = scene(0.5F);
  for (int y = 0; y < TOP + DEPTH; y++) {
    float down = CLAMP((float)(y - TOP) / DEPTH, 0, 1);
    float colour[3];
    for (int channel = 0; channel < 3; channel++)
      colour[channel] = cloud[channel] + down * (fog[channel] - cloud[channel]);
    test_patch_paint(hazy, (TestPatch){0, y, WIDTH, 1}, colour);
  }
  g_autoptr(TestPicture) result = dehazed(hazy);
  const TestPatch edge = {0, TOP + DEPTH / 2, WIDTH, DEPTH / 3};
  double before = test_patch_mean(hazy, edge, 0) - test_patch_mean(hazy, edge, 2);
  double after = test_patch_mean(result, edge, 0) - test_patch_mean(result, edge, 2);
  g_assert_cmpfloat(255 * fabs(after - before), <, JUMP);
}

static void test_nothing_is_clipped(void) {
  g_autoptr(TestPicture) hazy = scene(0.5F);
  test_patch_paint(hazy, (TestPatch){100, 130, 3, 3}, (const float[]){0.08F, 0.06F, 0.05F});
  test_patch_paint(hazy, (TestPatch){300, 130, 3, 3}, (const float[]){0.98F, 0.97F, 0.96F});
  g_autoptr(TestPicture) result = dehazed(hazy);
  for (gsize i = 0; i < (gsize)WIDTH * HEIGHT * 3; i++) {
    float value = ((const float *)result->data)[i];
    if (!(value > 2.5F / 255 && value < 254.5F / 255))
      g_test_fail_printf("a value of %g", value);
  }
  /* The shadow is still brown. */
  g_assert_cmpfloat(test_picture_get(result, 101, 131, 0), >,
                    test_picture_get(result, 101, 131, 2));
}

/* A quarter less, and gold turns to beige. */
static void test_a_sunset_stays_warm(void) {
  g_autoptr(TestPicture) hazy = scene(1);
  test_picture_tint(hazy, (const float[]){1.1F, 0.85F, 0.6F});
  g_autoptr(TestPicture) result = dehazed(hazy);
  double before = test_patch_mean(hazy, SKY, 0) - test_patch_mean(hazy, SKY, 2);
  double after = test_patch_mean(result, SKY, 0) - test_patch_mean(result, SKY, 2);
  g_assert_cmpfloat_with_epsilon(after / before, 1, 0.25);
}

/* Within a third, it is still the same kind of day. */
static void test_a_blue_sky_over_grey_haze_keeps_its_colour(void) {
  g_autoptr(TestPicture) hazy = scene(2);
  test_patch_paint(hazy, (TestPatch){0, 0, WIDTH, HEIGHT / 6}, (const float[]){0.6F, 0.7F, 0.86F});
  g_autoptr(TestPicture) result = dehazed(hazy);
  double blueness = test_patch_mean(result, SKY, 2) - test_patch_mean(result, SKY, 0);
  g_assert_cmpfloat_with_epsilon(blueness, 0.26, 0.08);
}

static void test_a_border_does_not_steer(gconstpointer colour) {
  enum { BORDER = 24 };
  g_autoptr(TestPicture) hazy = scene(1);
  test_picture_tint(hazy, (const float[]){0.85F, 0.85F, 0.85F});
  g_autoptr(TestPicture) expected = dehazed(hazy);
  g_autoptr(TestPicture) framed =
      test_picture_new(TEST_RGB_FLOAT, WIDTH + 2 * BORDER, HEIGHT + 2 * BORDER);
  test_patch_paint(framed, (TestPatch){0, 0, framed->width, framed->height}, colour);
  for (int y = 0; y < HEIGHT; y++)
    memcpy(unveil_pixels_at(framed, BORDER, BORDER + y), unveil_pixels_at(hazy, 0, y),
           hazy->stride);
  g_autoptr(TestPicture) result = dehazed(framed);
  UnveilPixels inside = test_picture_part(result, BORDER, BORDER, WIDTH, HEIGHT);
  g_assert_cmpfloat(test_picture_distance(&inside, expected), <, JUMP);
  g_assert_cmpfloat(part_distance(result, framed, (TestPatch){0, 0, BORDER, HEIGHT}), <, 0.5);
}

static void test_a_white_wall_is_not_the_airlight(void) {
  g_autoptr(TestPicture) hazy = scene(1);
  test_picture_tint(hazy, (const float[]){0.8F, 0.8F, 0.8F});
  test_patch_paint(hazy, (TestPatch){20, 290, 90, 70}, (const float[]){0.97F, 0.97F, 0.95F});
  UnveilSettings settings = unveil_settings_default();
  g_autoptr(UnveilContext) context = unveil_context_new(1, UNVEIL_CPU_BEST);
  g_autoptr(UnveilThumbnail) thumbnail =
      unveil_shrink_picture(context, hazy, unveil_analysis_side(&settings), NULL);
  g_autoptr(UnveilHazeMap) map = unveil_analyse(context, thumbnail, &settings, NULL, NULL);
  double sky = test_patch_mean(hazy, SKY, 1);
  g_assert_cmpfloat(map->airlight[1] - sky, <, 0.97 - map->airlight[1]);
  /* The wall is warm, and the haze is not. */
  g_assert_cmpfloat(map->look.haziest[2], >, map->look.haziest[0]);
}

/* It may lose glow, but must turn neither black nor into dusk. */
static void test_night_stays_night(void) {
  g_autoptr(TestPicture) night = scene(0.5F);
  test_picture_tint(night, (const float[]){0.15F, 0.16F, 0.22F});
  for (int lamp = 0; lamp < 6; lamp++)
    test_patch_paint(night, (TestPatch){40 + 80 * lamp, 200, 14, 14},
                     (const float[]){1, 0.9F, 0.6F});
  g_autoptr(TestPicture) result = dehazed(night);
  const TestPatch all = {0, 0, WIDTH, HEIGHT};
  g_assert_cmpfloat_with_epsilon(test_patch_mean(result, all, 1) / test_patch_mean(night, all, 1),
                                 0.9, 0.2);
}

static void test_a_line_drawing_stays(void) {
  g_autoptr(TestPicture) drawing = test_picture_new(TEST_RGB_FLOAT, WIDTH, HEIGHT);
  test_patch_paint(drawing, (TestPatch){0, 0, WIDTH, HEIGHT}, WHITE);
  for (int line = 0; line < 20; line++) {
    test_patch_paint(drawing, (TestPatch){100 + 15 * line, 60 + 5 * line, 1, 200}, BLACK);
    test_patch_paint(drawing, (TestPatch){80 + 3 * line, 80 + 11 * line, 300, 1}, BLACK);
  }
  g_autoptr(TestPicture) result = dehazed(drawing);
  g_assert_cmpfloat(test_picture_largest_difference(result, drawing), <, 1.0 / 255);
}

/* From clear air to fog, in steps too small to see, the result never jumps. */
static void test_thickening_haze_meets_no_gate(void) {
  g_autoptr(TestPicture) hazy = test_scene_new(256, 192, 7, 0);
  g_autoptr(TestPicture) result = dehazed(hazy);
  for (int step = 1; step <= 100; step++) {
    TestPicture *hazier = test_scene_new(256, 192, 7, 3e-4F * (float)(step * step));
    TestPicture *next = dehazed(hazier);
    g_assert_cmpfloat(test_picture_distance(next, result), <, JUMP);
    test_picture_free(hazy);
    test_picture_free(result);
    hazy = hazier;
    result = next;
  }
}

/* A strip like this one turns from grey to what would be a white border on any other side. */
static void test_a_blank_sky_is_no_border(void) {
  const TestPatch sky = {0, 0, WIDTH, HEIGHT / 3};
  const TestPatch ground = {0, sky.height, WIDTH, HEIGHT - sky.height};
  g_autoptr(TestPicture) hazy = scene(1);
  test_picture_tint(hazy, (const float[]){0.8F, 0.8F, 0.8F});
  g_autoptr(TestPicture) previous = NULL;
  for (int percent = 74; percent <= 84; percent++) {
    float level = (float)percent / 100;
    test_patch_paint(hazy, sky, (const float[]){level, level, level});
    TestPicture *result = dehazed(hazy);
    if (previous)
      g_assert_cmpfloat(part_distance(result, previous, ground), <, UNSEEN);
    test_picture_free(previous);
    previous = result;
  }
}

/* These are stills. Video steadies them further, and tests/video holds its flicker. */
static void test_a_pan_changes_little(void) {
  enum { VIEW = 400, SHIFT = 5 };
  g_autoptr(TestPicture) hazy = scene(1.5F);
  for (int left = 0; left + SHIFT + VIEW <= WIDTH; left += 4 * SHIFT) {
    UnveilPixels view = test_picture_part(hazy, left, 0, VIEW, HEIGHT);
    UnveilPixels next_view = test_picture_part(hazy, left + SHIFT, 0, VIEW, HEIGHT);
    g_autoptr(TestPicture) result = dehazed(&view);
    g_autoptr(TestPicture) next = dehazed(&next_view);
    UnveilPixels shared = test_picture_part(result, SHIFT, 0, VIEW - SHIFT, HEIGHT);
    UnveilPixels next_shared = test_picture_part(next, 0, 0, VIEW - SHIFT, HEIGHT);
    g_assert_cmpfloat(test_picture_distance(&shared, &next_shared), <, JUMP);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_set_nonfatal_assertions();
  g_test_add_func("/auto/lifts/haze-and-fog", test_haze_and_fog_are_lifted);
  g_test_add_func("/auto/lifts/grey", test_grey_pictures_are_dehazed_too);
  g_test_add_func("/auto/leaves/clear", test_a_clear_picture_stays);
  g_test_add_func("/auto/leaves/open-sky", test_open_sky_alone_stays);
  g_test_add_func("/auto/leaves/night", test_night_stays_night);
  g_test_add_func("/auto/leaves/line-drawing", test_a_line_drawing_stays);
  g_test_add_func("/auto/looks/clean-sky", test_the_sky_stays_clean);
  g_test_add_func("/auto/looks/no-halo", test_towers_and_wires_grow_no_halo);
  g_test_add_func("/auto/looks/no-clipping", test_nothing_is_clipped);
  g_test_add_func("/auto/looks/edge-of-fog", test_the_edge_of_fog_keeps_its_hue);
  g_test_add_func("/auto/looks/sunset", test_a_sunset_stays_warm);
  g_test_add_func("/auto/looks/blue-sky", test_a_blue_sky_over_grey_haze_keeps_its_colour);
  g_test_add_data_func("/auto/ignores/white-border", WHITE, test_a_border_does_not_steer);
  g_test_add_data_func("/auto/ignores/black-border", BLACK, test_a_border_does_not_steer);
  g_test_add_func("/auto/ignores/white-wall", test_a_white_wall_is_not_the_airlight);
  g_test_add_func("/auto/steady/thickening-haze", test_thickening_haze_meets_no_gate);
  g_test_add_func("/auto/steady/blank-sky", test_a_blank_sky_is_no_border);
  g_test_add_func("/auto/steady/pan", test_a_pan_changes_little);
  return g_test_run();
}
