/* The controls and the buttons. */
#include "tests/dialog/checks.h"

#define WIDTH 480
#define HEIGHT 320

static void assert_cancelled(GimpPDBStatusType status, GimpDrawable *layer, GBytes *before) {
  g_assert_cmpint(status, ==, GIMP_PDB_CANCEL);
  g_assert_true(test_drawable_holds(layer, before));
}

static void test_drag_and_ok(void) {
  g_autoptr(TestImage) image = landscape_new(WIDTH, HEIGHT);
  g_autoptr(TestImage) scripted = landscape_new(WIDTH, HEIGHT);
  dialog_open(test_image_layer(image, 0));
  UnveilViewport viewport = opening_viewport(WIDTH, HEIGHT);
  dialog_click("reset");
  dialog_drag("strength", 0.4, 0.7);
  g_autoptr(GdkPixbuf) seen = settled_canvas(&viewport);
  g_autofree char *strength = dialog_ask("strength", "text");
  g_assert_cmpstr(strength, !=, "100");
  g_assert_cmpint(dialog_close("ok"), ==, GIMP_PDB_SUCCESS);
  assert_seen(seen, &viewport, test_image_layer(image, 0));

  test_assert_succeeded(test_run_on("plug-in-unveil-dehaze", test_image_layer(scripted, 0),
                                    "strength", g_ascii_strtod(strength, NULL), NULL));
  assert_seen(seen, &viewport, test_image_layer(scripted, 0));
}

static void test_last_values_cancel_and_reset(void) {
  g_autoptr(TestImage) image = landscape_new(WIDTH, HEIGHT);
  GimpDrawable *layer = test_image_layer(image, 0);
  dialog_open(layer);
  dialog_click("reset");
  dialog_choose("method", "artwork");
  /* With no Tab or Enter after it. */
  test_input("key alt+s ctrl+a type 77");
  g_assert_cmpint(dialog_close("ok"), ==, GIMP_PDB_SUCCESS);

  g_autoptr(GBytes) before = test_drawable_bytes(layer);
  dialog_open(layer);
  dialog_expect("strength", "text", "77");
  dialog_expect("method", "active-id", "artwork");
  dialog_type_number('s', "-10");
  dialog_expect("strength", "value", "-10.*");
  assert_cancelled(dialog_close("cancel"), layer, before);

  dialog_open(layer);
  dialog_expect("strength", "text", "77");
  test_input("key alt+r");
  dialog_expect("strength", "text", "100");
  dialog_expect("method", "active-id", "auto");
  dialog_expect("preset", "active-id", "default");
  g_assert_cmpint(dialog_close("ok"), ==, GIMP_PDB_SUCCESS);
}

static void expect_only_what_applies(const UnveilSettings *settings) {
  for (int index = 0; index < unveil_setting_count(); index++) {
    const UnveilSetting *setting = unveil_setting_at(index);
    dialog_expect(setting->name, "name",
                  unveil_setting_applies(setting, settings) ? setting->name : "");
  }
  g_autofree char *faults = dialog_ask("unveil-dialog", "faults");
  g_assert_null(strstr(faults, "has no"));
}

static void test_every_method(void) {
  g_autoptr(TestImage) image = landscape_new(WIDTH, HEIGHT);
  g_autoptr(TestPicture) stored = test_drawable_read(test_image_layer(image, 0));
  dialog_open(test_image_layer(image, 0));
  UnveilViewport viewport = opening_viewport(WIDTH, HEIGHT);
  dialog_click("reset");
  dialog_expect("analysis-size", "place", "");
  dialog_expect("unveil-dialog", "faults", "");
  test_input("key alt+a");

  UnveilSettings settings = unveil_settings_default();
  for (; settings.method < UNVEIL_METHOD_COUNT; settings.method++) {
    const char *name = unveil_method_at(settings.method)->choice.name;
    dialog_choose("method", name);
    expect_only_what_applies(&settings);
    g_autoptr(GdkPixbuf) seen = settled_canvas(&viewport);
    g_autoptr(TestPicture) result = test_dehaze(stored, &settings);
    g_assert_cmpint(levels_off(seen, &viewport, result, NULL, 0, WIDTH), <=, 1);
    dialog_keep_screenshot(name);
  }
  g_assert_cmpint(dialog_close("cancel"), ==, GIMP_PDB_CANCEL);
}

static void test_layer_boxes(void) {
  g_autoptr(TestImage) image = landscape_new(WIDTH, HEIGHT);
  dialog_open(test_image_layer(image, 0));
  UnveilViewport viewport = opening_viewport(WIDTH, HEIGHT);
  dialog_click("reset");
  dialog_click("veil-layer");
  dialog_click("transmission-layer");
  dialog_click("new-layer");
  dialog_choose("view", "veil");
  g_autoptr(GdkPixbuf) veil = settled_canvas(&viewport);
  dialog_choose("view", "transmission");
  g_autoptr(GdkPixbuf) transmission = settled_canvas(&viewport);
  dialog_keep_screenshot("transmission");
  dialog_choose("view", "original");
  g_autoptr(GdkPixbuf) original = settled_canvas(&viewport);
  g_assert_cmpint(dialog_close("ok"), ==, GIMP_PDB_SUCCESS);

  g_assert_cmpint(test_image_layer_count(image), ==, 4);
  assert_seen(veil, &viewport, GIMP_DRAWABLE(gimp_image_get_layer_by_name(image, "Veil")));
  assert_seen(transmission, &viewport,
              GIMP_DRAWABLE(gimp_image_get_layer_by_name(image, "Transmission")));
  assert_seen(original, &viewport, test_image_layer(image, 3));

  /* Later cases start from the last values. */
  dialog_open(test_image_layer(image, 3));
  dialog_click("reset");
  dialog_expect("new-layer", "active", "FALSE");
  dialog_close("ok");
}

static void test_wheel_scrolls_past_sliders(void) {
  g_autoptr(TestImage) image = landscape_new(WIDTH, HEIGHT);
  dialog_open(test_image_layer(image, 0));
  dialog_click("reset");
  dialog_choose("method", "boundary");
  dialog_click("advanced");
  dialog_place("sampling");
  GeglRectangle slider = dialog_place("brightness");
  g_autofree char *place = dialog_ask("brightness", "place");
  test_input("mousemove %d %d click 5", slider.x + 50, slider.y + 10);
  dialog_expect_not("brightness", "place", place);
  dialog_expect("brightness", "text", "100");
  dialog_close("cancel");
}

static void test_close_mid_work(void) {
  g_autoptr(TestImage) image = landscape_new(WIDTH, HEIGHT);
  gimp_image_scale(image, 4500, 3000);
  GimpDrawable *layer = test_image_layer(image, 0);
  g_autoptr(GBytes) before = test_drawable_bytes(layer);

  /* While it reads the picture. */
  dialog_open(layer);
  test_input("key Escape");
  assert_cancelled(dialog_close(NULL), layer, before);

  /* While it analyses every pixel; by the window's own close button. */
  dialog_open(layer);
  dialog_choose("method", "boundary");
  dialog_click("advanced");
  dialog_expect_not("analysis-size", "place", "");
  dialog_settle();
  dialog_click("analysis-size");
  test_input("key ctrl+a type '0\t'");
  dialog_expect("analysis-size", "text", "0");
  test_input("key alt+F4");
  assert_cancelled(dialog_close(NULL), layer, before);
}

void add_control_cases(void) {
  g_test_add_func("/controls/drag-and-ok", test_drag_and_ok);
  g_test_add_func("/controls/last-values-cancel-and-reset", test_last_values_cancel_and_reset);
  g_test_add_func("/controls/every-method", test_every_method);
  g_test_add_func("/controls/views-and-layer-boxes", test_layer_boxes);
  g_test_add_func("/controls/wheel-scrolls-past-sliders", test_wheel_scrolls_past_sliders);
  g_test_add_func("/controls/close-mid-work", test_close_mid_work);
}
