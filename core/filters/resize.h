/* Changes of size. Both keep cell centres aligned, so a mirrored plane gives the
 * mirrored result. */
#pragma once

#include "core/plane.h"

/* Each new cell is the mean of the area it covers. */
UnveilPlane *unveil_resize_area(UnveilContext *context, const UnveilPlane *source, int width,
                                int height);

UnveilPlane *unveil_resize_bilinear(UnveilContext *context, const UnveilPlane *source, int width,
                                    int height);
