/* Every precision and kind of pixel that GIMP can hold. */
#include "tests/gimp/cases.h"
#include "tests/support/patches.h"

#include <math.h>

static const GimpPrecision precisions[] = {
    GIMP_PRECISION_U8_NON_LINEAR,     GIMP_PRECISION_U8_LINEAR,
    GIMP_PRECISION_U8_PERCEPTUAL,     GIMP_PRECISION_U16_NON_LINEAR,
    GIMP_PRECISION_U16_LINEAR,        GIMP_PRECISION_U32_NON_LINEAR,
    GIMP_PRECISION_U32_LINEAR,        GIMP_PRECISION_HALF_NON_LINEAR,
    GIMP_PRECISION_HALF_LINEAR,       GIMP_PRECISION_FLOAT_NON_LINEAR,
    GIMP_PRECISION_FLOAT_LINEAR,      GIMP_PRECISION_FLOAT_PERCEPTUAL,
    GIMP_PRECISION_DOUBLE_NON_LINEAR, GIMP_PRECISION_DOUBLE_LINEAR,
};

static TestPicture *result_at(const TestPicture *picture, GimpPrecision precision,
                              gconstpointer method) {
  g_autoptr(TestImage) image = test_image_new(picture, precision);
  test_assert_succeeded(
      test_run_on(DEHAZE, test_image_layer(image, 0), "method", test_method_name(method), NULL));
  return test_drawable_read(test_image_layer(image, 0));
}

/* Fills the low bits, which a trip through float would lose. */
static void roughen(GimpDrawable *drawable) {
  g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(drawable);
  const Babl *format = babl_format("RGBA double");
  gsize count = (gsize)4 * gegl_buffer_get_pixel_count(buffer);
  g_autofree double *values = g_new(double, count);
  gegl_buffer_get(buffer, NULL, 1, format, values, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
  for (gsize index = 0; index < count; index++)
    values[index] *= index % 4 == 3 ? 0.99999991 : 1.3 + 1e-9 * (double)(index % 97);
  gegl_buffer_set(buffer, NULL, 0, format, values, GEGL_AUTO_ROWSTRIDE);
}

static void strength_zero(gconstpointer method) {
  g_autoptr(TestPicture) scene = test_hazy_scene(4);
  for (gsize index = 0; index < G_N_ELEMENTS(precisions); index++) {
    g_autoptr(TestImage) image = test_image_new(scene, precisions[index]);
    GimpDrawable *layer = test_image_layer(image, 0);
    roughen(layer);
    g_autoptr(GBytes) before = test_drawable_bytes(layer);
    gimp_image_select_ellipse(image, GIMP_CHANNEL_OP_REPLACE, 10, 10, 200, 150);
    test_assert_succeeded(
        test_run_on(DEHAZE, layer, "method", test_method_name(method), "strength", 0.0, NULL));
    g_assert_true(test_drawable_holds(layer, before));
  }
}

static void precisions_agree(gconstpointer method) {
  g_autoptr(TestPicture) scene = test_hazy_scene(3);
  g_autoptr(TestPicture) reference = result_at(scene, GIMP_PRECISION_FLOAT_NON_LINEAR, method);
  g_assert_cmpfloat(test_picture_psnr(reference, scene), <, 42);
  for (gsize index = 0; index < G_N_ELEMENTS(precisions); index++) {
    g_autoptr(TestPicture) result = result_at(scene, precisions[index], method);
    double agreement = test_picture_psnr(result, reference);
    g_test_message("precision %d: %.1f dB", precisions[index], agreement);
    g_assert_cmpfloat(agreement, >=, 42);
  }
}

static void ramp_keeps_levels(gconstpointer method) {
  g_autoptr(TestPicture) ramp = test_picture_new((UnveilFormat){UNVEIL_DEPTH_16, 1}, 8192, 16);
  for (int y = 0; y < ramp->height; y++)
    for (int x = 0; x < ramp->width; x++)
      test_picture_set(ramp, x, y, 0, 0.2F + 0.7F * x / ramp->width);
  g_autoptr(TestPicture) result = result_at(ramp, GIMP_PRECISION_U16_NON_LINEAR, method);

  g_autoptr(GHashTable) levels = g_hash_table_new(NULL, NULL);
  for (int x = 0; x < result->width; x++)
    g_hash_table_add(levels, GINT_TO_POINTER(lroundf(test_picture_get(result, x, 8, 0) * 65535)));
  g_assert_cmpuint(g_hash_table_size(levels), >, 2000);
}

static void non_finite_values(gconstpointer method) {
  const float odd_values[] = {NAN, INFINITY, -INFINITY, -0.5F};
  g_autoptr(TestPicture) scene = test_hazy_scene(3);
  g_autoptr(TestPicture) clean = result_at(scene, GIMP_PRECISION_FLOAT_LINEAR, method);
  for (int index = 0; index < 4; index++)
    test_picture_set(scene, 30 + 50 * index, 100, 1, odd_values[index]);
  g_autoptr(TestPicture) result = result_at(scene, GIMP_PRECISION_FLOAT_LINEAR, method);

  for (int index = 0; index < 4; index++)
    for (int channel = 0; channel < 3; channel++) {
      test_picture_set(result, 30 + 50 * index, 100, channel, 0);
      test_picture_set(clean, 30 + 50 * index, 100, channel, 0);
    }
  g_assert_cmpfloat(test_picture_psnr(result, clean), >, 35);
}

static void values_above_one(gconstpointer method) {
  g_autoptr(TestPicture) scene = test_hazy_scene(3);
  test_picture_tint(scene, (float[]){4, 4, 4});
  g_autoptr(TestImage) image = test_image_new(scene, GIMP_PRECISION_FLOAT_LINEAR);
  GimpDrawable *layer = test_image_layer(image, 0);
  g_autoptr(TestPicture) stored = test_drawable_read(layer);
  test_assert_succeeded(test_run_on(DEHAZE, layer, "method", test_method_name(method), NULL));
  test_assert_dehazed(layer, stored, method);
  g_autoptr(TestPicture) result = test_drawable_read(layer);
  g_assert_cmpfloat(test_picture_get(result, 130, 2, 2), >, 2);
}

static int changed_alphas(const TestPicture *one, const TestPicture *other) {
  int alpha = one->format.channels - 1;
  int changed = 0;
  for (int y = 0; y < one->height; y++)
    for (int x = 0; x < one->width; x++)
      changed += test_picture_get(one, x, y, alpha) != test_picture_get(other, x, y, alpha);
  return changed;
}

static void grey_and_alpha(void) {
  const GimpPrecision some[] = {GIMP_PRECISION_U8_NON_LINEAR, GIMP_PRECISION_U16_NON_LINEAR,
                                GIMP_PRECISION_U16_LINEAR, GIMP_PRECISION_FLOAT_LINEAR};
  for (int channels = 1; channels <= 4; channels++)
    for (gsize index = 0; index < G_N_ELEMENTS(some); index++) {
      g_autoptr(TestPicture) scene = test_hazy_scene(channels);
      g_autoptr(TestImage) image = test_image_new(scene, some[index]);
      GimpDrawable *layer = test_image_layer(image, 0);
      g_autoptr(TestPicture) before = test_drawable_read(layer);
      test_assert_succeeded(test_run_on(DEHAZE, layer, NULL));
      test_assert_dehazed(layer, before, AUTO);
      g_autoptr(TestPicture) after = test_drawable_read(layer);
      if (channels % 2 == 0)
        g_assert_cmpint(changed_alphas(before, after), ==, 0);
    }
}

static void tiny_and_wide(void) {
  const int sizes[][2] = {{1, 1}, {1, 300}, {300, 2}, {20000, 3}};
  for (gsize index = 0; index < G_N_ELEMENTS(sizes); index++) {
    g_autoptr(TestPicture) scene = test_scene_new(sizes[index][0], sizes[index][1], 3, 1);
    UnveilSettings settings = unveil_settings_default();
    g_autoptr(TestPicture) expected = test_dehaze(scene, &settings);
    g_autoptr(TestPicture) result = result_at(scene, GIMP_PRECISION_FLOAT_NON_LINEAR, AUTO);
    g_assert_cmpfloat(test_picture_largest_difference(result, expected), <, 1e-4);
  }
}

/* The dehazed scene as sRGB, after working in `profile`. */
static TestPicture *result_in_profile(GimpColorProfile *profile, GimpPrecision precision) {
  g_autoptr(TestPicture) scene = test_hazy_scene(3);
  g_autoptr(TestImage) image = test_image_new(scene, precision);
  GimpDrawable *layer = test_image_layer(image, 0);
  g_assert_true(gimp_image_convert_color_profile(
      image, profile, GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, FALSE));
  g_object_unref(profile);
  g_autoptr(TestPicture) before = test_drawable_read(layer);
  test_assert_succeeded(test_run_on(DEHAZE, layer, NULL));
  test_assert_dehazed(layer, before, AUTO);

  g_autoptr(GeglBuffer) buffer = gimp_drawable_get_buffer(layer);
  gegl_buffer_get(buffer, NULL, 1, babl_format("R'G'B' float"), scene->data, (int)scene->stride,
                  GEGL_ABYSS_NONE);
  return g_steal_pointer(&scene);
}

/* A scan or an EXR file often has a profile with no curve. */
static void colour_profiles(void) {
  g_autoptr(TestPicture) scene = test_hazy_scene(3);
  g_autoptr(TestPicture) plain = result_at(scene, GIMP_PRECISION_U16_NON_LINEAR, AUTO);
  g_autoptr(TestPicture) linear =
      result_in_profile(gimp_color_profile_new_rgb_srgb_linear(), GIMP_PRECISION_FLOAT_LINEAR);
  g_autoptr(TestPicture) scan =
      result_in_profile(gimp_color_profile_new_rgb_srgb_linear(), GIMP_PRECISION_U16_NON_LINEAR);
  g_autoptr(TestPicture) adobe =
      result_in_profile(gimp_color_profile_new_rgb_adobe(), GIMP_PRECISION_U16_NON_LINEAR);
  g_assert_cmpfloat(test_picture_psnr(linear, plain), >, 42);
  g_assert_cmpfloat(test_picture_psnr(scan, plain), >, 42);
  g_assert_cmpfloat(test_picture_psnr(adobe, plain), >, 28);
}

void test_add_precision_cases(void) {
  test_add_per_method("/precision/strength-zero", strength_zero);
  test_add_per_method("/precision/agree", precisions_agree);
  test_add_per_method("/precision/ramp", ramp_keeps_levels);
  test_add_per_method("/precision/non-finite", non_finite_values);
  test_add_per_method("/precision/above-one", values_above_one);
  g_test_add_func("/precision/grey-and-alpha", grey_and_alpha);
  g_test_add_func("/precision/tiny-and-wide", tiny_and_wide);
  g_test_add_func("/precision/colour-profiles", colour_profiles);
}
