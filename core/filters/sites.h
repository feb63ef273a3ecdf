/* Scattered places in a picture, such as the leaves of a Gaussian KD-tree. */
#pragma once

#include "core/plane.h"

/* In reading order. Values at the sites are held in planes one row high. */
typedef struct {
  int width, height; /* of the picture */
  int count;
  int *x, *y;
  int *row_start; /* the first site of each row, and then `count` */
} UnveilSites;

/* The first site of row `y` that is not left of `x`. */
static inline int unveil_sites_seek(const UnveilSites *sites, int x, int y) {
  int first = sites->row_start[y];
  for (int end = sites->row_start[y + 1]; first < end;) {
    int middle = first + (end - first) / 2;
    if (sites->x[middle] < x)
      first = middle + 1;
    else
      end = middle;
  }
  return first;
}
