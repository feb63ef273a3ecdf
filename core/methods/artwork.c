/* Faded murals, prints and scans. They have no depth and no sky, so the veil is a slow surface that
 * ignores the picture's edges, and no crack or outline can grow a halo. */
#include "core/finish.h"
#include "core/methods/artwork-veil.h"
#include "core/methods/methods.h"

/* Nearly the bare inverse of the veil: a restorer wants what was there, not a new look. */
static UnveilLook artwork_look(void) {
  UnveilLook look = unveil_look_default();
  look.fit_radius = 1.0F;
  look.fit_epsilon = 1.0F;
  look.amount = 1.0F;
  look.floor = 0.15F;
  look.colour_share = 1.0F;
  look.guard = 0.08F;
  look.lift = 0.04F;
  return look;
}

gboolean unveil_solve_artwork(const UnveilProblem *problem, UnveilHazeMap *map) {
  const UnveilThumbnail *thumbnail = problem->thumbnail;
  UnveilExtremes extremes;
  if (!unveil_extremes_measure(problem->context, thumbnail, &map->frame, &extremes))
    return FALSE;
  UnveilVeil veil = unveil_veil_fit(&extremes, &unveil_veil_prior, NULL);
  unveil_haze_map_offer_airlight(map, veil.colour);
  if (map->airlight_is_given)
    veil = unveil_veil_fit(&extremes, &unveil_veil_prior, map->airlight);

  map->look = artwork_look();
  int width = 0;
  int height = 0;
  unveil_finish_size(thumbnail, &width, &height);
  map->sky = unveil_plane_new_filled(problem->context, width, height, 0.0F);
  map->transmission = unveil_plane_new_like(problem->context, map->sky);
  if (!map->transmission)
    return FALSE;
  unveil_veil_draw(&veil, map->frame, map->transmission);
  return TRUE;
}
