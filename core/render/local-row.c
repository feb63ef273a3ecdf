/* Renders one row of a local model in floats. */
#include "core/render/row-chunks.h"

#include "core/base/local-formula.h"

typedef struct {
  UnveilRowChunk chunk;
  float gain[UNVEIL_CHUNK], detail[UNVEIL_CHUNK], grey_excess[UNVEIL_CHUNK];
  float excess[3][UNVEIL_CHUNK]; /* over the airlight */
} Work;

UNVEIL_INLINE float plane_at(const UnveilRenderRow *row, int plane, gsize column) {
  return unveil_mix(row->local[plane].above[column], row->local[plane].below[column],
                    row->fraction);
}

static void read_lines(const UnveilRenderRow *row, Work *restrict work) {
  UNVEIL_EACH_PIXEL
  for (int x = 0; x < UNVEIL_CHUNK; x++) {
    gsize column = work->chunk.start + x;
    float guide = unveil_local_guide(unveil_chunk_colour(&work->chunk, x));
    work->gain[x] = unveil_local_gain(&row->model->local.constants,
                                      plane_at(row, UNVEIL_LOCAL_GAIN_SLOPE, column) * guide +
                                          plane_at(row, UNVEIL_LOCAL_GAIN_OFFSET, column));
    work->detail[x] = plane_at(row, UNVEIL_LOCAL_DETAIL_SLOPE, column) * guide +
                      plane_at(row, UNVEIL_LOCAL_DETAIL_OFFSET, column);
  }
}

static void show_result(const UnveilRenderRow *row, Work *restrict work, float white) {
  UNVEIL_EACH_PIXEL
  for (int x = 0; x < UNVEIL_CHUNK; x++) {
    for (int channel = 0; channel < 3; channel++)
      work->excess[channel][x] =
          work->chunk.pixels.channels[channel][x] -
          plane_at(row, UNVEIL_LOCAL_AIRLIGHT + channel, work->chunk.start + x);
    work->grey_excess[x] = unveil_grey(work->excess[0][x], work->excess[1][x], work->excess[2][x]);
  }
  const UnveilLocalConstants constants = row->model->local.constants;
  for (int channel = 0; channel < 3; channel++) {
    float *values = work->chunk.pixels.channels[channel];
    UNVEIL_EACH_PIXEL
    for (int x = 0; x < UNVEIL_CHUNK; x++)
      values[x] = unveil_local_channel(&constants, channel, values[x], work->excess[channel][x],
                                       work->grey_excess[x], work->gain[x], work->detail[x]);
  }
  UNVEIL_EACH_PIXEL
  for (int x = 0; x < UNVEIL_CHUNK; x++) {
    float factor =
        white * unveil_lift(&row->model->restoration, unveil_chunk_colour(&work->chunk, x));
    for (int channel = 0; channel < 3; channel++)
      work->chunk.pixels.channels[channel][x] *= factor;
  }
}

static void show_map(const UnveilRenderRow *row, Work *restrict work, float white) {
  float full_scale = unveil_full_scale(row->format.depth);
  for (int channel = 0; channel < 3; channel++) {
    for (int x = 0; x < UNVEIL_CHUNK; x++) {
      float transmission = 1 / unveil_max(1 + work->gain[x], 0.05F);
      float airlight = plane_at(row, UNVEIL_LOCAL_AIRLIGHT + channel, work->chunk.start + x);
      work->chunk.pixels.channels[channel][x] =
          row->view == UNVEIL_VIEW_VEIL ? white * airlight * unveil_max(1 - transmission, 0)
                                        : full_scale * transmission;
    }
  }
}

void UNVEIL_AT_THIS_LEVEL(unveil_render_local_row)(const UnveilRenderRow *row) {
  float white = unveil_row_white(row);
  Work work;
  for (int start = 0; unveil_row_read(row, start, &work.chunk); start += UNVEIL_CHUNK) {
    read_lines(row, &work);
    if (row->view == UNVEIL_VIEW_RESULT)
      show_result(row, &work, white);
    else
      show_map(row, &work, white);
    unveil_row_write(row, &work.chunk);
  }
}
