/* The model of `auto`, in which the airlight and the gain in fine detail vary by place too. */
#pragma once

#include "core/base/plane.h"

typedef enum {
  UNVEIL_LOCAL_GAIN_SLOPE, /* 1/transmission − 1 = slope · grey + offset */
  UNVEIL_LOCAL_GAIN_OFFSET,
  UNVEIL_LOCAL_DETAIL_SLOPE, /* what is added for fine detail = slope · grey + offset */
  UNVEIL_LOCAL_DETAIL_OFFSET,
  UNVEIL_LOCAL_AIRLIGHT, /* red, green and blue */
  UNVEIL_LOCAL_PLANE_COUNT = UNVEIL_LOCAL_AIRLIGHT + 3,
} UnveilLocalPlane;

/* The constants of the formula in local-formula.h. */
typedef struct {
  float least_gain, most_gain; /* below 0, haze is added */
  float chroma_gain;           /* how much of the gain colour gets */
  float grey_gain[3];          /* how much more of it each channel gets, of the grey */
  float tolerance;             /* how far from the airlight a channel still gets no gain */
  float exposure[3];
  float highlight_slope; /* a value keeps this fraction of its distance from white */
} UnveilLocalConstants;

typedef struct {
  UnveilPlane *planes[UNVEIL_LOCAL_PLANE_COUNT]; /* of one size */
  UnveilLocalConstants constants;
} UnveilLocalModel;

/* No value of the planes lies further from 0, so that they fit in 16-bit fixed point. */
#define UNVEIL_LOCAL_MOST_GAIN_TERM 15.0F
#define UNVEIL_LOCAL_MOST_DETAIL_TERM 3.5F
