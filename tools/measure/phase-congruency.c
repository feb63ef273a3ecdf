/* Kovesi, "Image features from phase congruency", 1999: a feature is where the responses of
 * log-Gabor filters of all scales agree in phase, by more than noise would explain. */
#include "tools/measure/phase-congruency.h"

#include <math.h>
#include <stdlib.h>

#include "tools/measure/fourier.h"

#define SHORTEST_WAVE 6.0 /* pixels; each scale doubles it */
#define BANDWIDTH 0.55
#define ANGULAR_SPREAD (G_PI / ORIENTATIONS / 1.2)
#define NOISE_DEVIATIONS 2.0
#define NOISE_OVERESTIMATE 1.7
#define TINY 1e-4

enum { SCALES = 4, ORIENTATIONS = 4 };

typedef struct {
  double complex *spectrum;
  Field *bands[SCALES];              /* the radial part of each filter */
  double complex *responses[SCALES]; /* for the orientation in hand */
  Field *energy, *amplitude;         /* summed over the orientations */
} Analysis;

/* In cycles per pixel. An odd count is stretched to reach ±0.5 too, as in Kovesi's program. */
static double frequency(int index, int count) {
  return (double)(2 * index < count ? index : index - count) / MAX(count - count % 2, 1);
}

/* A log-Gabor band, under a Butterworth low-pass that empties the spectrum's corners. */
static Field *band_new(int width, int height, double wavelength) {
  Field *band = field_new(width, height);
  for (int y = 0; y < height; y++)
    for (int x = y == 0; x < width; x++) {
      double radius = hypot(frequency(x, width), frequency(y, height));
      double distance = log(radius * wavelength) / log(BANDWIDTH);
      *field_at(band, x, y) = exp(-0.5 * distance * distance) / (1.0 + pow(radius / 0.45, 30.0));
    }
  return band;
}

static Field *fan_new(int width, int height, double angle) {
  Field *fan = field_new(width, height);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++) {
      double turn = remainder(atan2(-frequency(y, height), frequency(x, width)) - angle, 2 * G_PI);
      *field_at(fan, x, y) = exp(-0.5 * turn * turn / (ANGULAR_SPREAD * ANGULAR_SPREAD));
    }
  return fan;
}

static int compare_doubles(const void *one, const void *other) {
  return (*(const double *)one > *(const double *)other) -
         (*(const double *)one < *(const double *)other);
}

static double magnitude(double complex value) {
  return sqrt(creal(value) * creal(value) + cimag(value) * cimag(value));
}

static double median_power(const double complex *response, gsize count) {
  g_autofree double *powers = g_new(double, count);
  for (gsize index = 0; index < count; index++)
    powers[index] = magnitude(response[index]) * magnitude(response[index]);
  qsort(powers, count, sizeof *powers, compare_doubles);
  return 0.5 * (powers[(count - 1) / 2] + powers[count / 2]);
}

static double all_bands_at(const Analysis *analysis, const Field *fan, int x, int y) {
  double sum = 0.0;
  for (int scale = 0; scale < SCALES; scale++)
    sum += *field_at(analysis->bands[scale], x, y);
  return sum * *field_at(fan, x, y);
}

/* The finest scale's median response gives the noise's power. Its energy over all scales then
 * follows Rayleigh's law, with a width set by the even part of the summed filters. */
static double noise_threshold(const Analysis *analysis, const Field *fan) {
  double finest = 0.0;
  double summed = 0.0;
  for (int y = 0; y < fan->height; y++)
    for (int x = 0; x < fan->width; x++) {
      double filter = *field_at(analysis->bands[0], x, y) * *field_at(fan, x, y);
      double even = 0.5 * (all_bands_at(analysis, fan, x, y) +
                           all_bands_at(analysis, fan, (fan->width - x) % fan->width,
                                        (fan->height - y) % fan->height));
      finest += filter * filter;
      summed += even * even;
    }
  if (finest <= 0.0)
    return 0.0;
  double power = median_power(analysis->responses[0], field_size(fan)) / G_LN2 / finest;
  return sqrt(power * summed) * (sqrt(G_PI_2) + NOISE_DEVIATIONS * sqrt(2.0 - G_PI_2)) /
         NOISE_OVERESTIMATE;
}

/* The sum over scales of amplitude · (cos − |sin|) of the departure from the mean phase. */
static double energy_at(const Analysis *analysis, gsize index) {
  double complex mean = 0.0;
  for (int scale = 0; scale < SCALES; scale++)
    mean += analysis->responses[scale][index];
  mean /= magnitude(mean) + TINY;
  double energy = 0.0;
  for (int scale = 0; scale < SCALES; scale++) {
    double complex departure = analysis->responses[scale][index] * conj(mean);
    energy += creal(departure) - fabs(cimag(departure));
  }
  return energy;
}

static void add_orientation(Analysis *analysis, double angle) {
  g_autoptr(Field) fan = fan_new(analysis->energy->width, analysis->energy->height, angle);
  for (int scale = 0; scale < SCALES; scale++) {
    double complex *response = analysis->responses[scale];
    for (gsize index = 0; index < field_size(fan); index++)
      response[index] =
          analysis->spectrum[index] * (analysis->bands[scale]->values[index] * fan->values[index]);
    fourier_transform(response, fan->width, fan->height, FOURIER_INVERSE);
    for (gsize index = 0; index < field_size(fan); index++)
      analysis->amplitude->values[index] += magnitude(response[index]);
  }
  double threshold = noise_threshold(analysis, fan);
  for (gsize index = 0; index < field_size(fan); index++)
    analysis->energy->values[index] += fmax(energy_at(analysis, index) - threshold, 0.0);
}

Field *phase_congruency(const Field *luma) {
  gsize count = field_size(luma);
  g_autofree double complex *spectra = g_new(double complex, count *(SCALES + 1));
  g_autoptr(Field) amplitude = field_new(luma->width, luma->height);
  Field *congruency = field_new(luma->width, luma->height);
  Analysis analysis = {.spectrum = spectra, .energy = congruency, .amplitude = amplitude};
  for (gsize index = 0; index < count; index++)
    analysis.spectrum[index] = luma->values[index];
  fourier_transform(analysis.spectrum, luma->width, luma->height, FOURIER_FORWARD);
  for (int scale = 0; scale < SCALES; scale++) {
    analysis.bands[scale] = band_new(luma->width, luma->height, ldexp(SHORTEST_WAVE, scale));
    analysis.responses[scale] = spectra + count * (gsize)(scale + 1);
  }

  for (int orientation = 0; orientation < ORIENTATIONS; orientation++)
    add_orientation(&analysis, G_PI * orientation / ORIENTATIONS);
  for (gsize index = 0; index < count; index++)
    congruency->values[index] = amplitude->values[index] > TINY
                                    ? congruency->values[index] / amplitude->values[index]
                                    : 0.0;

  for (int scale = 0; scale < SCALES; scale++)
    field_free(analysis.bands[scale]);
  return congruency;
}
