/* Renders one row: interpolates the model's maps and applies restore.h to each pixel. */
#include "core/kernels/chunk.h"
#include "core/kernels/kernels.h"
#include "core/kernels/tone-mapping.h"

/* What the loops are built for. Each is a constant where it is used, so no loop has a branch. */
typedef enum { ONE_AIRLIGHT, AIRLIGHT_PLANE, ANY_VIEW } Variant;

/* A private copy of all that a loop reads, so that its stores cannot seem to change any of it. */
typedef struct {
  UnveilRenderRow row;
  UnveilRestoration restoration;
  float full_scale, white; /* in the format's own units */
} Constants;

UNVEIL_INLINE Constants constants_of(const UnveilRenderRow *row) {
  float full_scale = unveil_full_scale(row->format.depth);
  return (Constants){*row, row->model->restoration, full_scale,
                     full_scale * row->model->restoration.white};
}

UNVEIL_INLINE UnveilColour grey_colour(float value) {
  return (UnveilColour){value, value, value};
}

UNVEIL_INLINE UnveilColour scaled(UnveilColour colour, float scale) {
  return (UnveilColour){colour.red * scale, colour.green * scale, colour.blue * scale};
}

UNVEIL_INLINE float map_at(const Constants *constants, UnveilMapRows rows, int x) {
  return unveil_mix(rows.above[x], rows.below[x], constants->row.share);
}

/* The rarer views, and the one formula that needs logarithms. */
static UnveilColour any_view(const Constants *constants, UnveilColour hazy, UnveilColour airlight,
                             float transmission) {
  const UnveilModel *model = constants->row.model;
  UnveilView view = constants->row.view;
  UnveilToneMapped pixel = {hazy, grey_colour(transmission)};
  if (model->tone_mapping.bias > 0)
    pixel = unveil_tone_map(&model->tone_mapping, hazy, airlight, transmission);
  else if (model->as_published)
    pixel.result = unveil_restore(&constants->restoration, hazy, airlight, transmission);

  if (view == UNVEIL_VIEW_RESULT)
    return scaled(pixel.result, constants->white);
  if (view == UNVEIL_VIEW_TRANSMISSION)
    return scaled(pixel.transmission, constants->full_scale);
  if (!model->as_published)
    return scaled(airlight, unveil_max(1 - transmission, 0) * constants->white);
  /* The same A·(1 − t), except that it also makes up for what clipping took from the result. */
  UnveilColour veil = {hazy.red - pixel.result.red * pixel.transmission.red,
                       hazy.green - pixel.result.green * pixel.transmission.green,
                       hazy.blue - pixel.result.blue * pixel.transmission.blue};
  return scaled(veil, constants->white);
}

UNVEIL_INLINE UnveilColour render_pixel(const Constants *constants, int x, float red, float green,
                                        float blue, Variant variant) {
  const UnveilRestoration *restoration = &constants->restoration;
  UnveilColour hazy = scaled((UnveilColour){red, green, blue}, 1 / constants->white);
  UnveilColour airlight = {restoration->airlight[0], restoration->airlight[1],
                           restoration->airlight[2]};
  if (variant == AIRLIGHT_PLANE || (variant == ANY_VIEW && constants->row.airlight.above))
    airlight = grey_colour(map_at(constants, constants->row.airlight, x));
  float transmission =
      unveil_transmission(restoration, hazy, map_at(constants, constants->row.slope, x),
                          map_at(constants, constants->row.offset, x));
  if (variant == ANY_VIEW)
    return any_view(constants, hazy, airlight, transmission);
  return scaled(unveil_restore(restoration, hazy, airlight, transmission), constants->white);
}

UNVEIL_INLINE guint32 render_rgba8_pixel(const Constants *constants, int x, guint32 pixel) {
  UnveilColour colour =
      render_pixel(constants, x, unveil_rgba8_channel(pixel, 0), unveil_rgba8_channel(pixel, 1),
                   unveil_rgba8_channel(pixel, 2), ONE_AIRLIGHT);
  return unveil_quantise(colour.red, UNVEIL_DEPTH_8) << unveil_rgba8_shift(0) |
         unveil_quantise(colour.green, UNVEIL_DEPTH_8) << unveil_rgba8_shift(1) |
         unveil_quantise(colour.blue, UNVEIL_DEPTH_8) << unveil_rgba8_shift(2) |
         (pixel & 0xFFU << unveil_rgba8_shift(3));
}

static void render_rgba8(const UnveilRenderRow *row) {
  const Constants constants = constants_of(row);
  const UnveilRgba8 *source = row->source;
  UnveilRgba8 *target = row->target;
  int width = row->width;
  UNVEIL_EACH_PIXEL
  for (int x = 0; x < width; x++)
    target[x] = render_rgba8_pixel(&constants, x, source[x]);
}

UNVEIL_INLINE void render_chunk(const UnveilRenderRow *row, UnveilChunk *chunk, int start,
                                int count, Variant variant) {
  const Constants constants = constants_of(row);
  UNVEIL_EACH_PIXEL
  for (int x = 0; x < count; x++) {
    UnveilColour colour = render_pixel(&constants, start + x, chunk->channels[0][x],
                                       chunk->channels[1][x], chunk->channels[2][x], variant);
    chunk->channels[0][x] = colour.red;
    chunk->channels[1][x] = colour.green;
    chunk->channels[2][x] = colour.blue;
  }
}

void UNVEIL_AT_THIS_LEVEL(unveil_render_row)(const UnveilRenderRow *row) {
  gboolean usual = row->view == UNVEIL_VIEW_RESULT && row->model->tone_mapping.bias <= 0;
  if (usual && !row->airlight.above && unveil_is_rgba8(row->format)) {
    render_rgba8(row);
    return;
  }
  UnveilChunk chunk;
  for (int start = 0; start < row->width; start += UNVEIL_CHUNK) {
    int count = MIN(UNVEIL_CHUNK, row->width - start);
    unveil_unpack(row->format, row->source, start, count, &chunk);
    if (!usual)
      render_chunk(row, &chunk, start, count, ANY_VIEW);
    else if (row->airlight.above)
      render_chunk(row, &chunk, start, count, AIRLIGHT_PLANE);
    else
      render_chunk(row, &chunk, start, count, ONE_AIRLIGHT);
    unveil_pack(row->format, row->target, start, count, &chunk);
  }
}
