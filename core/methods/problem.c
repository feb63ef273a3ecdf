#include "core/methods/problem.h"

#include <math.h>

#include "core/filters/pointwise.h"
#include "core/maths.h"
#include "core/methods/airlight.h"

enum { PAPERS_SIDE = 1024 };

float unveil_problem_growth(const UnveilProblem *problem) {
  int longer_side = MAX(problem->thumbnail->width, problem->thumbnail->height);
  return unveil_max((float)longer_side / PAPERS_SIDE, 1);
}

int unveil_problem_radius(const UnveilProblem *problem, int radius) {
  return (int)lroundf((float)radius * unveil_problem_growth(problem));
}

float unveil_problem_percent(const UnveilProblem *problem, double percent) {
  return (float)(percent / 100 * MIN(problem->thumbnail->width, problem->thumbnail->height));
}

UnveilThumbnail *unveil_problem_shrink(const UnveilProblem *problem, int factor) {
  const UnveilThumbnail *thumbnail = problem->thumbnail;
  return unveil_thumbnail_resize(problem->context, thumbnail, MAX(1, thumbnail->width / factor),
                                 MAX(1, thumbnail->height / factor));
}

gboolean unveil_problem_find_airlight(const UnveilProblem *problem, const UnveilThumbnail *picture,
                                      UnveilAirlightFunc *published, UnveilHazeMap *map) {
  float estimate[3];
  gboolean found = picture && (problem->settings->as_published && published
                                   ? published(problem, picture, estimate)
                                   : unveil_airlight_steady(problem->context, picture, estimate));
  if (found)
    unveil_haze_map_offer_airlight(map, estimate);
  return found;
}

float unveil_problem_floor(const UnveilProblem *problem) {
  return problem->settings->as_published ? 0.1F : 0.0F;
}

UNVEIL_VECTORISED static void subtract_haze(UnveilOperands in, float *restrict transmission) {
  for (int i = 0; i < in.count; i++)
    transmission[i] = unveil_clamp(1 - in.constants[0] * in.planes[0][i], in.constants[1], 1);
}

gboolean unveil_problem_set_transmission(const UnveilProblem *problem, const UnveilPlane *haze,
                                         float share, float floor, UnveilHazeMap *map) {
  const float constants[] = {share, floor};
  map->transmission = UNVEIL_POINTWISE(problem->context, subtract_haze, constants, haze);
  return map->transmission != NULL;
}
