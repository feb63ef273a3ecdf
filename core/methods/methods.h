/* Stage 2: the table of methods. */
#pragma once

#include "core/haze-map.h"
#include "core/settings.h"

/* XCF files store these numbers: only append. */
typedef enum {
  UNVEIL_METHOD_AUTO,
  UNVEIL_METHOD_ARTWORK,
  UNVEIL_METHOD_JOINT_BILATERAL,
  UNVEIL_METHOD_ENVELOPES,
  UNVEIL_METHOD_BOUNDARY,
  UNVEIL_METHOD_GUIDED,
  UNVEIL_METHOD_EDGE_GUIDED,
  UNVEIL_METHOD_COUNT,
} UnveilMethodId;

#define UNVEIL_METHOD_BIT(id) (1U << (unsigned)(id))

typedef struct UnveilSampler UnveilSampler;

typedef struct {
  UnveilContext *context;
  const UnveilThumbnail *thumbnail;
  const UnveilSettings *settings;
  const UnveilSampler *sampler; /* the Gaussian KD-tree to solve on, or NULL to solve exactly */
} UnveilProblem;

/* Offers an airlight and sets the transmission; the rest of `map` is optional. */
typedef gboolean UnveilSolveFunc(const UnveilProblem *problem, UnveilHazeMap *map);

typedef struct {
  UnveilChoice choice;
  gboolean published;
  int longest_side; /* the most it has use for; 0 if there is no limit */
  UnveilSolveFunc *solve;
} UnveilMethod;

/* NULL past the last method. */
const UnveilMethod *unveil_method_at(int id);

UnveilSolveFunc unveil_solve_auto;
UnveilSolveFunc unveil_solve_artwork;
UnveilSolveFunc unveil_solve_joint_bilateral;
UnveilSolveFunc unveil_solve_envelopes;
UnveilSolveFunc unveil_solve_boundary;
UnveilSolveFunc unveil_solve_guided;
UnveilSolveFunc unveil_solve_edge_guided;
