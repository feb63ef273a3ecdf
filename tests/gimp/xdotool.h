/* Works the mouse, the keyboard and the windows of the screen that on-screen made. */
#pragma once

#include <glib.h>

/* Gives xdotool its arguments, quoted as for a shell. It must succeed. */
G_GNUC_PRINTF(1, 2) void test_input(const char *format, ...);

/* The same where it may fail, as when no window matches. Returns what it printed, or NULL. */
char *test_xdotool(const char *arguments);
