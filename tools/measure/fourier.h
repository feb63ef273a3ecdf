/* The two-dimensional discrete Fourier transform, of any size. */
#pragma once

#include <complex.h>

typedef enum { FOURIER_FORWARD = -1, FOURIER_INVERSE = 1 } FourierDirection;

/* In place, on `height` rows of `width` values. The inverse undoes the forward transform. */
void fourier_transform(double complex *values, int width, int height, FourierDirection direction);
