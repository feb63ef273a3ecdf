/* Hautière, Tarel, Aubert and Dumont, "Blind contrast restoration assessment by gradient ratioing
 * at visible edges", 2007. In each window, Köhler's threshold is the grey level whose boundary has
 * the highest mean contrast. If twice that contrast is above 5 %, the boundary is a visible edge.
 * The window, its stride and the Sobel gradient are those of the authors' own program. */
#include <math.h>

#include "tools/measure/field.h"
#include "tools/measure/measures.h"

#define VISIBLE_CONTRAST 0.05

enum { WINDOW = 7, STRIDE = 4, COUPLES = 2 * (WINDOW - 1) * (WINDOW - 1), LEVELS = 256 };

/* Two neighbouring pixels. A threshold parts them if low ≤ threshold < high. */
typedef struct {
  int x[2], y[2];
  int low, high;
} Couple;

static Couple couple_of(const Field *grey, int x, int y, int other_x, int other_y) {
  int one = (int)field_get(grey, x, y, FIELD_BORDER_MIRROR);
  int other = (int)field_get(grey, other_x, other_y, FIELD_BORDER_MIRROR);
  return (Couple){{x, other_x}, {y, other_y}, MIN(one, other), MAX(one, other)};
}

static void gather_couples(const Field *grey, int left, int top, Couple couples[COUPLES]) {
  for (int y = top + 1; y < top + WINDOW; y++)
    for (int x = left + 1; x < left + WINDOW; x++) {
      *couples++ = couple_of(grey, x, y, x - 1, y);
      *couples++ = couple_of(grey, x, y, x, y - 1);
    }
}

/* Köhler's threshold, or −1 if its boundary is not visible. A couple's contrast is the lesser Weber
 * contrast between the threshold and either pixel. */
static int visible_threshold(const Couple couples[COUPLES]) {
  double sum[LEVELS] = {0};
  int parted[LEVELS] = {0};
  for (const Couple *couple = couples; couple < couples + COUPLES; couple++)
    for (int level = MAX(couple->low, 1); level < couple->high; level++) {
      sum[level] += fmin((double)(level - couple->low) / level,
                         (double)(couple->high - level) / couple->high);
      parted[level]++;
    }
  int threshold = -1;
  double best = VISIBLE_CONTRAST / 2.0;
  for (int level = 1; level < LEVELS; level++)
    if (parted[level] > 0 && sum[level] / parted[level] > best) {
      best = sum[level] / parted[level];
      threshold = level;
    }
  return threshold;
}

static void mark_window(const Field *grey, int left, int top, Field *edges) {
  Couple couples[COUPLES];
  gather_couples(grey, left, top, couples);
  int threshold = visible_threshold(couples);
  for (const Couple *couple = couples; couple < couples + COUPLES; couple++) {
    if (threshold < couple->low || threshold >= couple->high)
      continue;
    for (int end = 0; end < 2; end++)
      if (couple->x[end] < grey->width && couple->y[end] < grey->height)
        *field_at(edges, couple->x[end], couple->y[end]) = 1.0;
  }
}

/* 1 on visible edges, and 0 elsewhere. */
static Field *find_edges(const Field *grey) {
  Field *edges = field_new(grey->width, grey->height);
  for (int top = 0; top < grey->height; top += STRIDE)
    for (int left = 0; left < grey->width; left += STRIDE)
      mark_window(grey, left, top, edges);
  return edges;
}

static gboolean is_saturated(double level) {
  return level <= 0.0 || level >= LEVELS - 1;
}

VisibleEdges measure_visible_edges(const UnveilPixels *before, const UnveilPixels *after) {
  g_autoptr(Field) old_grey = field_new_grey_levels(before);
  g_autoptr(Field) new_grey = field_new_grey_levels(after);
  g_autoptr(Field) old_edges = find_edges(old_grey);
  g_autoptr(Field) new_edges = find_edges(new_grey);
  g_autoptr(Field) old_gradient = field_gradient(old_grey, 1.0, 2.0, FIELD_BORDER_MIRROR);
  g_autoptr(Field) new_gradient = field_gradient(new_grey, 1.0, 2.0, FIELD_BORDER_MIRROR);

  VisibleEdges found = {0};
  double log_sum = 0.0;
  gsize saturated = 0;
  for (gsize index = 0; index < field_size(old_grey); index++) {
    found.before += old_edges->values[index] > 0.0;
    found.after += new_edges->values[index] > 0.0;
    saturated += is_saturated(new_grey->values[index]) && !is_saturated(old_grey->values[index]);
    /* A pixel with no gradient, before or after, counts as a ratio of 1. */
    if (new_edges->values[index] * new_gradient->values[index] * old_gradient->values[index] > 0.0)
      log_sum += log(new_gradient->values[index] / old_gradient->values[index]);
  }
  found.new_edges = found.before > 0 ? (double)found.after / (double)found.before - 1.0 : NAN;
  found.gradient_ratio = found.after > 0 ? exp(log_sum / (double)found.after) : NAN;
  found.saturated = (double)saturated / (double)field_size(old_grey);
  return found;
}
