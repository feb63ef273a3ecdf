/* A KD-tree that clusters a picture's pixels by position and colour (Adams, Gelfand, Dolson and
 * Levoy 2009). */
#pragma once

#include "core/filters/sites.h"

enum { UNVEIL_FEATURES = 5, UNVEIL_KD_NEIGHBOURS = 8 };

/* Position and colour, scaled so that two pixels are alike by exp(−distance²). */
typedef struct {
  float along[UNVEIL_FEATURES];
} UnveilFeature;

typedef struct {
  UnveilFeature centre;
  float colour[3]; /* the mean */
  int mass;        /* how many pixels it holds */
  int x, y;        /* the one nearest to the centre */
} UnveilKdLeaf;

typedef struct UnveilKdNode UnveilKdNode;

typedef struct {
  int width, height; /* of the picture */
  int leaf_count;
  UnveilKdLeaf *leaves; /* in the reading order of their `x` and `y` */
  UnveilKdNode *nodes;
  int *owners; /* the leaf that holds each pixel */
} UnveilKdTree;

static inline UnveilFeature unveil_feature_at(UnveilPlane *const colour[3], int x, int y) {
  const float per_pixel = 1.0F / 6.0F;
  const float per_level = 255.0F / 14.0F;
  return (UnveilFeature){{(float)x * per_pixel, (float)y * per_pixel,
                          unveil_plane_row(colour[0], y)[x] * per_level,
                          unveil_plane_row(colour[1], y)[x] * per_level,
                          unveil_plane_row(colour[2], y)[x] * per_level}};
}

/* Squared. */
static inline float unveil_feature_distance(const UnveilFeature *one, const UnveilFeature *other) {
  float sum = 0.0F;
  for (int axis = 0; axis < UNVEIL_FEATURES; axis++)
    sum += (one->along[axis] - other->along[axis]) * (one->along[axis] - other->along[axis]);
  return sum;
}

/* With one leaf for every `sampling` pixels, or slightly fewer. NULL as for planes. */
UnveilKdTree *unveil_kd_tree_new(UnveilContext *context, UnveilPlane *const colour[3],
                                 int sampling);
void unveil_kd_tree_free(UnveilKdTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(UnveilKdTree, unveil_kd_tree_free)

/* Where the leaves are. NULL as for planes. */
UnveilSites *unveil_kd_tree_sites(UnveilContext *context, const UnveilKdTree *tree);

/* The leaves whose centres are nearest to `feature`, nearest first. Returns how many there are. */
int unveil_kd_tree_nearest(const UnveilKdTree *tree, const UnveilFeature *feature,
                           int leaves[UNVEIL_KD_NEIGHBOURS]);
