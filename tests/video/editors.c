/* The frei0r filter in real ffmpeg and real melt. */
#include "tests/video/clip.h"

#include <glib/gstdio.h>

static const TestShot shot = {.width = 320,
                              .height = 192,
                              .frames = 30,
                              .seed = 5,
                              .pan = 1.5F,
                              .shake = 1.0F,
                              .noise = 2.0F,
                              .exposure = 0.005F};

#define FFMPEG "ffmpeg -nostdin -y -v error "
#define RAW "-f rawvideo -pix_fmt rgba "

/* Runs a command, which must succeed, and returns what it printed on stderr. */
static char *run(const char *command) {
  g_autoptr(GError) error = NULL;
  char *messages = NULL;
  int status = 0;
  g_test_message("%s", command);
  g_spawn_command_line_sync(command, NULL, &messages, &status, &error);
  g_assert_no_error(error);
  if (!g_spawn_check_wait_status(status, NULL))
    g_error("%s", messages);
  return messages;
}

static TestClip *load(const char *path) {
  return test_clip_load(path, shot.width, shot.height);
}

static TestClip *ffmpeg(const char *filters, char **messages) {
  g_autofree char *command =
      g_strconcat(FFMPEG "-i in.mov -filter_complex '", filters, "' " RAW "out.raw", NULL);
  g_autofree char *printed = run(command);
  if (messages != NULL)
    *messages = g_steal_pointer(&printed);
  return load("out.raw");
}

static TestClip *melt(const char *filter) {
  g_autofree char *command = g_strconcat(
      "melt -quiet in.mov ", filter,
      " -consumer avformat:out.raw f=rawvideo vcodec=rawvideo pix_fmt=rgba mlt_image_format=rgba "
      "an=1 real_time=-1",
      NULL);
  g_free(run(command));
  return load("out.raw");
}

static TestClip *stream(const TestClip *clip, const char *assignments) {
  UnveilSettings settings = unveil_settings_default();
  g_auto(GStrv) words = g_strsplit(assignments, " ", 0);
  for (char **word = words; *word != NULL; word++)
    g_assert_nonnull(unveil_settings_assign(&settings, *word, NULL));
  return test_clip_dehaze(clip, &settings, UNVEIL_VIDEO_STREAM);
}

static void test_ffmpeg_defaults(gconstpointer clip) {
  g_autoptr(TestClip) result = ffmpeg("frei0r=unveil", NULL);
  g_autoptr(TestClip) expected = stream(clip, "");
  g_assert_cmpfloat(test_clip_largest_difference(result, expected), ==, 0.0);
  g_assert_cmpfloat(test_clip_largest_difference(result, clip), >, 20.0 / 255);
  g_assert_cmpfloat(test_clip_flicker(clip, result), <, 0.2);
}

static void test_ffmpeg_parameters(gconstpointer clip) {
  g_autoptr(TestClip) result = ffmpeg("frei0r=unveil:0.75|edge-guided|0.5", NULL);
  g_autoptr(TestClip) expected = stream(clip, "strength=150 method=edge-guided depth=50");
  g_assert_cmpfloat(test_clip_largest_difference(result, expected), ==, 0.0);
}

static void test_ffmpeg_two_instances(gconstpointer clip) {
  g_autoptr(TestClip) result = ffmpeg("frei0r=unveil:0.25,frei0r=unveil:-0.25", NULL);
  g_autoptr(TestClip) halfway = stream(clip, "strength=50");
  g_autoptr(TestClip) expected = stream(halfway, "strength=-50");
  g_assert_cmpfloat(test_clip_largest_difference(result, expected), ==, 0.0);
}

static void test_ffmpeg_names_a_bad_method(gconstpointer clip) {
  g_autofree char *messages = NULL;
  g_autoptr(TestClip) result = ffmpeg("frei0r=unveil:0.5|gided", &messages);
  g_assert_true(g_pattern_match_simple("unveil: *gided*", messages));
  g_autoptr(TestClip) expected = stream(clip, "");
  g_assert_cmpfloat(test_clip_largest_difference(result, expected), ==, 0.0);
}

/* The time leaps ahead at frame 20, while the picture goes on. */
static void test_ffmpeg_seek(gconstpointer clip) {
  g_autoptr(TestClip) result =
      ffmpeg("setpts=PTS+gte(N\\,20)*3/TB,frei0r=unveil,setpts=N/25/TB", NULL);
  UnveilSettings settings = unveil_settings_default();
  g_autoptr(TestPicture) still = test_dehaze(test_clip_frame(clip, 20), &settings);
  g_assert_cmpfloat(test_picture_largest_difference(test_clip_frame(result, 20), still), ==, 0.0);
}

/* Against what melt itself makes of the clip, in case it converts the colours on the way. */
static void assert_melt(const char *filter, const char *assignments) {
  g_autoptr(TestClip) input = melt("");
  g_assert_cmpuint(input->len, ==, shot.frames);
  g_autoptr(TestClip) result = melt(filter);
  g_autoptr(TestClip) expected = stream(input, assignments);
  g_assert_cmpfloat(test_clip_largest_difference(result, expected), ==, 0.0);
}

static void test_melt_whole_frames(void) {
  assert_melt("-attach frei0r.unveil", "");
}

static void test_melt_slices(void) {
  assert_melt("-attach frei0r.unveil threads=0", "");
}

static void test_melt_parameters(void) {
  assert_melt("-attach frei0r.unveil threads=2 0=0.25 method=guided", "strength=50 method=guided");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_autofree char *folder = g_dir_make_tmp("unveil-editors-XXXXXX", NULL);
  g_assert_cmpint(g_chdir(folder), ==, 0);
  /* So that it slices on a machine with one processor too. */
  g_setenv("MLT_SLICES_COUNT", "4", TRUE);

  g_autoptr(TestClip) clip = test_clip_of(shot);
  test_clip_save(clip, "in.raw");
  g_free(run(FFMPEG RAW "-s 320x192 -r 25 -i in.raw -c:v qtrle in.mov"));

  g_test_add_data_func("/ffmpeg/defaults", clip, test_ffmpeg_defaults);
  g_test_add_data_func("/ffmpeg/parameters", clip, test_ffmpeg_parameters);
  g_test_add_data_func("/ffmpeg/two-instances", clip, test_ffmpeg_two_instances);
  g_test_add_data_func("/ffmpeg/bad-method", clip, test_ffmpeg_names_a_bad_method);
  g_test_add_data_func("/ffmpeg/seek", clip, test_ffmpeg_seek);
  g_test_add_func("/melt/whole-frames", test_melt_whole_frames);
  g_test_add_func("/melt/slices", test_melt_slices);
  g_test_add_func("/melt/parameters", test_melt_parameters);
  int status = g_test_run();

  const char *files[] = {"in.raw", "in.mov", "out.raw", folder};
  for (gsize index = 0; index < G_N_ELEMENTS(files); index++)
    (void)g_remove(files[index]);
  return status;
}
