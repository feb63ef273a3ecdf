#include "tests/support/scene.h"

#include <math.h>

#include "core/kernels/chunk.h"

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
  g_autoptr(UnveilContext) context = unveil_context_new(0, UNVEIL_CPU_BEST);
  g_autoptr(GError) error = NULL;
  TestPicture *result = test_picture_new(picture->format, picture->width, picture->height);
  unveil_dehaze(context, settings, UNVEIL_VIEW_RESULT, picture, result, &error);
  g_assert_no_error(error);
  return result;
}

static float lattice(int x, int y, guint32 seed) {
  guint32 hash = (guint32)x * 0x9E3779B1U + (guint32)y * 0x85EBCA77U + seed * 0xC2B2AE3DU;
  hash = (hash ^ hash >> 15) * 0x2C1B3C6DU;
  hash = (hash ^ hash >> 12) * 0x297A2D39U;
  return (float)(hash >> 8) / (1 << 24);
}

/* Smooth, from 0 to 1, with about one feature per unit. */
static float noise(float x, float y, guint32 seed) {
  int column = (int)x;
  int row = (int)y;
  float across = unveil_smoothstep(x - column, 0.5F, 1);
  return unveil_mix(
      unveil_mix(lattice(column, row, seed), lattice(column + 1, row, seed), across),
      unveil_mix(lattice(column, row + 1, seed), lattice(column + 1, row + 1, seed), across),
      unveil_smoothstep(y - row, 0.5F, 1));
}

enum { RIDGES = 5 };

/* The clear colour at a place in the unit square. Returns its distance, from 0 to 1. */
static float scene_at(float x, float y, guint32 seed, float colour[3]) {
  static const float sky[3] = {0.62F, 0.74F, 0.92F};
  static const float grass[3] = {0.30F, 0.62F, 0.12F};
  static const float rock[3] = {0.78F, 0.58F, 0.34F};
  int ridge = RIDGES - 1;
  while (ridge >= 0 && y < 0.16F + 0.14F * ridge + 0.14F * noise(5 * x, ridge, seed) +
                               0.02F * noise(30 * x, ridge, seed + 1))
    ridge--;
  if (ridge < 0) {
    for (int channel = 0; channel < 3; channel++)
      colour[channel] = unveil_mix(sky[channel], 0.88F, 2 * y);
    return 1;
  }
  float rocky = unveil_smoothstep(noise(9 * x, 9 * y, seed + 2 + ridge), 0.6F, 0.3F);
  float light =
      0.55F * noise(45 * x, 36 * y, seed + 10) + 0.45F * noise(100 * x, 80 * y, seed + 11);
  for (int channel = 0; channel < 3; channel++)
    colour[channel] = unveil_mix(grass[channel], rock[channel], rocky) *
                      (0.04F + unveil_smoothstep(light, 0.5F, 0.7F));
  return 0.8F - 0.15F * ridge;
}

TestPicture *test_scene_new(int width, int height, guint32 seed, float density) {
  static const float airlight[3] = {0.84F, 0.86F, 0.89F};
  TestPicture *scene = test_picture_new(TEST_RGB_FLOAT, width, height);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++) {
      float colour[3];
      float distance = scene_at((x + 0.5F) / width, (y + 0.5F) / height, seed, colour);
      float transmission = expf(-1.5F * density * distance);
      for (int channel = 0; channel < 3; channel++)
        test_picture_set(scene, x, y, channel,
                         unveil_mix(airlight[channel], colour[channel], transmission));
    }
  return scene;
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
