/* Prints the flicker of a film: dehazed frame by frame, as a stream and as a sequence. */
#include "tests/video/clip.h"

static gboolean read_side(const char *text, int *side) {
  gint64 number = 0;
  gboolean valid = g_ascii_string_to_signed(text, 10, 1, G_MAXINT16, &number, NULL);
  *side = (int)number;
  return valid;
}

int main(int argc, char **argv) {
  int width = 0;
  int height = 0;
  if (argc < 4 || !read_side(argv[2], &width) || !read_side(argv[3], &height)) {
    g_printerr("usage: flicker RAW_RGBA_FILE WIDTH HEIGHT [name=value...]\n");
    return 2;
  }
  UnveilSettings settings = unveil_settings_default();
  for (int index = 4; index < argc; index++) {
    g_autoptr(GError) error = NULL;
    if (unveil_settings_assign(&settings, argv[index], &error) == NULL) {
      g_printerr("flicker: %s\n", error->message);
      return 2;
    }
  }

  g_autoptr(TestClip) clip = test_clip_load(argv[1], width, height);
  const char *names[] = {"frame by frame", "stream", "sequence"};
  for (int way = 0; way < 3; way++) {
    g_autoptr(TestClip) result =
        way == 0 ? test_clip_dehaze_apart(clip, &settings)
                 : test_clip_dehaze(clip, &settings,
                                    way == 1 ? UNVEIL_VIDEO_STREAM : UNVEIL_VIDEO_SEQUENCE);
    g_print("%s %.3f%s", names[way], test_clip_flicker(clip, result), way < 2 ? ", " : "\n");
  }
  return 0;
}
