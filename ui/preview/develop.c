#include "ui/preview/develop.h"

#include "ui/preview/samples.h"

#include <string.h>

#define ROWS_AT_ONCE 16
#define RUN_LENGTH 256

typedef struct {
  const UnveilContext *context;
  const UnveilPatch *original, *result;
  const UnveilPixels *distance;        /* with a mask */
  const Babl *to_linear, *from_linear; /* with a selection or a mask */
  const Babl *to_stored, *from_stored; /* if storing loses what the screen could show */
} Job;

static gboolean allocate(UnveilPixels *pixels, UnveilFormat format, int width, int height) {
  void *data = g_try_malloc_n((gsize)width * height, unveil_format_bytes(format));
  *pixels = unveil_pixels_packed(data, format, width, height);
  return data != NULL;
}

UnveilPatch *unveil_patch_new(const UnveilPicture *picture, const UnveilRecipe *recipe,
                              UnveilPlacement placement, int width, int height) {
  g_autoptr(UnveilPatch) patch = g_new0(UnveilPatch, 1);
  patch->placement = placement;
  gboolean complete = allocate(&patch->colour, picture->format.core, width, height);
  if (!recipe && picture->selection)
    complete &= allocate(&patch->selection, UNVEIL_SELECTION_FORMAT, width, height);
  if (recipe && recipe->mark_clipping && recipe->view == UNVEIL_VIEW_RESULT)
    complete &= allocate(&patch->clipping, UNVEIL_CLIPPING_FORMAT, width, height);
  return complete ? g_steal_pointer(&patch) : NULL;
}

void unveil_patch_free(UnveilPatch *patch) {
  if (!patch)
    return;
  g_free(patch->colour.data);
  g_free(patch->selection.data);
  g_free(patch->clipping.data);
  g_free(patch);
}

static void round_to_stored(const Job *job, int y) {
  const UnveilPixels *colour = &job->result->colour;
  guint8 stored[RUN_LENGTH * 4];
  for (int x = 0; x < colour->width; x += RUN_LENGTH) {
    int count = MIN(RUN_LENGTH, colour->width - x);
    babl_process(job->to_stored, unveil_pixels_at(colour, x, y), stored, count);
    babl_process(job->from_stored, stored, unveil_pixels_at(colour, x, y), count);
  }
}

/* GIMP mixes partly selected pixels in linear light. */
static void mix_run(const Job *job, const void *original, const guint16 *selected, void *result,
                    int count) {
  float from[RUN_LENGTH * 4];
  float to[RUN_LENGTH * 4];
  babl_process(job->to_linear, original, from, count);
  babl_process(job->to_linear, result, to, count);
  for (int index = 0; index < count * 4; index++) {
    float fraction = selected[index >> 2] * (1.0F / G_MAXUINT16);
    to[index] = unveil_mix(from[index], to[index], fraction);
  }
  babl_process(job->from_linear, to, result, count);
}

typedef enum { UNSELECTED, PARTLY_SELECTED, SELECTED } Selected;

static Selected how_selected(guint16 value) {
  return value == 0 ? UNSELECTED : value == G_MAXUINT16 ? SELECTED : PARTLY_SELECTED;
}

static void merge_through_selection(const Job *job, int y) {
  const guint16 *selected = unveil_pixels_at(&job->original->selection, 0, y);
  int width = job->result->colour.width;
  for (int x = 0, count = 0; x < width; x += count) {
    Selected kind = how_selected(selected[x]);
    count = 1;
    while (count < MIN(RUN_LENGTH, width - x) && how_selected(selected[x + count]) == kind)
      count++;
    const void *original = unveil_pixels_at(&job->original->colour, x, y);
    void *result = unveil_pixels_at(&job->result->colour, x, y);
    if (kind == UNSELECTED)
      memcpy(result, original, unveil_format_bytes(job->result->colour.format) * count);
    else if (kind == PARTLY_SELECTED)
      mix_run(job, original, selected + x, result, count);
  }
}

static void show_through_mask(const Job *job, int y) {
  const UnveilPixels *colour = &job->result->colour;
  UnveilFormat format = colour->format;
  for (int x = 0; x < colour->width; x += RUN_LENGTH) {
    int count = MIN(RUN_LENGTH, colour->width - x);
    const void *distance = unveil_pixels_at(job->distance, x, y);
    guint16 opacity[RUN_LENGTH];
    for (int index = 0; index < count; index++) {
      float nearness = unveil_sample_finite(distance, index * format.channels, format.depth) /
                       unveil_full_scale(format.depth);
      opacity[index] = (guint16)(unveil_clamp(1 - nearness, 0, 1) * G_MAXUINT16);
    }
    mix_run(job, unveil_pixels_at(&job->original->colour, x, y), opacity,
            unveil_pixels_at(colour, x, y), count);
  }
}

/* What was clipped already is not the filter's doing, and stays unmarked. */
UNVEIL_INLINE void mark_pixels(const void *restrict original, const void *restrict result,
                               int width, guint8 *restrict marks, UnveilDepth depth, int channels) {
  float white = unveil_full_scale(depth);
  for (int x = 0; x < width; x++, marks += 2) {
    int highlight = 0;
    int shadow = 0;
    for (int channel = 0; channel < channels - unveil_has_alpha(channels); channel++) {
      float before = unveil_sample_finite(original, x * channels + channel, depth);
      float after = unveil_sample_finite(result, x * channels + channel, depth);
      highlight |= (after >= white) & (before < white);
      shadow |= (after <= 0) & (before > 0);
    }
    marks[0] = highlight * 255;
    marks[1] = (highlight | shadow) * 255;
  }
}

UNVEIL_VECTORISED(void, mark_clipping, (const Job *job, int y), (job, y)) {
  const UnveilPixels *colour = &job->result->colour;
  UNVEIL_FOR_FORMAT(mark_pixels, colour->format, unveil_pixels_at(&job->original->colour, 0, y),
                    unveil_pixels_at(colour, 0, y), colour->width,
                    unveil_pixels_at(&job->result->clipping, 0, y));
}

static gboolean finish_rows(int first, int end, gpointer data) {
  const Job *job = data;
  for (int y = first; y < end; y++) {
    if (job->to_stored)
      round_to_stored(job, y);
    if (job->original->selection.data)
      merge_through_selection(job, y);
    if (job->distance)
      show_through_mask(job, y);
    if (job->to_linear && job->to_stored)
      round_to_stored(job, y);
    if (job->result->clipping.data)
      UNVEIL_FOR_CPU(job->context, mark_clipping)(job, y);
  }
  return TRUE;
}

static UnveilPatch *render(UnveilContext *context, const UnveilPicture *picture,
                           const UnveilRecipe *recipe, const UnveilPatch *original) {
  g_autoptr(UnveilPatch) result = unveil_patch_new(picture, recipe, original->placement,
                                                   original->colour.width, original->colour.height);
  if (!result || !unveil_render(context, recipe->model, recipe->view, &original->colour,
                                &result->colour, original->placement, NULL))
    return NULL;
  return g_steal_pointer(&result);
}

UnveilPatch *unveil_develop(UnveilContext *context, const UnveilPicture *picture,
                            const UnveilRecipe *recipe, const UnveilPatch *original) {
  g_autoptr(UnveilPatch) result = render(context, picture, recipe, original);
  if (!result || recipe->view != UNVEIL_VIEW_RESULT)
    return g_steal_pointer(&result);

  const Babl *working = picture->format.babl;
  Job job = {.context = context, .original = original, .result = result};
  g_autoptr(UnveilPatch) distance = NULL;
  if (recipe->masked) {
    UnveilRecipe map = {.model = recipe->model, .view = UNVEIL_VIEW_DISTANCE};
    distance = render(context, picture, &map, original);
    if (!distance)
      return NULL;
    job.distance = &distance->colour;
  }
  if (picture->selection || recipe->masked) {
    const Babl *linear = babl_format_with_space("RGBA float", working);
    job.to_linear = babl_fish(working, linear);
    job.from_linear = babl_fish(linear, working);
  }
  if (picture->stored != working && babl_format_get_type(picture->stored, 0) == babl_type("u8")) {
    job.to_stored = babl_fish(working, picture->stored);
    job.from_stored = babl_fish(picture->stored, working);
  }
  gboolean finished =
      unveil_parallel(context, result->colour.height, ROWS_AT_ONCE, finish_rows, &job);
  return finished ? g_steal_pointer(&result) : NULL;
}
