/* The tree is built from the top down. While a cell is large, position varies more than colour can,
 * so the first levels halve rectangles without looking at a pixel. The blocks that this leaves are
 * split in parallel, each at the mean of the axis that varies most, and a cell shares its budget of
 * leaves between its children by their sizes. */
#include "core/filters/kd-tree.h"

enum { LEAF = -1, LEAVES_PER_BLOCK = 64, BLOCKS_AT_ONCE = 8 };

/* The child below `threshold` is the next node. */
struct UnveilKdNode {
  int axis; /* or LEAF */
  float threshold;
  int link; /* the other child, or the leaf */
};

typedef struct {
  UnveilFeature feature;
  int x, y;
} Point;

/* Where a subtree goes. With n leaves it has 2n − 1 nodes. */
typedef struct {
  int node, leaf, leaves;
} Budget;

typedef struct {
  int corner[2], size[2];
  Budget budget;
} Block;

typedef struct {
  UnveilContext *context;
  UnveilKdTree *tree;
  UnveilPlane *const *colour;
  int sampling;
  Block *blocks;
  int block_count, node_count;
} Builder;

static void split_rectangle(Builder *builder, Block block) {
  UnveilKdTree *tree = builder->tree;
  gint64 leaves = (gint64)block.size[0] * block.size[1] / builder->sampling;
  if (leaves <= LEAVES_PER_BLOCK) {
    block.budget = (Budget){builder->node_count, tree->leaf_count, (int)MAX(leaves, 1)};
    builder->blocks[builder->block_count++] = block;
    builder->node_count += 2 * block.budget.leaves - 1;
    tree->leaf_count += block.budget.leaves;
    return;
  }

  int axis = block.size[1] > block.size[0];
  Block other = block;
  block.size[axis] /= 2;
  other.size[axis] -= block.size[axis];
  other.corner[axis] += block.size[axis];
  UnveilKdNode *node = tree->nodes + builder->node_count++;
  node->axis = axis;
  node->threshold =
      unveil_feature_at(builder->colour, other.corner[0], other.corner[1]).along[axis];
  split_rectangle(builder, block);
  node->link = builder->node_count;
  split_rectangle(builder, other);
}

/* Returns the axis along which the points vary most. */
static int measure(const Point *points, int count, UnveilFeature *centre) {
  /* Sums are taken about one of the points, or floats would lose the variance. */
  const float *origin = points[0].feature.along;
  float sums[UNVEIL_FEATURES] = {0};
  float squares[UNVEIL_FEATURES] = {0};
  for (int i = 1; i < count; i++)
    for (int axis = 0; axis < UNVEIL_FEATURES; axis++) {
      float offset = points[i].feature.along[axis] - origin[axis];
      sums[axis] += offset;
      squares[axis] += offset * offset;
    }

  int widest = 0;
  for (int axis = 0; axis < UNVEIL_FEATURES; axis++) {
    centre->along[axis] = origin[axis] + sums[axis] / (float)count;
    squares[axis] -= sums[axis] * sums[axis] / (float)count;
    widest = squares[axis] > squares[widest] ? axis : widest;
  }
  return widest;
}

static void make_leaf(const Builder *builder, const Point *points, int count,
                      const UnveilFeature *centre, int index) {
  UnveilKdLeaf leaf = {.centre = *centre, .mass = count};
  float least_distance = G_MAXFLOAT;
  for (const Point *point = points; point < points + count; point++) {
    gsize pixel = (gsize)point->y * builder->colour[0]->width + point->x;
    builder->tree->owners[pixel] = index;
    for (int channel = 0; channel < 3; channel++)
      leaf.colour[channel] += builder->colour[channel]->values[pixel];
    float distance = unveil_feature_distance(&point->feature, centre);
    leaf.x = distance < least_distance ? point->x : leaf.x;
    leaf.y = distance < least_distance ? point->y : leaf.y;
    least_distance = MIN(distance, least_distance);
  }
  for (int channel = 0; channel < 3; channel++)
    leaf.colour[channel] /= (float)count;
  builder->tree->leaves[index] = leaf;
}

/* Moves the points to `spare`, and uses their old room as the children's spare. */
static void split_points(const Builder *builder, Point *points, Point *spare, int count,
                         Budget budget) {
  UnveilKdNode *node = builder->tree->nodes + budget.node;
  UnveilFeature centre;
  int axis = measure(points, count, &centre);
  if (budget.leaves == 1 || count < 2) {
    *node = (UnveilKdNode){.axis = LEAF, .link = budget.leaf};
    make_leaf(builder, points, count, &centre, budget.leaf);
    return;
  }

  /* Each point is written at both ends and kept at one, which spares an unpredictable branch. */
  int below = 0;
  for (int i = 0; i < count; i++) {
    spare[below] = spare[count - 1 - (i - below)] = points[i];
    below += points[i].feature.along[axis] < centre.along[axis];
  }
  below = CLAMP(below, 1, count - 1);

  int leaves = (budget.leaves * below + count / 2) / count;
  leaves = CLAMP(leaves, MAX(1, budget.leaves - (count - below)), MIN(budget.leaves - 1, below));
  *node = (UnveilKdNode){axis, centre.along[axis], budget.node + 2 * leaves};
  split_points(builder, spare, points, below, (Budget){budget.node + 1, budget.leaf, leaves});
  split_points(builder, spare + below, points + below, count - below,
               (Budget){node->link, budget.leaf + leaves, budget.leaves - leaves});
}

static gboolean split_blocks(int first, int end, gpointer data) {
  const Builder *builder = data;
  gsize room = (gsize)(LEAVES_PER_BLOCK + 1) * builder->sampling;
  UNVEIL_AUTO_RELEASE Point *points = unveil_allocate(builder->context, 2 * room, sizeof(Point));
  for (const Block *block = builder->blocks + first; points && block < builder->blocks + end;
       block++) {
    int count = 0;
    for (int y = block->corner[1]; y < block->corner[1] + block->size[1]; y++)
      for (int x = block->corner[0]; x < block->corner[0] + block->size[0]; x++)
        points[count++] = (Point){unveil_feature_at(builder->colour, x, y), x, y};
    split_points(builder, points, points + room, count, block->budget);
  }
  return points != NULL;
}

UnveilSites *unveil_kd_tree_sites(UnveilContext *context, const UnveilKdTree *tree) {
  UnveilSites *sites = unveil_sites_new(context, tree->width, tree->height, tree->leaf_count);
  if (!sites)
    return NULL;
  for (int leaf = 0; leaf < tree->leaf_count; leaf++) {
    sites->x[leaf] = tree->leaves[leaf].x;
    sites->y[leaf] = tree->leaves[leaf].y;
    sites->row_start[sites->y[leaf] + 1]++;
  }
  for (int y = 0; y < tree->height; y++)
    sites->row_start[y + 1] += sites->row_start[y];
  return sites;
}

static gboolean put_in_reading_order(UnveilContext *context, UnveilKdTree *tree) {
  int count = tree->leaf_count;
  g_autoptr(UnveilSites) places = unveil_kd_tree_sites(context, tree);
  UNVEIL_AUTO_RELEASE int *by_x =
      places ? unveil_order_by(context, places->x, count, tree->width, NULL) : NULL;
  UNVEIL_AUTO_RELEASE int *order =
      by_x ? unveil_order_by(context, places->y, count, tree->height, by_x) : NULL;
  UnveilKdLeaf *leaves = order ? unveil_allocate(context, count, sizeof(UnveilKdLeaf)) : NULL;
  if (!leaves)
    return FALSE;

  int *ranks = by_x;
  for (int rank = 0; rank < count; rank++) {
    leaves[rank] = tree->leaves[order[rank]];
    ranks[order[rank]] = rank;
  }
  unveil_memory_release(tree->leaves);
  tree->leaves = leaves;
  for (UnveilKdNode *node = tree->nodes; node < tree->nodes + 2 * (gsize)count - 1; node++)
    if (node->axis == LEAF)
      node->link = ranks[node->link];
  for (gsize pixel = 0; pixel < (gsize)tree->width * tree->height; pixel++)
    tree->owners[pixel] = ranks[tree->owners[pixel]];
  return TRUE;
}

UnveilKdTree *unveil_kd_tree_new(UnveilContext *context, UnveilPlane *const colour[3],
                                 int sampling) {
  gsize pixels = unveil_plane_size(colour[0]);
  gsize most_leaves = pixels / sampling + 1;
  g_autoptr(UnveilKdTree) tree = g_new0(UnveilKdTree, 1);
  tree->width = colour[0]->width;
  tree->height = colour[0]->height;
  tree->leaves = unveil_allocate(context, most_leaves, sizeof(UnveilKdLeaf));
  tree->nodes = unveil_allocate(context, 2 * most_leaves, sizeof(UnveilKdNode));
  tree->owners = unveil_allocate(context, pixels, sizeof(int));
  /* A block has at least a third of a rectangle that was too large to be one. */
  g_autofree Block *blocks = g_try_new(Block, most_leaves / (LEAVES_PER_BLOCK / 3) + 1);
  if (!tree->leaves || !tree->nodes || !tree->owners || !blocks || most_leaves > G_MAXINT / 2)
    return NULL;

  Builder builder = {
      .context = context, .tree = tree, .colour = colour, .sampling = sampling, .blocks = blocks};
  split_rectangle(&builder, (Block){.size = {tree->width, tree->height}});
  return unveil_parallel(context, builder.block_count, BLOCKS_AT_ONCE, split_blocks, &builder) &&
                 put_in_reading_order(context, tree)
             ? g_steal_pointer(&tree)
             : NULL;
}

void unveil_kd_tree_free(UnveilKdTree *tree) {
  if (!tree)
    return;
  unveil_memory_release(tree->leaves);
  unveil_memory_release(tree->nodes);
  unveil_memory_release(tree->owners);
  g_free(tree);
}

typedef struct {
  const UnveilKdTree *tree;
  const UnveilFeature *feature;
  int found;
  int leaves[UNVEIL_KD_NEIGHBOURS];
  float distances[UNVEIL_KD_NEIGHBOURS];
  float horizon; /* only leaves nearer than this are of use */
} Search;

static void consider(Search *search, int leaf) {
  float distance = unveil_feature_distance(&search->tree->leaves[leaf].centre, search->feature);
  if (distance >= search->horizon)
    return;
  search->found = MIN(search->found + 1, UNVEIL_KD_NEIGHBOURS);
  int rank = search->found - 1;
  for (; rank > 0 && search->distances[rank - 1] > distance; rank--) {
    search->distances[rank] = search->distances[rank - 1];
    search->leaves[rank] = search->leaves[rank - 1];
  }
  search->distances[rank] = distance;
  search->leaves[rank] = leaf;
  if (search->found == UNVEIL_KD_NEIGHBOURS)
    search->horizon = search->distances[UNVEIL_KD_NEIGHBOURS - 1];
}

static void visit(Search *search, int index) {
  const UnveilKdNode *node = search->tree->nodes + index;
  if (node->axis == LEAF) {
    consider(search, node->link);
    return;
  }
  float beyond = search->feature->along[node->axis] - node->threshold;
  visit(search, beyond < 0.0F ? index + 1 : node->link);
  if (beyond * beyond < search->horizon)
    visit(search, beyond < 0.0F ? node->link : index + 1);
}

int unveil_kd_tree_nearest(const UnveilKdTree *tree, const UnveilFeature *feature,
                           int leaves[UNVEIL_KD_NEIGHBOURS]) {
  Search search = {.tree = tree, .feature = feature, .horizon = G_MAXFLOAT};
  visit(&search, 0);
  for (int rank = 0; rank < search.found; rank++)
    leaves[rank] = search.leaves[rank];
  return search.found;
}
