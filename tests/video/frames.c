/* plug-in-unveil-dehaze-frames in real GIMP, against the core. */
#include "tests/gimp/harness.h"
#include "tests/video/clip.h"

#define FRAMES "plug-in-unveil-dehaze-frames"

/* Longer than the filter looks ahead. */
static const TestShot shot = {.width = 160,
                              .height = 90,
                              .frames = 30,
                              .seed = 6,
                              .pan = 1,
                              .shake = 1,
                              .noise = 2,
                              .exposure = 0.005F};

typedef struct {
  TestClip *clip;
  GimpImage *image;
  GPtrArray *layers; /* from the bottom up */
} Film;

static void film_open(Film *film, G_GNUC_UNUSED gconstpointer data) {
  film->clip = test_clip_of(shot);
  film->image = test_image_new(test_clip_frame(film->clip, 0), GIMP_PRECISION_U8_NON_LINEAR);
  film->layers = g_ptr_array_new();
  g_ptr_array_add(film->layers, test_image_layer(film->image, 0));
  for (int index = 1; index < shot.frames; index++)
    g_ptr_array_add(film->layers,
                    test_image_add_layer(film->image, test_clip_frame(film->clip, index)));
}

static void film_close(Film *film, G_GNUC_UNUSED gconstpointer data) {
  g_ptr_array_unref(film->clip);
  g_ptr_array_unref(film->layers);
  gimp_image_delete(film->image);
}

static gpointer layer_at(const Film *film, int index) {
  return g_ptr_array_index(film->layers, index);
}

static TestClip *film_read(const Film *film) {
  TestClip *clip = test_clip_new();
  for (int index = 0; index < shot.frames; index++) {
    g_autoptr(TestPicture) frame = test_drawable_read(layer_at(film, index));
    g_ptr_array_add(clip, test_picture_convert(frame, TEST_FRAME_FORMAT));
  }
  return clip;
}

static void assert_is_sequence(const Film *film, UnveilSettings settings) {
  g_autoptr(TestClip) result = film_read(film);
  g_autoptr(TestClip) expected = test_clip_dehaze(film->clip, &settings, UNVEIL_VIDEO_SEQUENCE);
  g_assert_cmpfloat(test_clip_largest_difference(result, expected), <, 1.5 / 255);
  g_assert_cmpfloat(test_clip_largest_difference(result, film->clip), >, 20.0 / 255);
  g_assert_cmpfloat(test_clip_flicker(film->clip, result), <, 0.2);
}

static void assert_untouched(const Film *film) {
  g_autoptr(TestClip) result = film_read(film);
  g_assert_cmpfloat(test_clip_largest_difference(result, film->clip), ==, 0);
}

static void test_defaults(Film *film, G_GNUC_UNUSED gconstpointer data) {
  test_assert_succeeded(test_run_on(FRAMES, layer_at(film, 3), NULL));
  assert_is_sequence(film, unveil_settings_default());
  g_assert_cmpint(test_image_layer_count(film->image), ==, shot.frames);
}

static void test_settings_in_float(Film *film, G_GNUC_UNUSED gconstpointer data) {
  gimp_image_convert_precision(film->image, GIMP_PRECISION_FLOAT_LINEAR);
  test_assert_succeeded(
      test_run(FRAMES, "image", film->image, "method", "boundary", "strength", 80.0, NULL));
  UnveilSettings settings = unveil_settings_default();
  settings.method = UNVEIL_METHOD_BOUNDARY;
  settings.strength = 80;
  assert_is_sequence(film, settings);
}

static void test_groups_and_hidden_layers(Film *film, G_GNUC_UNUSED gconstpointer data) {
  GimpGroupLayer *group = gimp_group_layer_new(film->image, "Middle");
  gimp_image_insert_layer(film->image, GIMP_LAYER(group), NULL, shot.frames - 10);
  for (int index = 10; index < 15; index++)
    gimp_image_reorder_item(film->image, layer_at(film, index), GIMP_ITEM(group), 0);
  gimp_item_set_visible(layer_at(film, 20), FALSE);
  test_assert_succeeded(test_run_on(FRAMES, GIMP_DRAWABLE(group), NULL));
  assert_is_sequence(film, unveil_settings_default());
}

static void test_selection(Film *film, G_GNUC_UNUSED gconstpointer data) {
  gimp_image_select_rectangle(film->image, GIMP_CHANNEL_OP_REPLACE, 0, 45, shot.width, 45);
  test_assert_succeeded(test_run_on(FRAMES, layer_at(film, 0), NULL));
  UnveilSettings settings = unveil_settings_default();
  g_autoptr(TestClip) expected = test_clip_dehaze(film->clip, &settings, UNVEIL_VIDEO_SEQUENCE);
  for (int index = 0; index < shot.frames; index++) {
    const TestPicture *frame = test_clip_frame(film->clip, index);
    memcpy(test_clip_frame(expected, index)->data, frame->data, 45 * frame->stride);
  }
  g_autoptr(TestClip) result = film_read(film);
  g_assert_cmpfloat(test_clip_largest_difference(result, expected), <, 1.5 / 255);
}

static void test_another_size(Film *film, G_GNUC_UNUSED gconstpointer data) {
  g_autoptr(TestPicture) title = test_scene_new(50, 70, 2, 1);
  GimpDrawable *layer = test_image_add_layer(film->image, title);
  g_autoptr(TestPicture) before = test_drawable_read(layer);
  test_assert_succeeded(test_run_on(FRAMES, layer, NULL));
  UnveilSettings settings = unveil_settings_default();
  assert_is_sequence(film, settings);
  g_autoptr(TestPicture) expected = test_dehaze(before, &settings);
  g_autoptr(TestPicture) result = test_drawable_read(layer);
  g_assert_cmpfloat(test_picture_psnr(result, expected), >, 48);
}

static void test_new_layers(Film *film, G_GNUC_UNUSED gconstpointer data) {
  test_assert_succeeded(test_run_on(FRAMES, layer_at(film, 0), "new-layer", TRUE, NULL));
  assert_untouched(film);
  for (int index = 0; index < shot.frames; index++)
    film->layers->pdata[index] = test_image_layer(film->image, 2 * (shot.frames - 1 - index));
  assert_is_sequence(film, unveil_settings_default());
}

static void test_strength_zero(Film *film, G_GNUC_UNUSED gconstpointer data) {
  test_assert_succeeded(test_run_on(FRAMES, layer_at(film, 0), "strength", 0.0, NULL));
  assert_untouched(film);
}

static void test_refusals(Film *film, G_GNUC_UNUSED gconstpointer data) {
  gimp_item_set_name(layer_at(film, 28), "Late frame");
  gimp_item_set_lock_content(layer_at(film, 28), TRUE);
  test_assert_failed(test_run_on(FRAMES, layer_at(film, 0), NULL), "Late frame");
  assert_untouched(film);

  gimp_item_set_lock_content(layer_at(film, 28), FALSE);
  gimp_image_convert_indexed(film->image, GIMP_CONVERT_DITHER_NONE, GIMP_CONVERT_PALETTE_WEB, 0,
                             FALSE, FALSE, "");
  test_assert_failed(test_run_on(FRAMES, layer_at(film, 0), NULL), "indexed");

  g_autoptr(TestImage) empty = gimp_image_new(8, 8, GIMP_RGB);
  test_assert_failed(test_run(FRAMES, "image", empty, NULL), "no layers");
}

static void add(const char *path, void (*test)(Film *, gconstpointer)) {
  g_test_add(path, Film, NULL, film_open, test, film_close);
}

void test_add_cases(void) {
  add("/frames/defaults", test_defaults);
  add("/frames/settings-in-float", test_settings_in_float);
  add("/frames/groups-and-hidden-layers", test_groups_and_hidden_layers);
  add("/frames/selection", test_selection);
  add("/frames/another-size", test_another_size);
  add("/frames/new-layers", test_new_layers);
  add("/frames/strength-zero", test_strength_zero);
  add("/frames/refusals", test_refusals);
}
