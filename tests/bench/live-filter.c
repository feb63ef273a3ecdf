/* Times merging a filter inside GIMP. Prints "# KEY VALUE" lines. */
#include "tests/bench/inputs.h"
#include "tests/gimp/harness.h"

static void time_merge(const char *key, const char *operation, GimpImage *photo) {
  g_autoptr(TestImage) image = gimp_image_duplicate(photo);
  GimpDrawable *layer = test_image_layer(image, 0);
  gimp_image_undo_enable(image);
  GimpDrawableFilter *filter = gimp_drawable_filter_new(layer, operation, operation);
  g_assert_nonnull(filter);
  g_test_timer_start();
  gimp_drawable_merge_filter(layer, filter);
  g_test_message("%s %.0fe-6", key, g_test_timer_elapsed() * 1e6);
  g_autoptr(GBytes) merged = test_drawable_bytes(layer);
  g_autoptr(GBytes) original = test_drawable_bytes(test_image_layer(photo, 0));
  /* The foot of the picture is done last, so it shows a merge that stopped early. */
  gsize size = g_bytes_get_size(merged);
  g_autoptr(GBytes) merged_foot = g_bytes_new_from_bytes(merged, size - size / 1000, size / 1000);
  g_autoptr(GBytes) old_foot = g_bytes_new_from_bytes(original, size - size / 1000, size / 1000);
  g_assert_false(g_bytes_equal(merged_foot, old_foot));
}

static void merge_in_turns(void) {
  g_autoptr(TestImage) photo = bench_open_photo();
  for (int round = 0; round < bench_rounds(); round++) {
    time_merge("gegl-invert", "gegl:invert-gamma", photo);
    time_merge("gegl-dehaze", "unveil:dehaze", photo);
  }
}

void test_add_cases(void) {
  g_test_add_func("/merge", merge_in_turns);
}
