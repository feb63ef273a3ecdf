#include "tests/gimp/folders.h"

#include <glib/gstdio.h>

static void set_up(Folders *folders, G_GNUC_UNUSED gconstpointer data) {
  char name[] = "case-XXXXXX";
  g_assert_no_errno(g_chdir(g_mkdtemp(name)));
  g_assert_no_errno(g_mkdir("in", 0777));
  folders->in = g_canonicalize_filename("in", NULL);
  folders->out = g_canonicalize_filename("out", NULL);
}

static void tear_down(Folders *folders, G_GNUC_UNUSED gconstpointer data) {
  g_assert_no_errno(g_chdir(".."));
  g_free(folders->in);
  g_free(folders->out);
}

void test_add_folder_case(const char *path, void (*function)(Folders *, gconstpointer)) {
  g_test_add(path, Folders, NULL, set_up, function, tear_down);
}

char *test_run_folders(const Folders *folders, const char *format) {
  return test_run(FILES, "input", folders->in, "output", folders->out, "format",
                  format ? format : "", NULL);
}

void test_put_picture(const char *path) {
  g_autoptr(TestPicture) scene = test_hazy_scene(3);
  g_autoptr(TestImage) image = test_image_new(scene, GIMP_PRECISION_U8_NON_LINEAR);
  test_image_save(image, path);
}

void test_put_text(const char *path, const char *text) {
  g_assert_true(g_file_set_contents(path, text, -1, NULL));
}

double test_likeness_to_result(GimpImage *image, const TestPicture *input) {
  UnveilSettings settings = unveil_settings_default();
  g_autoptr(TestPicture) expected = test_dehaze(input, &settings);
  g_autoptr(TestPicture) stored = test_drawable_read(test_image_layer(image, 0));
  g_autoptr(TestPicture) result = test_picture_convert(stored, expected->format);
  return test_picture_psnr(result, expected);
}

void test_assert_file_dehazed(const char *path) {
  g_autoptr(TestImage) image = test_image_open(path);
  g_autoptr(TestPicture) scene = test_hazy_scene(3);
  g_assert_cmpfloat(test_likeness_to_result(image, scene), >, 44);
}

void test_assert_listing(const char *folder, const char *names) {
  g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
  g_autoptr(GList) found = NULL;
  for (const char *name = NULL; listing && (name = g_dir_read_name(listing));)
    found = g_list_insert_sorted(found, (char *)g_intern_string(name), (GCompareFunc)g_strcmp0);
  g_autoptr(GString) joined = g_string_new(NULL);
  for (const GList *entry = found; entry; entry = entry->next)
    g_string_append_printf(joined, "%s%s", entry == found ? "" : "|", (char *)entry->data);
  g_assert_cmpstr(joined->str, ==, names);
}
