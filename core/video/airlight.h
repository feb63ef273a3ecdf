/* One airlight for several frames. */
#pragma once

#include "core/haze-map.h"

#define UNVEIL_AIRLIGHT_FRAMES 5

/* An airlight on the picture's own scale, which unlike a thumbnail's is the same in all frames. */
typedef struct {
  float colour[3];
} UnveilAirlight;

/* The airlight that a frame's method settled on. */
UnveilAirlight unveil_airlight_of_frame(const UnveilHazeMap *map, float white);

/* Liao, Yin and Xiao (2017), equation 16: per channel, the highest minimum of a window in space and
 * time. `radius` is the window's in space. FALSE as for planes. */
gboolean unveil_airlight_in_space_time(UnveilContext *context,
                                       const UnveilThumbnail *const *thumbnails, int count,
                                       int radius, UnveilAirlight *airlight);

/* Xiao and Gan (2012), section 5: the frame keeps its own veil, takes the mean of `airlights`, and
 * gets its transmission anew from the two. */
void unveil_airlight_share(UnveilHazeMap *map, float white, const UnveilAirlight *airlights,
                           int count);
