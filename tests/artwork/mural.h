/* A made-up wall painting, its faded copy, and scans of it. All are 8-bit RGB. */
#pragma once

#include "tests/support/scene.h"
#include "tools/artwork/fade.h"

#define TEST_RGB_8 ((UnveilFormat){UNVEIL_DEPTH_8, 3})

/* Outlined discs of pigment on plaster. The top right corner, a quarter each way, is bare. */
TestPicture *test_mural_new(int width, int height, guint32 seed);

TestPicture *test_mural_fade(const TestPicture *mural, const Fade *fade);

typedef struct {
  int left, top, right, bottom; /* pixels */
  float level, noise;
} TestBorder;

TestPicture *test_scan_new(const TestPicture *picture, TestBorder border);

/* The part of a scan inside its border. */
UnveilPixels test_scan_inside(const TestPicture *scan, TestBorder border);

/* Copies `source` over a part of the same size. */
void test_paste(const UnveilPixels *source, const UnveilPixels *part);

/* Makes one pixel that grey. */
void test_paint(TestPicture *picture, int x, int y, float level);
