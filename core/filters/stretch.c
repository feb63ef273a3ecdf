#include "core/filters/stretch.h"

#include "core/maths.h"

enum { CACHE_LINE = 64, FLOATS_PER_CACHE_LINE = CACHE_LINE / sizeof(float) };

/* Up to UNVEIL_STRETCH_OVERWRITE pixels that lie between the same two cells. */
typedef struct {
  int start, before, after;
} Run;

struct UnveilStretch {
  int count, run_count;
  Run *runs;
  float *shares;
};

UnveilBetween unveil_stretch_locate(int position, int length, int cells) {
  double place = CLAMP((position + 0.5) * cells / length - 0.5, 0, cells - 1);
  int before = (int)place;
  return (UnveilBetween){before, MIN(before + 1, cells - 1), (float)(place - before)};
}

UnveilStretch *unveil_stretch_new(int cells, int length, int start, int count) {
  g_autoptr(UnveilStretch) stretch = g_new0(UnveilStretch, 1);
  stretch->count = count;
  stretch->runs = g_try_new(Run, count);
  stretch->shares = g_try_new0(float, (gsize)count + UNVEIL_STRETCH_OVERWRITE);
  if (!stretch->runs || !stretch->shares)
    return NULL;
  Run run = {.before = -1};
  for (int x = 0; x < count; x++) {
    UnveilBetween place = unveil_stretch_locate(start + x, length, cells);
    stretch->shares[x] = place.share;
    if (place.before != run.before || x - run.start == UNVEIL_STRETCH_OVERWRITE)
      stretch->runs[stretch->run_count++] = run = (Run){x, place.before, place.after};
  }
  return g_steal_pointer(&stretch);
}

void unveil_stretch_free(UnveilStretch *stretch) {
  if (!stretch)
    return;
  g_free(stretch->runs);
  g_free(stretch->shares);
  g_free(stretch);
}

/* Every run is written at full length, as one vector; the next run overwrites the excess. */
UNVEIL_VECTORISED static void fill_runs(const Run *runs, int count, const float *restrict shares,
                                        const float *restrict cells, float *restrict line) {
  for (const Run *run = runs; run < runs + count; run++) {
    float before = cells[run->before];
    float after = cells[run->after];
    gsize start = (gsize)run->start;
    for (gsize i = 0; i < UNVEIL_STRETCH_OVERWRITE; i++)
      line[start + i] = unveil_mix(before, after, shares[start + i]);
  }
}

void unveil_stretch_line(const UnveilStretch *stretch, const float *cells, float *line) {
  fill_runs(stretch->runs, stretch->run_count, stretch->shares, cells, line);
}

gboolean unveil_stretched_rows_init(UnveilStretchedRows *rows, const UnveilPlane *plane,
                                    const UnveilStretch *stretch) {
  gsize room = ((gsize)stretch->count / FLOATS_PER_CACHE_LINE + 2) * FLOATS_PER_CACHE_LINE;
  float *memory = g_try_new(float, 2 * room + FLOATS_PER_CACHE_LINE);
  if (!memory)
    return FALSE;
  float *aligned = memory + -(guintptr)memory % CACHE_LINE / sizeof(float);
  *rows = (UnveilStretchedRows){plane, stretch, memory, aligned, aligned + room, -1, -1};
  return TRUE;
}

void unveil_stretched_rows_clear(UnveilStretchedRows *rows) {
  g_clear_pointer(&rows->memory, g_free);
}

void unveil_stretched_rows_move(UnveilStretchedRows *rows, UnveilBetween place) {
  if (place.before != rows->above_row && place.before == rows->below_row) {
    float *spare = rows->above;
    rows->above = rows->below;
    rows->below = spare;
    rows->below_row = -1;
  } else if (place.before != rows->above_row) {
    unveil_stretch_line(rows->stretch, unveil_plane_row(rows->plane, place.before), rows->above);
  }
  if (place.after != rows->below_row)
    unveil_stretch_line(rows->stretch, unveil_plane_row(rows->plane, place.after), rows->below);
  rows->above_row = place.before;
  rows->below_row = place.after;
}
