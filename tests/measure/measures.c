/* The papers' measures, on pictures whose figures can be worked out. */
#include "tools/measure/measures.h"

#include <math.h>

#include "tests/support/scene.h"
#include "tools/measure/fourier.h"
#include "tools/measure/phase-congruency.h"
#include "tools/measure/truth.h"

static TestPicture *blank(int width, int height) {
  return test_picture_new((UnveilFormat){UNVEIL_DEPTH_8, 3}, width, height);
}

static void set_grey(TestPicture *picture, int x, int y, int level) {
  guint8 *pixel = unveil_pixels_at(picture, x, y);
  pixel[0] = pixel[1] = pixel[2] = (guint8)level;
}

/* Upright bands, 16 pixels wide and 32 high. */
static TestPicture *bands_new(const int *levels, int count) {
  TestPicture *picture = blank(16 * count, 32);
  for (int y = 0; y < picture->height; y++)
    for (int x = 0; x < picture->width; x++)
      set_grey(picture, x, y, levels[x / 16]);
  return picture;
}

#define BANDS(...)                                                                                 \
  bands_new((const int[]){__VA_ARGS__}, (int)(sizeof((int[]){__VA_ARGS__}) / sizeof(int)))

static void test_local_contrast(void) {
  g_autoptr(TestPicture) black = BANDS(0);
  g_autoptr(TestPicture) step = BANDS(50, 150);
  g_autoptr(TestPicture) tiny = blank(2, 9);
  g_assert_cmpfloat(measure_local_contrast(black), ==, 0.0);
  /* Two of the 30 columns of patches cross the step. */
  g_assert_cmpfloat_with_epsilon(measure_local_contrast(step), 0.5 * 2 / 30, 1e-12);
  g_assert_cmpfloat_with_epsilon(measure_channel_contrast(step), 0.5 * 2 / 30, 1e-12);
  g_assert_true(isnan(measure_local_contrast(tiny)));
}

static void test_contrast_of_colours(void) {
  g_autoptr(TestPicture) picture = blank(3, 3);
  for (int pixel = 0; pixel < 9; pixel++)
    set_grey(picture, pixel % 3, pixel / 3, 100);
  test_picture_set(picture, 1, 1, 2, 0.0F);
  g_assert_cmpfloat_with_epsilon(measure_local_contrast(picture), 11.4 / 188.6, 1e-12);
  g_assert_cmpfloat_with_epsilon(measure_channel_contrast(picture), 1.0 / 3.0, 1e-12);
}

static void test_mse(void) {
  g_autoptr(TestPicture) one = BANDS(0, 100);
  g_autoptr(TestPicture) other = BANDS(51, 100);
  g_assert_cmpfloat(measure_mse(one, one), ==, 0.0);
  g_assert_cmpfloat_with_epsilon(measure_mse(one, other), 0.2 * 0.2 / 2, 1e-12);
}

static void test_edges_are_visible_above_five_percent(void) {
  /* At the threshold between them, 2·2/104 = 3.8 % and 2·3/106 = 5.7 %. */
  g_autoptr(TestPicture) faint = BANDS(100, 104);
  g_autoptr(TestPicture) visible = BANDS(100, 106);
  VisibleEdges edges = measure_visible_edges(faint, visible);
  g_assert_cmpuint(edges.before, ==, 0);
  /* Both sides of the step, in every row but the first, which no window's couples reach. */
  g_assert_cmpuint(edges.after, ==, 62);
  g_assert_true(isnan(edges.new_edges));
  g_assert_cmpfloat_with_epsilon(edges.gradient_ratio, 1.5, 1e-12);
}

static void test_new_edges_and_gradient_ratio(void) {
  /* A visible step doubles, and a hidden one grows eightfold. */
  g_autoptr(TestPicture) before = BANDS(100, 120, 122);
  g_autoptr(TestPicture) after = BANDS(80, 120, 136);
  VisibleEdges edges = measure_visible_edges(before, after);
  g_assert_cmpfloat_with_epsilon(edges.new_edges, 1.0, 1e-12);
  g_assert_cmpfloat_with_epsilon(edges.gradient_ratio, 4.0, 1e-12);
  g_assert_cmpfloat(edges.saturated, ==, 0.0);
  g_assert_cmpfloat_with_epsilon(measure_visible_edges(after, before).new_edges, -0.5, 1e-12);
}

static void test_only_new_saturation_counts(void) {
  g_autoptr(TestPicture) before = BANDS(0, 20, 128, 240);
  g_autoptr(TestPicture) after = BANDS(0, 0, 128, 255);
  g_assert_cmpfloat_with_epsilon(measure_visible_edges(before, after).saturated, 0.5, 1e-12);
}

static void test_fourier_matches_its_definition(void) {
  enum { WIDTH = 60, HEIGHT = 7, COUNT = WIDTH * HEIGHT };
  double complex values[COUNT];
  double complex spectrum[COUNT];
  for (int index = 0; index < COUNT; index++)
    spectrum[index] = values[index] = g_test_rand_double() + g_test_rand_double() * I;
  fourier_transform(spectrum, WIDTH, HEIGHT, FOURIER_FORWARD);
  for (int wave = 0; wave < COUNT; wave++) {
    double complex sum = 0.0;
    for (int index = 0; index < COUNT; index++) {
      int across = (wave % WIDTH) * (index % WIDTH);
      int down = (wave / WIDTH) * (index / WIDTH);
      sum +=
          values[index] * cexp(-2.0 * G_PI * ((double)across / WIDTH + (double)down / HEIGHT) * I);
    }
    g_assert_cmpfloat(cabs(sum - spectrum[wave]), <, 1e-9);
  }
  fourier_transform(spectrum, WIDTH, HEIGHT, FOURIER_INVERSE);
  for (int index = 0; index < COUNT; index++)
    g_assert_cmpfloat(cabs(values[index] - spectrum[index]), <, 1e-12);
}

static void test_congruency_marks_a_line_at_any_contrast(void) {
  for (int contrast = 2; contrast <= 200; contrast *= 10) {
    g_autoptr(Field) luma = field_new(256, 16);
    for (int y = 0; y < luma->height; y++)
      *field_at(luma, 100, y) = contrast;
    g_autoptr(Field) congruency = phase_congruency(luma);
    g_assert_cmpfloat_with_epsilon(*field_at(congruency, 100, 8), 1.0, 0.01);
    g_assert_cmpfloat(*field_at(congruency, 106, 8), <, 0.3);
  }
}

/* Squares and a ramp; `roughness` adds a fine pattern. */
static TestPicture *pattern_new(int width, int height, int roughness) {
  TestPicture *picture = blank(width, height);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      set_grey(picture, x, y,
               40 + (x / 23 + y / 17) % 2 * 90 + x / 16 +
                   (x * x + 3 * y * y + x * y) % 11 * roughness);
  return picture;
}

/* The values come from a NumPy version of the authors' program, with NumPy's own transform. The
 * sizes are odd and even, and shrunk by 1, 2 and 3. */
static void test_fsim_has_the_reference_values(void) {
  static const struct {
    int width, height, roughness;
    double fsim;
  } cases[] = {{96, 64, 1, 0.924382},
               {101, 75, 6, 0.496093},
               {450, 400, 6, 0.774103},
               {700, 641, 6, 0.976027}};
  for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
    g_autoptr(TestPicture) clean = pattern_new(cases[index].width, cases[index].height, 0);
    g_autoptr(TestPicture) rough = pattern_new(clean->width, clean->height, cases[index].roughness);
    g_assert_cmpfloat_with_epsilon(measure_fsim(clean, rough), cases[index].fsim, 2e-6);
  }
}

static void test_fsim_of_equal_pictures(void) {
  g_autoptr(TestPicture) pattern = pattern_new(96, 64, 3);
  g_autoptr(TestPicture) flat = BANDS(128);
  g_autoptr(TestPicture) dot = pattern_new(1, 1, 0);
  g_assert_cmpfloat_with_epsilon(measure_fsim(pattern, pattern), 1.0, 1e-12);
  g_assert_cmpfloat_with_epsilon(measure_fsim(flat, flat), 1.0, 1e-12);
  g_assert_cmpfloat_with_epsilon(measure_fsim(dot, dot), 1.0, 1e-12);
}

static void test_true_transmission_is_recovered(void) {
  enum { AIRLIGHT = 220 };
  g_autoptr(TestPicture) clear = pattern_new(96, 64, 3);
  g_autoptr(TestPicture) hazy = blank(96, 64);
  set_grey(clear, 0, 0, AIRLIGHT - 10);
  for (int y = 0; y < clear->height; y++)
    for (int x = 0; x < clear->width; x++) {
      int level = *(guint8 *)unveil_pixels_at(clear, x, y);
      set_grey(hazy, x, y, (int)lround(AIRLIGHT + (level - AIRLIGHT) * (0.3 + 0.01 * y)));
    }
  g_autoptr(Field) transmission = truth_transmission(hazy, clear);
  g_assert_true(isnan(*field_at(transmission, 0, 0)));
  g_assert_cmpfloat_with_epsilon(*field_at(transmission, 5, 10), 0.4, 0.01);
  g_assert_cmpfloat_with_epsilon(*field_at(transmission, 5, 40), 0.7, 0.01);
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/measure/contrast/step", test_local_contrast);
  g_test_add_func("/measure/contrast/colours", test_contrast_of_colours);
  g_test_add_func("/measure/mse", test_mse);
  g_test_add_func("/measure/edges/five-percent", test_edges_are_visible_above_five_percent);
  g_test_add_func("/measure/edges/e-and-r", test_new_edges_and_gradient_ratio);
  g_test_add_func("/measure/edges/saturation", test_only_new_saturation_counts);
  g_test_add_func("/measure/fourier", test_fourier_matches_its_definition);
  g_test_add_func("/measure/phase-congruency", test_congruency_marks_a_line_at_any_contrast);
  g_test_add_func("/measure/fsim/reference", test_fsim_has_the_reference_values);
  g_test_add_func("/measure/fsim/equal", test_fsim_of_equal_pictures);
  g_test_add_func("/measure/true-transmission", test_true_transmission_is_recovered);
  return g_test_run();
}
