/* Prints the papers' measures for one picture, or for a picture and its restorations. */
#include <math.h>

#include "tools/measure/load.h"
#include "tools/measure/measures.h"

static void print_figure(double value) {
  if (isnan(value))
    g_print("\t-");
  else
    g_print("\t%.6g", value);
}

static void print_row(const char *path, const UnveilPixels *reference, const UnveilPixels *result) {
  VisibleEdges edges = measure_visible_edges(reference, result);
  g_print("%s", path);
  print_figure(measure_local_contrast(result));
  print_figure(edges.new_edges);
  print_figure(edges.gradient_ratio);
  print_figure(edges.saturated);
  print_figure(measure_mse(reference, result));
  print_figure(measure_fsim(reference, result));
  g_print("\n");
}

static gboolean measure_files(char **paths, GError **error) {
  g_autoptr(GdkPixbuf) first = picture_file_load(paths[0], error);
  if (!first)
    return FALSE;
  UnveilPixels reference = picture_file_pixels(first);
  g_print("picture\tcontrast\te\tr\tsigma\tMSE\tFSIM\n");
  print_row(paths[0], &reference, &reference);
  for (char **path = paths + 1; *path; path++) {
    g_autoptr(GdkPixbuf) picture = load_alike(*path, first, error);
    if (!picture)
      return FALSE;
    UnveilPixels result = picture_file_pixels(picture);
    print_row(*path, &reference, &result);
  }
  return TRUE;
}

int main(int count, char **arguments) {
  g_autoptr(GError) error = NULL;
  if (count < 2 || arguments[1][0] == '-') {
    g_printerr("usage: measure REFERENCE [RESULT...]\n");
    return 2;
  }
  if (!measure_files(arguments + 1, &error)) {
    g_printerr("measure: %s\n", error->message);
    return 1;
  }
  return 0;
}
