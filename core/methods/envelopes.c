/* Z. Yu, K. Inoue and K. Urahama, "Dark and bright envelopes for dehazing images", 2014.
 *
 * A soft local maximum of the brightest channel is each pixel's own grey airlight, and a soft local
 * minimum of the darkest channel is its veil. */
#include <math.h>

#include "core/filters/bilateral.h"
#include "core/filters/pointwise.h"
#include "core/maths.h"
#include "core/methods/problem.h"

/* Stands in for a fall-off of 0, whose Gaussian has no width that a float can hold. */
static const double LEAST_FALLOFF = 1e-9;

static float sigma_of(double falloff) {
  return (float)sqrt(0.5 / MAX(falloff, LEAST_FALLOFF));
}

/* Equations 1 to 3. `side` is −1 for the dark envelope and 1 for the bright one. */
static UnveilPlane *envelope(const UnveilProblem *problem, const UnveilPlane *channel, float side) {
  const UnveilEnvelopesSettings *settings = &problem->settings->envelopes;
  UnveilBilateral filter = unveil_problem_bilateral(
      problem, sigma_of(settings->spatial_falloff) * unveil_problem_growth(problem),
      sigma_of(settings->range_falloff) * UNVEIL_LEVEL);
  filter.radius = unveil_problem_radius(problem, settings->radius);
  return unveil_filter_bilateral_extremum(
      problem->context, channel, side * (float)settings->sharpness / UNVEIL_LEVEL, &filter);
}

UNVEIL_VECTORISED static void pick_brightest(UnveilOperands in, float *restrict brightest) {
  for (int i = 0; i < in.count; i++)
    brightest[i] = unveil_max(unveil_max(in.planes[0][i], in.planes[1][i]), in.planes[2][i]);
}

UNVEIL_VECTORISED static void divide(UnveilOperands in, float *restrict haze) {
  for (int i = 0; i < in.count; i++)
    haze[i] = in.planes[0][i] / unveil_max(in.planes[1][i], 1e-4F);
}

gboolean unveil_solve_envelopes(const UnveilProblem *problem, UnveilHazeMap *map) {
  map->look = unveil_problem_look(problem);
  /* A grey airlight leaves the haze's colour to be amplified, and local contrast is high as it is.
   */
  map->look.colour_share = 0.3F;
  map->look.clarity = 0;
  map->look.amount = 0.92F;
  map->look.floor = 0.2F;
  if (!problem->settings->as_published)
    map->look.fit_radius *= 2;

  UnveilContext *context = problem->context;
  /* The paper has no single airlight, but the finish needs one to tell the sky by. */
  if (!unveil_problem_find_airlight(problem, problem->thumbnail, NULL, map))
    return FALSE;

  const UnveilThumbnail *points = unveil_problem_points(problem);
  g_autoptr(UnveilPlane) darkest = unveil_thumbnail_darkest(context, points, NULL);
  g_autoptr(UnveilPlane) dark = envelope(problem, darkest, -1);
  float removal = (float)problem->settings->envelopes.removal;
  float floor = unveil_problem_floor(problem);
  if (map->airlight_is_given) {
    float airlight = unveil_grey(map->airlight[0], map->airlight[1], map->airlight[2]);
    return unveil_problem_set_transmission(problem, dark, removal / airlight, floor, map);
  }

  /* Equation 9. */
  UnveilPlane *const *colour = points->colour;
  g_autoptr(UnveilPlane) brightest =
      UNVEIL_POINTWISE(context, pick_brightest, NULL, colour[0], colour[1], colour[2]);
  UnveilPlane *bright = envelope(problem, brightest, 1);
  g_autoptr(UnveilPlane) haze = UNVEIL_POINTWISE(context, divide, NULL, dark, bright);
  map->airlight_plane = unveil_problem_spread(problem, bright);
  return map->airlight_plane && unveil_problem_set_transmission(problem, haze, removal, floor, map);
}
