/* The sets of pictures in a data folder, and what `auto` should reach on each. */
#pragma once

#include "tools/picture-file.h"
#include "tools/quality/figures.h"

typedef enum {
  KIND_PAIRED, /* hazy pictures, and the same scenes without haze */
  KIND_MISTED, /* clear pictures, to which the fit adds haze that deepens towards the top */
  KIND_REAL,   /* hazy photos alone */
  KIND_CLEAR,  /* pictures that should stay as they are */
} Kind;

typedef struct {
  const char *name;
  Kind kind;
  const char *folder, *truth; /* inside the data folder */
  int variants;          /* of each picture, to fit to as well: cropped, and under other haze */
  double least_airlight; /* if the haze is synthetic, theirs have airlights from this up to 1 */
  double airlight;       /* the pictures' own, if all have the same; otherwise 0 */
} Set;

/* NULL past the last. */
const Set *set_at(int index);

/* A penalty of `weight` where the figure is at `level`, growing e times with each `scale` by which
 * it is worse. `scale` is negative if lower is worse. */
typedef struct {
  const char *set;
  Figure figure;
  gboolean each; /* for every picture, rather than for their mean */
  double level, scale, weight;
} Goal;

/* NULL past the last. */
const Goal *goal_at(int index);

/* One picture of a set, as 8-bit pixels. `truth` has no data unless the set is paired. */
typedef struct {
  const Set *set;
  int number; /* in order of name */
  const char *stem;
  UnveilPixels hazy, truth;
} Example;

typedef gboolean (*ExampleFunc)(const Example *example, gpointer data, GError **error);

/* Passes over a set whose folder is not there. */
gboolean set_for_each(const Set *set, const char *data_folder, ExampleFunc function, gpointer data,
                      GError **error);

/* Sums of the figures that apply. */
typedef struct {
  double sums[FIGURE_COUNT];
  int counts[FIGURE_COUNT];
} Tally;

void tally_add(Tally *tally, const Figures *figures);

/* One line of means, if there are any. */
void tally_print(const Tally *tally, const char *title);
