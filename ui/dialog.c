#include "ui/dialog.h"

#include "ui/panel.h"
#include "ui/widgets/mnemonics.h"
#include "ui/widgets/widgets.h"

#include <glib/gi18n-lib.h>

#define RESPONSE_RESET 1
#define BORDER 12

/* Most of a small screen, and a smaller fraction of a large one. */
static void set_default_size(GtkWindow *window) {
  const int wanted_width = 1260;
  const int wanted_height = 760;
  const int room_for_frame = 80;
  GdkRectangle screen;
  gdk_monitor_get_workarea(gimp_get_monitor_at_pointer(), &screen);
  gtk_window_set_default_size(
      window, MIN(MAX(screen.width * 7 / 10, wanted_width), screen.width - room_for_frame),
      MIN(MAX(screen.height * 7 / 10, wanted_height), screen.height - room_for_frame));
}

static GtkWidget *window_new(GimpProcedure *procedure) {
  GtkWidget *window = gimp_dialog_new(_("Dehaze"), "unveil-dehaze", NULL, 0, NULL,
                                      gimp_procedure_get_name(procedure), NULL);
  GimpDialog *dialog = GIMP_DIALOG(unveil_describe(window, "unveil-dialog", NULL));
  unveil_describe(gimp_dialog_add_button(dialog, _("_Reset"), RESPONSE_RESET), "reset",
                  _("Put every setting back to its default"));
  unveil_describe(gimp_dialog_add_button(dialog, _("_Cancel"), GTK_RESPONSE_CANCEL), "cancel",
                  _("Close, and leave the picture as it is"));
  GtkWidget *ok = unveil_describe(gimp_dialog_add_button(dialog, _("_OK"), GTK_RESPONSE_OK), "ok",
                                  _("Apply what the preview shows"));
  gimp_dialog_set_alternative_button_order(GTK_DIALOG(window), RESPONSE_RESET, GTK_RESPONSE_OK,
                                           GTK_RESPONSE_CANCEL, -1);
  gtk_widget_grab_focus(ok);
  /* A script in a GIMP without windows can open the dialog too. */
  g_autoptr(GBytes) parent = gimp_progress_get_window_handle();
  if (parent && g_bytes_get_size(parent) > 0)
    gimp_window_set_transient(GTK_WINDOW(window));
  set_default_size(GTK_WINDOW(window));
  return window;
}

/* In the row of the buttons, where it is always in sight and takes no room from the preview. Some
 * desktops move the buttons to the title bar. */
static void add_output(GtkDialog *dialog, GtkWidget *output) {
  GtkWidget *buttons =
      gtk_widget_get_parent(gtk_dialog_get_widget_for_response(dialog, GTK_RESPONSE_OK));
  GtkWidget *box = gtk_widget_get_parent(buttons);
  gboolean beside = GTK_IS_BUTTON_BOX(buttons) && GTK_IS_BOX(box);
  g_object_set(output, "margin-start", BORDER, "margin-bottom", beside ? 0 : BORDER, "valign",
               GTK_ALIGN_CENTER, NULL);
  unveil_pack(beside ? box : gtk_dialog_get_content_area(dialog), output, FALSE);
}

static int run_until_closed(GtkWidget *window, UnveilForm form, GtkWidget *output) {
  UnveilSettings defaults = unveil_settings_default();
  int response = 0;
  while ((response = gimp_dialog_run(GIMP_DIALOG(window))) == RESPONSE_RESET) {
    unveil_form_set(form, &defaults);
    unveil_output_reset(output);
  }
  /* A number that is still being typed counts. */
  GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
  if (GTK_IS_SPIN_BUTTON(focus))
    gtk_spin_button_update(GTK_SPIN_BUTTON(focus));
  return response;
}

gboolean unveil_dialog_run(GimpProcedure *procedure, GimpProcedureConfig *config,
                           GimpDrawable *drawable, const UnveilObstacles *obstacles) {
  gimp_ui_init("unveil");
  UnveilForm form = {G_OBJECT(config), gimp_drawable_get_format(drawable)};
  GtkWidget *window = window_new(procedure);
  GtkWidget *output = unveil_output_new(form, obstacles);
  add_output(GTK_DIALOG(window), output);
  UnveilPreview *preview = unveil_preview_new(form, drawable);
  g_signal_connect_swapped(window, "key-press-event", G_CALLBACK(unveil_preview_handle_key),
                           preview);

  GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, BORDER);
  gtk_container_set_border_width(GTK_CONTAINER(row), BORDER);
  unveil_pack(row, unveil_preview_widget(preview), TRUE);
  GtkWidget *panel = unveil_pack(row, unveil_panel_new(form, preview), FALSE);
  gtk_widget_show(unveil_pack(gtk_dialog_get_content_area(GTK_DIALOG(window)), row, TRUE));
  unveil_mnemonics_keep_apart(window, form.config);

  int response = run_until_closed(window, form, output);

  /* The window goes at once, however long the workers take to stop. */
  gtk_widget_hide(window);
  gdk_display_flush(gtk_widget_get_display(window));
  gtk_widget_destroy(panel);
  unveil_preview_free(preview);
  gtk_widget_destroy(window);
  return response == GTK_RESPONSE_OK;
}
