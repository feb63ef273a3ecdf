#include "ui/preview/canvas-input.h"

#include "ui/preview/canvas-state.h"
#include "ui/preview/canvas-view.h"

#include <math.h>

#define SPLIT_STEP 0.05  /* of a key, as a fraction of the width */
#define PAN_STEP 0.125   /* the same */
#define SMOOTH_ZOOM 1.25 /* for one unit of touchpad scrolling */

static UnveilPoint in_device_pixels(const UnveilCanvas *canvas, double x, double y) {
  return (UnveilPoint){x * canvas->viewport.scale_factor, y * canvas->viewport.scale_factor};
}

/* What a drag from the pointer would do. */
static UnveilDrag drag_for(const UnveilCanvas *canvas, guint state) {
  GdkModifierType primary =
      gdk_keymap_get_modifier_mask(gdk_keymap_get_for_display(gdk_display_get_default()),
                                   GDK_MODIFIER_INTENT_PRIMARY_ACCELERATOR);
  if (canvas->picking || (state & primary))
    return UNVEIL_DRAG_PICK;
  double distance = fabs(canvas->pointer.x - unveil_canvas_split_x(canvas));
  gboolean near = distance <= UNVEIL_HANDLE_RADIUS * canvas->viewport.scale_factor;
  return canvas->compare == UNVEIL_COMPARE_SPLIT && near ? UNVEIL_DRAG_SPLIT : UNVEIL_DRAG_PAN;
}

static void update_cursor(UnveilCanvas *canvas, guint state) {
  UnveilDrag drag = canvas->drag ? canvas->drag : drag_for(canvas, state);
  const char *name = drag == UNVEIL_DRAG_PICK    ? "crosshair"
                     : drag == UNVEIL_DRAG_SPLIT ? "col-resize"
                     : canvas->viewport.fitted   ? "default"
                     : canvas->drag              ? "grabbing"
                                                 : "grab";
  GtkWidget *widget = GTK_WIDGET(canvas);
  g_autoptr(GdkCursor) cursor = gdk_cursor_new_from_name(gtk_widget_get_display(widget), name);
  gdk_window_set_cursor(gtk_widget_get_window(widget), cursor);
}

static void pick(UnveilCanvas *canvas) {
  UnveilPoint at = unveil_viewport_to_picture(&canvas->viewport, canvas->pointer);
  if (at.x >= 0 && at.y >= 0 && at.x < canvas->viewport.picture_width &&
      at.y < canvas->viewport.picture_height)
    g_signal_emit_by_name(canvas, "picked", (int)at.x, (int)at.y);
}

static void set_split(UnveilCanvas *canvas, double fraction) {
  canvas->split = CLAMP(fraction, 0, 1);
  gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

static void pan(UnveilCanvas *canvas, double x, double y) {
  unveil_viewport_pan(&canvas->viewport, x, y);
  unveil_canvas_viewport_changed(canvas);
}

static void zoom_about_pointer(UnveilCanvas *canvas, double zoom) {
  unveil_viewport_zoom(&canvas->viewport, zoom, canvas->pointer);
  unveil_canvas_viewport_changed(canvas);
}

static gboolean on_press(GtkWidget *widget, GdkEventButton *event) {
  UnveilCanvas *canvas = UNVEIL_CANVAS(widget);
  if (event->button != GDK_BUTTON_PRIMARY && event->button != GDK_BUTTON_MIDDLE)
    return GDK_EVENT_PROPAGATE;
  gtk_widget_grab_focus(widget);
  canvas->pointer = in_device_pixels(canvas, event->x, event->y);
  canvas->drag =
      event->button == GDK_BUTTON_MIDDLE ? UNVEIL_DRAG_PAN : drag_for(canvas, event->state);
  if (canvas->drag == UNVEIL_DRAG_PICK)
    pick(canvas);
  else if (canvas->drag == UNVEIL_DRAG_PAN && event->type == GDK_2BUTTON_PRESS)
    canvas->viewport.zoom == 1 ? unveil_canvas_zoom_to_fit(canvas) : zoom_about_pointer(canvas, 1);
  update_cursor(canvas, event->state);
  return GDK_EVENT_STOP;
}

static gboolean on_release(GtkWidget *widget, GdkEventButton *event) {
  UnveilCanvas *canvas = UNVEIL_CANVAS(widget);
  canvas->drag = UNVEIL_DRAG_NONE;
  update_cursor(canvas, event->state);
  return GDK_EVENT_STOP;
}

static gboolean on_motion(GtkWidget *widget, GdkEventMotion *event) {
  UnveilCanvas *canvas = UNVEIL_CANVAS(widget);
  UnveilPoint previous = canvas->pointer;
  canvas->pointer = in_device_pixels(canvas, event->x, event->y);
  /* A release can be lost, as when another window takes the pointer. */
  if (!(event->state & (GDK_BUTTON1_MASK | GDK_BUTTON2_MASK)))
    canvas->drag = UNVEIL_DRAG_NONE;

  GeglRectangle covered = unveil_canvas_covered(canvas);
  if (canvas->drag == UNVEIL_DRAG_PAN)
    pan(canvas, canvas->pointer.x - previous.x, canvas->pointer.y - previous.y);
  else if (canvas->drag == UNVEIL_DRAG_SPLIT)
    set_split(canvas, (canvas->pointer.x - covered.x) / covered.width);
  else if (canvas->drag == UNVEIL_DRAG_PICK)
    pick(canvas);
  update_cursor(canvas, event->state);
  return GDK_EVENT_STOP;
}

static gboolean on_scroll(GtkWidget *widget, GdkEventScroll *event) {
  UnveilCanvas *canvas = UNVEIL_CANVAS(widget);
  canvas->pointer = in_device_pixels(canvas, event->x, event->y);
  double towards = event->direction == GDK_SCROLL_SMOOTH ? -event->delta_y
                   : event->direction == GDK_SCROLL_UP   ? 1
                   : event->direction == GDK_SCROLL_DOWN ? -1
                                                         : 0;
  /* A wheel's notch goes to the next round zoom; a touchpad glides. */
  if (fabs(towards) == 1)
    zoom_about_pointer(canvas, unveil_viewport_next_zoom(&canvas->viewport, (int)towards));
  else if (towards != 0)
    zoom_about_pointer(canvas, canvas->viewport.zoom * pow(SMOOTH_ZOOM, towards));
  return GDK_EVENT_STOP;
}

static void on_pinch_begin(UnveilCanvas *canvas) {
  canvas->zoom_before_pinch = canvas->viewport.zoom;
}

static void on_pinch(UnveilCanvas *canvas, double scale) {
  zoom_about_pointer(canvas, canvas->zoom_before_pinch * scale);
}

static gboolean handle_arrow(UnveilCanvas *canvas, const GdkEventKey *event, int x, int y) {
  if (!gtk_widget_is_focus(GTK_WIDGET(canvas)))
    return FALSE;
  if (event->state & GDK_SHIFT_MASK)
    set_split(canvas, canvas->split + x * SPLIT_STEP);
  else
    pan(canvas, -x * PAN_STEP * canvas->viewport.width, -y * PAN_STEP * canvas->viewport.height);
  return TRUE;
}

gboolean unveil_canvas_handle_key(UnveilCanvas *canvas, const GdkEventKey *event) {
  switch (event->keyval) {
  case GDK_KEY_plus:
  case GDK_KEY_equal:
  case GDK_KEY_KP_Add:
    unveil_canvas_zoom_in(canvas);
    return TRUE;
  case GDK_KEY_minus:
  case GDK_KEY_KP_Subtract:
    unveil_canvas_zoom_out(canvas);
    return TRUE;
  case GDK_KEY_1:
  case GDK_KEY_KP_1:
    unveil_canvas_zoom_to_full_size(canvas);
    return TRUE;
  case GDK_KEY_0:
  case GDK_KEY_KP_0:
    unveil_canvas_zoom_to_fit(canvas);
    return TRUE;
  case GDK_KEY_Left:
    return handle_arrow(canvas, event, -1, 0);
  case GDK_KEY_Right:
    return handle_arrow(canvas, event, 1, 0);
  case GDK_KEY_Up:
    return handle_arrow(canvas, event, 0, -1);
  case GDK_KEY_Down:
    return handle_arrow(canvas, event, 0, 1);
  default:
    return FALSE;
  }
}

void unveil_canvas_class_init_input(GtkWidgetClass *widget_class) {
  widget_class->button_press_event = on_press;
  widget_class->button_release_event = on_release;
  widget_class->motion_notify_event = on_motion;
  widget_class->scroll_event = on_scroll;
}

void unveil_canvas_init_input(UnveilCanvas *canvas) {
  GtkWidget *widget = GTK_WIDGET(canvas);
  gtk_widget_set_can_focus(widget, TRUE);
  gtk_widget_add_events(widget, GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK |
                                    GDK_POINTER_MOTION_MASK | GDK_SCROLL_MASK |
                                    GDK_SMOOTH_SCROLL_MASK | GDK_TOUCHPAD_GESTURE_MASK);
  canvas->pinch = gtk_gesture_zoom_new(widget);
  g_signal_connect_swapped(canvas->pinch, "begin", G_CALLBACK(on_pinch_begin), canvas);
  g_signal_connect_swapped(canvas->pinch, "scale-changed", G_CALLBACK(on_pinch), canvas);
}
