#include "tests/gimp/xdotool.h"

char *test_xdotool(const char *arguments) {
  g_autofree char *command = g_strconcat("xdotool ", arguments, NULL);
  g_autofree char *output = NULL;
  g_autofree char *complaints = NULL;
  int status = 0;
  g_assert_true(g_spawn_command_line_sync(command, &output, &complaints, &status, NULL));
  return status == 0 ? g_steal_pointer(&output) : NULL;
}

void test_input(const char *format, ...) {
  va_list rest;
  va_start(rest, format);
  g_autofree char *arguments = g_strdup_vprintf(format, rest);
  va_end(rest);
  g_autofree char *output = test_xdotool(arguments);
  if (!output)
    g_test_fail_printf("xdotool %s failed", arguments);
}
