/* Languages, themes and sizes, on the sample photo. */
#include "tests/dialog/checks.h"

typedef struct {
  const char *language, *theme;
  const char *title, *method; /* one text of the dialog's, and one of the core's */
} Look;

static const Look looks[] = {
    {"en", "dark", "Dehaze", "The best choice*"},
    {"en", "light", "Dehaze", "The best choice*"},
    {"de", "dark", "Dunst entfernen", "Die beste Wahl*"},
    {"es", "light", "Quitar neblina", "La mejor opción*"},
    {"fr", "dark", "Supprimer la brume", "Le meilleur choix*"},
    {"zh_CN", "light", "去雾", "适合大多数照片*"},
};

static void assert_fits_the_screen(void) {
  GeglRectangle screen = {0, 0, 1366, 768};
  GeglRectangle window = dialog_place("unveil-dialog");
  g_assert_true(gegl_rectangle_contains(&screen, &window));
}

static void test_look(gconstpointer data) {
  const Look *look = data;
  g_autoptr(TestImage) image = test_image_open(SAMPLE_PICTURE);
  g_autofree char *environment = g_strconcat("LC_ALL=de_DE.UTF-8 LANGUAGE=", look->language, NULL);
  g_autofree char *name = g_strjoin("-", look->language, look->theme, NULL);
  dialog_open_with(test_image_layer(image, 0), look->theme, environment);
  dialog_expect("unveil-dialog", "title", look->title);
  dialog_click("reset");
  dialog_expect("method-help", "label", look->method);
  dialog_click("split");
  test_input("mousemove 0 0");
  dialog_settle();
  dialog_keep_screenshot(name);

  /* With every control outside Advanced on show, each still has a key of its own. */
  dialog_click("auto-airlight");
  dialog_place("airlight");
  g_autofree char *faults = dialog_ask("unveil-dialog", "faults");
  g_assert_cmpstr(faults, ==, "");

  dialog_click("advanced");
  dialog_choose("method", "edge-guided");
  dialog_click("clipping");
  test_input("mousemove 0 0");
  dialog_settle();
  g_autofree char *advanced_name = g_strconcat(name, "-advanced", NULL);
  dialog_keep_screenshot(advanced_name);
  assert_fits_the_screen();
  g_assert_cmpint(dialog_close("cancel"), ==, GIMP_PDB_CANCEL);
}

static void test_grows_with_the_window(void) {
  g_autoptr(TestImage) image = test_image_open(SAMPLE_PICTURE);
  dialog_open(test_image_layer(image, 0));
  dialog_settle();
  GeglRectangle window = dialog_place("unveil-dialog");
  GeglRectangle large = dialog_place("canvas");
  g_autofree char *zoom = dialog_ask("zoom", "label");
  test_input("getactivewindow windowsize --sync %d %d", window.width - 300, window.height - 200);
  dialog_expect_not("zoom", "label", zoom);
  dialog_settle();
  dialog_keep_screenshot("small");
  GeglRectangle small = dialog_place("canvas");
  g_assert_cmpint(large.width - small.width, ==, 300);
  g_assert_cmpint(large.height - small.height, ==, 200);
  dialog_close("cancel");
}

void add_look_cases(void) {
  for (gsize index = 0; index < G_N_ELEMENTS(looks); index++) {
    g_autofree char *path =
        g_strdup_printf("/looks/%s-%s", looks[index].language, looks[index].theme);
    g_test_add_data_func(path, &looks[index], test_look);
  }
  g_test_add_func("/looks/grows-with-the-window", test_grows_with_the_window);
}
