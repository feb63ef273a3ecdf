/* It starts from a stretch of each channel and refines it in rounds. A round restores the tiles
 * with the curves so far. Small fitted layers judge each tile, then the whole work, and then say
 * how far each tile's darkest and lightest value can be trusted to be black and white. Two smooth
 * surfaces are fitted to those, and move the curves.
 *
 * tools/artwork/network.py is the same, step for step: every scale here was fitted with. */
#include "core/method/artwork/estimate.h"

#include "core/method/artwork/surface-fit.h"

enum {
  ROUNDS = 3,
  START_RANK = 3,
  RANKS = 4,
  DAMAGES = 4,
  TILE_FEATURES = 22,
  TILE_UNITS = 24,
  TILE_OUTPUTS = 4,
  WORK_FEATURES = TILE_UNITS + 6 * RANKS + 21 + DAMAGES,
  WORK_UNITS = 64,
  WORK_OUTPUTS = 32,
  SIDE = UNVEIL_TILES_A_SIDE,
};

/* The two ends of a curve, and the two surfaces that follow them. */
enum { DARK, LIGHT, ENDS };

/* Where each part of a verdict on the whole work starts. */
enum { STEPS = 0, BENDS = 6, DIRECTIONS = 9, STIFFNESS = 21, PULLS = 23, GATES = 27 };

/* A layer is its biases, then the weights of each input in turn. */
typedef struct {
  gint16 tile_in[(TILE_FEATURES + 1) * TILE_UNITS];
  gint16 tile_hidden[(TILE_UNITS + 1) * TILE_UNITS];
  gint16 work_in[(WORK_FEATURES + 1) * WORK_UNITS];
  gint16 work_hidden[(WORK_UNITS + 1) * WORK_UNITS];
  gint16 context[(WORK_UNITS + 1) * TILE_UNITS];
  gint16 tile_out[(TILE_UNITS + 1) * TILE_OUTPUTS];
  gint16 work_out[(WORK_UNITS + 1) * WORK_OUTPUTS];
} Layers;

static const Layers rounds[ROUNDS] = {
#include "core/method/artwork/weights.inc"
};

static const float WEIGHT_UNIT = 1.0F / 1024;
static const float MOST_CHROMA_GAIN = 0.3F;
static const float usual_dust[3] = {0.825F, 0.8F, 0.76F};

/* What one round has seen. */
typedef struct {
  UnveilTiles levels;
  float ends[ENDS][UNVEIL_TILES]; /* a tile's darkest value, and its lightest less 1 */
  float hidden[UNVEIL_TILES][TILE_UNITS];
  float means[ENDS][3];      /* of black and white */
  float to_dust[ENDS][3];    /* from those to the nearest usual dust */
  float to_neutral[ENDS][3]; /* and to the darkest and the lightest channel's */
  float work[WORK_UNITS];
  float verdict[WORK_OUTPUTS];
} Round;

UNVEIL_INLINE void apply_layer(const gint16 *layer, const float *inputs, int input_count,
                               float *restrict outputs, int output_count) {
  for (int output = 0; output < output_count; output++)
    outputs[output] = layer[output];
  for (int input = 0; input < input_count; input++) {
    layer += output_count;
    for (int output = 0; output < output_count; output++)
      outputs[output] += inputs[input] * (float)layer[output];
  }
  for (int output = 0; output < output_count; output++)
    outputs[output] *= WEIGHT_UNIT;
}

static float sigmoid(float value) {
  return 1 / (1 + expf(-unveil_clamp(value, -30, 30)));
}

static float greatest_of(const float colour[3]) {
  return unveil_max(unveil_max(colour[0], colour[1]), colour[2]);
}

/* How far each tile's low lies from black, or its high from white; the least first. */
static void rank_distances(const UnveilTiles *tiles, int end, int channel,
                           float distances[UNVEIL_TILES]) {
  for (int tile = 0; tile < UNVEIL_TILES; tile++)
    distances[tile] =
        end == DARK ? tiles->at[tile].low[channel] : 1 - tiles->at[tile].high[channel];
  unveil_tiles_sort(distances);
}

static UnveilCurves stretch_of(const UnveilTiles *tiles) {
  UnveilCurves curves = unveil_curves_identity();
  float distances[UNVEIL_TILES];
  for (int channel = 0; channel < 3; channel++) {
    rank_distances(tiles, DARK, channel, distances);
    curves.black[channel].terms[0][0] = distances[START_RANK];
    rank_distances(tiles, LIGHT, channel, distances);
    curves.white[channel].terms[0][0] = 1 - distances[START_RANK];
  }
  return curves;
}

/* The greatest of `sign` times the values, over a tile and its neighbours. */
static float greatest_nearby(const float values[UNVEIL_TILES], float sign, int tile) {
  float greatest = sign * values[tile];
  for (int y = MAX(tile / SIDE - 1, 0); y <= MIN(tile / SIDE + 1, SIDE - 1); y++)
    for (int x = MAX(tile % SIDE - 1, 0); x <= MIN(tile % SIDE + 1, SIDE - 1); x++)
      greatest = unveil_max(greatest, sign * values[y * SIDE + x]);
  return greatest;
}

static void describe_tile(const Round *round, int tile, float *feature) {
  const UnveilTile *level = &round->levels.at[tile];
  const float *colours[] = {level->low, level->mean, level->high};
  for (int end = 0; end < ENDS; end++)
    *feature++ = round->ends[end][tile];
  for (int end = 0; end < ENDS; end++)
    *feature++ = unveil_clamp(12 * round->ends[end][tile], -1.5F, 1.5F);
  for (int end = 0; end < ENDS; end++)
    *feature++ =
        unveil_clamp(6 * greatest_nearby(round->ends[end], end == DARK ? -1 : 1, tile), -2, 2);
  for (int which = 0; which < 3; which++)
    *feature++ = 4 * unveil_grey_of(colours[which]) - 2;
  for (int which = 0; which < 3; which++)
    for (int channel = 0; channel < 3; channel++)
      *feature++ = 8 * (colours[which][channel] - unveil_grey_of(colours[which]));
  float spread[3];
  for (int channel = 0; channel < 3; channel++)
    spread[channel] = level->high[channel] - level->low[channel];
  for (int channel = 0; channel < 3; channel++)
    *feature++ = 8 * fabsf(spread[channel] - unveil_grey_of(spread));
  *feature = 4 * unveil_min(unveil_least_channel(spread), 0.25F);
}

static void judge_tiles(Round *round, const Layers *layers) {
  for (int tile = 0; tile < UNVEIL_TILES; tile++) {
    round->ends[DARK][tile] = unveil_least_channel(round->levels.at[tile].low);
    round->ends[LIGHT][tile] = greatest_of(round->levels.at[tile].high) - 1;
  }
  for (int tile = 0; tile < UNVEIL_TILES; tile++) {
    float features[TILE_FEATURES];
    float units[TILE_UNITS];
    describe_tile(round, tile, features);
    apply_layer(layers->tile_in, features, TILE_FEATURES, units, TILE_UNITS);
    for (int unit = 0; unit < TILE_UNITS; unit++)
      units[unit] = unveil_max(units[unit], 0);
    apply_layer(layers->tile_hidden, units, TILE_UNITS, round->hidden[tile], TILE_UNITS);
  }
}

static UnveilSurface *surface_of(UnveilCurves *curves, int end, int channel) {
  return end == DARK ? &curves->black[channel] : &curves->white[channel];
}

static void compare_curves(Round *round, UnveilCurves *curves) {
  float *black = round->means[DARK];
  float *white = round->means[LIGHT];
  float thickness = G_MAXFLOAT;
  for (int channel = 0; channel < 3; channel++) {
    for (int end = 0; end < ENDS; end++) {
      float sum = 0;
      for (int tile = 0; tile < UNVEIL_TILES; tile++)
        sum += unveil_surface_at(surface_of(curves, end, channel), unveil_tile_x(tile),
                                 unveil_tile_y(tile));
      round->means[end][channel] = sum / UNVEIL_TILES;
    }
    thickness = unveil_min(thickness, black[channel] / usual_dust[channel]);
  }
  for (int channel = 0; channel < 3; channel++) {
    round->to_dust[DARK][channel] = thickness * usual_dust[channel] - black[channel];
    round->to_dust[LIGHT][channel] = 1 - thickness * (1 - usual_dust[channel]) - white[channel];
    round->to_neutral[DARK][channel] = unveil_least_channel(black) - black[channel];
    round->to_neutral[LIGHT][channel] = greatest_of(white) - white[channel];
  }
}

static void describe_work(const Round *round, const float bend[3], UnveilDamage damage,
                          float *feature) {
  static const int ranks[RANKS] = {0, 3, 14, 72};
  for (int unit = 0; unit < TILE_UNITS; unit++) {
    float sum = 0;
    for (int tile = 0; tile < UNVEIL_TILES; tile++)
      sum += unveil_max(round->hidden[tile][unit], 0);
    *feature++ = 2 * sum / UNVEIL_TILES;
  }
  for (int which = 0; which < ENDS * 3; which++) {
    float distances[UNVEIL_TILES];
    rank_distances(&round->levels, which / 3, which % 3, distances);
    for (int rank = 0; rank < RANKS; rank++)
      *feature++ = unveil_clamp(5 * distances[ranks[rank]], -2, 3);
  }
  for (int channel = 0; channel < 3; channel++)
    *feature++ = 6 * round->means[DARK][channel] - 1;
  for (int channel = 0; channel < 3; channel++)
    *feature++ = 5 * round->means[LIGHT][channel] - 4;
  for (int end = 0; end < ENDS; end++)
    for (int channel = 0; channel < 3; channel++)
      *feature++ = 12 * (round->means[end][channel] - unveil_grey_of(round->means[end]));
  for (int end = 0; end < ENDS; end++)
    for (int channel = 0; channel < 3; channel++)
      *feature++ = unveil_clamp(15 * round->to_dust[end][channel], -2, 2);
  for (int channel = 0; channel < 3; channel++)
    *feature++ = 3 * bend[channel];
  for (int named = 0; named < DAMAGES; named++)
    *feature++ = named == (int)damage ? 1 : 0;
}

static void judge_work(Round *round, const Layers *layers, const float bend[3],
                       UnveilDamage damage) {
  float features[WORK_FEATURES];
  float more[WORK_UNITS];
  describe_work(round, bend, damage, features);
  apply_layer(layers->work_in, features, WORK_FEATURES, round->work, WORK_UNITS);
  for (int unit = 0; unit < WORK_UNITS; unit++)
    round->work[unit] *= sigmoid(round->work[unit]);
  apply_layer(layers->work_hidden, round->work, WORK_UNITS, more, WORK_UNITS);
  for (int unit = 0; unit < WORK_UNITS; unit++)
    round->work[unit] += more[unit] * sigmoid(more[unit]);
  apply_layer(layers->work_out, round->work, WORK_UNITS, round->verdict, WORK_OUTPUTS);
}

static void fit_surfaces(const Round *round, const Layers *layers, UnveilSurface surfaces[ENDS]) {
  float context[TILE_UNITS];
  float values[ENDS][UNVEIL_TILES];
  float confidence[ENDS][UNVEIL_TILES];
  apply_layer(layers->context, round->work, WORK_UNITS, context, TILE_UNITS);
  for (int tile = 0; tile < UNVEIL_TILES; tile++) {
    float units[TILE_UNITS];
    float report[TILE_OUTPUTS];
    for (int unit = 0; unit < TILE_UNITS; unit++)
      units[unit] = unveil_max(round->hidden[tile][unit] + context[unit], 0);
    apply_layer(layers->tile_out, units, TILE_UNITS, report, TILE_OUTPUTS);
    for (int end = 0; end < ENDS; end++) {
      float value = round->ends[end][tile];
      confidence[end][tile] = sigmoid(3 * report[end] - 10 * (end == DARK ? value : -value));
      values[end][tile] = value + 0.2F * report[ENDS + end];
    }
  }
  for (int end = 0; end < ENDS; end++)
    surfaces[end] =
        unveil_surface_fit(values[end], confidence[end],
                           expf(2 * unveil_clamp(round->verdict[STIFFNESS + end], -2, 2) - 1));
}

static void move_curves(const Round *round, const UnveilSurface surfaces[ENDS],
                        UnveilCurves *curves) {
  const float *verdict = round->verdict;
  float range = unveil_max(unveil_grey_of(round->means[LIGHT]) - unveil_grey_of(round->means[DARK]),
                           UNVEIL_LEAST_RANGE);
  for (int end = 0; end < ENDS; end++)
    for (int channel = 0; channel < 3; channel++) {
      int which = 3 * end + channel;
      UnveilSurface *moved = surface_of(curves, end, channel);
      moved->terms[0][0] += 0.1F * range * verdict[STEPS + which] +
                            verdict[PULLS + end] * round->to_dust[end][channel] +
                            verdict[PULLS + ENDS + end] * round->to_neutral[end][channel];
      for (int fitted = 0; fitted < ENDS; fitted++) {
        float direction = verdict[DIRECTIONS + ENDS * which + fitted] + (fitted == end ? 1.0F : 0);
        unveil_surface_add(moved, &surfaces[fitted], 0.5F * range * direction);
      }
    }
}

UnveilEstimate unveil_curves_estimate(const UnveilTiles *tiles, UnveilDamage damage) {
  /* Dust and varnish act on every tone alike. */
  gboolean linear = damage == UNVEIL_DAMAGE_DUST || damage == UNVEIL_DAMAGE_VARNISH;
  UnveilCurves curves = stretch_of(tiles);
  Round round;
  for (const Layers *layers = rounds; layers < rounds + ROUNDS; layers++) {
    UnveilSurface surfaces[ENDS];
    round.levels = unveil_tiles_restore(tiles, &curves);
    judge_tiles(&round, layers);
    compare_curves(&round, &curves);
    judge_work(&round, layers, curves.bend, damage);
    fit_surfaces(&round, layers, surfaces);
    move_curves(&round, surfaces, &curves);
    for (int channel = 0; channel < 3 && !linear; channel++)
      unveil_curves_add_bend(&curves, channel, 0.4F * round.verdict[BENDS + channel]);
  }

  /* How much of each correction the evidence bears out: none, in a sound picture. */
  const float *gates = round.verdict + GATES;
  for (int channel = 0; channel < 3; channel++) {
    unveil_surface_scale(&curves.black[channel], 0, sigmoid(2 * gates[0] + 2));
    unveil_surface_scale(&curves.white[channel], 1, sigmoid(2 * gates[1] + 2));
    curves.bend[channel] *= sigmoid(2 * gates[2] + 2);
  }
  if (linear)
    return (UnveilEstimate){curves, 0};
  curves.chroma_gain += MOST_CHROMA_GAIN * sigmoid(2 * gates[3] - 2);
  return (UnveilEstimate){curves, sigmoid(2 * gates[4])};
}
