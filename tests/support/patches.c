#include "tests/support/patches.h"

#include <math.h>

void test_patch_paint(TestPicture *picture, TestPatch patch, const float colour[3]) {
  for (int y = patch.y; y < patch.y + patch.height; y++)
    for (int x = patch.x; x < patch.x + patch.width; x++)
      for (int channel = 0; channel < 3; channel++)
        test_picture_set(picture, x, y, channel, colour[channel]);
}

void test_picture_tint(TestPicture *picture, const float gains[3]) {
  for (int y = 0; y < picture->height; y++)
    for (int x = 0; x < picture->width; x++)
      for (int channel = 0; channel < 3; channel++)
        test_picture_set(picture, x, y, channel,
                         gains[channel] * test_picture_get(picture, x, y, channel));
}

void test_picture_add_noise(TestPicture *picture, float amplitude) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int y = 0; y < picture->height; y++)
    for (int x = 0; x < picture->width; x++)
      for (int channel = 0; channel < 3; channel++)
        test_picture_set(picture, x, y, channel,
                         test_picture_get(picture, x, y, channel) +
                             (float)g_rand_double_range(random, -amplitude, amplitude));
}

double test_patch_mean(const TestPicture *picture, TestPatch patch, int channel) {
  double sum = 0;
  for (int y = patch.y; y < patch.y + patch.height; y++)
    for (int x = patch.x; x < patch.x + patch.width; x++)
      sum += test_picture_get(picture, x, y, channel);
  return sum / patch.width / patch.height;
}

double test_patch_detail(const TestPicture *picture, TestPatch patch) {
  double sum = 0;
  for (int y = patch.y; y < patch.y + patch.height; y++)
    for (int x = patch.x + 1; x < patch.x + patch.width; x++)
      sum += fabsf(test_picture_get(picture, x, y, 1) - test_picture_get(picture, x - 1, y, 1));
  return sum / (patch.width - 1) / patch.height;
}

double test_picture_distance(const TestPicture *one, const TestPicture *other) {
  return 255 * pow(10, test_picture_psnr(one, other) / -20);
}
