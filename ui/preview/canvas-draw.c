#include "ui/preview/canvas-draw.h"

#include "ui/preview/canvas-state.h"
#include "ui/preview/canvas-view.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define CHECK_SIZE 8
#define MARGIN 8

/* The picture is drawn in device pixels. */

static void draw_checks(cairo_t *cairo, int size) {
  cairo_surface_t *tile = cairo_surface_create_similar_image(
      cairo_get_target(cairo), CAIRO_FORMAT_RGB24, 2 * size, 2 * size);
  cairo_t *pen = cairo_create(tile);
  cairo_set_source_rgb(pen, 0.6, 0.6, 0.6);
  cairo_paint(pen);
  cairo_set_source_rgb(pen, 0.4, 0.4, 0.4);
  cairo_rectangle(pen, size, 0, size, size);
  cairo_rectangle(pen, 0, size, size, size);
  cairo_fill(pen);
  cairo_destroy(pen);
  cairo_set_source_surface(cairo, tile, 0, 0);
  cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_REPEAT);
  cairo_paint(cairo);
  cairo_surface_destroy(tile);
}

static void draw_painting(const UnveilCanvas *canvas, cairo_t *cairo,
                          const UnveilPainting *painting, gboolean before) {
  GeglRectangle placement = unveil_viewport_placement(&canvas->viewport);
  const GeglRectangle *area = &painting->region.area;
  double across = (double)placement.width / painting->region.scaled_width;
  double down = (double)placement.height / painting->region.scaled_height;
  double left = placement.x + area->x * across;
  double top = placement.y + area->y * down;

  cairo_save(cairo);
  cairo_rectangle(cairo, round(left), round(top), round(left + area->width * across) - round(left),
                  round(top + area->height * down) - round(top));
  cairo_clip(cairo);
  if (painting->has_alpha)
    draw_checks(cairo, CHECK_SIZE * canvas->viewport.scale_factor);

  guint8 *pixels = (guint8 *)g_bytes_get_data(before ? painting->before : painting->after, NULL);
  cairo_surface_t *surface = cairo_image_surface_create_for_data(
      pixels, CAIRO_FORMAT_ARGB32, area->width, area->height, area->width * 4);
  cairo_translate(cairo, left, top);
  cairo_scale(cairo, across, down);
  cairo_set_source_surface(cairo, surface, 0, 0);
  /* Enlarged pixels stay square, unless they would come out visibly uneven. */
  gboolean square = painting->region.scaled_width == canvas->viewport.picture_width &&
                    (across == floor(across) || across > 3);
  cairo_pattern_set_filter(cairo_get_source(cairo),
                           square ? CAIRO_FILTER_NEAREST : CAIRO_FILTER_BILINEAR);
  cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_PAD);
  cairo_paint(cairo);
  cairo_restore(cairo);
  cairo_surface_finish(surface);
  cairo_surface_destroy(surface);
}

static void draw_side(const UnveilCanvas *canvas, cairo_t *cairo, int left, int right,
                      gboolean before) {
  if (left >= right)
    return;
  cairo_save(cairo);
  cairo_scale(cairo, 1.0 / canvas->viewport.scale_factor, 1.0 / canvas->viewport.scale_factor);
  cairo_rectangle(cairo, left, 0, right - left, canvas->viewport.height);
  cairo_clip(cairo);
  UnveilRegion wanted = unveil_viewport_region(&canvas->viewport);
  if (canvas->overview && !unveil_region_equal(&wanted, &canvas->painting->region))
    draw_painting(canvas, cairo, canvas->overview, before);
  draw_painting(canvas, cairo, canvas->painting, before);
  cairo_restore(cairo);
}

/* What lies over it is drawn in GTK's units: white on translucent black, to read on any picture. */

/* `align` is where `anchor` lies within the caption, in fractions of its size. */
static void draw_caption(GtkWidget *widget, cairo_t *cairo, const char *text, UnveilPoint anchor,
                         UnveilPoint align) {
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);
  pango_layout_set_width(layout,
                         (gtk_widget_get_allocated_width(widget) - 4 * MARGIN) * PANGO_SCALE);
  PangoRectangle size;
  pango_layout_get_pixel_extents(layout, NULL, &size);
  double width = size.width + 2 * MARGIN;
  double height = size.height + MARGIN;
  double left = round(anchor.x - align.x * width);
  double top = round(anchor.y - align.y * height);
  cairo_set_source_rgba(cairo, 0, 0, 0, 0.6);
  cairo_rectangle(cairo, left, top, width, height);
  cairo_fill(cairo);
  cairo_set_source_rgb(cairo, 1, 1, 1);
  cairo_move_to(cairo, left + MARGIN - size.x, top + MARGIN / 2.0);
  pango_cairo_show_layout(cairo, layout);
  cairo_new_path(cairo);
}

static void draw_handle(cairo_t *cairo, double x, double y) {
  cairo_arc(cairo, x, y, UNVEIL_HANDLE_RADIUS, 0, 2 * G_PI);
  cairo_set_source_rgb(cairo, 0.2, 0.2, 0.2);
  cairo_fill_preserve(cairo);
  cairo_set_source_rgb(cairo, 1, 1, 1);
  cairo_stroke(cairo);
  for (int side = -1; side <= 1; side += 2) {
    cairo_move_to(cairo, x + side * 9, y);
    cairo_line_to(cairo, x + side * 3, y - 5);
    cairo_line_to(cairo, x + side * 3, y + 5);
    cairo_fill(cairo);
  }
}

static void draw_split(UnveilCanvas *canvas, cairo_t *cairo) {
  double scale = canvas->viewport.scale_factor;
  GeglRectangle covered = unveil_canvas_covered(canvas);
  double x = unveil_canvas_split_x(canvas) / scale + 0.5;
  double top = covered.y / scale;
  double height = covered.height / scale;
  cairo_move_to(cairo, x, top);
  cairo_rel_line_to(cairo, 0, height);
  cairo_set_source_rgba(cairo, 0, 0, 0, 0.35);
  cairo_set_line_width(cairo, 3);
  cairo_stroke_preserve(cairo);
  cairo_set_source_rgb(cairo, 1, 1, 1);
  cairo_set_line_width(cairo, 1);
  cairo_stroke(cairo);
  draw_handle(cairo, x, top + height / 2);
  draw_caption(GTK_WIDGET(canvas), cairo, _("Before"), (UnveilPoint){x - MARGIN, top + MARGIN},
               (UnveilPoint){1, 0});
  draw_caption(GTK_WIDGET(canvas), cairo, _("After"), (UnveilPoint){x + MARGIN, top + MARGIN},
               (UnveilPoint){0, 0});
}

gboolean unveil_canvas_draw(GtkWidget *widget, cairo_t *cairo) {
  UnveilCanvas *canvas = UNVEIL_CANVAS(widget);
  int width = gtk_widget_get_allocated_width(widget);
  int height = gtk_widget_get_allocated_height(widget);
  cairo_set_source_rgba(cairo, 0, 0, 0, 0.2);
  cairo_paint(cairo);
  if (gtk_widget_has_visible_focus(widget))
    gtk_render_focus(gtk_widget_get_style_context(widget), cairo, 0, 0, width, height);

  if (canvas->painting) {
    int border = canvas->compare == UNVEIL_COMPARE_SPLIT    ? unveil_canvas_split_x(canvas)
                 : canvas->compare == UNVEIL_COMPARE_BEFORE ? canvas->viewport.width
                                                            : 0;
    draw_side(canvas, cairo, 0, border, TRUE);
    draw_side(canvas, cairo, border, canvas->viewport.width, FALSE);
    if (canvas->compare == UNVEIL_COMPARE_SPLIT)
      draw_split(canvas, cairo);
  }
  if (canvas->message)
    draw_caption(widget, cairo, canvas->message, (UnveilPoint){width / 2.0, height / 2.0},
                 (UnveilPoint){0.5, 0.5});
  return GDK_EVENT_STOP;
}
