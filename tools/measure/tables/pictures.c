/* The two tables that give figures picture by picture. */
#include "tools/measure/load.h"
#include "tools/measure/measures.h"
#include "tools/measure/tables/run.h"
#include "tools/measure/tables/tables.h"

typedef struct {
  const char *photo;
  double envelopes, he, tarel;
} ContrastRow;

static const ContrastRow contrast_rows[] = {
    {"train", 0.37, 0.17, 0.15}, {"road", 0.33, 0.18, 0.13},    {"pumpkins", 0.47, 0.33, 0.33},
    {"cones", 0.46, 0.30, 0.30}, {"stadium", 0.48, 0.40, 0.35}, {"mountain", 0.40, 0.20, 0.28},
    {"ny12", 0.49, 0.33, 0.17},
};

typedef struct {
  const char *photo;
  const char *author; /* whose published result is measured; NULL for our `edge-guided` */
  double new_edges, gradient_ratio, saturated;
} VisibilityRow;

static const VisibilityRow visibility_rows[] = {
    {"ny12", "tan", -0.14, 2.34, 0.02}, {"ny12", "fattal", -0.06, 1.32, 0.086},
    {"ny12", "he", 0.06, 1.42, 0.0},    {"ny12", NULL, 0.074, 1.384, 0.0},
    {"y16", NULL, 0.138, 1.626, 0.001},
};

static gboolean print_contrast(UnveilSettings settings, GdkPixbuf *hazy, double paper,
                               GError **error) {
  g_auto(Outcome) outcome = {0};
  if (!run_method(&settings, hazy, &outcome, error))
    return FALSE;
  g_print(" %.2f, %.2f (%.2f) |", measure_local_contrast(&outcome.pixels),
          measure_channel_contrast(&outcome.pixels), paper);
  return TRUE;
}

gboolean print_contrast_table(const char *photos, GError **error) {
  g_print("Table I of Yu et al.: local contrast by luma, by channel (paper)\n\n"
          "| Photo | Hazy | `envelopes` | He | Tarel |\n|---|---|---|---|---|\n");
  for (gsize index = 0; index < G_N_ELEMENTS(contrast_rows); index++) {
    const ContrastRow *row = &contrast_rows[index];
    g_autoptr(GdkPixbuf) hazy = load_named(photos, row->photo, NULL, error);
    if (!hazy)
      return FALSE;
    UnveilPixels pixels = picture_file_pixels(hazy);
    g_print("| %s | %.2f |", row->photo, measure_local_contrast(&pixels));
    if (!print_contrast(published_settings(UNVEIL_METHOD_ENVELOPES), hazy, row->envelopes, error) ||
        !print_contrast(he_settings(), hazy, row->he, error))
      return FALSE;
    g_print(" (%.2f) |\n", row->tarel);
  }
  return TRUE;
}

static GdkPixbuf *result_for(const VisibilityRow *row, GdkPixbuf *hazy, const char *published,
                             GError **error) {
  if (row->author) {
    g_autofree char *stem = g_strconcat(row->photo, "-", row->author, NULL);
    return load_named(published, stem, hazy, error);
  }
  UnveilSettings settings = published_settings(UNVEIL_METHOD_EDGE_GUIDED);
  g_auto(Outcome) outcome = {0};
  return run_method(&settings, hazy, &outcome, error) ? g_steal_pointer(&outcome.picture) : NULL;
}

gboolean print_visibility_table(const char *photos, const char *published, GError **error) {
  g_print("\nTable 2 of Zhu et al.: visible edges (paper)\n\n"
          "| Photo | Result | e | r | sigma |\n|---|---|---|---|---|\n");
  for (gsize index = 0; index < G_N_ELEMENTS(visibility_rows); index++) {
    const VisibilityRow *row = &visibility_rows[index];
    g_autoptr(GdkPixbuf) hazy = load_named(photos, row->photo, NULL, error);
    g_autoptr(GdkPixbuf) result = hazy ? result_for(row, hazy, published, error) : NULL;
    if (!result)
      return FALSE;
    UnveilPixels before = picture_file_pixels(hazy);
    UnveilPixels after = picture_file_pixels(result);
    VisibleEdges edges = measure_visible_edges(&before, &after);
    g_print("| %s | %s | %.3f (%g) | %.2f (%g) | %.3f (%g) |\n", row->photo,
            row->author ? row->author : "`edge-guided`", edges.new_edges, row->new_edges,
            edges.gradient_ratio, row->gradient_ratio, edges.saturated, row->saturated);
  }
  return TRUE;
}
