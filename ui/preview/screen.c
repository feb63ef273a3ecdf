#include "ui/preview/screen.h"

#include "core/base/compiler.h"

#define ROWS_AT_ONCE 32
#define RUN_LENGTH 256
/* Zoomed out, a cell is marked in full once a quarter of it clips, so small spots still show. */
#define CLIPPING_EMPHASIS 4

typedef struct {
  const UnveilContext *context;
  const UnveilPatch *patch;
  const Babl *direct;                           /* within one colour space */
  const Babl *to_linear, *across, *from_linear; /* between two */
  guint8 *pixels;
} Job;

/* `value` times `fraction` over 255, rounded. */
UNVEIL_INLINE guint32 scaled(guint32 value, guint32 fraction) {
  guint32 product = value * fraction + 128;
  return (product + (product >> 8)) >> 8;
}

static void paint_clipping(guint8 *rgba, const guint8 *marks, int width) {
  for (; width > 0; width--, rgba += 4, marks += 2) {
    guint32 cover = MIN(marks[1] * CLIPPING_EMPHASIS, 255);
    guint32 paint[3] = {marks[0], scaled(255 - marks[0], 64), 255 - marks[0]};
    for (int channel = 0; channel < 3 && cover > 0; channel++)
      rgba[channel] = scaled(rgba[channel], 255 - cover) + scaled(paint[channel], cover);
  }
}

UNVEIL_VECTORISED(void, pack_for_cairo, (guint32 * pixels, int width), (pixels, width)) {
  for (int x = 0; x < width; x++) {
    guint32 rgba = GUINT32_FROM_LE(pixels[x]);
    guint32 alpha = rgba >> 24;
    pixels[x] = alpha << 24 | scaled(rgba & 255, alpha) << 16 |
                scaled(rgba >> 8 & 255, alpha) << 8 | scaled(rgba >> 16 & 255, alpha);
  }
}

/* Between two spaces, babl is up to three times as quick in these steps as in one. */
static void convert_between_spaces(const Job *job, int y, guint32 *row) {
  const UnveilPixels *colour = &job->patch->colour;
  float in_picture_space[RUN_LENGTH * 4];
  float in_monitor_space[RUN_LENGTH * 4];
  for (int x = 0; x < colour->width; x += RUN_LENGTH) {
    int count = MIN(RUN_LENGTH, colour->width - x);
    babl_process(job->to_linear, unveil_pixels_at(colour, x, y), in_picture_space, count);
    babl_process(job->across, in_picture_space, in_monitor_space, count);
    babl_process(job->from_linear, in_monitor_space, row + x, count);
  }
}

static void choose_conversion(Job *job, const Babl *picture_format, const Babl *monitor_space) {
  const Babl *monitor_format = babl_format_with_space("R'G'B'A u8", monitor_space);
  const Babl *picture_linear = babl_format_with_space("RGBA float", picture_format);
  const Babl *monitor_linear = babl_format_with_space("RGBA float", monitor_space);
  if (picture_linear == monitor_linear) {
    job->direct = babl_fish(picture_format, monitor_format);
    return;
  }
  job->to_linear = babl_fish(picture_format, picture_linear);
  job->across = babl_fish(picture_linear, monitor_linear);
  job->from_linear = babl_fish(monitor_linear, monitor_format);
}

static gboolean convert_rows(int first, int end, gpointer data) {
  const Job *job = data;
  const UnveilPatch *patch = job->patch;
  int width = patch->colour.width;
  for (int y = first; y < end; y++) {
    void *row = job->pixels + (gsize)y * width * 4;
    if (job->direct)
      babl_process(job->direct, unveil_pixels_at(&patch->colour, 0, y), row, width);
    else
      convert_between_spaces(job, y, row);
    if (patch->clipping.data)
      paint_clipping(row, unveil_pixels_at(&patch->clipping, 0, y), width);
    UNVEIL_FOR_CPU(job->context, pack_for_cairo)(row, width);
  }
  return TRUE;
}

GBytes *unveil_screen_pixels(UnveilContext *context, const UnveilPicture *picture,
                             const UnveilPatch *patch, const Babl *space) {
  if (!patch)
    return NULL;
  gsize size = (gsize)patch->colour.width * patch->colour.height * 4;
  g_autofree guint8 *pixels = g_try_malloc(size);
  Job job = {.context = context, .patch = patch, .pixels = pixels};
  choose_conversion(&job, picture->format.babl, space);
  if (!pixels || !unveil_parallel(context, patch->colour.height, ROWS_AT_ONCE, convert_rows, &job))
    return NULL;
  return g_bytes_new_take(g_steal_pointer(&pixels), size);
}
