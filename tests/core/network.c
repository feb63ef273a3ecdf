/* The network of `auto`: against PyTorch, and at every CPU level. */
#include "core/method/auto/predict.h"
#include "tests/support/scene.h"

enum { SIDE = 2 * UNVEIL_FEATURE_SIDE, STORED_STEP = 67 };

/* As case_picture() in tools/train/export.py. */
static UnveilThumbnail *stored_case(UnveilContext *context) {
  UnveilThumbnail *picture = unveil_thumbnail_new(context, SIDE, SIDE, SIDE, SIDE);
  for (int y = 0; y < SIDE; y++) {
    for (int x = 0; x < SIDE; x++) {
      unveil_plane_row(picture->coverage, y)[x] = 1;
      for (int channel = 0; channel < 3; channel++) {
        int roughness = (x * x + 7 * y * x + 31 * y + 17 * channel) % 97 * MAX(y - 30, 0) / 100;
        int level = 205 + 6 * channel - y - x / 8 + roughness;
        unveil_plane_row(picture->colour[channel], y)[x] = (float)level / 255;
      }
    }
  }
  return picture;
}

/* A twentieth of a level in 8 bits. */
static void assert_as_stored(const char *line, const float *values, gsize count, gsize step) {
  g_auto(GStrv) stored = g_strsplit(line, " ", -1);
  g_assert_cmpuint(g_strv_length(stored), ==, (count + step - 1) / step);
  for (gsize i = 0; stored[i]; i++)
    g_assert_cmpfloat_with_epsilon(values[i * step], g_ascii_strtod(stored[i], NULL), 2e-4);
}

static void test_as_pytorch(void) {
  g_autoptr(UnveilContext) context = unveil_context_new(1, UNVEIL_CPU_BEST);
  g_autoptr(UnveilThumbnail) picture = stored_case(context);
  g_auto(UnveilFeatures) features = {0};
  g_autofree UnveilPrediction *found = g_new(UnveilPrediction, 1);
  g_assert_true(unveil_features_find(context, picture, &features));
  g_assert_true(unveil_network_run(context, features.cells, (UnveilOrientation){0}, found));

  g_autofree char *text = NULL;
  g_assert_true(g_file_get_contents(g_test_get_filename(G_TEST_DIST, "network-outputs.txt", NULL),
                                    &text, NULL, NULL));
  g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
  g_assert_cmpuint(g_strv_length(lines), ==, 7);
  assert_as_stored(lines[0], found->optical_depth, G_N_ELEMENTS(found->sky), STORED_STEP);
  assert_as_stored(lines[1], found->sky, G_N_ELEMENTS(found->sky), STORED_STEP);
  assert_as_stored(lines[2], found->distance, G_N_ELEMENTS(found->sky), STORED_STEP);
  for (int channel = 0; channel < 3; channel++)
    assert_as_stored(lines[3 + channel], found->airlight.local[channel],
                     G_N_ELEMENTS(found->airlight.local[0]), 1);
  assert_as_stored(lines[6],
                   (const float[]){found->chroma_gain, found->blue_excess, found->exposure,
                                   found->lift, found->neutralize},
                   5, 1);
}

static UnveilPrediction *predicted(int threads, UnveilCpuLevel level) {
  g_autoptr(UnveilContext) context = unveil_context_new(threads, level);
  g_autoptr(TestPicture) scene = test_scene_new(300, 200, 3, 1);
  g_autoptr(UnveilThumbnail) thumbnail = unveil_shrink_picture(context, scene, 256, NULL);
  UnveilFrame frame;
  return unveil_predict(context, thumbnail, &frame);
}

static void test_same_bits_everywhere(void) {
  UNVEIL_AUTO_RELEASE UnveilPrediction *expected = predicted(1, UNVEIL_CPU_PLAIN);
  for (UnveilCpuLevel level = UNVEIL_CPU_BASELINE; level <= UNVEIL_CPU_BEST; level++) {
    UNVEIL_AUTO_RELEASE UnveilPrediction *found = predicted(1 + (int)level, level);
    g_assert_cmpmem((const guint8 *)found, sizeof *found, (const guint8 *)expected, sizeof *found);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  g_test_add_func("/network/as-pytorch", test_as_pytorch);
  g_test_add_func("/network/same-bits", test_same_bits_everywhere);
  return g_test_run();
}
