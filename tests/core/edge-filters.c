/* The median and the bilateral filters, against versions written straight from
 * their definitions. */
#include <math.h>

#include "core/filters/bilateral.h"
#include "core/filters/falloff.h"
#include "core/filters/median.h"
#include "core/filters/recursive-bilateral.h"
#include "tests/support/planes.h"

static UnveilContext *context;

/* Two levels with an edge between them, on a slope, with a little noise. */
static UnveilPlane *noisy_edge(int width, int height) {
  UnveilPlane *plane = test_plane_random(context, width, height);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++) {
      float *value = unveil_plane_row(plane, y) + x;
      *value = 0.1F * *value + (2 * x + y < width ? 0.1F : 0.6F) + 0.2F * (float)y / (float)height;
    }
  return plane;
}

static void test_falloff(void) {
  for (int step = 0; step <= 3000; step++)
    g_assert_cmpfloat_with_epsilon(unveil_falloff((float)step / 100) / exp(-step / 100.0), 1, 1e-5);
  g_assert_cmpfloat(unveil_falloff(1e30F), ==, unveil_falloff(30));
}

static float brute_median(const UnveilPlane *source, int x, int y, int radius) {
  int counts[256] = {0};
  for (int down = -radius; down <= radius; down++)
    for (int across = -radius; across <= radius; across++)
      counts[(int)(test_plane_at(source, x + across, y + down) * 255 + 0.5F)]++;
  int level = 0;
  for (int rank = (2 * radius + 1) * (2 * radius + 1) / 2; rank >= counts[level]; level++)
    rank -= counts[level];
  return (float)level / 255;
}

/* The last shapes have several tiles, and a window of more than 65535 values. */
static void test_median(void) {
  static const int shapes[][3] = {{1, 1, 3},   {1, 40, 2},   {40, 1, 2},    {5, 7, 0},  {5, 7, 9},
                                  {33, 31, 1}, {37, 66, 20}, {300, 270, 3}, {9, 6, 140}};
  for (gsize i = 0; i < 2 * G_N_ELEMENTS(shapes); i++) {
    const int *shape = shapes[i / 2];
    g_autoptr(UnveilPlane) source =
        i % 2 ? noisy_edge(shape[0], shape[1]) : test_plane_random(context, shape[0], shape[1]);
    g_autoptr(UnveilPlane) fast = unveil_filter_median(context, source, shape[2]);
    g_autoptr(UnveilPlane) slow = unveil_plane_new_like(context, source);
    for (int y = 0; y < source->height; y++)
      for (int x = 0; x < source->width; x++)
        unveil_plane_row(slow, y)[x] = brute_median(source, x, y, shape[2]);
    test_assert_planes_close(fast, slow, 1e-6);
  }
}

/* All three bilateral filters in one formula. */
typedef struct {
  const UnveilPlane *guide, *source;
  UnveilBilateral filter;
  double bias, deviation_sigma;
} Definition;

static double gaussian(double distance, double sigma) {
  return exp(-distance * distance / (2 * sigma * sigma));
}

static float brute_bilateral_at(const Definition *definition, int x, int y) {
  const UnveilBilateral *filter = &definition->filter;
  int radius = filter->radius ? filter->radius : (int)(4 * filter->spatial_sigma);
  double centre = test_plane_at(definition->guide, x, y);
  double sum = 0;
  double total = 0;
  for (int row = MAX(y - radius, 0); row <= MIN(y + radius, definition->guide->height - 1); row++)
    for (int column = MAX(x - radius, 0); column <= MIN(x + radius, definition->guide->width - 1);
         column++) {
      double guide = test_plane_at(definition->guide, column, row);
      double value = test_plane_at(definition->source, column, row);
      double weight = gaussian(hypot(column - x, row - y), filter->spatial_sigma) *
                      gaussian(guide - centre, filter->range_sigma) *
                      gaussian(value - guide, definition->deviation_sigma) *
                      exp(definition->bias * value);
      sum += weight * value;
      total += weight;
    }
  return (float)(sum / total);
}

static void assert_as_defined(const UnveilPlane *fast, const Definition *definition,
                              double levels) {
  g_autoptr(UnveilPlane) slow = unveil_plane_new_like(context, definition->guide);
  for (int y = 0; y < slow->height; y++)
    for (int x = 0; x < slow->width; x++)
      unveil_plane_row(slow, y)[x] = brute_bilateral_at(definition, x, y);
  test_assert_planes_close(fast, slow, levels / 255);
}

/* Cells of one pixel and of several, one pass over the range and several, one tile and several. */
static const struct {
  int width, height;
  UnveilBilateral filter;
  double levels; /* the largest error allowed, out of 255 */
} cases[] = {
    {1, 1, {.spatial_sigma = 3, .range_sigma = 0.08F}, 0.01},
    {1, 70, {.spatial_sigma = 2, .range_sigma = 0.08F}, 1},
    {70, 1, {.spatial_sigma = 2, .range_sigma = 0.08F}, 1},
    {101, 60, {.spatial_sigma = 7.07F, .radius = 5, .range_sigma = 0.088F}, 1},
    {60, 50, {.spatial_sigma = 30, .radius = 16, .range_sigma = 0.088F}, 2},
    {60, 50, {.spatial_sigma = 1.5F, .range_sigma = 0.02F}, 1},
    {130, 40, {.spatial_sigma = 5, .range_sigma = 0.08F}, 2},
    {50, 40, {.spatial_sigma = 12, .range_sigma = 0.3F}, 2},
};

static void test_bilateral(gconstpointer data) {
  float bias = 2.55F * (float)GPOINTER_TO_INT(data);
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const UnveilBilateral *filter = &cases[i].filter;
    g_autoptr(UnveilPlane) source = noisy_edge(cases[i].width, cases[i].height);
    g_autoptr(UnveilPlane) fast =
        bias == 0 ? unveil_filter_bilateral(context, source, filter)
                  : unveil_filter_bilateral_extremum(context, source, bias, filter);
    assert_as_defined(fast, &(Definition){source, source, *filter, bias, INFINITY},
                      cases[i].levels);
  }
}

static void test_guided_joint_bilateral(void) {
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(UnveilPlane) guide = noisy_edge(cases[i].width, cases[i].height);
    g_autoptr(UnveilPlane) source = test_plane_random(context, guide->width, guide->height);
    for (gsize cell = 0; cell < unveil_plane_size(guide); cell++)
      source->values[cell] = guide->values[cell] * (1 - 0.3F * source->values[cell]);
    g_autoptr(UnveilPlane) fast =
        unveil_filter_guided_joint_bilateral(context, guide, source, 0.08F, &cases[i].filter);
    assert_as_defined(fast, &(Definition){guide, source, cases[i].filter, 0, 0.08},
                      1.5 * cases[i].levels);
  }
}

static void test_guided_joint_bilateral_far_from_its_guide(void) {
  g_autoptr(UnveilPlane) guide = unveil_plane_new_filled(context, 20, 20, 1);
  g_autoptr(UnveilPlane) source = unveil_plane_new_filled(context, 20, 20, 0.05F);
  g_autoptr(UnveilPlane) result =
      unveil_filter_guided_joint_bilateral(context, guide, source, 0.02F, &cases[0].filter);
  test_assert_planes_close(result, source, 1e-6);
}

/* The weight of the straight path between two pixels of one row or column. A pixel is on its own
 * path in both directions. */
static double path_weight(UnveilPlane *const guide[3], int x, int y, int to_x, int to_y) {
  double weight = x == to_x && y == to_y ? 2 : 1;
  while (x != to_x || y != to_y) {
    int next_x = x + (to_x > x) - (to_x < x);
    int next_y = y + (to_y > y) - (to_y < y);
    weight *= exp(-G_SQRT2 / 9);
    for (int channel = 0; channel < 3; channel++)
      weight *= gaussian(
          test_plane_at(guide[channel], x, y) - test_plane_at(guide[channel], next_x, next_y), 0.1);
    x = next_x;
    y = next_y;
  }
  return weight;
}

static float brute_recursive_at(UnveilPlane *const guide[3], const UnveilPlane *source, int x,
                                int y) {
  double sum = 0;
  double total = 0;
  for (int row = 0; row < source->height; row++)
    for (int column = 0; column < source->width; column++) {
      double weight = path_weight(guide, column, row, x, row) * path_weight(guide, x, row, x, y);
      sum += weight * test_plane_at(source, column, row);
      total += weight;
    }
  return (float)(sum / total);
}

static void test_recursive_bilateral(void) {
  static const int shapes[][2] = {{1, 1}, {1, 30}, {30, 1}, {13, 19}, {67, 4}};
  for (gsize i = 0; i < G_N_ELEMENTS(shapes); i++) {
    g_autoptr(UnveilPlane) red = noisy_edge(shapes[i][0], shapes[i][1]);
    g_autoptr(UnveilPlane) green = noisy_edge(red->width, red->height);
    g_autoptr(UnveilPlane) blue = noisy_edge(red->width, red->height);
    g_autoptr(UnveilPlane) source = test_plane_random(context, red->width, red->height);
    UnveilPlane *guide[] = {red, green, blue};
    g_auto(UnveilSteps) steps = {0};
    g_assert_true(unveil_steps_measure(context, guide, &steps));
    g_autoptr(UnveilPlane) fast =
        unveil_filter_recursive_bilateral(context, &steps, source, 9, 0.1F);
    g_autoptr(UnveilPlane) slow = unveil_plane_new_like(context, source);
    for (int y = 0; y < source->height; y++)
      for (int x = 0; x < source->width; x++)
        unveil_plane_row(slow, y)[x] = brute_recursive_at(guide, source, x, y);
    test_assert_planes_close(fast, slow, 1e-5);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  context = unveil_context_new(3, UNVEIL_CPU_BEST);
  g_test_add_func("/edge-filters/falloff", test_falloff);
  g_test_add_func("/edge-filters/median", test_median);
  g_test_add_data_func("/edge-filters/bilateral", GINT_TO_POINTER(0), test_bilateral);
  g_test_add_data_func("/edge-filters/bilateral-minimum", GINT_TO_POINTER(-1), test_bilateral);
  g_test_add_data_func("/edge-filters/bilateral-maximum", GINT_TO_POINTER(1), test_bilateral);
  g_test_add_func("/edge-filters/guided-joint-bilateral", test_guided_joint_bilateral);
  g_test_add_func("/edge-filters/guided-joint-bilateral-far-from-its-guide",
                  test_guided_joint_bilateral_far_from_its_guide);
  g_test_add_func("/edge-filters/recursive-bilateral", test_recursive_bilateral);
  int status = g_test_run();
  unveil_context_free(context);
  return status;
}
