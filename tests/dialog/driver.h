/* Works the real dialog with the mouse and the keyboard, from a test plug-in in real GIMP. Widgets
 * go by their names. While the dialog is open, the test must not call GIMP. */
#pragma once

#include "tests/gimp/harness.h"
#include "tests/gimp/xdotool.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

/* Opens the dialog in GIMP's "dark" or "light" theme. `environment` is "NAME=value …", or "". With
 * no drawable, it is that of Dehaze Files. */
void dialog_open_with(GimpDrawable *drawable, const char *theme, const char *environment);
void dialog_open(GimpDrawable *drawable);

/* As a script would that names a preset, on a profile that has no last values. */
void dialog_open_with_preset(GimpDrawable *drawable, const char *preset);

/* Clicks `button` (unless NULL), and returns how the procedure ended. */
GimpPDBStatusType dialog_close(const char *button);

/* See probe.c. */
char *dialog_ask(const char *widget, const char *what);
GeglRectangle dialog_place(const char *widget);

/* These wait until the answer matches, or differs from, a pattern with `*`. */
void dialog_expect(const char *widget, const char *what, const char *pattern);
void dialog_expect_not(const char *widget, const char *what, const char *pattern);

/* Waits for the exact preview. */
void dialog_settle(void);

void dialog_click(const char *widget);

/* From one fraction of the widget's width to another, along its middle. */
void dialog_drag(const char *widget, double from, double to);

/* Walks a list to the entry with this id. */
void dialog_choose(const char *list, const char *id);

/* "methods", "presets", "adjust" or "advanced". */
void dialog_turn_to(const char *page);

/* Turns to the gallery "method" or "preset", and clicks the row with this id. */
void dialog_choose_picture(const char *gallery, const char *id);

/* Types a number into the slider that has this mnemonic. */
void dialog_type_number(char mnemonic, const char *number);

GdkPixbuf *dialog_screenshot(GeglRectangle area);

/* Saves the whole screen as NAME.png, if UNVEIL_SCREENSHOTS names a folder. */
void dialog_keep_screenshot(const char *name);
