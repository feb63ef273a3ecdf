/* What is refused, and what is stopped half-way. Either way the image stays as it was. */
#include "tests/gimp/cases.h"
#include "tests/gimp/watch.h"

#include <signal.h>

typedef struct {
  GimpImage *image;
  GimpDrawable *layer;
  GBytes *before;
} Fixture;

static void set_up(Fixture *fixture, G_GNUC_UNUSED gconstpointer data) {
  g_autoptr(TestPicture) scene = test_hazy_scene(3);
  fixture->image = test_image_new(scene, GIMP_PRECISION_U8_NON_LINEAR);
  fixture->layer = test_image_layer(fixture->image, 0);
}

/* Ends the preparations: any change from here on fails the case. */
static void freeze(Fixture *fixture) {
  fixture->before = test_drawable_bytes(fixture->layer);
  gimp_image_clean_all(fixture->image);
}

static void tear_down(Fixture *fixture, G_GNUC_UNUSED gconstpointer data) {
  g_assert_true(test_drawable_holds(fixture->layer, fixture->before));
  g_assert_false(gimp_image_is_dirty(fixture->image));
  g_bytes_unref(fixture->before);
  gimp_image_delete(fixture->image);
}

static void indexed(Fixture *fixture, G_GNUC_UNUSED gconstpointer data) {
  gimp_image_convert_indexed(fixture->image, GIMP_CONVERT_DITHER_NONE,
                             GIMP_CONVERT_PALETTE_GENERATE, 64, FALSE, FALSE, "");
  freeze(fixture);
  test_assert_failed(test_run_on(DEHAZE, fixture->layer, NULL), "indexed");
}

static GimpItem *put_in_group(const Fixture *fixture) {
  GimpItem *group = GIMP_ITEM(gimp_group_layer_new(fixture->image, "Hills"));
  gimp_image_insert_layer(fixture->image, GIMP_LAYER(group), NULL, 0);
  gimp_image_reorder_item(fixture->image, GIMP_ITEM(fixture->layer), group, 0);
  return group;
}

static void group(Fixture *fixture, G_GNUC_UNUSED gconstpointer data) {
  GimpDrawable *group = GIMP_DRAWABLE(put_in_group(fixture));
  freeze(fixture);
  test_assert_failed(test_run_on(DEHAZE, group, "veil-layer", TRUE, NULL), "layer group");
}

static void locked(Fixture *fixture, G_GNUC_UNUSED gconstpointer data) {
  GimpLayerMask *mask = gimp_layer_create_mask(GIMP_LAYER(fixture->layer), GIMP_ADD_MASK_COPY);
  gimp_layer_add_mask(GIMP_LAYER(fixture->layer), mask);
  gimp_item_set_lock_content(GIMP_ITEM(fixture->layer), TRUE);
  freeze(fixture);
  test_assert_failed(test_run_on(DEHAZE, fixture->layer, "veil-layer", TRUE, NULL), "locked");
  test_assert_failed(test_run_on(DEHAZE, GIMP_DRAWABLE(mask), NULL), "locked");
  test_assert_failed(test_run_on(DEHAZE, GIMP_DRAWABLE(mask), "new-layer", TRUE, NULL),
                     "not a layer");
}

static void locked_group(Fixture *fixture, G_GNUC_UNUSED gconstpointer data) {
  gimp_item_set_lock_content(put_in_group(fixture), TRUE);
  freeze(fixture);
  test_assert_failed(test_run_on(DEHAZE, fixture->layer, NULL), "“Hills” are locked");
  test_assert_failed(test_run_on(DEHAZE, fixture->layer, "new-layer", TRUE, NULL), "locked");
}

static void wrong_drawables(Fixture *fixture, G_GNUC_UNUSED gconstpointer data) {
  g_autoptr(TestPicture) scene = test_hazy_scene(3);
  g_autoptr(TestImage) other = test_image_new(scene, GIMP_PRECISION_U8_NON_LINEAR);
  GimpDrawable *two[] = {fixture->layer, test_image_add_layer(fixture->image, scene), NULL};
  GimpDrawable *loose = GIMP_DRAWABLE(gimp_layer_copy(GIMP_LAYER(fixture->layer)));
  freeze(fixture);
  test_assert_failed(test_run_on(DEHAZE, fixture->layer, "drawables", two, NULL), "not on 2");
  test_assert_failed(test_run_on(DEHAZE, fixture->layer, "drawables", NULL, NULL), "not on 0");
  test_assert_failed(test_run_on(DEHAZE, fixture->layer, "image", other, NULL), "not part of");
  test_assert_failed(test_run_on(DEHAZE, loose, NULL), "not part of");
}

static void unknown_preset(Fixture *fixture, G_GNUC_UNUSED gconstpointer data) {
  freeze(fixture);
  test_assert_failed(test_run_on(DEHAZE, fixture->layer, "preset", "no such", NULL), "no such");
}

#define LARGE_WIDTH 4096
#define LARGE_HEIGHT 3072
#define LARGE_TILES ((gint64)(LARGE_WIDTH / 128) * (LARGE_HEIGHT / 128))

static void enlarge(Fixture *fixture) {
  gimp_context_set_interpolation(GIMP_INTERPOLATION_NONE);
  gimp_image_scale(fixture->image, LARGE_WIDTH, LARGE_HEIGHT);
  freeze(fixture);
}

/* GIMP's Cancel button does just this. By now the picture is read, and writing is under way. */
static void kill_while_writing(int process, G_GNUC_UNUSED gpointer data) {
  if (test_process_tiles(process) > LARGE_TILES * 3 / 2)
    kill(process, SIGKILL);
}

static void cancelled(Fixture *fixture, G_GNUC_UNUSED gconstpointer data) {
  enlarge(fixture);
  g_autoptr(TestWatch) watch = test_watch_new(kill_while_writing, NULL);
  test_assert_failed(test_run_on(DEHAZE, fixture->layer, "veil-layer", TRUE, "transmission-layer",
                                 TRUE, "new-layer", TRUE, NULL),
                     "no return values");
  g_assert_cmpint(test_image_layer_count(fixture->image), ==, 1);
}

/* Less than a full-size analysis needs, from the time that the picture is being read. */
static void cap_memory(int process, gpointer capped) {
  if (*(int *)capped != process && test_process_tiles(process) > LARGE_TILES / 4 &&
      test_process_cap(process, (gsize)32 << 20))
    *(int *)capped = process;
}

static void too_little_memory(Fixture *fixture, G_GNUC_UNUSED gconstpointer data) {
  enlarge(fixture);
  int capped = 0;
  g_autoptr(TestWatch) watch = test_watch_new(cap_memory, &capped);
  for (int id = 0; unveil_method_at(id); id++)
    if (unveil_method_at(id)->longest_side == 0)
      test_assert_failed(test_run_on(DEHAZE, fixture->layer, "method",
                                     unveil_method_at(id)->choice.name, "analysis-size", 0,
                                     "veil-layer", TRUE, NULL),
                         "memory");
  g_assert_cmpint(g_atomic_int_get(&capped), !=, 0);
}

static void add(const char *path, void (*function)(Fixture *, gconstpointer)) {
  g_test_add(path, Fixture, NULL, set_up, function, tear_down);
}

void test_add_failure_cases(void) {
  add("/failure/indexed", indexed);
  add("/failure/group", group);
  add("/failure/locked", locked);
  add("/failure/locked-group", locked_group);
  add("/failure/wrong-drawables", wrong_drawables);
  add("/failure/unknown-preset", unknown_preset);
  add("/failure/cancelled", cancelled);
  add("/failure/too-little-memory", too_little_memory);
}
