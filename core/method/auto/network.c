#include "core/method/auto/network.h"

#include <string.h>

#include "core/base/maths.h"

#include "core/method/auto/weights.inc"

enum { SIDE = UNVEIL_FEATURE_SIDE, FEATURES = UNVEIL_FEATURE_COUNT };
enum { BLOCK = SIDE / UNVEIL_AIRLIGHT_SIDE };
enum { BOTTOM_CHANNELS = 64, SUMMARY_CHANNELS = 96, POOLED_BLOCK = 4 };

/* The outputs for each cell, and those for the whole picture. */
enum { OPTICAL_DEPTH, SKY, DISTANCE, AIRLIGHT_WEIGHT, BARE_HAZE };
enum { AIRLIGHT_SHIFT, CHROMA_GAIN = 3, BLUE_EXCESS, EXPOSURE, LIFT, NEUTRALIZE, OVERALL_COUNT };

typedef struct {
  int x, y;
} Cell;

static Cell in_picture(UnveilOrientation orientation, int x, int y) {
  Cell cell = orientation.transposed ? (Cell){y, x} : (Cell){x, y};
  return (Cell){orientation.flip_x ? SIDE - 1 - cell.x : cell.x,
                orientation.flip_y ? SIDE - 1 - cell.y : cell.y};
}

static UnveilTensor *upright(UnveilContext *context, const UnveilTensor *features,
                             UnveilOrientation orientation) {
  UnveilTensor *turned = unveil_tensor_new(context, SIDE, FEATURES);
  for (int y = 0; turned && y < SIDE; y++) {
    for (int x = 0; x < SIDE; x++) {
      Cell from = in_picture(orientation, x, y);
      float *cell = unveil_tensor_at(turned, x, y);
      memcpy(cell, unveil_tensor_at(features, from.x, from.y), FEATURES * sizeof(float));
      cell[UNVEIL_FEATURE_ROW] = (float)y / (SIDE - 1);
    }
  }
  return turned;
}

/* The mean, maximum and minimum of each channel's means over blocks of cells. */
typedef struct {
  float mean[BOTTOM_CHANNELS], most[BOTTOM_CHANNELS], least[BOTTOM_CHANNELS];
} Pooled;

static Pooled pool(const UnveilTensor *tensor, int block, float scale) {
  Pooled pooled;
  int blocks = tensor->side / block;
  for (int channel = 0; channel < tensor->channels; channel++) {
    float total = 0;
    pooled.most[channel] = -G_MAXFLOAT;
    pooled.least[channel] = G_MAXFLOAT;
    for (int top = 0; top < tensor->side; top += block) {
      for (int left = 0; left < tensor->side; left += block) {
        float sum = 0;
        for (int y = top; y < top + block; y++)
          for (int x = left; x < left + block; x++)
            sum += unveil_tensor_at(tensor, x, y)[channel];
        sum *= scale / (float)(block * block);
        total += sum;
        pooled.most[channel] = unveil_max(sum, pooled.most[channel]);
        pooled.least[channel] = unveil_min(sum, pooled.least[channel]);
      }
    }
    pooled.mean[channel] = total / (float)(blocks * blocks);
  }
  return pooled;
}

/* Sums the whole picture up, and tells every cell of `bottom` about it. */
static void add_context(const UnveilTensor *inputs, UnveilTensor *bottom, float *overall) {
  Pooled deep = pool(bottom, 1, 1);
  Pooled shallow = pool(inputs, POOLED_BLOCK, 2);
  float pooled[2 * BOTTOM_CHANNELS + 3 * FEATURES];
  for (int i = 0; i < BOTTOM_CHANNELS; i++) {
    pooled[i] = deep.mean[i];
    pooled[BOTTOM_CHANNELS + i] = deep.most[i];
  }
  for (int i = 0; i < FEATURES; i++) {
    pooled[2 * BOTTOM_CHANNELS + i] = shallow.mean[i];
    pooled[2 * BOTTOM_CHANNELS + FEATURES + i] = shallow.most[i];
    pooled[2 * BOTTOM_CHANNELS + 2 * FEATURES + i] = shallow.least[i];
  }
  float summary[SUMMARY_CHANNELS];
  float added[BOTTOM_CHANNELS];
  unveil_layer_apply(&SUMMARY, pooled, summary);
  unveil_layer_apply(&CONTEXT, summary, added);
  unveil_layer_apply(&OVERALL, summary, overall);
  for (int y = 0; y < bottom->side; y++) {
    for (int x = 0; x < bottom->side; x++) {
      float *cell = unveil_tensor_at(bottom, x, y);
      for (int i = 0; i < BOTTOM_CHANNELS; i++)
        cell[i] = unveil_max(cell[i] + added[i], 0);
    }
  }
}

/* Two layers in a row. */
static UnveilTensor *convolve_twice(UnveilContext *context, const UnveilLayer *first,
                                    const UnveilLayer *second, const UnveilTensor *input) {
  g_autoptr(UnveilTensor) between = unveil_layer_convolve(context, first, input);
  return unveil_layer_convolve(context, second, between);
}

/* One step up the U. It adds to `skip`. */
static UnveilTensor *decode(UnveilContext *context, const UnveilLayer *narrow,
                            const UnveilLayer *layer, const UnveilTensor *below,
                            UnveilTensor *skip) {
  g_autoptr(UnveilTensor) narrowed = unveil_layer_convolve(context, narrow, below);
  if (!narrowed)
    return NULL;
  unveil_tensor_add_doubled(context, narrowed, skip);
  return unveil_layer_convolve(context, layer, skip);
}

static UnveilTensor *run_layers(UnveilContext *context, const UnveilTensor *inputs,
                                float *overall) {
  g_autoptr(UnveilTensor) down_64 = unveil_layer_convolve(context, &DOWN_64, inputs);
  g_autoptr(UnveilTensor) down_32 = unveil_layer_convolve(context, &DOWN_32, down_64);
  g_autoptr(UnveilTensor) down_16 = convolve_twice(context, &DOWN_16, &ACROSS_16, down_32);
  g_autoptr(UnveilTensor) down_8 = convolve_twice(context, &DOWN_8, &ACROSS_8, down_16);
  if (!down_8)
    return NULL;
  add_context(inputs, down_8, overall);
  g_autoptr(UnveilTensor) up_8 = unveil_layer_convolve(context, &UP_8, down_8);
  g_autoptr(UnveilTensor) up_16 = decode(context, &NARROW_8, &UP_16, up_8, down_16);
  g_autoptr(UnveilTensor) up_32 = decode(context, &NARROW_16, &UP_32, up_16, down_32);
  g_autoptr(UnveilTensor) up_64 = decode(context, &NARROW_32, &UP_64, up_32, down_64);
  return unveil_layer_convolve(context, &HEAD, up_64);
}

static float sigmoid(float value) {
  return 1 / (1 + expf(-value));
}

static float softplus(float value) {
  return unveil_max(value, 0) + logf(1 + expf(-fabsf(value)));
}

static float airlight_logit(const UnveilTensor *inputs, const UnveilTensor *outputs, int x, int y) {
  return 15 * unveil_tensor_at(inputs, x, y)[UNVEIL_FEATURE_WIDE_DARK] +
         unveil_tensor_at(outputs, x, y)[AIRLIGHT_WEIGHT];
}

static void find_airlight(const UnveilTensor *inputs, const UnveilTensor *outputs,
                          UnveilOrientation orientation, const float shift[3],
                          UnveilPrediction *prediction) {
  float highest = -G_MAXFLOAT;
  for (int i = 0; i < SIDE * SIDE; i++)
    highest = unveil_max(airlight_logit(inputs, outputs, i % SIDE, i / SIDE), highest);
  UnveilAirlightEvidence evidence = {.shift = {0.1F * shift[0], 0.1F * shift[1], 0.1F * shift[2]}};
  for (int y = 0; y < SIDE; y++) {
    for (int x = 0; x < SIDE; x++) {
      const float *colour = unveil_tensor_at(inputs, x, y);
      Cell place = in_picture(orientation, x, y);
      unveil_weighted_add(&evidence.picked.at[place.y / BLOCK][place.x / BLOCK], colour,
                          expf(unveil_max(airlight_logit(inputs, outputs, x, y) - highest, -30)));
      float bare = sigmoid(unveil_max(2 * unveil_tensor_at(outputs, x, y)[BARE_HAZE], -30));
      unveil_weighted_add(&evidence.bare.at[place.y / BLOCK][place.x / BLOCK], colour,
                          bare / (BLOCK * BLOCK));
    }
  }
  unveil_airlight_spread(&evidence, &prediction->airlight);
}

/* Unlike the airlight, which is whatever renders best, this is a colour that the picture has. */
static void find_haziest(const UnveilTensor *features, UnveilPrediction *prediction) {
  UnveilWeightedColour sum = {0};
  for (int i = 0; i < SIDE * SIDE; i++) {
    const float *cell = unveil_tensor_at(features, i % SIDE, i / SIDE);
    unveil_weighted_add(&sum, cell,
                        expf(15 * (cell[UNVEIL_FEATURE_WIDE_DARK] + prediction->distance[i])));
  }
  for (int channel = 0; channel < 3; channel++)
    prediction->haziest[channel] = sum.colour[channel] / sum.weight;
}

gboolean unveil_network_run(UnveilContext *context, const UnveilTensor *features,
                            UnveilOrientation orientation, UnveilPrediction *prediction) {
  float overall[OVERALL_COUNT];
  g_autoptr(UnveilTensor) inputs = upright(context, features, orientation);
  g_autoptr(UnveilTensor) outputs = inputs ? run_layers(context, inputs, overall) : NULL;
  if (!outputs)
    return FALSE;
  for (int y = 0; y < SIDE; y++) {
    for (int x = 0; x < SIDE; x++) {
      const float *cell = unveil_tensor_at(outputs, x, y);
      Cell place = in_picture(orientation, x, y);
      int at = place.y * SIDE + place.x;
      prediction->optical_depth[at] = softplus(2 * cell[OPTICAL_DEPTH]) / 4;
      prediction->sky[at] = sigmoid(2 * cell[SKY]);
      prediction->distance[at] = sigmoid(cell[DISTANCE]);
    }
  }
  find_airlight(inputs, outputs, orientation, overall + AIRLIGHT_SHIFT, prediction);
  find_haziest(features, prediction);
  prediction->chroma_gain = unveil_mix(0.35F, 1, sigmoid(overall[CHROMA_GAIN]));
  prediction->blue_excess = unveil_mix(-0.15F, 0.35F, sigmoid(overall[BLUE_EXCESS]));
  prediction->exposure = 0.7F * sigmoid(overall[EXPOSURE]);
  prediction->lift = sigmoid(overall[LIFT]);
  prediction->neutralize = 0.6F * sigmoid(overall[NEUTRALIZE]);
  return TRUE;
}
