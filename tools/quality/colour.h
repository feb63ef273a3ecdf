/* CIELAB, under D65, and the CIEDE2000 colour difference. */
#pragma once

typedef struct {
  double lightness, a, b;
} Lab;

/* From sRGB, as 0…1. */
Lab colour_lab(const float colour[3]);

/* As set out by Sharma, Wu and Dalal 2005. */
double colour_difference(Lab one, Lab other);
