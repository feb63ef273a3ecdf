#include "tools/quality/colour.h"

#include <glib.h>
#include <math.h>

static const double DEGREE = G_PI / 180;

static float linear(float value) {
  return value > 0.04045F ? powf((value + 0.055F) / 1.055F, 2.4F) : value / 12.92F;
}

static double compress(float fraction) {
  return fraction > 0.008856F ? cbrtf(fraction) : 7.787 * fraction + 16.0 / 116;
}

Lab colour_lab(const float colour[3]) {
  float red = linear(colour[0]);
  float green = linear(colour[1]);
  float blue = linear(colour[2]);
  double x = compress((0.412453F * red + 0.357580F * green + 0.180423F * blue) / 0.950456F);
  double y = compress(0.212671F * red + 0.715160F * green + 0.072169F * blue);
  double z = compress((0.019334F * red + 0.119193F * green + 0.950227F * blue) / 1.088754F);
  return (Lab){116 * y - 16, 500 * (x - y), 200 * (y - z)};
}

/* 0 for grey, towards 1 for strong colours. */
static double vividness(double chroma) {
  double power = pow(chroma / 25, 7);
  return sqrt(power / (power + 1));
}

static double hue_weight(double hue) {
  return 1 - 0.17 * cos(hue - 30 * DEGREE) + 0.24 * cos(2 * hue) +
         0.32 * cos(3 * hue + 6 * DEGREE) - 0.20 * cos(4 * hue - 63 * DEGREE);
}

double colour_difference(Lab one, Lab other) {
  double stretch = 1.5 - 0.5 * vividness((hypot(one.a, one.b) + hypot(other.a, other.b)) / 2);
  double one_chroma = hypot(stretch * one.a, one.b);
  double other_chroma = hypot(stretch * other.a, other.b);
  double one_hue = atan2(one.b, stretch * one.a);
  double turn = remainder(atan2(other.b, stretch * other.a) - one_hue, 2 * G_PI);
  double mean_hue = fmod(one_hue + turn / 2 + 2 * G_PI, 2 * G_PI);
  double mean_chroma = (one_chroma + other_chroma) / 2;
  double from_middle = (one.lightness + other.lightness) / 2 - 50;

  double lightness = (other.lightness - one.lightness) /
                     (1 + 0.015 * from_middle * from_middle / sqrt(20 + from_middle * from_middle));
  double chroma = (other_chroma - one_chroma) / (1 + 0.045 * mean_chroma);
  double hue = 2 * sqrt(one_chroma * other_chroma) * sin(turn / 2) /
               (1 + 0.015 * mean_chroma * hue_weight(mean_hue));
  double from_blue = (mean_hue / DEGREE - 275) / 25;
  double rotation = -2 * vividness(mean_chroma) * sin(60 * DEGREE * exp(-from_blue * from_blue));
  return sqrt(lightness * lightness + chroma * chroma + hue * hue + rotation * chroma * hue);
}
