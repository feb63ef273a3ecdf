/* GIMP asks libjpeg for its floating-point DCT, and libvips takes the integer one with no choice.
 * They differ by a level or two, which dehazing multiplies. */
#include "cli/vips/jpeg-pixels.h"

#include "cli/vips/jpeg-errors.h"
#include "cli/vips/stage.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <jerror.h>

enum { ROWS_AT_ONCE = 16 };

typedef struct {
  struct jpeg_decompress_struct jpeg;
  UnveilJpegErrors errors;
  FILE *file;
  gboolean has_started, has_failed;
} Decoder;

/* libjpeg only warns of damage, and goes on with grey blocks. Its other warnings, as of padding
 * between segments, leave the pixels whole. */
static void warn(j_common_ptr jpeg, G_GNUC_UNUSED int level) {
  int code = jpeg->err->msg_code;
  if (code == JWRN_HIT_MARKER || code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC ||
      code == JWRN_JPEG_EOF || code == JWRN_BOGUS_PROGRESSION)
    unveil_jpeg_fail(jpeg);
}

/* Not before pixels are wanted, as this decodes all of a progressive file. */
static void start(Decoder *decoder) {
  decoder->has_started = TRUE;
  jpeg_create_decompress(&decoder->jpeg);
  jpeg_stdio_src(&decoder->jpeg, decoder->file);
  jpeg_read_header(&decoder->jpeg, TRUE);
  decoder->jpeg.dct_method = JDCT_FLOAT;
  jpeg_start_decompress(&decoder->jpeg);
}

static void read_rows(Decoder *decoder, VipsRegion *region) {
  struct jpeg_decompress_struct *jpeg = &decoder->jpeg;
  if (!decoder->has_started)
    start(decoder);
  /* The file could have changed since libvips read its header. */
  if ((int)jpeg->output_width != region->valid.width ||
      jpeg->output_components != region->im->Bands ||
      (int)jpeg->output_scanline != region->valid.top)
    ERREXIT(jpeg, JERR_BAD_BUFFER_MODE);
  for (gssize y = region->valid.top; y < VIPS_RECT_BOTTOM(&region->valid); y++)
    jpeg_read_scanlines(jpeg, &(JSAMPROW){VIPS_REGION_ADDR(region, (gssize)0, y)}, 1);
}

static int generate(VipsRegion *region, G_GNUC_UNUSED void *sequence, void *data,
                    G_GNUC_UNUSED void *unused, G_GNUC_UNUSED gboolean *stop) {
  Decoder *decoder = data;
  if (decoder->has_failed)
    return -1;
  if (setjmp(decoder->errors.jump)) { // NOLINT(cert-err52-cpp)
    decoder->has_failed = TRUE;
    return -1;
  }
  read_rows(decoder, region);
  return 0;
}

static void decoder_free(Decoder *decoder) {
  jpeg_destroy_decompress(&decoder->jpeg);
  (void)fclose(decoder->file);
  g_free(decoder);
}

gboolean unveil_jpeg_attach_pixels(VipsImage **image, const char *path) {
  FILE *file = g_fopen(path, "rbe");
  if (!file) {
    vips_error_system(errno, "libjpeg", "%s", path);
    return FALSE;
  }
  Decoder *decoder = g_new0(Decoder, 1);
  decoder->file = file;
  decoder->jpeg.err = unveil_jpeg_errors_init(&decoder->errors);
  decoder->jpeg.err->emit_message = warn;

  VipsImage *header = *image;
  *image = vips_image_new();
  vips_object_local(*image, header);
  g_signal_connect_swapped(*image, "postclose", G_CALLBACK(decoder_free), decoder);
  return !vips_image_pipelinev(*image, VIPS_DEMAND_STYLE_FATSTRIP, header, NULL) &&
         !vips_image_generate(*image, NULL, generate, NULL, decoder, NULL) &&
         UNVEIL_APPLY(vips_sequential, image, "tile_height", ROWS_AT_ONCE, NULL);
}
