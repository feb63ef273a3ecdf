#include "core/filters/fill.h"

#include "core/filters/resize.h"

/* Enough halvings to bring any plane down to one cell. */
enum { MOST_LEVELS = 33 };

/* Turns weighted sums into means, taking holes from the coarser level. */
static gboolean resolve(UnveilContext *context, UnveilPlane *sums, const UnveilPlane *weight,
                        const UnveilPlane *coarser) {
  g_autoptr(UnveilPlane) around =
      coarser ? unveil_resize_bilinear(context, coarser, sums->width, sums->height)
              : unveil_plane_new_filled(context, sums->width, sums->height, 0);
  if (!around)
    return FALSE;
  for (gsize i = 0, size = unveil_plane_size(sums); i < size; i++)
    sums->values[i] =
        weight->values[i] > 0 ? sums->values[i] / weight->values[i] : around->values[i];
  return TRUE;
}

gboolean unveil_fill_holes(UnveilContext *context, UnveilPlane *plane, const UnveilPlane *weight) {
  g_autoptr(GPtrArray) owned = g_ptr_array_new_with_free_func((GDestroyNotify)unveil_plane_free);
  UnveilPlane *sums[MOST_LEVELS + 1] = {plane};
  const UnveilPlane *weights[MOST_LEVELS] = {weight};
  for (gsize i = 0, size = unveil_plane_size(plane); i < size; i++)
    plane->values[i] *= weight->values[i];

  int level = 0;
  for (; unveil_plane_size(sums[level]) > 1; level++) {
    int width = (sums[level]->width + 1) / 2;
    int height = (sums[level]->height + 1) / 2;
    UnveilPlane *coarser_weight = unveil_resize_area(context, weights[level], width, height);
    weights[level + 1] = coarser_weight;
    sums[level + 1] = unveil_resize_area(context, sums[level], width, height);
    g_ptr_array_add(owned, coarser_weight);
    g_ptr_array_add(owned, sums[level + 1]);
    if (!coarser_weight || !sums[level + 1])
      return FALSE;
  }
  for (; level >= 0; level--)
    if (!resolve(context, sums[level], weights[level], sums[level + 1]))
      return FALSE;
  return TRUE;
}
