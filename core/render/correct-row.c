/* Undoes ageing along one row. A pixel's result depends on its colour and its place alone, so
 * nothing is sharpened and no edge grows a halo. */
#include "core/render/row-chunks.h"

/* Takes a pixel's index to its place in the frame, −1…1. */
typedef struct {
  float origin, step;
} Axis;

typedef struct {
  UnveilRowChunk chunk;
  float place[UNVEIL_CHUNK];
  float result[3][UNVEIL_CHUNK];
  UnveilSurfaceRow black[3], white[3];
  UnveilCorrection correction;
} Work;

static Axis axis_of(double from, double to, int length) {
  double step = 2 / ((to - from) * length);
  return (Axis){(float)((0.5 - from * length) * step - 1), (float)step};
}

UNVEIL_INLINE float place_of(Axis axis, int index) {
  return unveil_clamp(axis.origin + axis.step * (float)index, -1, 1);
}

UNVEIL_INLINE float black_at(const Work *work, int channel, int x) {
  return unveil_max(unveil_surface_row_at(&work->black[channel], work->place[x]),
                    work->correction.least_black);
}

UNVEIL_INLINE float white_at(const Work *work, int channel, int x) {
  return unveil_min(unveil_surface_row_at(&work->white[channel], work->place[x]),
                    work->correction.most_white);
}

static void apply_curves(Work *restrict work) {
  for (int channel = 0; channel < 3; channel++) {
    UNVEIL_EACH_PIXEL
    for (int x = 0; x < UNVEIL_CHUNK; x++)
      work->result[channel][x] =
          unveil_curve_at(work->chunk.pixels.channels[channel][x], black_at(work, channel, x),
                          white_at(work, channel, x), work->correction.curves.bend[channel]);
  }
}

/* Nears black and white without reaching them, so that tones beyond the curve's ends stay apart.
 * It never moves a value back past the scan's, which leaves a sound picture as it is. */
UNVEIL_INLINE float eased(const UnveilCurves *curves, float level, float scan) {
  float inside = unveil_clamp(level, curves->toe, 1 - curves->shoulder);
  float excess = level - inside;
  float knee = excess > 0 ? curves->shoulder : curves->toe;
  return unveil_clamp(inside + excess * knee / (knee + fabsf(excess)), unveil_min(level, scan),
                      unveil_max(level, scan));
}

UNVEIL_INLINE float finished(const Work *work, int channel, int x, float grey, float scan_grey) {
  const UnveilCorrection *correction = &work->correction;
  float scan = work->chunk.pixels.channels[channel][x];
  float level = grey + correction->curves.chroma_gain * (work->result[channel][x] - grey) +
                correction->scan_chroma * (scan - scan_grey);
  return unveil_mix(scan, eased(&correction->curves, level, scan), correction->amount);
}

static void finish_colours(Work *restrict work, const UnveilRestoration *restoration) {
  /* The tone curve holds white still. To darken, it must reach what the curves have made white. */
  float reach = restoration->lift < 0 ? 0.97F : 1;
  UNVEIL_EACH_PIXEL
  for (int x = 0; x < UNVEIL_CHUNK; x++) {
    float grey = unveil_grey(work->result[0][x], work->result[1][x], work->result[2][x]);
    float scan_grey =
        unveil_grey(work->chunk.pixels.channels[0][x], work->chunk.pixels.channels[1][x],
                    work->chunk.pixels.channels[2][x]);
    UnveilColour colour = {finished(work, 0, x, grey, scan_grey),
                           finished(work, 1, x, grey, scan_grey),
                           finished(work, 2, x, grey, scan_grey)};
    float factor = unveil_lift(restoration, unveil_colour_times(colour, reach));
    colour = unveil_colour_times(colour, factor);
    work->result[0][x] = colour.red;
    work->result[1][x] = colour.green;
    work->result[2][x] = colour.blue;
  }
}

/* Scan = result × transmission + veil, with both layers in 0…1 so that any precision holds them.
 * The transmission is the inverse of the gain, but less where the veil would be negative. */
static void show_layer(Work *restrict work, UnveilView view) {
  for (int channel = 0; channel < 3; channel++)
    for (int x = 0; x < UNVEIL_CHUNK; x++) {
      float scan = work->chunk.pixels.channels[channel][x];
      float result = work->result[channel][x];
      float range = unveil_clamp(white_at(work, channel, x) - black_at(work, channel, x),
                                 UNVEIL_LEAST_RANGE, 1);
      float transmission = 1 / unveil_mix(1, 1 / range, work->correction.amount);
      if (result > 0 && result * transmission > scan)
        transmission = unveil_max(scan, 0) / result;
      work->result[channel][x] =
          view == UNVEIL_VIEW_VEIL ? scan - result * transmission : transmission;
    }
}

void UNVEIL_AT_THIS_LEVEL(unveil_correct_row)(const UnveilRenderRow *row) {
  const UnveilModel *model = row->model;
  float scale = row->view == UNVEIL_VIEW_TRANSMISSION ? unveil_full_scale(row->format.depth)
                                                      : unveil_row_white(row);
  Axis across = axis_of(model->frame.left, model->frame.right, row->placement.picture_width);
  float y = place_of(axis_of(model->frame.top, model->frame.bottom, row->placement.picture_height),
                     row->placement.y);
  Work work;
  work.correction = model->correction;
  for (int channel = 0; channel < 3; channel++) {
    work.black[channel] = unveil_surface_row(&model->correction.curves.black[channel], y);
    work.white[channel] = unveil_surface_row(&model->correction.curves.white[channel], y);
  }
  for (int start = 0; unveil_row_read(row, start, &work.chunk); start += UNVEIL_CHUNK) {
    for (int x = 0, first = row->placement.x + start; x < UNVEIL_CHUNK; x++)
      work.place[x] = place_of(across, first + x);
    apply_curves(&work);
    finish_colours(&work, &model->restoration);
    if (row->view != UNVEIL_VIEW_RESULT)
      show_layer(&work, row->view);
    for (int channel = 0; channel < 3; channel++)
      for (int x = 0; x < UNVEIL_CHUNK; x++)
        work.chunk.pixels.channels[channel][x] = scale * work.result[channel][x];
    unveil_row_write(row, &work.chunk);
  }
}
