/* Table 1 of Zhu et al.: the three interpolations against the full-size guided filter on photos,
 * and against the truth on synthetic haze. The paper raises no edges for this table. */
#include <math.h>

#include "tools/measure/load.h"
#include "tools/measure/measures.h"
#include "tools/measure/tables/run.h"
#include "tools/measure/tables/tables.h"
#include "tools/measure/truth.h"

enum { TRANSMISSION_MSE, PICTURE_MSE, PICTURE_FSIM, MEASURES };
enum { INTERPOLATIONS = UNVEIL_INTERPOLATION_MP + 1 };

typedef struct {
  double values[MEASURES][INTERPOLATIONS];
} Figures;

static const Figures paper_photos = {{{3.485e-4, 1.856e-4, 1.857e-4},
                                      {1.085e-4, 6.421e-5, 6.439e-5},
                                      {0.977032, 0.977288, 0.977287}}};
static const Figures paper_synthetic = {{{6.859e-4, 6.908e-4, 6.909e-4},
                                         {3.834e-4, 3.537e-4, 3.535e-3},
                                         {0.999675, 0.999659, 0.999660}}};

/* Adds one hazy picture's figures to `sums`. */
typedef gboolean CompareFunc(GdkPixbuf *hazy, const char *path, Figures *sums, GError **error);

/* Over the pixels where the reference is known. */
static double transmission_mse(const Field *reference, const UnveilPlane *found) {
  double sum = 0.0;
  gsize known = 0;
  for (gsize index = 0; index < field_size(reference); index++)
    if (!isnan(reference->values[index])) {
      sum += pow(reference->values[index] - found->values[index], 2.0);
      known++;
    }
  return sum / (double)MAX(known, 1);
}

static gboolean add_figures(UnveilSettings settings, GdkPixbuf *hazy, const UnveilPixels *picture,
                            const Field *transmission, Figures *sums, GError **error) {
  settings.edge_guided.edge_gain = 0.0;
  for (int way = 0; way < INTERPOLATIONS; way++) {
    settings.interpolation = way;
    g_auto(Outcome) outcome = {0};
    if (!run_method(&settings, hazy, &outcome, error))
      return FALSE;
    sums->values[TRANSMISSION_MSE][way] +=
        transmission_mse(transmission, outcome.map->transmission);
    sums->values[PICTURE_MSE][way] += measure_mse(picture, &outcome.pixels);
    sums->values[PICTURE_FSIM][way] += measure_fsim(picture, &outcome.pixels);
  }
  return TRUE;
}

/* Both sides use the reference's airlight, so that only the filters differ. */
static gboolean compare_with_filter(GdkPixbuf *hazy, G_GNUC_UNUSED const char *path, Figures *sums,
                                    GError **error) {
  UnveilSettings settings = he_settings();
  g_auto(Outcome) reference = {0};
  if (!run_method(&settings, hazy, &reference, error))
    return FALSE;
  g_autoptr(Field) transmission = field_new(reference.pixels.width, reference.pixels.height);
  for (gsize index = 0; index < field_size(transmission); index++)
    transmission->values[index] = reference.map->transmission->values[index];

  settings = published_settings(UNVEIL_METHOD_EDGE_GUIDED);
  settings.auto_airlight = FALSE;
  for (int channel = 0; channel < 3; channel++)
    settings.airlight[channel] = reference.map->airlight[channel];
  return add_figures(settings, hazy, &reference.pixels, transmission, sums, error);
}

static gboolean compare_with_truth(GdkPixbuf *hazy, const char *path, Figures *sums,
                                   GError **error) {
  g_autofree char *hazy_folder = g_path_get_dirname(path);
  g_autofree char *pairs = g_path_get_dirname(hazy_folder);
  g_autofree char *folder = g_build_filename(pairs, "clear", NULL);
  g_autofree char *stem = picture_file_stem(path);
  g_autoptr(GdkPixbuf) clear = load_named(folder, stem, hazy, error);
  if (!clear)
    return FALSE;
  UnveilPixels hazy_pixels = picture_file_pixels(hazy);
  UnveilPixels truth = picture_file_pixels(clear);
  g_autoptr(Field) transmission = truth_transmission(&hazy_pixels, &truth);
  return add_figures(published_settings(UNVEIL_METHOD_EDGE_GUIDED), hazy, &truth, transmission,
                     sums, error);
}

static void print_rows(const char *name, guint count, const Figures *sums, const Figures *paper) {
  static const char *const labels[MEASURES] = {"t-MSE", "img-MSE", "img-FSIM"};
  for (int measure = 0; measure < MEASURES; measure++) {
    g_print("| %u %s | %s |", count, name, labels[measure]);
    for (int way = 0; way < INTERPOLATIONS; way++)
      g_print(measure == PICTURE_FSIM ? " %.4f (%.4f) |" : " %.2e (%.2e) |",
              sums->values[measure][way] / count, paper->values[measure][way]);
    g_print("\n");
  }
}

static gboolean print_set(const char *name, const char *folder, CompareFunc *compare,
                          const Figures *paper, GError **error) {
  g_autoptr(GPtrArray) paths = load_list(folder, error);
  if (!paths)
    return FALSE;
  Figures sums = {0};
  for (guint index = 0; index < paths->len; index++) {
    g_autoptr(GdkPixbuf) hazy = picture_file_load(paths->pdata[index], error);
    if (!hazy || !compare(hazy, paths->pdata[index], &sums, error))
      return FALSE;
  }
  print_rows(name, paths->len, &sums, paper);
  return TRUE;
}

gboolean print_interpolation_table(const char *photos, const char *pairs, GError **error) {
  g_autofree char *hazy = g_build_filename(pairs, "hazy", NULL);
  g_print("\nTable 1 of Zhu et al.: interpolations (paper)\n\n"
          "| Pictures | Measure | `t` | `ab` | `mp` |\n|---|---|---|---|---|\n");
  return print_set("photos", photos, compare_with_filter, &paper_photos, error) &&
         print_set("synthetic", hazy, compare_with_truth, &paper_synthetic, error);
}
