/* GIMP's progress bar, as the caller of a procedure sees it. */
#include "tests/gimp/cases.h"

typedef struct {
  double done, longest_step;
} Bar;

static void start(G_GNUC_UNUSED const char *text, G_GNUC_UNUSED gboolean can_cancel,
                  G_GNUC_UNUSED gpointer data) {
}

static void end(G_GNUC_UNUSED gpointer data) {
}

static void set_text(G_GNUC_UNUSED const char *text, G_GNUC_UNUSED gpointer data) {
}

static void set_value(double done, gpointer data) {
  Bar *bar = data;
  g_assert_cmpfloat(done, >=, bar->done);
  bar->longest_step = MAX(bar->longest_step, done - bar->done);
  bar->done = done;
}

/* With a veil layer a drawable takes three passes, so the bar must move within each. */
static void moves_steadily_to_the_end(gconstpointer procedure) {
  g_autoptr(TestPicture) scene = test_scene_new(64, 512, 1, 1);
  g_autoptr(TestImage) image = test_image_new(scene, GIMP_PRECISION_U8_NON_LINEAR);
  GimpDrawable *layer = test_image_add_layer(image, scene);
  const GimpProgressVtable watcher = {
      .start = start, .end = end, .set_text = set_text, .set_value = set_value};
  Bar bar = {0, 0};
  const char *installed = gimp_progress_install_vtable(&watcher, &bar, NULL);
  test_assert_succeeded(test_run_on(procedure, layer, "veil-layer", TRUE, NULL));
  gimp_progress_uninstall(installed);
  g_assert_cmpfloat(bar.done, ==, 1);
  g_assert_cmpfloat(bar.longest_step, <, 0.1);
}

void test_add_progress_cases(void) {
  g_test_add_data_func("/progress/one-drawable", DEHAZE, moves_steadily_to_the_end);
  g_test_add_data_func("/progress/frames", DEHAZE "-frames", moves_steadily_to_the_end);
}
