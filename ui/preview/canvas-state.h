/* What a canvas holds, for the files that make it up. Positions are in device pixels. */
#pragma once

#include "ui/preview/canvas-type.h"
#include "ui/preview/painter.h"

/* Of the split's handle, in GTK's units. A drag takes hold of the line from as far away. */
#define UNVEIL_HANDLE_RADIUS 13

typedef enum { UNVEIL_DRAG_NONE, UNVEIL_DRAG_PAN, UNVEIL_DRAG_SPLIT, UNVEIL_DRAG_PICK } UnveilDrag;

struct _UnveilCanvas {
  GtkDrawingArea parent;
  UnveilViewport viewport;
  UnveilPainting *painting; /* the latest, or NULL */
  UnveilPainting *overview; /* the latest of the whole picture, to fill gaps while panning */
  char *message;
  UnveilCompare compare;
  double split; /* fraction of the visible picture's width */
  gboolean picking;
  UnveilDrag drag;
  UnveilPoint pointer;
  GtkGesture *pinch;
  double zoom_before_pinch;
};
