/* The formula is that of local-formula.h. Each quantity has its own unit, the largest in which it
 * cannot overflow; scaled() multiplies by a factor whose unit is 32768. */
#include "core/render/local-fixed.h"

#include <string.h>

#include "core/base/local-formula.h"
#include "core/render/levels-x86.h"

/* A chunk has this many vectors of pixels. */
enum { LANES = sizeof(UnveilInts) / sizeof(gint16), CHUNK = 8 };
enum { CACHE_LINE = 64, BYTES_AHEAD = 2048 };

/* What stands for 1. The first two are 8-bit levels shifted left by 3 and by 6. */
enum { COLOUR_UNIT = 255 << 3, CHANGE_UNIT = 255 << 6, GAIN_UNIT = 1024, LIFT_UNIT = 1024 };

typedef UnveilInts Lanes;

/* The planes' rows about one vector of pixels. */
typedef struct {
  Lanes above[UNVEIL_LOCAL_PLANE_COUNT], step[UNVEIL_LOCAL_PLANE_COUNT];
} Terms;

typedef struct {
  Lanes fraction, least_gain, most_gain, chroma_gain, tolerance, minus_tolerance;
  Lanes highlight_slope, shoulder;
  Lanes grey_gain[3], more_exposure[3];
  UnveilFloats lift_numerator, lift_slope;
} Constants;

typedef struct {
  UnveilLevels pixels;
  Lanes grey, gain, detail;
} Work;

UNVEIL_INLINE Lanes all(float value) {
  return UNVEIL_X86(set1_epi16)(
      (gint16)unveil_clamp(value + (value < 0 ? -0.5F : 0.5F), -32767, 32767));
}

UNVEIL_INLINE Lanes factor(float value) {
  return all(32768 * value);
}

UNVEIL_INLINE Lanes scaled(Lanes value, Lanes by) {
  return UNVEIL_X86(mulhrs_epi16)(value, by);
}

UNVEIL_INLINE Lanes sum(Lanes one, Lanes other) {
  return UNVEIL_X86(adds_epi16)(one, other);
}

UNVEIL_INLINE Lanes clamped(Lanes value, Lanes least, Lanes most) {
  return UNVEIL_X86(min_epi16)(UNVEIL_X86(max_epi16)(value, least), most);
}

static Constants constants_of(const UnveilRenderRow *row) {
  const UnveilLocalConstants *local = &row->model->local.constants;
  float lift = row->model->restoration.lift;
  Constants constants = {
      .fraction = factor(row->fraction),
      .least_gain = all(GAIN_UNIT * local->least_gain),
      .most_gain = all(GAIN_UNIT * local->most_gain),
      .chroma_gain = factor(local->chroma_gain),
      .tolerance = all(CHANGE_UNIT * local->tolerance),
      .minus_tolerance = all(-CHANGE_UNIT * local->tolerance),
      .highlight_slope = factor(local->highlight_slope),
      .shoulder = all(COLOUR_UNIT * (1 - UNVEIL_WHITE_MARGIN - local->highlight_slope)),
      .lift_numerator = UNVEIL_X86(set1_ps)(LIFT_UNIT * (1 + lift)),
      .lift_slope = UNVEIL_X86(set1_ps)(lift / COLOUR_UNIT),
  };
  for (int channel = 0; channel < 3; channel++) {
    constants.grey_gain[channel] = factor(local->grey_gain[channel]);
    constants.more_exposure[channel] = factor(local->exposure[channel] - 1);
  }
  return constants;
}

/* A term in its unit. In place of the airlight comes its whole part in a channel's change. */
UNVEIL_INLINE UnveilFloats term(const UnveilRenderRow *row, int plane, gboolean below,
                                gsize column) {
  const UnveilLocalConstants *constants = &row->model->local.constants;
  const UnveilMapRows *rows = row->local;
  UnveilFloats value =
      UNVEIL_X86(loadu_ps)((below ? rows[plane].below : rows[plane].above) + column);
  if (plane < UNVEIL_LOCAL_AIRLIGHT)
    return value * (plane < UNVEIL_LOCAL_DETAIL_SLOPE ? (float)GAIN_UNIT : (float)COLOUR_UNIT);
  UnveilFloats total = {0};
  for (int other = UNVEIL_LOCAL_AIRLIGHT; other < UNVEIL_LOCAL_PLANE_COUNT; other++)
    total += UNVEIL_X86(loadu_ps)((below ? rows[other].below : rows[other].above) + column);
  return value * (CHANGE_UNIT * constants->chroma_gain) +
         total * (CHANGE_UNIT * constants->grey_gain[plane - UNVEIL_LOCAL_AIRLIGHT] / 3);
}

UNVEIL_INLINE Lanes terms_at(const UnveilRenderRow *row, int plane, gboolean below, gsize column) {
  return unveil_ints_narrow(UNVEIL_X86(cvtps_epi32)(term(row, plane, below, column)),
                            UNVEIL_X86(cvtps_epi32)(term(row, plane, below, column + LANES / 2)));
}

static void convert_terms(const UnveilRenderRow *row, Terms *restrict terms) {
  for (gsize column = 0; column < (gsize)row->width; column += LANES, terms++) {
#pragma GCC unroll 7
    for (int plane = 0; plane < UNVEIL_LOCAL_PLANE_COUNT; plane++) {
      terms->above[plane] = terms_at(row, plane, FALSE, column);
      terms->step[plane] =
          UNVEIL_X86(subs_epi16)(terms_at(row, plane, TRUE, column), terms->above[plane]);
    }
  }
}

UNVEIL_INLINE Lanes interpolated(const Constants *constants, const Terms *terms, int plane) {
  return sum(terms->above[plane], scaled(terms->step[plane], constants->fraction));
}

UNVEIL_INLINE Lanes guarded(const Constants *constants, Lanes restored, Lanes hazy) {
  Lanes toe = UNVEIL_X86(max_epi16)(
      sum(scaled(restored, factor(UNVEIL_TOE_SLOPE)), scaled(hazy, factor(UNVEIL_TOE_BASE))),
      sum(scaled(hazy, factor(UNVEIL_TOE_FLOOR)), all(COLOUR_UNIT * UNVEIL_BLACK_MARGIN)));
  Lanes shoulder = sum(scaled(hazy, constants->highlight_slope), constants->shoulder);
  return clamped(restored, UNVEIL_X86(min_epi16)(toe, hazy), UNVEIL_X86(max_epi16)(shoulder, hazy));
}

UNVEIL_INLINE Lanes lift_half(const Constants *constants, Lanes brightest) {
  UnveilFloats denominator = UNVEIL_X86(fmadd_ps)(UNVEIL_X86(cvtepi32_ps)(brightest),
                                                  constants->lift_slope, UNVEIL_X86(set1_ps)(1));
  return UNVEIL_X86(cvtps_epi32)(UNVEIL_X86(div_ps)(constants->lift_numerator, denominator));
}

UNVEIL_INLINE void read_lines(const Constants *constants, const Terms *terms, Work *work) {
  /* The sum of three levels, shifted by 6, times this over 65536, is the grey as a factor. */
  const Lanes per_sum =
      UNVEIL_X86(set1_epi16)((gint16)(guint16)(32767.0 * 65536 / (3 * CHANGE_UNIT) + 1));
  const Lanes *colour = work->pixels.colour;
  Lanes total = UNVEIL_X86(add_epi16)(UNVEIL_X86(add_epi16)(colour[0], colour[1]), colour[2]);
  Lanes guide = UNVEIL_X86(mulhi_epu16)(UNVEIL_X86(slli_epi16)(total, 6), per_sum);
  work->grey = scaled(guide, all(CHANGE_UNIT));
  Lanes gain = sum(scaled(interpolated(constants, terms, UNVEIL_LOCAL_GAIN_SLOPE), guide),
                   interpolated(constants, terms, UNVEIL_LOCAL_GAIN_OFFSET));
  gain = clamped(gain, constants->least_gain, constants->most_gain);
  work->gain = UNVEIL_X86(slli_epi16)(gain, 2); /* so that it scales a change into a colour */
  work->detail = sum(scaled(interpolated(constants, terms, UNVEIL_LOCAL_DETAIL_SLOPE), guide),
                     interpolated(constants, terms, UNVEIL_LOCAL_DETAIL_OFFSET));
}

UNVEIL_INLINE void restore(const Constants *constants, const Terms *terms, Work *work,
                           int channel) {
  Lanes level = work->pixels.colour[channel];
  Lanes hazy = UNVEIL_X86(slli_epi16)(level, 3);
  Lanes change =
      UNVEIL_X86(subs_epi16)(sum(scaled(UNVEIL_X86(slli_epi16)(level, 6), constants->chroma_gain),
                                 scaled(work->grey, constants->grey_gain[channel])),
                             interpolated(constants, terms, UNVEIL_LOCAL_AIRLIGHT + channel));
  change = UNVEIL_X86(subs_epi16)(
      change, clamped(change, constants->minus_tolerance, constants->tolerance));
  Lanes restored = sum(sum(hazy, work->detail), scaled(change, work->gain));
  restored = sum(restored, scaled(restored, constants->more_exposure[channel]));
  work->pixels.colour[channel] = guarded(constants, restored, hazy);
}

UNVEIL_INLINE void lift(const Constants *constants, Lanes colour[3]) {
  Lanes brightest = UNVEIL_X86(max_epi16)(UNVEIL_X86(max_epi16)(colour[0], colour[1]), colour[2]);
  Lanes zero = all(0);
  Lanes by =
      UNVEIL_X86(packs_epi32)(lift_half(constants, UNVEIL_X86(unpacklo_epi16)(brightest, zero)),
                              lift_half(constants, UNVEIL_X86(unpackhi_epi16)(brightest, zero)));
#pragma GCC unroll 3
  for (int channel = 0; channel < 3; channel++)
    colour[channel] = scaled(UNVEIL_X86(slli_epi16)(colour[channel], 2), by);
}

/* The loops are short, so that the processor overlaps the long chains of several vectors. */
UNVEIL_INLINE void render_chunk(const Constants *constants, const Terms *terms,
                                const guint8 *source, guint8 *target, int count,
                                gboolean has_alpha) {
  const gsize step = has_alpha ? 4 * LANES : 3 * LANES;
  Work work[CHUNK];
  for (int i = 0; i < count; i++, source += step) {
    work[i].pixels = unveil_levels_load(source, has_alpha);
    read_lines(constants, terms + i, work + i);
  }
  for (int i = 0; i < count; i++) {
    for (gsize line = 0; line < step; line += CACHE_LINE) {
      __builtin_prefetch((const void *)((guintptr)source + i * step + line + BYTES_AHEAD));
      __builtin_prefetch((const void *)((guintptr)target + i * step + line + BYTES_AHEAD));
    }
#pragma GCC unroll 3
    for (int channel = 0; channel < 3; channel++)
      restore(constants, terms + i, work + i, channel);
  }
  for (int i = 0; i < count; i++, target += step) {
    UnveilLevels pixels = work[i].pixels;
    lift(constants, pixels.colour);
    unveil_levels_store(target, &pixels, has_alpha);
  }
}

UNVEIL_INLINE void render(const UnveilRenderRow *row, const Terms *terms, gboolean has_alpha) {
  const Constants constants = constants_of(row);
  const gsize step = has_alpha ? 4 * LANES : 3 * LANES;
  const guint8 *source = row->source;
  guint8 *target = row->target;
  int whole = row->width / LANES;
  for (int first = 0; first < whole; first += CHUNK)
    render_chunk(&constants, terms + first, source + first * step, target + first * step,
                 MIN(CHUNK, whole - first), has_alpha);
  gsize rest = (gsize)(row->width % LANES) * (has_alpha ? 4 : 3);
  if (rest > 0) {
    guint8 last[4 * LANES] = {0};
    memcpy(last, source + whole * step, rest);
    render_chunk(&constants, terms + whole, last, last, 1, has_alpha);
    memcpy(target + whole * step, last, rest);
  }
}

void UNVEIL_AT_THIS_LEVEL(unveil_fixed_render)(const UnveilRenderRow *row, void *terms,
                                               gboolean are_new) {
  if (are_new)
    convert_terms(row, terms);
  if (row->format.channels == 4)
    render(row, terms, TRUE);
  else
    render(row, terms, FALSE);
}
