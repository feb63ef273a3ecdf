/* The guided filter (He, Sun and Tang 2010), with two changes.
 *
 * Its sums are gathered on a coarser grid. The products are taken first, so unlike in the fast
 * guided filter, thin things still count.
 *
 * Its regularisation pulls the slope towards a chosen value rather than towards 0. That changes the
 * contrast of fine detail and leaves strong edges, where halos would form, as they were. */
#include "core/edge-fit.h"

#include "core/filters/box.h"
#include "core/filters/resize.h"
#include "core/maths.h"

#include <math.h>

/* The radius in cells of the coarser grid, when the one asked for is at least this. */
enum { COARSE_RADIUS = 2 };

/* Means over each window. */
typedef struct {
  const float *grey, *transmission, *grey_squared, *product;
} Moments;

/* The slope that is wanted enters as `epsilon` times itself, added to the covariance. */
UNVEIL_VECTORISED static void multiply(const UnveilPlane *grey, const float *transmission,
                                       const float *sky, UnveilEdgeFitting fitting,
                                       float *restrict grey_squared, float *restrict product) {
  const float *greys = grey->values;
  gsize size = unveil_plane_size(grey);
  for (gsize i = 0; i < size; i++) {
    float wanted = unveil_mix(fitting.ground_slope, fitting.sky_slope, sky[i]) * transmission[i] *
                   unveil_max(1.0F - transmission[i], 0.0F);
    grey_squared[i] = greys[i] * greys[i];
    product[i] = greys[i] * transmission[i] + fitting.epsilon * wanted;
  }
}

UNVEIL_VECTORISED static void regress(Moments means, float epsilon, float *restrict slope,
                                      float *restrict offset, gsize size) {
  for (gsize i = 0; i < size; i++) {
    float variance = unveil_max(means.grey_squared[i] - means.grey[i] * means.grey[i], 0.0F);
    slope[i] = (means.product[i] - means.grey[i] * means.transmission[i]) / (variance + epsilon);
    offset[i] = means.transmission[i] - slope[i] * means.grey[i];
  }
}

static UnveilPlane *window_means(UnveilContext *context, const UnveilPlane *plane,
                                 const UnveilPlane *grid, int radius) {
  g_autoptr(UnveilPlane) coarse = unveil_resize_area(context, plane, grid->width, grid->height);
  return unveil_filter_box(context, coarse, radius);
}

gboolean unveil_edge_fit(UnveilContext *context, const UnveilPlane *grey,
                         const UnveilPlane *transmission, const UnveilPlane *sky,
                         const UnveilEdgeFitting *fitting, UnveilEdgeFit *fit) {
  g_autoptr(UnveilPlane) grey_squared = unveil_plane_new_like(context, grey);
  g_autoptr(UnveilPlane) product = unveil_plane_new_like(context, transmission);
  if (!grey_squared || !product)
    return FALSE;
  multiply(grey, transmission->values, sky->values, *fitting, grey_squared->values,
           product->values);

  int radius = CLAMP((int)lroundf(fitting->radius), 1, COARSE_RADIUS);
  float scale = unveil_min(((float)radius + 0.5F) / (fitting->radius + 0.5F), 1.0F);
  int width = (int)ceilf((float)grey->width * scale);
  int height = (int)ceilf((float)grey->height * scale);
  fit->grey = unveil_resize_area(context, grey, width, height);
  fit->transmission = unveil_resize_area(context, transmission, width, height);
  if (!fit->grey)
    return FALSE;

  g_autoptr(UnveilPlane) mean_grey = unveil_filter_box(context, fit->grey, radius);
  g_autoptr(UnveilPlane) mean_transmission = unveil_filter_box(context, fit->transmission, radius);
  g_autoptr(UnveilPlane) mean_squared = window_means(context, grey_squared, fit->grey, radius);
  g_autoptr(UnveilPlane) mean_product = window_means(context, product, fit->grey, radius);
  g_autoptr(UnveilPlane) slope = unveil_plane_new_like(context, mean_grey);
  g_autoptr(UnveilPlane) offset = unveil_plane_new_like(context, mean_transmission);
  if (!mean_squared || !mean_product || !slope || !offset)
    return FALSE;
  regress((Moments){mean_grey->values, mean_transmission->values, mean_squared->values,
                    mean_product->values},
          fitting->epsilon, slope->values, offset->values, unveil_plane_size(slope));
  fit->slope = unveil_filter_box(context, slope, radius);
  fit->offset = unveil_filter_box(context, offset, radius);
  return fit->slope && fit->offset;
}

void unveil_edge_fit_clear(UnveilEdgeFit *fit) {
  g_clear_pointer(&fit->slope, unveil_plane_free);
  g_clear_pointer(&fit->offset, unveil_plane_free);
  g_clear_pointer(&fit->grey, unveil_plane_free);
  g_clear_pointer(&fit->transmission, unveil_plane_free);
}
