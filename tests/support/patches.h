/* Paints and measures rectangles of RGB test pictures. */
#pragma once

#include "tests/support/scene.h"

typedef struct {
  int x, y, width, height;
} TestPatch;

void test_patch_paint(TestPicture *picture, TestPatch patch, const float colour[3]);

/* Multiplies each channel, as coloured or dim light would. */
void test_picture_tint(TestPicture *picture, const float gains[3]);

/* Adds even noise of up to `amplitude` either way, the same each time. */
void test_picture_add_noise(TestPicture *picture, float amplitude);

double test_patch_mean(const TestPicture *picture, TestPatch patch, int channel);

/* The mean difference in green between neighbours in a row: contrast of detail, or noise. */
double test_patch_detail(const TestPicture *picture, TestPatch patch);

/* The root mean square difference, in levels of 255. */
double test_picture_distance(const TestPicture *one, const TestPicture *other);
