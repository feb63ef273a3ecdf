#include "tests/support/pictures.h"

#include <math.h>

#include "core/base/chunk.h"

TestPicture *test_picture_new(UnveilFormat format, int width, int height) {
  TestPicture *picture = g_new(TestPicture, 1);
  void *data = g_malloc0_n((gsize)width * (gsize)height, unveil_format_bytes(format));
  *picture = unveil_pixels_packed(data, format, width, height);
  return picture;
}

void test_picture_free(TestPicture *picture) {
  if (picture)
    g_free(picture->data);
  g_free(picture);
}

float test_picture_get(const TestPicture *picture, int x, int y, int channel) {
  UnveilDepth depth = picture->format.depth;
  return unveil_sample_read(unveil_pixels_at(picture, x, y), channel, depth) /
         unveil_full_scale(depth);
}

void test_picture_set(TestPicture *picture, int x, int y, int channel, float value) {
  UnveilDepth depth = picture->format.depth;
  unveil_sample_write(unveil_pixels_at(picture, x, y), channel, depth,
                      value * unveil_full_scale(depth));
}

static float converted_channel(const TestPicture *picture, int x, int y, int channel,
                               int channels) {
  int stored = picture->format.channels;
  if (channels % 2 == 0 && channel == channels - 1)
    return stored % 2 ? 1 : test_picture_get(picture, x, y, stored - 1);
  if (stored < 3)
    return test_picture_get(picture, x, y, 0);
  if (channels > 2)
    return test_picture_get(picture, x, y, channel);
  return unveil_grey(test_picture_get(picture, x, y, 0), test_picture_get(picture, x, y, 1),
                     test_picture_get(picture, x, y, 2));
}

TestPicture *test_picture_convert(const TestPicture *picture, UnveilFormat format) {
  TestPicture *converted = test_picture_new(format, picture->width, picture->height);
  for (int y = 0; y < picture->height; y++)
    for (int x = 0; x < picture->width; x++)
      for (int channel = 0; channel < format.channels; channel++)
        test_picture_set(converted, x, y, channel,
                         converted_channel(picture, x, y, channel, format.channels));
  return converted;
}

/* Returns the mean square difference. A NaN spoils both figures, so that no comparison passes. */
static double compare(const TestPicture *one, const TestPicture *other, double *largest) {
  g_assert_cmpint(one->width, ==, other->width);
  g_assert_cmpint(one->height, ==, other->height);
  g_assert_cmpint(one->format.channels, ==, other->format.channels);
  double sum = 0;
  *largest = 0;
  for (int y = 0; y < one->height; y++)
    for (int x = 0; x < one->width; x++)
      for (int channel = 0; channel < one->format.channels; channel++) {
        double difference =
            fabsf(test_picture_get(one, x, y, channel) - test_picture_get(other, x, y, channel));
        sum += difference * difference;
        *largest = isnan(sum) ? sum : MAX(*largest, difference);
      }
  return sum / ((double)one->width * one->height * one->format.channels);
}

double test_picture_psnr(const TestPicture *one, const TestPicture *other) {
  double largest = 0;
  return -10 * log10(compare(one, other, &largest) + 1e-20);
}

double test_picture_largest_difference(const TestPicture *one, const TestPicture *other) {
  double largest = 0;
  compare(one, other, &largest);
  return largest;
}

TestPicture *test_dehaze(const TestPicture *picture, const UnveilSettings *settings) {
  return test_dehaze_with(picture, settings, UNVEIL_VIEW_RESULT, 0, UNVEIL_CPU_BEST);
}

TestPicture *test_dehaze_with(const TestPicture *picture, const UnveilSettings *settings,
                              UnveilView view, int threads, UnveilCpuLevel level) {
  g_autoptr(UnveilContext) context = unveil_context_new(threads, level);
  g_autoptr(GError) error = NULL;
  TestPicture *result = test_picture_new(picture->format, picture->width, picture->height);
  unveil_dehaze(context, settings, view, picture, result, &error);
  g_assert_no_error(error);
  return result;
}

TestPicture *test_render(UnveilContext *context, const UnveilModel *model, UnveilView view,
                         const TestPicture *picture) {
  TestPicture *result = test_picture_new(picture->format, picture->width, picture->height);
  UnveilPlacement whole = {0, 0, picture->width, picture->height};
  g_assert_true(unveil_render(context, model, view, picture, result, whole, NULL));
  return result;
}

TestPicture *test_picture_random(UnveilFormat format, int width, int height) {
  TestPicture *picture = test_picture_new(format, width, height);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      for (int channel = 0; channel < format.channels; channel++)
        test_picture_set(picture, x, y, channel,
                         unveil_clamp((float)g_test_rand_double_range(-0.1, 1.1), 0, 1));
  return picture;
}

UnveilFormat test_format_at(int index) {
  return (UnveilFormat){(UnveilDepth)(index / 4), index % 4 + 1};
}

UnveilPixels test_picture_part(const TestPicture *picture, int x, int y, int width, int height) {
  return (UnveilPixels){unveil_pixels_at(picture, x, y), picture->format, width, height,
                        picture->stride};
}

void test_assert_same_bits(const TestPicture *one, const TestPicture *other) {
  g_assert_cmpint(one->height, ==, other->height);
  for (int y = 0; y < one->height; y++)
    g_assert_cmpmem(unveil_pixels_at(one, 0, y), one->width * unveil_format_bytes(one->format),
                    unveil_pixels_at(other, 0, y),
                    other->width * unveil_format_bytes(other->format));
}

void test_assert_same_but_for_rounding(const TestPicture *one, const TestPicture *other) {
  double level = one->format.depth == UNVEIL_DEPTH_8 ? 1.01 / 255 : 1e-4;
  g_assert_cmpfloat(test_picture_largest_difference(one, other), <, level);
}
