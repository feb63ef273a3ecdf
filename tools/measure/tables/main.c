/* Reproduces the tables of the papers behind `envelopes` and `edge-guided`. */
#include "tools/measure/tables/tables.h"

int main(int count, char **arguments) {
  g_autoptr(GError) error = NULL;
  if (count != 4) {
    g_printerr("usage: paper-tables PHOTO_FOLDER PUBLISHED_FOLDER PAIRS_FOLDER\n");
    return 2;
  }
  if (!print_contrast_table(arguments[1], &error) ||
      !print_visibility_table(arguments[1], arguments[2], &error) ||
      !print_interpolation_table(arguments[1], arguments[3], &error)) {
    g_printerr("paper-tables: %s\n", error->message);
    return 1;
  }
  return 0;
}
