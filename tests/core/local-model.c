/* The model of `auto`: its formula, and each kernel against the scalar one. */
#include "core/base/maths.h"
#include "tests/support/cases.h"
#include "tests/support/pictures.h"

enum { GRID_WIDTH = 9, GRID_HEIGHT = 5 };

static UnveilContext *plain;

static float between(double low, double high) {
  return (float)g_test_rand_double_range(low, high);
}

/* The bare haze equation, with one gain and one airlight. */
static UnveilModel *even_model(float gain, const float airlight[3]) {
  UnveilModel *model = g_new0(UnveilModel, 1);
  model->frame = (UnveilFrame){0, 0, 1, 1};
  model->restoration.white = 1;
  model->local.constants = (UnveilLocalConstants){
      .least_gain = -1, .most_gain = 6, .chroma_gain = 1, .exposure = {1, 1, 1}};
  const float values[UNVEIL_LOCAL_PLANE_COUNT] = {[UNVEIL_LOCAL_GAIN_OFFSET] = gain,
                                                  [UNVEIL_LOCAL_AIRLIGHT] = airlight[0],
                                                  airlight[1],
                                                  airlight[2]};
  for (int plane = 0; plane < UNVEIL_LOCAL_PLANE_COUNT; plane++)
    model->local.planes[plane] =
        unveil_plane_new_filled(plain, GRID_WIDTH, GRID_HEIGHT, values[plane]);
  return model;
}

/* Every term is in play, out to the ends of the range that the finish gives it. */
static UnveilModel *random_model(void) {
  UnveilModel *model = even_model(0, (const float[]){0, 0, 0});
  UnveilPlane **planes = model->local.planes;
  for (int i = 0; i < GRID_WIDTH * GRID_HEIGHT; i++) {
    float detail = between(-1, UNVEIL_LOCAL_MOST_DETAIL_TERM);
    planes[UNVEIL_LOCAL_GAIN_SLOPE]->values[i] = between(-UNVEIL_LOCAL_MOST_GAIN_TERM, 5);
    planes[UNVEIL_LOCAL_GAIN_OFFSET]->values[i] = between(-2, UNVEIL_LOCAL_MOST_GAIN_TERM);
    planes[UNVEIL_LOCAL_DETAIL_SLOPE]->values[i] = detail;
    planes[UNVEIL_LOCAL_DETAIL_OFFSET]->values[i] = -detail * between(0, 1);
    for (int channel = 0; channel < 3; channel++)
      planes[UNVEIL_LOCAL_AIRLIGHT + channel]->values[i] = between(0.2, 1.2);
  }
  UnveilLocalConstants *constants = &model->local.constants;
  constants->least_gain = 0;
  constants->chroma_gain = between(0, 1.1);
  constants->highlight_slope = 0.3F;
  constants->tolerance = between(0, 0.03);
  for (int channel = 0; channel < 3; channel++) {
    constants->grey_gain[channel] = between(0.7, 1.3) - constants->chroma_gain;
    constants->exposure[channel] = between(0.8, 1.5);
  }
  model->restoration.lift = between(-0.5, 2);
  return model;
}

static void assert_renders(const UnveilModel *model, UnveilView view, const float hazy[3],
                           const float expected[3]) {
  UnveilPixels pixel = unveil_pixels_packed((void *)hazy, TEST_RGB_FLOAT, 1, 1);
  g_autoptr(TestPicture) result = test_render(plain, model, view, &pixel);
  for (int channel = 0; channel < 3; channel++)
    g_assert_cmpfloat_with_epsilon(test_picture_get(result, 0, 0, channel), expected[channel],
                                   1e-5);
}

/* A scene of (0.3, 0.5, 0.4), seen through a transmission of 0.4. */
static void test_inverts_the_haze_equation(void) {
  const float hazy[3] = {0.54F, 0.68F, 0.7F};
  const float clear[3] = {0.3F, 0.5F, 0.4F};
  const float airlight[3] = {0.7F, 0.8F, 0.9F};
  g_autoptr(UnveilModel) model = even_model(1.5F, airlight);
  assert_renders(model, UNVEIL_VIEW_RESULT, hazy, clear);
  assert_renders(model, UNVEIL_VIEW_TRANSMISSION, hazy, (const float[]){0.4F, 0.4F, 0.4F});
  assert_renders(model, UNVEIL_VIEW_VEIL, hazy, (const float[]){0.42F, 0.48F, 0.54F});
  g_autoptr(UnveilModel) mist = even_model(-0.6F, airlight);
  assert_renders(mist, UNVEIL_VIEW_RESULT, clear, hazy);
}

/* Unguarded, these would come to 0, −0.4 and 1.1. */
static void test_guards_shadows_and_highlights(void) {
  g_autoptr(UnveilModel) model = even_model(1, (const float[]){0.8F, 0.8F, 0.7F});
  model->local.constants.highlight_slope = 0.3F;
  assert_renders(model, UNVEIL_VIEW_RESULT, (const float[]){0.4F, 0.2F, 0.9F},
                 (const float[]){0.084F, 0.02F + 3.0F / 255, 0.97F - 1.5F / 255});
}

/* The first channel lies within the tolerance. The others gain only on what lies beyond it. */
static void test_spares_the_airlights_own_colour(void) {
  g_autoptr(UnveilModel) model = even_model(3, (const float[]){0.7F, 0.7F, 0.7F});
  model->local.constants.tolerance = 0.02F;
  assert_renders(model, UNVEIL_VIEW_RESULT, (const float[]){0.69F, 0.65F, 0.73F},
                 (const float[]){0.69F, 0.56F, 0.76F});
}

static void test_level(gconstpointer data) {
  UnveilCpuLevel level = GPOINTER_TO_INT(data);
  if (test_skip_missing_level(level))
    return;
  g_autoptr(UnveilContext) context = unveil_context_new(1, level);
  static const int widths[] = {1, 15, 16, 17, 129, 531};
  for (int variant = 0; variant < 8 * TEST_FORMAT_COUNT; variant++) {
    g_autoptr(UnveilModel) model = random_model();
    for (gsize i = 0; i < G_N_ELEMENTS(widths); i++) {
      g_autoptr(TestPicture) picture =
          test_picture_random(test_format_at(variant / 8), widths[i], 7);
      UnveilView view = variant % 8 < 6 ? UNVEIL_VIEW_RESULT : (UnveilView)(variant % 8 - 5);
      g_autoptr(TestPicture) expected = test_render(plain, model, view, picture);
      g_autoptr(TestPicture) fast = test_render(context, model, view, picture);
      test_assert_same_but_for_rounding(fast, expected);
    }
  }
}

static void test_tiles_in_place_on_threads_change_no_bit(void) {
  enum { WIDTH = 301, HEIGHT = 203, TILE = 37 };
  g_autoptr(UnveilModel) model = random_model();
  model->local.constants.chroma_gain = unveil_min(model->local.constants.chroma_gain, 1);
  g_autoptr(UnveilContext) context = unveil_context_new(3, UNVEIL_CPU_BEST);
  for (int format = 0; format < TEST_FORMAT_COUNT; format++) {
    g_autoptr(TestPicture) picture = test_picture_random(test_format_at(format), WIDTH, HEIGHT);
    g_autoptr(TestPicture) whole = test_render(context, model, UNVEIL_VIEW_RESULT, picture);
    for (int y = 0; y < HEIGHT; y += TILE)
      for (int x = 0; x < WIDTH; x += TILE) {
        UnveilPixels tile =
            test_picture_part(picture, x, y, MIN(TILE, WIDTH - x), MIN(TILE, HEIGHT - y));
        g_assert_true(unveil_render(context, model, UNVEIL_VIEW_RESULT, &tile, &tile,
                                    (UnveilPlacement){x, y, WIDTH, HEIGHT}, NULL));
      }
    test_assert_same_bits(picture, whole);
  }
}

int main(int count, char **arguments) {
  g_test_init(&count, &arguments, NULL);
  plain = unveil_context_new(1, UNVEIL_CPU_PLAIN);
  g_test_add_func("/local-model/haze-equation", test_inverts_the_haze_equation);
  g_test_add_func("/local-model/guards", test_guards_shadows_and_highlights);
  g_test_add_func("/local-model/tolerance", test_spares_the_airlights_own_colour);
  test_add_per_level("/local-model/matches-plain", test_level);
  g_test_add_func("/local-model/tiles", test_tiles_in_place_on_threads_change_no_bit);
  int status = g_test_run();
  unveil_context_free(plain);
  return status;
}
