/* The plug-in from GIMP's own window: its menu entries, Repeat Last, Undo and the batch dialog. */
#include "tests/gimp/folders.h"
#include "tests/gimp/xdotool.h"

#define PATIENCE (120 * G_TIME_SPAN_SECOND)
#define POLL_MICROSECONDS 100000
#define MAIN_WINDOW "GIMP$|^GNU Image Manipulation Program$"

/* Polls, doing `meanwhile` before each try. To give up ends the run: the rest could not hold. */
#define AWAIT(condition, meanwhile)                                                                \
  for (gint64 deadline = g_get_monotonic_time() + PATIENCE; !(condition);) {                       \
    if (g_get_monotonic_time() > deadline)                                                         \
      g_error("Gave up waiting for %s", #condition);                                               \
    meanwhile;                                                                                     \
    g_usleep(POLL_MICROSECONDS);                                                                   \
  }

static gboolean is_active(const char *title) {
  g_autofree char *active = test_xdotool("getactivewindow getwindowname");
  return active && g_regex_match_simple(title, active, 0, 0);
}

static void activate(const char *title) {
  g_autofree char *search =
      g_strdup_printf("search --onlyvisible --name '%s' windowactivate", title);
  AWAIT(is_active(title), g_free(test_xdotool(search)));
}

/* The profile gives each menu entry a key. Function keys from xdotool miss it in forky. */
static void open_dialog(const char *key, const char *title) {
  activate(MAIN_WINDOW);
  test_input("key %s", key);
  activate(title);
}

static gboolean is_in_enhance_menu(const char *name) {
  GimpProcedure *procedure = gimp_pdb_lookup_procedure(gimp_get_pdb(), name);
  const GList *paths = gimp_procedure_get_menu_paths(procedure);
  return paths && g_str_equal(paths->data, "<Image>/Filters/Enhance");
}

/* With no steps to undo so far. */
static GimpDisplay *show(GimpImage *image) {
  gimp_image_undo_disable(image);
  gimp_image_undo_enable(image);
  return gimp_display_new(image);
}

static void dehaze_undo_and_repeat(void) {
  g_assert_true(is_in_enhance_menu("plug-in-unveil-dehaze"));
  g_autoptr(TestPicture) scene = test_hazy_scene(3);
  GimpImage *image = test_image_new(scene, GIMP_PRECISION_U8_NON_LINEAR);
  GimpDrawable *layer = test_image_layer(image, 0);
  g_autoptr(GBytes) hazy = test_drawable_bytes(layer);
  GimpDisplay *display = show(image);

  open_dialog("ctrl+alt+j", "^Dehaze$");
  test_input("key alt+x sleep 0.5 key t sleep 0.5 key alt+o");
  AWAIT(test_image_layer_count(image) == 2 && !test_drawable_holds(layer, hazy), (void)0);
  g_autoptr(GBytes) clear = test_drawable_bytes(layer);

  /* Undo does nothing until the plug-in has closed its step. One step must then take all back. */
  activate(MAIN_WINDOW);
  AWAIT(test_image_layer_count(image) == 1, test_input("key ctrl+z sleep 1"));
  g_assert_true(test_drawable_holds(layer, hazy));

  test_input("key ctrl+f");
  AWAIT(test_image_layer_count(image) == 2 && test_drawable_holds(layer, clear), (void)0);
  gimp_image_clean_all(image);
  gimp_display_delete(display);
}

static void frames_are_one_undo_step(void) {
  g_assert_true(is_in_enhance_menu("plug-in-unveil-dehaze-frames"));
  g_autoptr(TestPicture) scene = test_hazy_scene(3);
  GimpImage *image = test_image_new(scene, GIMP_PRECISION_U8_NON_LINEAR);
  GimpDrawable *first = test_image_layer(image, 0);
  GimpDrawable *last = test_image_add_layer(image, scene);
  g_autoptr(GBytes) hazy = test_drawable_bytes(first);
  GimpDisplay *display = show(image);

  open_dialog("ctrl+alt+k", "^Dehaze$");
  test_input("key alt+o");
  AWAIT(!test_drawable_holds(first, hazy) && !test_drawable_holds(last, hazy), (void)0);
  activate(MAIN_WINDOW);
  AWAIT(test_drawable_holds(last, hazy), test_input("key ctrl+z sleep 1"));
  g_assert_true(test_drawable_holds(first, hazy));
  gimp_image_clean_all(image);
  gimp_display_delete(display);
}

static void batch_dialog(Folders *folders, G_GNUC_UNUSED gconstpointer data) {
  g_assert_true(is_in_enhance_menu(FILES));
  test_put_picture("in/a.bmp");
  open_dialog("ctrl+alt+m", "^Dehaze Files$");
  test_input("key alt+i type -- '%s'", folders->in);
  test_input("key alt+u type -- '%s'", folders->out);
  test_input("key alt+f type png");
  test_input("key Return");
  AWAIT(g_file_test("out/a.png", G_FILE_TEST_EXISTS), (void)0);
  test_assert_file_dehazed("out/a.png");
}

void test_add_cases(void) {
  g_test_add_func("/menus/dehaze-undo-and-repeat", dehaze_undo_and_repeat);
  g_test_add_func("/menus/frames-are-one-undo-step", frames_are_one_undo_step);
  test_add_folder_case("/menus/batch-dialog", batch_dialog);
}
