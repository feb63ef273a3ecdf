/* Fades clear pictures, then scores the `artwork` method on them or fits its constants. The first,
 * third, fifth… picture of each folder is fitted to; the others are held out. */
#include <math.h>

#include "core/filters/resize.h"
#include "core/unveil.h"
#include "tools/artwork/fit.h"
#include "tools/measure/load.h"
#include "tools/measure/measures.h"

enum { LONGEST_SIDE = 800, FADES_A_FOLDER = 120, FITTING_SEED = 1, SCORING_SEED = 2 };

typedef struct {
  UnveilContext *context;
  GRand *random;
  GArray *trials; /* when fitting */
} Run;

typedef struct {
  double faded, restored, worst;
  int count;
} Score;

static GdkPixbuf *load_small(const char *path, GError **error) {
  g_autoptr(GdkPixbuf) picture = picture_file_load(path, error);
  if (!picture)
    return NULL;
  UnveilSize size = unveil_size_within(gdk_pixbuf_get_width(picture),
                                       gdk_pixbuf_get_height(picture), LONGEST_SIDE);
  return gdk_pixbuf_scale_simple(picture, size.width, size.height, GDK_INTERP_TILES);
}

static double psnr(const UnveilPixels *one, const UnveilPixels *other) {
  return -10.0 * log10(fmax(measure_mse(one, other), 1e-10));
}

static gboolean try_fade(const Run *run, GdkPixbuf *picture, FadeKind kind, Score *score,
                         GError **error) {
  g_autoptr(GdkPixbuf) copy = gdk_pixbuf_copy(picture);
  g_autoptr(GdkPixbuf) truth = gdk_pixbuf_copy(picture);
  UnveilPixels clear = picture_file_pixels(truth);
  UnveilPixels faded = picture_file_pixels(copy);
  Fade fade = fade_choose(kind, run->random);
  fade_tone(&fade, &clear);
  fade_apply(&fade, &clear, &faded);
  if (run->trials)
    return trials_add(run->trials, run->context, &clear, &faded, error);

  UnveilSettings settings = unveil_settings_default();
  settings.method = UNVEIL_METHOD_ARTWORK;
  score->faded += psnr(&clear, &faded);
  if (!unveil_dehaze(run->context, &settings, UNVEIL_VIEW_RESULT, &faded, &faded, error))
    return FALSE;
  double restored = psnr(&clear, &faded);
  score->restored += restored;
  score->worst = score->count++ == 0 ? restored : fmin(score->worst, restored);
  return TRUE;
}

/* Each folder gets about as many fades as any other, however many pictures it has. */
static gboolean try_half(const Run *run, const GPtrArray *paths, guint first, FadeKind kind,
                         Score *score, GError **error) {
  for (guint index = first; index < paths->len; index += 2) {
    g_autoptr(GdkPixbuf) picture = load_small(paths->pdata[index], error);
    if (!picture)
      return FALSE;
    for (guint fade = 0; fade < MAX(FADES_A_FOLDER / paths->len, 1); fade++)
      if (!try_fade(run, picture, kind, score, error))
        return FALSE;
  }
  return TRUE;
}

static gboolean try_folder(const Run *run, const char *folder, GError **error) {
  g_autoptr(GPtrArray) paths = load_list(folder, error);
  if (!paths)
    return FALSE;
  for (int kind = FADE_DUST; kind <= FADE_MIXED; kind++)
    for (guint half = 0; half < (run->trials ? 1 : 2); half++) {
      Score score = {0};
      if (!try_half(run, paths, half, (FadeKind)kind, &score, error))
        return FALSE;
      if (score.count > 0)
        g_print("%s, %s, %s half, %d fades: %.1f dB faded, %.1f dB restored, worst %.1f dB\n",
                folder, kind == FADE_DUST ? "dust" : "mixed", half == 0 ? "first" : "held-out",
                score.count, score.faded / score.count, score.restored / score.count, score.worst);
    }
  return TRUE;
}

int main(int count, char **arguments) {
  gboolean fitting = count > 1 && g_str_equal(arguments[1], "fit");
  if (count < 3 || !(fitting || g_str_equal(arguments[1], "score"))) {
    g_printerr("usage: tune-artwork score|fit CLEAR_FOLDER...\n");
    return 2;
  }
  g_autoptr(GError) error = NULL;
  g_autoptr(UnveilContext) context = unveil_context_new(0, UNVEIL_CPU_BEST);
  g_autoptr(GRand) random = g_rand_new_with_seed(fitting ? FITTING_SEED : SCORING_SEED);
  g_autoptr(GArray) trials = fitting ? trials_new() : NULL;
  for (int index = 2; index < count; index++)
    if (!try_folder(&(Run){context, random, trials}, arguments[index], &error)) {
      g_printerr("tune-artwork: %s\n", error->message);
      return 1;
    }
  if (fitting)
    fit_prior(trials);
  return 0;
}
