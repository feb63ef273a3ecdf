/* A restart marker resets all that a baseline JPEG decoder remembers (ITU-T T.81, E.1.4). So bands
 * that were encoded apart, with the same standard tables, make one file when such markers join
 * them, and it decodes to the same pixels as one that was encoded whole. */
#include "cli/vips/jpeg-bands.h"

#include "cli/vips/jpeg-errors.h"

enum {
  BLOCK = 8,
  BAND_HEIGHT = 256,
  ROWS_AT_ONCE = 64, /* few enough to stay in the cache between rendering and encoding */
  OUTPUT_STEP = 1 << 18,
  LONGEST_INTERVAL = 65535, /* blocks between two markers */
  START_OF_FRAME = 0xC0,
  START_OF_SCAN = 0xDA,
  FIRST_RESTART = 0xD0,
  END_OF_IMAGE = 0xD9,
};

typedef struct {
  VipsImage *image;
  int quality;
  VipsForeignKeep keep;
  int height, interval;
  GPtrArray *files; /* a GByteArray for each band: a whole JPEG file */
} Bands;

/* libvips would start threads and ask for fresh memory for every band. */
typedef struct {
  struct jpeg_compress_struct jpeg;
  UnveilJpegErrors errors;
  struct jpeg_destination_mgr destination;
  GByteArray *file;
} Encoder;

static boolean make_room(j_compress_ptr jpeg) {
  Encoder *encoder = (Encoder *)jpeg;
  guint used = encoder->file->len;
  g_byte_array_set_size(encoder->file, used + OUTPUT_STEP);
  jpeg->dest->next_output_byte = encoder->file->data + used;
  jpeg->dest->free_in_buffer = OUTPUT_STEP;
  return TRUE;
}

static void begin_file(j_compress_ptr jpeg) {
  make_room(jpeg);
}

static void end_file(j_compress_ptr jpeg) {
  GByteArray *file = ((Encoder *)jpeg)->file;
  g_byte_array_set_size(file, file->len - (guint)jpeg->dest->free_in_buffer);
}

static void start(Encoder *encoder, const Bands *bands, int top) {
  struct jpeg_compress_struct *jpeg = &encoder->jpeg;
  const VipsImage *image = bands->image;
  jpeg_create_compress(jpeg);
  jpeg->dest = &encoder->destination;
  jpeg->image_width = (JDIMENSION)image->Xsize;
  jpeg->image_height = (JDIMENSION)MIN(bands->height, image->Ysize - top);
  jpeg->input_components = image->Bands;
  jpeg->in_color_space = image->Bands == 1 ? JCS_GRAYSCALE : JCS_RGB;
  jpeg_set_defaults(jpeg);
  jpeg_set_quality(jpeg, bands->quality, TRUE);
  jpeg->comp_info[0].h_samp_factor = jpeg->comp_info[0].v_samp_factor = 1;
  jpeg->restart_interval = (unsigned)bands->interval;
  jpeg_start_compress(jpeg, TRUE);

  const void *profile = NULL;
  size_t size = 0;
  if (top == 0 && bands->keep & VIPS_FOREIGN_KEEP_ICC &&
      vips_image_get_typeof(image, VIPS_META_ICC_NAME) &&
      !vips_image_get_blob(image, VIPS_META_ICC_NAME, &profile, &size) && size > 0)
    jpeg_write_icc_profile(jpeg, profile, (unsigned)size);
}

static gboolean write_rows(struct jpeg_compress_struct *jpeg, VipsRegion *region, int top) {
  int end = top + (int)jpeg->image_height;
  for (int first = top; first < end; first += ROWS_AT_ONCE) {
    VipsRect area = {0, first, (int)jpeg->image_width, MIN(ROWS_AT_ONCE, end - first)};
    if (vips_region_prepare(region, &area))
      return FALSE;
    for (gssize y = first; y < VIPS_RECT_BOTTOM(&area); y++)
      jpeg_write_scanlines(jpeg, &(JSAMPROW){VIPS_REGION_ADDR(region, (gssize)0, y)}, 1);
  }
  jpeg_finish_compress(jpeg);
  return TRUE;
}

static gboolean try_to_encode(Encoder *encoder, const Bands *bands, VipsRegion *region, int top) {
  if (setjmp(encoder->errors.jump)) // NOLINT(cert-err52-cpp)
    return FALSE;
  start(encoder, bands, top);
  return write_rows(&encoder->jpeg, region, top);
}

static gboolean encode_band(int index, G_GNUC_UNUSED int end, gpointer data) {
  const Bands *bands = data;
  g_autoptr(VipsRegion) region = vips_region_new(bands->image);
  Encoder encoder = {.destination = {.init_destination = begin_file,
                                     .empty_output_buffer = make_room,
                                     .term_destination = end_file},
                     .file = g_byte_array_new()};
  encoder.jpeg.err = unveil_jpeg_errors_init(&encoder.errors);
  bands->files->pdata[index] = encoder.file;
  gboolean encoded = region && try_to_encode(&encoder, bands, region, index * bands->height);
  jpeg_destroy_compress(&encoder.jpeg);
  return encoded;
}

static gsize after_segment(const GByteArray *file, gsize start) {
  return start + 2 + ((gsize)file->data[start + 2] << 8 | file->data[start + 3]);
}

static gsize find_segment(const GByteArray *file, guint8 marker) {
  gsize start = 2;
  while (file->data[start + 1] != marker) {
    start = after_segment(file, start);
    g_assert(start + 4 < file->len);
  }
  return start;
}

static gboolean join(const Bands *bands, VipsTarget *target) {
  const GByteArray *first = bands->files->pdata[0];
  guint8 *height = first->data + find_segment(first, START_OF_FRAME) + 5;
  height[0] = (guint8)(bands->image->Ysize >> 8);
  height[1] = (guint8)bands->image->Ysize;

  for (guint index = 0; index < bands->files->len; index++) {
    const GByteArray *file = bands->files->pdata[index];
    gsize start = index == 0 ? 0 : after_segment(file, find_segment(file, START_OF_SCAN));
    file->data[file->len - 1] =
        index + 1 == bands->files->len ? END_OF_IMAGE : FIRST_RESTART + index % 8;
    if (vips_target_write(target, file->data + start, file->len - start))
      return FALSE;
  }
  return !vips_target_end(target);
}

static void free_file(gpointer file) {
  if (file)
    g_byte_array_unref(file);
}

gboolean unveil_jpeg_write_bands(UnveilContext *context, VipsImage *image, VipsTarget *target,
                                 int quality, VipsForeignKeep keep) {
  int blocks_across = (image->Xsize + BLOCK - 1) / BLOCK;
  int blocks_down = MIN(BAND_HEIGHT / BLOCK, LONGEST_INTERVAL / blocks_across);
  g_autoptr(GPtrArray) files = g_ptr_array_new_with_free_func(free_file);
  Bands bands = {image, quality, keep, blocks_down * BLOCK, blocks_down * blocks_across, files};
  int count = (image->Ysize + bands.height - 1) / bands.height;
  g_ptr_array_set_size(files, count);
  return unveil_parallel(context, count, 1, encode_band, &bands) && join(&bands, target);
}
