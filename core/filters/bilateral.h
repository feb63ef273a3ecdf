/* The bilateral filter and its relatives, by range slices (Yang, Tan and Ahuja 2009), at a cost per
 * pixel that does not depend on the window. Values are 0…1, and windows end at the border. */
#pragma once

#include "core/filters/range-slices.h"

/* Tomasi and Manduchi 1998. */
UnveilPlane *unveil_filter_bilateral(UnveilContext *context, const UnveilPlane *source,
                                     const UnveilBilateral *filter);

/* Equation 5 of Xiao and Gan 2012: edges come from `guide`, and a value counts for less the further
 * it lies from the guide, by a Gaussian of `deviation_sigma`. */
UnveilPlane *unveil_filter_guided_joint_bilateral(UnveilContext *context, const UnveilPlane *guide,
                                                  const UnveilPlane *source, float deviation_sigma,
                                                  const UnveilBilateral *filter);

/* Equations 1 to 3 of Yu, Inoue and Urahama 2014: a value counts by exp(bias · value), which gives
 * a soft maximum if `bias` is above 0 and a soft minimum if it is below. */
UnveilPlane *unveil_filter_bilateral_extremum(UnveilContext *context, const UnveilPlane *source,
                                              float bias, const UnveilBilateral *filter);
