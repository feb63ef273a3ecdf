/* Where the result goes: layers, masks and channels, selections, and added layers. */
#include "tests/gimp/cases.h"

#include <math.h>

#define OFFSET_X (-37)
#define OFFSET_Y 45

/* A hazy layer that hangs over the canvas's edges, in a group above a background. */
static GimpImage *nested_image_new(GimpPrecision precision, GimpDrawable **layer) {
  g_autoptr(TestPicture) background = test_scene_new(300, 200, 1, 0);
  g_autoptr(TestPicture) scene = test_hazy_scene(3);
  GimpImage *image = test_image_new(background, precision);
  GimpGroupLayer *group = gimp_group_layer_new(image, "Group");
  gimp_image_insert_layer(image, GIMP_LAYER(group), NULL, 0);
  gimp_image_set_selected_layers(image, (const GimpLayer *[]){GIMP_LAYER(group), NULL});
  *layer = test_image_add_layer(image, scene);
  gimp_image_reorder_item(image, GIMP_ITEM(*layer), GIMP_ITEM(group), 0);
  gimp_layer_set_offsets(GIMP_LAYER(*layer), OFFSET_X, OFFSET_Y);
  return image;
}

static void dehaze_and_compare(GimpDrawable *drawable, gconstpointer method) {
  g_autoptr(TestPicture) before = test_drawable_read(drawable);
  test_assert_succeeded(test_run_on(DEHAZE, drawable, "method", test_method_name(method), NULL));
  test_assert_dehazed(drawable, before, method);
}

static void offset_layer_in_group(gconstpointer method) {
  GimpDrawable *layer = NULL;
  g_autoptr(TestImage) image = nested_image_new(GIMP_PRECISION_U8_NON_LINEAR, &layer);
  g_autoptr(GBytes) background = test_drawable_bytes(test_image_layer(image, 1));
  dehaze_and_compare(layer, method);
  g_assert_true(test_drawable_holds(test_image_layer(image, 1), background));
}

static GimpDrawable *add_mask(GimpDrawable *layer) {
  GimpLayerMask *mask = gimp_layer_create_mask(GIMP_LAYER(layer), GIMP_ADD_MASK_COPY);
  gimp_layer_add_mask(GIMP_LAYER(layer), mask);
  return GIMP_DRAWABLE(mask);
}

static GimpDrawable *add_channel(GimpImage *image) {
  g_autoptr(TestPicture) scene = test_scene_new(300, 200, 7, 1);
  GimpChannel *channel = gimp_channel_new_from_component(image, GIMP_CHANNEL_GREEN, "Green");
  gimp_image_insert_channel(image, channel, NULL, 0);
  test_drawable_write(GIMP_DRAWABLE(channel), scene);
  return GIMP_DRAWABLE(channel);
}

static void mask_and_channel(gconstpointer method) {
  GimpDrawable *layer = NULL;
  g_autoptr(TestImage) image = nested_image_new(GIMP_PRECISION_U16_NON_LINEAR, &layer);
  g_autoptr(GBytes) pixels = test_drawable_bytes(layer);
  dehaze_and_compare(add_mask(layer), method);
  dehaze_and_compare(add_channel(image), method);
  g_assert_true(test_drawable_holds(layer, pixels));
}

typedef struct {
  int outside, inside, between, wrong;
} Tally;

/* Unselected pixels are as before, selected ones as without a selection, the rest in between. */
static void tally_pixel(Tally *tally, float selected, float before, float whole, float result) {
  const float slack = 1.01F / 255;
  if (selected == 0) {
    tally->outside++;
    tally->wrong += result != before;
  } else if (selected == 1) {
    tally->inside++;
    tally->wrong += fabsf(result - whole) > slack;
  } else {
    tally->between += fabsf(result - before) > slack && fabsf(result - whole) > slack;
    tally->wrong += result < MIN(before, whole) - slack || result > MAX(before, whole) + slack;
  }
}

static void check_feathered(GimpPrecision precision, gconstpointer method) {
  GimpDrawable *layer = NULL;
  g_autoptr(TestImage) image = nested_image_new(precision, &layer);
  g_autoptr(TestPicture) before = test_drawable_read(layer);
  GimpDrawable *twin = test_image_add_layer(image, before);
  test_assert_succeeded(test_run_on(DEHAZE, twin, "method", test_method_name(method), NULL));
  g_autoptr(TestPicture) whole = test_drawable_read(twin);

  gimp_image_select_ellipse(image, GIMP_CHANNEL_OP_REPLACE, 40, 70, 230, 110);
  gimp_selection_feather(image, 12);
  g_autoptr(TestPicture) mask = test_drawable_read(GIMP_DRAWABLE(gimp_image_get_selection(image)));
  test_assert_succeeded(test_run_on(DEHAZE, layer, "method", test_method_name(method), NULL));
  g_autoptr(TestPicture) result = test_drawable_read(layer);

  Tally tally = {0};
  for (int y = 0; y < result->height; y++)
    for (int x = 0; x < result->width; x++) {
      gboolean on_canvas = x + OFFSET_X >= 0 && y + OFFSET_Y < mask->height;
      float selected = on_canvas ? test_picture_get(mask, x + OFFSET_X, y + OFFSET_Y, 0) : 0;
      tally_pixel(&tally, selected > 0.9999F ? 1 : selected, test_picture_get(before, x, y, 1),
                  test_picture_get(whole, x, y, 1), test_picture_get(result, x, y, 1));
    }
  g_assert_cmpint(tally.wrong, ==, 0);
  g_assert_cmpint(MIN(tally.outside, tally.inside), >, 5000);
  g_assert_cmpint(tally.between, >, 200);
}

static void feathered_selection(gconstpointer method) {
  check_feathered(GIMP_PRECISION_U8_NON_LINEAR, method);
  check_feathered(GIMP_PRECISION_U16_NON_LINEAR, method);
  check_feathered(GIMP_PRECISION_FLOAT_LINEAR, method);
}

static void selection_that_misses(gconstpointer method) {
  GimpDrawable *layer = NULL;
  g_autoptr(TestImage) image = nested_image_new(GIMP_PRECISION_U8_NON_LINEAR, &layer);
  g_autoptr(GBytes) before = test_drawable_bytes(layer);
  gimp_image_select_rectangle(image, GIMP_CHANNEL_OP_REPLACE, 250, 0, 40, 30);
  gimp_image_clean_all(image);
  test_assert_succeeded(
      test_run_on(DEHAZE, layer, "method", test_method_name(method), "veil-layer", TRUE, NULL));
  g_assert_true(test_drawable_holds(layer, before));
  g_assert_false(gimp_image_is_dirty(image));
}

static GimpDrawable *aligned_layer(GimpImage *image, const char *name, GimpDrawable *original) {
  GimpItem *layer = GIMP_ITEM(gimp_image_get_layer_by_name(image, name));
  int x = 0;
  int y = 0;
  gimp_drawable_get_offsets(GIMP_DRAWABLE(layer), &x, &y);
  g_assert_cmpint(x, ==, OFFSET_X);
  g_assert_cmpint(y, ==, OFFSET_Y);
  g_assert_true(gimp_item_get_parent(layer) == gimp_item_get_parent(GIMP_ITEM(original)));
  g_assert_cmpint(gimp_image_get_item_position(image, layer), <,
                  gimp_image_get_item_position(image, GIMP_ITEM(original)));
  return GIMP_DRAWABLE(layer);
}

static void layers_give_the_input_back(gconstpointer method) {
  GimpDrawable *layer = NULL;
  g_autoptr(TestImage) image = nested_image_new(GIMP_PRECISION_FLOAT_LINEAR, &layer);
  g_autoptr(GBytes) original = test_drawable_bytes(layer);
  test_assert_succeeded(test_run_on(DEHAZE, layer, "method", test_method_name(method),
                                    "as-published", TRUE, "veil-layer", TRUE, "transmission-layer",
                                    TRUE, "new-layer", TRUE, NULL));
  g_assert_true(test_drawable_holds(layer, original));

  g_autoptr(TestPicture) input = test_drawable_read(layer);
  g_autoptr(TestPicture) sum =
      test_drawable_read(aligned_layer(image, "Scene #1 (dehazed)", layer));
  g_autoptr(TestPicture) veil = test_drawable_read(aligned_layer(image, "Veil", layer));
  g_autoptr(TestPicture) transmission =
      test_drawable_read(aligned_layer(image, "Transmission", layer));
  g_assert_cmpfloat(test_picture_psnr(sum, input), <, 35);
  for (int y = 0; y < sum->height; y++)
    for (int x = 0; x < sum->width; x++)
      for (int channel = 0; channel < 3; channel++)
        test_picture_set(sum, x, y, channel,
                         test_picture_get(sum, x, y, channel) *
                                 test_picture_get(transmission, x, y, channel) +
                             test_picture_get(veil, x, y, channel));
  g_assert_cmpfloat(test_picture_psnr(sum, input), >, 40);
}

static void show_on_top(GimpImage *image, const char *name, GimpLayerMode mode) {
  GimpLayer *layer = gimp_image_get_layer_by_name(image, name);
  gimp_image_raise_item_to_top(image, GIMP_ITEM(layer));
  gimp_item_set_visible(GIMP_ITEM(layer), TRUE);
  gimp_layer_set_mode(layer, mode);
}

/* The recipe in docs/artwork.md. Three layers were each rounded to 8 bits, and then the sum. */
static void layer_modes_rebuild_a_scan(void) {
  g_autoptr(TestPicture) scene = test_hazy_scene(3);
  g_autoptr(TestImage) image = test_image_new(scene, GIMP_PRECISION_U8_NON_LINEAR);
  GimpDrawable *layer = test_image_layer(image, 0);
  g_autoptr(TestPicture) scan = test_drawable_read(layer);
  test_assert_succeeded(test_run_on(DEHAZE, layer, "method", "artwork", "veil-layer", TRUE,
                                    "transmission-layer", TRUE, NULL));
  g_autoptr(TestPicture) result = test_drawable_read(layer);
  g_assert_cmpfloat(test_picture_psnr(result, scan), <, 30);
  show_on_top(image, "Transmission", GIMP_LAYER_MODE_MULTIPLY_LEGACY);
  show_on_top(image, "Veil", GIMP_LAYER_MODE_ADDITION_LEGACY);
  g_autoptr(TestPicture) rebuilt = test_drawable_read(GIMP_DRAWABLE(gimp_image_flatten(image)));
  g_assert_cmpfloat(test_picture_largest_difference(rebuilt, scan), <, 2.01 / 255);
}

static void maps_stay_out_of_the_way(void) {
  GimpDrawable *layer = NULL;
  g_autoptr(TestImage) image = nested_image_new(GIMP_PRECISION_U8_NON_LINEAR, &layer);
  test_assert_succeeded(test_run_on(DEHAZE, layer, "veil-layer", TRUE, NULL));
  g_assert_false(gimp_item_get_visible(GIMP_ITEM(aligned_layer(image, "Veil", layer))));
  g_autofree GimpDrawable **selected = gimp_image_get_selected_drawables(image);
  g_assert_true(selected[0] == layer && !selected[1]);

  test_assert_succeeded(test_run_on(DEHAZE, add_mask(layer), "transmission-layer", TRUE, NULL));
  aligned_layer(image, "Transmission", layer);
  test_assert_succeeded(test_run_on(DEHAZE, add_channel(image), "veil-layer", TRUE, NULL));
  g_assert_cmpint(test_image_layer_count(image), ==, 3);
}

static void copy_of_a_locked_layer(void) {
  GimpDrawable *layer = NULL;
  g_autoptr(TestImage) image = nested_image_new(GIMP_PRECISION_U8_NON_LINEAR, &layer);
  g_autoptr(TestPicture) before = test_drawable_read(layer);
  gimp_item_set_lock_content(GIMP_ITEM(layer), TRUE);
  test_assert_succeeded(test_run_on(DEHAZE, layer, "new-layer", TRUE, NULL));
  test_assert_dehazed(aligned_layer(image, "Scene #1 (dehazed)", layer), before, AUTO);
}

static void floating_selection(void) {
  GimpDrawable *layer = NULL;
  g_autoptr(TestImage) image = nested_image_new(GIMP_PRECISION_U8_NON_LINEAR, &layer);
  gimp_image_select_rectangle(image, GIMP_CHANNEL_OP_REPLACE, 10, 50, 200, 140);
  GimpLayer *floating = gimp_selection_float(image, (GimpDrawable *[]){layer, NULL}, 0, 0);
  test_assert_failed(test_run_on(DEHAZE, GIMP_DRAWABLE(floating), "new-layer", TRUE, NULL),
                     "floating");
  dehaze_and_compare(GIMP_DRAWABLE(floating), AUTO);
}

void test_add_placement_cases(void) {
  test_add_per_method("/placement/offset-layer-in-group", offset_layer_in_group);
  test_add_per_method("/placement/mask-and-channel", mask_and_channel);
  test_add_per_method("/placement/feathered-selection", feathered_selection);
  g_test_add_func("/placement/layer-modes-rebuild-a-scan", layer_modes_rebuild_a_scan);
  test_add_per_method("/placement/selection-that-misses", selection_that_misses);
  for (int id = 0; unveil_method_at(id); id++) {
    const UnveilMethod *method = unveil_method_at(id);
    g_autofree char *path = g_strconcat("/placement/layers/", method->choice.name, NULL);
    if (method->published)
      g_test_add_data_func(path, GINT_TO_POINTER(id), layers_give_the_input_back);
  }
  g_test_add_func("/placement/maps-stay-out-of-the-way", maps_stay_out_of_the_way);
  g_test_add_func("/placement/copy-of-a-locked-layer", copy_of_a_locked_layer);
  g_test_add_func("/placement/floating-selection", floating_selection);
}
