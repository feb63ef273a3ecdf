/* Renders one row: interpolates the model's maps and applies restore.h to each pixel. */
#include "core/render/row-chunks.h"

#include "core/base/tone-mapping.h"
#include "core/filters/upsample.h"

G_STATIC_ASSERT((int)UNVEIL_CHUNK <= (int)UNVEIL_UPSAMPLE_PADDING);

typedef struct {
  UnveilRowChunk chunk;
  float transmission[UNVEIL_CHUNK], extra_gain[UNVEIL_CHUNK];
} Work;

UNVEIL_INLINE void set_colour(Work *work, int x, UnveilColour colour) {
  work->chunk.pixels.channels[0][x] = colour.red;
  work->chunk.pixels.channels[1][x] = colour.green;
  work->chunk.pixels.channels[2][x] = colour.blue;
}

UNVEIL_INLINE UnveilColour grey_colour(float value) {
  return (UnveilColour){value, value, value};
}

UNVEIL_INLINE float map_at(const UnveilRenderRow *row, const UnveilMapRows *rows, gsize column) {
  return unveil_mix(rows->above[column], rows->below[column], row->fraction);
}

UNVEIL_INLINE UnveilColour airlight_at(const UnveilRenderRow *row, gsize column,
                                       gboolean from_plane) {
  const float *airlight = row->model->restoration.airlight;
  return from_plane ? grey_colour(map_at(row, &row->airlight, column))
                    : (UnveilColour){airlight[0], airlight[1], airlight[2]};
}

static void find_transmission(const UnveilRenderRow *row, Work *restrict work) {
  UNVEIL_EACH_PIXEL
  for (int x = 0; x < UNVEIL_CHUNK; x++) {
    gsize column = work->chunk.start + x;
    work->transmission[x] =
        unveil_transmission(&row->model->restoration, unveil_chunk_colour(&work->chunk, x),
                            map_at(row, &row->slope, column), map_at(row, &row->offset, column));
    work->extra_gain[x] = unveil_extra_gain(work->transmission[x]);
  }
}

UNVEIL_INLINE void clear(const UnveilRenderRow *row, Work *restrict work, gboolean from_plane) {
  UNVEIL_EACH_PIXEL
  for (int x = 0; x < UNVEIL_CHUNK; x++)
    set_colour(work, x,
               unveil_clear(&row->model->restoration, unveil_chunk_colour(&work->chunk, x),
                            airlight_at(row, work->chunk.start + x, from_plane),
                            work->extra_gain[x]));
}

static void show_result(const UnveilRenderRow *row, Work *restrict work, float white) {
  if (row->airlight.above)
    clear(row, work, TRUE);
  else
    clear(row, work, FALSE);
  UNVEIL_EACH_PIXEL
  for (int x = 0; x < UNVEIL_CHUNK; x++) {
    UnveilColour colour = unveil_chunk_colour(&work->chunk, x);
    set_colour(work, x,
               unveil_colour_times(colour, white * unveil_lift(&row->model->restoration, colour)));
  }
}

/* The rarer views, and the one formula that needs logarithms. */
static UnveilColour other_view(const UnveilModel *model, UnveilView view, UnveilColour hazy,
                               UnveilColour airlight, float transmission) {
  UnveilToneMapped pixel = {hazy, grey_colour(transmission)};
  if (model->tone_mapping.bias > 0)
    pixel = unveil_tone_map(model, hazy, airlight, transmission);
  else if (model->as_published)
    pixel.result = unveil_restore(&model->restoration, hazy, airlight, transmission);

  if (view == UNVEIL_VIEW_RESULT)
    return pixel.result;
  if (view == UNVEIL_VIEW_TRANSMISSION)
    return pixel.transmission;
  if (!model->as_published)
    return unveil_colour_times(airlight, unveil_max(1 - transmission, 0));
  /* The same A·(1 − t), except that it also makes up for what clipping took from the result. */
  return (UnveilColour){hazy.red - pixel.result.red * pixel.transmission.red,
                        hazy.green - pixel.result.green * pixel.transmission.green,
                        hazy.blue - pixel.result.blue * pixel.transmission.blue};
}

static void show_other_view(const UnveilRenderRow *row, Work *restrict work, float white) {
  float scale =
      row->view == UNVEIL_VIEW_TRANSMISSION ? unveil_full_scale(row->format.depth) : white;
  for (int x = 0; x < work->chunk.count; x++) {
    UnveilColour airlight = airlight_at(row, work->chunk.start + x, row->airlight.above != NULL);
    set_colour(
        work, x,
        unveil_colour_times(other_view(row->model, row->view, unveil_chunk_colour(&work->chunk, x),
                                       airlight, work->transmission[x]),
                            scale));
  }
}

void UNVEIL_AT_THIS_LEVEL(unveil_render_row)(const UnveilRenderRow *row) {
  gboolean usual = row->view == UNVEIL_VIEW_RESULT && row->model->tone_mapping.bias <= 0;
  float white = unveil_row_white(row);
  Work work;
  for (int start = 0; unveil_row_read(row, start, &work.chunk); start += UNVEIL_CHUNK) {
    find_transmission(row, &work);
    if (usual)
      show_result(row, &work, white);
    else
      show_other_view(row, &work, white);
    unveil_row_write(row, &work.chunk);
  }
}
