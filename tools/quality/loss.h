/* What the fit makes as small as it can: the goals' penalties, and a price on every weight. */
#pragma once

#include "tools/quality/newton.h"
#include "tools/quality/trial.h"

/* What an error in the decisions' weighted sums costs: the goals' curvature in them. */
typedef struct {
  double of[UNVEIL_DECISION_COUNT][UNVEIL_DECISION_COUNT];
} Stakes;

/* The figures of each trial. Free with g_free(). */
Figures *loss_figures(UnveilContext *context, const GPtrArray *trials,
                      const UnveilWeights *weights);

/* Trials that are held out do not count. */
double loss_value(const GPtrArray *trials, const Figures *figures, const Stakes *stakes,
                  const UnveilWeights *weights);

/* The loss about `weights`, where the trials have `figures`, and the stakes there. Free with
 * g_free(). */
Quadratic *loss_quadratic(UnveilContext *context, const GPtrArray *trials, const Figures *figures,
                          const UnveilWeights *weights, Stakes *stakes);
