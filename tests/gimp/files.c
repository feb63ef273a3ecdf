/* plug-in-unveil-dehaze-files: which files it reads and writes, and how it fails. */
#include "tests/gimp/folders.h"
#include "tests/gimp/watch.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <unistd.h>

static void folder(Folders *folders, G_GNUC_UNUSED gconstpointer data) {
  test_put_picture("in/a.png");
  test_put_picture("in/B.JPG");
  test_put_picture("in/no-extension.png");
  g_assert_no_errno(g_rename("in/no-extension.png", "in/no-extension"));
  test_put_text("in/notes.txt", "BMW in the fog");
  test_put_text("in/a.png.xmp", "<?xml version='1.0'?><x:xmpmeta/>");
  test_put_text("in/blob.bin", "\x01\x02\x03\x04\x05\x06");
  test_put_text("in/._a.png", "\x01 resource fork");
  g_assert_no_errno(g_mkdir("in/album.png", 0777));
  g_autofree char *deep = g_build_filename(folders->out, "new", "deep", NULL);
  test_assert_succeeded(test_run(FILES, "input", folders->in, "output", deep, NULL));
  test_assert_listing(deep, "B.JPG|a.png|no-extension");
  test_assert_file_dehazed("out/new/deep/a.png");
  test_assert_file_dehazed("out/new/deep/no-extension");
}

static void globs(Folders *folders, G_GNUC_UNUSED gconstpointer data) {
  static const char *const cases[][2] = {
      {"Alps [2024]/*.png", "a.png|b.PNG"},
      {"Alps [2024]/[!a].{png,bmp}", "b.PNG|c.bmp"},
      {"*/a.pn?", "a-2.png|a.png"},
  };
  g_assert_no_errno(g_mkdir("in/Alps [2024]", 0777));
  g_assert_no_errno(g_mkdir("in/Andes", 0777));
  test_put_picture("in/Alps [2024]/a.png");
  test_put_picture("in/Alps [2024]/b.PNG");
  test_put_picture("in/Alps [2024]/c.bmp");
  test_put_picture("in/Andes/a.png");
  for (gsize index = 0; index < G_N_ELEMENTS(cases); index++) {
    g_autofree char *glob = g_build_filename(folders->in, cases[index][0], NULL);
    g_autofree char *out = g_strdup_printf("%s/%zu", folders->out, index);
    test_assert_succeeded(test_run(FILES, "input", glob, "output", out, NULL));
    test_assert_listing(out, cases[index][1]);
  }
}

static void no_two_on_one_output(Folders *folders, G_GNUC_UNUSED gconstpointer data) {
  test_put_picture("in/a.bmp");
  test_put_picture("in/a.png");
  test_put_picture("in/a-2.bmp");
  test_assert_succeeded(test_run(FILES, "input", folders->in, "output", folders->in, "format",
                                 " .PNG", "overwrite", TRUE, NULL));
  test_assert_listing("in", "a-2.bmp|a-2.png|a-3.png|a.bmp|a.png");
  /* Had the result of a.bmp replaced it first, it would be dehazed twice. */
  test_assert_file_dehazed("in/a.png");
  test_assert_file_dehazed("in/a-3.png");
}

static void strays_take_no_name(Folders *folders, G_GNUC_UNUSED gconstpointer data) {
  test_put_text("in/a.dat", "\x01\x02\x03\x04\x05\x06");
  test_put_picture("in/a.jpg");
  test_assert_succeeded(
      test_run(FILES, "input", folders->in, "output", folders->out, "format", "png", NULL));
  test_assert_listing("out", "a.png");
}

static void overwrite(Folders *folders, G_GNUC_UNUSED gconstpointer data) {
  test_put_picture("in/a.png");
  test_put_picture("in/b.png");
  g_assert_no_errno(g_mkdir("out", 0777));
  test_put_text("out/a.png", "precious");
  test_assert_failed(test_run_folders(folders, NULL), "a.png” already exists");
  g_autofree char *text = NULL;
  g_assert_true(g_file_get_contents("out/a.png", &text, NULL, NULL));
  g_assert_cmpstr(text, ==, "precious");
  test_assert_file_dehazed("out/b.png");

  test_assert_succeeded(
      test_run(FILES, "input", folders->in, "output", folders->out, "overwrite", TRUE, NULL));
  test_assert_file_dehazed("out/a.png");
  test_assert_listing("out", "a.png|b.png");
}

static void put_truncated(const char *path) {
  GStatBuf whole;
  test_put_picture(path);
  g_assert_no_errno(g_stat(path, &whole));
  g_assert_no_errno(truncate(path, whole.st_size - 500));
}

static void broken_files(Folders *folders, G_GNUC_UNUSED gconstpointer data) {
  test_put_text("in/a-text.jpg", "not a picture");
  test_put_text("in/b-empty.png", "");
  g_assert_no_errno(symlink("nowhere.png", "in/c-link.png"));
  test_put_picture("in/d.png");
  put_truncated("in/e-half.jpg");
  put_truncated("in/f-half.png");
  g_autofree char *message = test_run_folders(folders, NULL);
  const char *const expected[] = {"5 of 6 pictures failed",
                                  "\na-text.jpg: ",
                                  "\nb-empty.png: ",
                                  "\nc-link.png: ",
                                  "e-half.jpg: The file is cut short",
                                  "f-half.png: The file is cut short"};
  for (gsize index = 0; index < G_N_ELEMENTS(expected); index++)
    test_assert_failed(g_strdup(message), expected[index]);
  test_assert_listing("out", "d.png");
}

static void refused_before_any_work(Folders *folders, G_GNUC_UNUSED gconstpointer data) {
  g_autofree char *glob = g_build_filename(folders->in, "*.gif", NULL);
  test_put_text("in/notes.txt", "fog");
  test_assert_failed(test_run_folders(folders, NULL), "no pictures");
  test_put_picture("in/a.png");
  test_put_picture("in/b.png");
  test_assert_failed(test_run(FILES, "input", glob, "output", folders->out, NULL), "No picture");
  test_assert_failed(test_run(FILES, "input", folders->out, "output", folders->out, NULL),
                     "does not exist");
  test_assert_failed(test_run(FILES, "output", folders->out, NULL), "as the input");
  test_assert_failed(test_run(FILES, "input", folders->in, NULL), "output folder");
  test_assert_failed(test_run(FILES, "input", folders->in, "output-file", folders->out, NULL),
                     "Several pictures");
  test_assert_failed(test_run_folders(folders, "nonsense"), "cannot write “nonsense”");
  test_assert_failed(test_run_folders(folders, "../png"), "not a file extension");
  test_assert_failed(
      test_run(FILES, "input", folders->in, "output", folders->out, "preset", "no such", NULL),
      "no such");
  g_assert_false(g_file_test("out", G_FILE_TEST_EXISTS));
  test_put_text("out", "a file");
  test_assert_failed(test_run_folders(folders, NULL), "Cannot write");
}

/* To the exporters that GIMP starts, a limit on the size of files is just like a full disk. */
static void full_disk(Folders *folders, G_GNUC_UNUSED gconstpointer data) {
  static const char *const formats[] = {"png", "jpg", "bmp", "tif"};
  test_put_picture("in/a.png");
  for (gsize index = 0; index < G_N_ELEMENTS(formats); index++) {
    g_autofree char *path = g_strconcat("out/a.", formats[index], NULL);
    GStatBuf whole;
    test_assert_succeeded(test_run_folders(folders, formats[index]));
    g_assert_no_errno(g_stat(path, &whole));
    g_assert_no_errno(g_unlink(path));

    g_assert_true(test_gimp_limit_files(whole.st_size - 100));
    test_assert_failed(test_run_folders(folders, formats[index]), "1 of 1 picture failed");
    g_assert_true(test_gimp_limit_files(G_MAXINT64));
    test_assert_listing("out", "");
  }
}

static void put_many(int count) {
  test_put_picture("in/100.ppm");
  for (int number = 101; number < 100 + count; number++) {
    g_autofree char *path = g_strdup_printf("in/%d.ppm", number);
    g_assert_no_errno(link("in/100.ppm", path));
  }
}

static void kill_at_third(int process, G_GNUC_UNUSED gpointer data) {
  if (g_file_test("out/102.ppm", G_FILE_TEST_EXISTS))
    kill(process, SIGKILL);
}

static void killed(Folders *folders, G_GNUC_UNUSED gconstpointer data) {
  put_many(30);
  g_autoptr(TestWatch) watch = test_watch_new(kill_at_third, NULL);
  test_assert_failed(test_run_folders(folders, NULL), "no return values");
  g_autoptr(GDir) listing = g_dir_open("out", 0, NULL);
  for (const char *name = NULL; (name = g_dir_read_name(listing));) {
    g_autofree char *path = g_build_filename("out", name, NULL);
    if (name[0] != '.')
      test_assert_file_dehazed(path);
  }
}

typedef struct {
  gint64 early, late;
} Memory;

static void note_memory(int process, gpointer data) {
  Memory *memory = data;
  gint64 *peak = g_file_test("out/110.ppm", G_FILE_TEST_EXISTS) ? &memory->late : &memory->early;
  *peak = MAX(*peak, test_process_status(process, "VmHWM"));
}

/* One picture's pixels are 135 kB, so to hold on to them would add 5 MB. */
static void memory_stays_level(Folders *folders, G_GNUC_UNUSED gconstpointer data) {
  put_many(g_test_slow() ? 400 : 50);
  Memory memory = {0, 0};
  TestWatch *watch = test_watch_new(note_memory, &memory);
  test_assert_succeeded(test_run_folders(folders, NULL));
  test_watch_free(watch);
  g_test_message("%d kB, then %d kB", (int)memory.early, (int)memory.late);
  g_assert_cmpint(memory.early, >, 0);
  g_assert_cmpint(memory.late - memory.early, <, 3000);
  g_autofree GimpImage **images = gimp_get_images();
  g_assert_null(images[0]);
}

void test_add_cases(void) {
  test_add_folder_case("/files/folder", folder);
  test_add_folder_case("/files/globs", globs);
  test_add_folder_case("/files/no-two-on-one-output", no_two_on_one_output);
  test_add_folder_case("/files/strays-take-no-name", strays_take_no_name);
  test_add_folder_case("/files/overwrite", overwrite);
  test_add_folder_case("/files/broken-files", broken_files);
  test_add_folder_case("/files/refused-before-any-work", refused_before_any_work);
  test_add_folder_case("/files/full-disk", full_disk);
  test_add_folder_case("/files/memory-stays-level", memory_stays_level);
  test_add_format_cases();
  /* Last, because GIMP keeps the image that the plug-in had open. */
  test_add_folder_case("/stopped/killed", killed);
}
