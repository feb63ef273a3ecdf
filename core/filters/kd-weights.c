/* The tree is searched once for each leaf, not for each pixel: a pixel then chooses among the
 * leaves that are nearest to its own. */
#include "core/filters/kd-weights.h"

#include "core/filters/falloff.h"
#include "core/filters/lanes.h"

enum {
  LINKS = 4,
  WHOLE_SHARE = 255,
  MOST_CANDIDATES = 32,
  ROWS_AT_ONCE = 32,
  LEAVES_AT_ONCE = 2048
};

/* Each holds a leaf above its lowest byte, and in that byte a share of WHOLE_SHARE. */
typedef struct {
  guint32 to[LINKS];
} Links;

struct UnveilKdWeights {
  int width, height;
  Links *links;
};

/* A leaf's nearest leaves, with their centres laid out to be compared all at once. */
typedef struct {
  int leaves[UNVEIL_KD_NEIGHBOURS];
  float along[UNVEIL_FEATURES][UNVEIL_KD_NEIGHBOURS];
} Neighbourhood;

typedef struct {
  const UnveilKdTree *tree;
  UnveilPlane *const *colour;
  Neighbourhood *neighbourhoods;
  UnveilKdWeights *weights;
} Job;

static UnveilKdWeights *weights_new(int width, int height) {
  Links *links = g_try_new(Links, (gsize)width * height);
  return links ? g_memdup2(&(UnveilKdWeights){width, height, links}, sizeof(UnveilKdWeights))
               : NULL;
}

void unveil_kd_weights_free(UnveilKdWeights *weights) {
  if (weights)
    g_free(weights->links);
  g_free(weights);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(UnveilKdWeights, unveil_kd_weights_free)

/* Links to the heaviest of `count` leaves, which is at least LINKS. A leaf's rank is the number of
 * heavier ones, which needs no branch. */
UNVEIL_INLINE Links link_to_heaviest(const int *leaves, const float *weights, int count) {
  int ranks[MOST_CANDIDATES] = {0};
  for (int other = 0; other < count; other++)
    UNVEIL_FOR_LANES (i, count)
      ranks[i] += (weights[other] > weights[i]) | ((weights[other] == weights[i]) & (other < i));
  int by_rank[MOST_CANDIDATES] = {0};
  for (int i = 0; i < count; i++)
    by_rank[ranks[i]] = i;

  float total = 0;
  for (int link = 0; link < LINKS; link++)
    total += weights[by_rank[link]];
  float scale = WHOLE_SHARE / total;
  Links links;
  guint32 left_over = WHOLE_SHARE;
  for (int link = LINKS - 1; link >= 0; link--) {
    guint32 share = link > 0 ? (guint32)(weights[by_rank[link]] * scale + 0.5F) : left_over;
    links.to[link] = (guint32)leaves[by_rank[link]] << 8 | share;
    left_over -= share;
  }
  return links;
}

static gboolean find_neighbourhoods(int first, int end, gpointer data) {
  const Job *job = data;
  const UnveilKdLeaf *leaves = job->tree->leaves;
  for (int leaf = first; leaf < end; leaf++) {
    Neighbourhood *near = job->neighbourhoods + leaf;
    int found = unveil_kd_tree_nearest(job->tree, &leaves[leaf].centre, near->leaves);
    for (int rank = 0; rank < UNVEIL_KD_NEIGHBOURS; rank++) {
      near->leaves[rank] = rank < found ? near->leaves[rank] : leaf;
      for (int axis = 0; axis < UNVEIL_FEATURES; axis++)
        near->along[axis][rank] = leaves[near->leaves[rank]].centre.along[axis];
    }
  }
  return TRUE;
}

UNVEIL_VECTORISED static gboolean link_pixels(int first, int end, gpointer data) {
  const Job *job = data;
  int width = job->weights->width;
  for (int y = first; y < end; y++)
    for (int x = 0; x < width; x++) {
      gsize pixel = (gsize)y * width + x;
      const Neighbourhood *near = job->neighbourhoods + job->tree->owners[pixel];
      UnveilFeature feature = unveil_feature_at(job->colour, x, y);
      float weights[UNVEIL_KD_NEIGHBOURS];
      UNVEIL_FOR_LANES (rank, UNVEIL_KD_NEIGHBOURS) {
        float distance = 0;
        for (int axis = 0; axis < UNVEIL_FEATURES; axis++) {
          float offset = near->along[axis][rank] - feature.along[axis];
          distance += offset * offset;
        }
        weights[rank] = unveil_falloff(distance);
      }
      job->weights->links[pixel] = link_to_heaviest(near->leaves, weights, UNVEIL_KD_NEIGHBOURS);
    }
  return TRUE;
}

UnveilKdWeights *unveil_kd_weights_new(UnveilContext *context, const UnveilKdTree *tree,
                                       UnveilPlane *const colour[3]) {
  g_autoptr(UnveilKdWeights) weights = weights_new(tree->width, tree->height);
  g_autofree Neighbourhood *neighbourhoods = g_try_new(Neighbourhood, tree->leaf_count);
  Job job = {tree, colour, neighbourhoods, weights};
  gboolean done =
      weights && neighbourhoods &&
      unveil_parallel(context, tree->leaf_count, LEAVES_AT_ONCE, find_neighbourhoods, &job) &&
      unveil_parallel(context, tree->height, ROWS_AT_ONCE, link_pixels, &job);
  return done ? g_steal_pointer(&weights) : NULL;
}

typedef struct {
  const UnveilKdWeights *fine;
  UnveilKdWeights *coarse;
} ReduceJob;

/* The shares that a cell's pixels give to each leaf. */
typedef struct {
  int leaves[MOST_CANDIDATES];
  float shares[MOST_CANDIDATES];
  int count;
} Tally;

UNVEIL_INLINE void tally_link(Tally *tally, guint32 link) {
  int leaf = (int)(link >> 8);
  int slot = 0;
  while (slot < tally->count && tally->leaves[slot] != leaf)
    slot++;
  if (slot == MOST_CANDIDATES)
    return;
  tally->count = MAX(tally->count, slot + 1);
  tally->leaves[slot] = leaf;
  tally->shares[slot] += (float)(link & WHOLE_SHARE);
}

/* A large cell is judged by an even spread of its pixels. */
UNVEIL_INLINE Links link_cell(const UnveilKdWeights *fine, int left, int right, int top,
                              int bottom) {
  int step = (right - left + LINKS - 1) / LINKS;
  Tally tally = {0};
  for (int y = top + (bottom - top - 1) % step / 2; y < bottom; y += step)
    for (int x = left + (right - left - 1) % step / 2; x < right; x += step)
      for (int link = 0; link < LINKS; link++)
        tally_link(&tally, fine->links[(gsize)y * fine->width + x].to[link]);
  return link_to_heaviest(tally.leaves, tally.shares, MAX(tally.count, LINKS));
}

UNVEIL_VECTORISED static gboolean link_cells(int first, int end, gpointer data) {
  const ReduceJob *job = data;
  const UnveilKdWeights *fine = job->fine;
  UnveilKdWeights *coarse = job->coarse;
  for (int y = first; y < end; y++) {
    int top = unveil_first_pixel(y, coarse->height, fine->height);
    int bottom = unveil_first_pixel(y + 1, coarse->height, fine->height);
    for (int x = 0; x < coarse->width; x++)
      coarse->links[(gsize)y * coarse->width + x] =
          link_cell(fine, unveil_first_pixel(x, coarse->width, fine->width),
                    unveil_first_pixel(x + 1, coarse->width, fine->width), top, bottom);
  }
  return TRUE;
}

UnveilKdWeights *unveil_kd_weights_reduce(UnveilContext *context, const UnveilKdWeights *weights,
                                          int width, int height) {
  g_autoptr(UnveilKdWeights) coarse = weights ? weights_new(width, height) : NULL;
  return coarse && unveil_parallel(context, height, ROWS_AT_ONCE, link_cells,
                                   &(ReduceJob){weights, coarse})
             ? g_steal_pointer(&coarse)
             : NULL;
}

typedef struct {
  const Links *links;
  const float *values;
  UnveilPlane *target;
} ApplyJob;

static gboolean interpolate_rows(int first, int end, gpointer data) {
  const ApplyJob *job = data;
  gsize width = job->target->width;
  for (gsize cell = first * width; cell < end * width; cell++) {
    const guint32 *links = job->links[cell].to;
    float sum = 0;
    for (int link = 0; link < LINKS; link++)
      sum += job->values[links[link] >> 8] * (float)(int)(links[link] & WHOLE_SHARE);
    job->target->values[cell] = sum / WHOLE_SHARE;
  }
  return TRUE;
}

UnveilPlane *unveil_kd_weights_apply(UnveilContext *context, const UnveilKdWeights *weights,
                                     const UnveilPlane *values) {
  g_autoptr(UnveilPlane) target =
      values ? unveil_plane_new(context, weights->width, weights->height) : NULL;
  return target && unveil_parallel(context, target->height, ROWS_AT_ONCE, interpolate_rows,
                                   &(ApplyJob){weights->links, values->values, target})
             ? g_steal_pointer(&target)
             : NULL;
}
