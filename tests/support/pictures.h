/* Pictures that the tests make for themselves, and ways to compare them. */
#pragma once

#include "core/unveil.h"

/* Pixels that own their memory. */
typedef UnveilPixels TestPicture;

#define TEST_RGB_FLOAT ((UnveilFormat){UNVEIL_DEPTH_FLOAT, 3})

/* Black, and transparent if it has alpha. */
TestPicture *test_picture_new(UnveilFormat format, int width, int height);
void test_picture_free(TestPicture *picture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestPicture, test_picture_free)

/* One stored channel, as 0…1. */
float test_picture_get(const TestPicture *picture, int x, int y, int channel);
void test_picture_set(TestPicture *picture, int x, int y, int channel, float value);

/* Grey is the mean of the channels; new alpha is opaque. */
TestPicture *test_picture_convert(const TestPicture *picture, UnveilFormat format);

/* Over all stored channels, of two pictures with the same size and number of channels. */
double test_picture_psnr(const TestPicture *one, const TestPicture *other);
double test_picture_largest_difference(const TestPicture *one, const TestPicture *other);

/* The result of the whole pipeline, which must succeed. */
TestPicture *test_dehaze(const TestPicture *picture, const UnveilSettings *settings);

/* The same for any view, number of threads and CPU level. */
TestPicture *test_dehaze_with(const TestPicture *picture, const UnveilSettings *settings,
                              UnveilView view, int threads, UnveilCpuLevel level);

/* The last stage alone. */
TestPicture *test_render(UnveilContext *context, const UnveilModel *model, UnveilView view,
                         const TestPicture *picture);

/* Noise in every channel, with many values at or next to 0 and 1. From the test's own seed. */
TestPicture *test_picture_random(UnveilFormat format, int width, int height);

/* The twelve formats, by number. */
enum { TEST_FORMAT_COUNT = 12 };
UnveilFormat test_format_at(int index);

/* A view of part of a picture, sharing its memory. */
UnveilPixels test_picture_part(const TestPicture *picture, int x, int y, int width, int height);

void test_assert_same_bits(const TestPicture *one, const TestPicture *other);

/* To one level at 8 bits, and to a ten-thousandth above: how closely the CPU levels agree. */
void test_assert_same_but_for_rounding(const TestPicture *one, const TestPicture *other);
