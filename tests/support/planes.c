#include "tests/support/planes.h"

UnveilPlane *test_plane_random(UnveilContext *context, int width, int height) {
  UnveilPlane *plane = unveil_plane_new(context, width, height);
  for (gsize i = 0; i < unveil_plane_size(plane); i++)
    plane->values[i] = (float)g_test_rand_double();
  return plane;
}

float test_plane_at(const UnveilPlane *plane, int x, int y) {
  return unveil_plane_row(plane, CLAMP(y, 0, plane->height - 1))[CLAMP(x, 0, plane->width - 1)];
}

void test_assert_planes_close(const UnveilPlane *one, const UnveilPlane *other, double tolerance) {
  g_assert_cmpint(one->width, ==, other->width);
  g_assert_cmpint(one->height, ==, other->height);
  for (gsize i = 0; i < unveil_plane_size(one); i++)
    g_assert_cmpfloat_with_epsilon(one->values[i], other->values[i], tolerance + 1e-30);
}
