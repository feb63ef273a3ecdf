/* A made-up hazy scene, whose clear truth is known. */
#pragma once

#include "tests/support/pictures.h"

/* A landscape in float RGB: sky over ridges that recede towards the top. It is the same scene at
 * any size. `density` 0 is clear air, 1 plain haze, 3 fog. */
TestPicture *test_scene_new(int width, int height, guint32 seed, float density);
