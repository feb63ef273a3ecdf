/* A picture depends on the weights only through its few decisions, so it is tried once for each of
 * those and the chain rule does the rest. The curvature is Gauss and Newton's. */
#include "tools/quality/loss.h"

#include <math.h>

enum { DECISIONS = UNVEIL_DECISION_COUNT, TRAITS = UNVEIL_TRAIT_COUNT };

/* Of a decision's weighted sum, for finite differences. */
static const float NUDGE = 0.03F;

/* The price of the square of a weight, which keeps decisions from turning steep. */
static const double SQUARE_PRICE = 0.03;
static const double CONSTANT_PRICE = 0.003;

/* The weights must do well even if every trait is off by this much at random. So they rest on many
 * traits a little, which carries over to new pictures, and not on a few that happen to fit. */
static const double DOUBT = 0.35;

/* The price of the square of the change in a weighted sum when a picture moves a little. */
static const double WOBBLE_PRICE = 5;

/* How one trial answers to each decision's weighted sum. */
typedef struct {
  double figures[FIGURE_COUNT][DECISIONS];
  double overlap[DECISIONS][DECISIONS]; /* mean products of the changes in its samples */
} Response;

Figures *loss_figures(UnveilContext *context, const GPtrArray *trials,
                      const UnveilWeights *weights) {
  Figures *figures = g_new(Figures, trials->len);
  for (guint i = 0; i < trials->len; i++) {
    Trial *trial = trials->pdata[i];
    float decisions[DECISIONS];
    unveil_auto_decide(weights, trial->traits, decisions);
    picture_free(trial_run(context, trial, decisions, &figures[i]));
  }
  return figures;
}

static gboolean counts(const Goal *goal, const Trial *trial, const Figures *figures) {
  return !trial->is_held_out && g_str_equal(trial->set->name, goal->set) &&
         !isnan(figures->of[goal->figure]);
}

/* Exponential, but only quadratic far past the goal, so that no one picture can take over. */
typedef struct {
  double value, slope, curvature;
} Penalty;

static Penalty penalty_at(const Goal *goal, double figure) {
  double excess = (figure - goal->level) / goal->scale;
  double beyond = fmax(excess - 1, 0);
  double height = goal->weight * exp(excess - beyond);
  return (Penalty){height * (1 + beyond + beyond * beyond / 2), height * (1 + beyond) / goal->scale,
                   height / (goal->scale * goal->scale)};
}

/* Over the trials that count towards a goal. */
typedef struct {
  double count, mean, mean_penalty;
} Standing;

static Standing standing_of(const Goal *goal, const GPtrArray *trials, const Figures *figures) {
  Standing standing = {0};
  for (guint i = 0; i < trials->len; i++) {
    if (!counts(goal, trials->pdata[i], &figures[i]))
      continue;
    double figure = figures[i].of[goal->figure];
    standing.count++;
    standing.mean += (figure - standing.mean) / standing.count;
    standing.mean_penalty +=
        (penalty_at(goal, figure).value - standing.mean_penalty) / standing.count;
  }
  return standing;
}

static Penalty price_of(const UnveilWeights *weights, int unknown) {
  double weight = weights->of[unknown / TRAITS][unknown % TRAITS];
  double price = unknown % TRAITS == UNVEIL_TRAIT_CONSTANT ? CONSTANT_PRICE : SQUARE_PRICE;
  return (Penalty){price * weight * weight, 2 * price * weight, 2 * price};
}

/* Returns the price of all the wobble, and adds it to `quadratic` too if there is one. */
static double price_wobble(const GPtrArray *trials, const UnveilWeights *weights,
                           Quadratic *quadratic) {
  double price = 0;
  for (guint i = 0; i < trials->len; i++) {
    const Trial *trial = trials->pdata[i];
    double share = trial->is_held_out ? 0 : WOBBLE_PRICE / trials->len;
    for (int decision = 0; decision < DECISIONS; decision++) {
      double direction[UNKNOWNS] = {0};
      double change = 0;
      for (int trait = 0; trait < TRAITS; trait++) {
        direction[decision * TRAITS + trait] = trial->wobble[trait];
        change += weights->of[decision][trait] * trial->wobble[trait];
      }
      price += share * change * change;
      if (quadratic)
        quadratic_add(quadratic, direction, 2 * share * change, 2 * share);
    }
  }
  return price;
}

/* What doubt adds to the loss on average. Adds it to `quadratic` too if there is one. */
static double price_doubt(const Stakes *stakes, const UnveilWeights *weights,
                          Quadratic *quadratic) {
  double price = 0;
  for (int row = 0; row < UNKNOWNS; row++) {
    int trait = row % TRAITS;
    for (int other = 0; other < DECISIONS && trait != UNVEIL_TRAIT_CONSTANT; other++) {
      double stiffness = DOUBT * DOUBT * stakes->of[row / TRAITS][other];
      price += stiffness * weights->of[row / TRAITS][trait] * weights->of[other][trait] / 2;
      if (quadratic) {
        quadratic->gradient[row] += stiffness * weights->of[other][trait];
        quadratic->curvature[row][other * TRAITS + trait] += stiffness;
      }
    }
  }
  return price;
}

double loss_value(const GPtrArray *trials, const Figures *figures, const Stakes *stakes,
                  const UnveilWeights *weights) {
  double loss = price_wobble(trials, weights, NULL) + price_doubt(stakes, weights, NULL);
  for (int index = 0; goal_at(index); index++) {
    const Goal *goal = goal_at(index);
    Standing standing = standing_of(goal, trials, figures);
    if (standing.count > 0)
      loss += goal->each ? standing.mean_penalty : penalty_at(goal, standing.mean).value;
  }
  for (int unknown = 0; unknown < UNKNOWNS; unknown++)
    loss += price_of(weights, unknown).value;
  return loss;
}

static void find_overlap(const Picture *base, Picture *const nudged[DECISIONS],
                         Response *response) {
  enum { STEP = 5 };
  double share = STEP / (3.0 * (double)picture_size(base) * NUDGE * NUDGE);
  for (gsize i = 0; i < 3 * picture_size(base); i += STEP) {
    double changes[DECISIONS];
    for (int decision = 0; decision < DECISIONS; decision++)
      changes[decision] = ((float *)nudged[decision]->data)[i] - ((float *)base->data)[i];
    for (int one = 0; one < DECISIONS; one++)
      for (int other = 0; other < DECISIONS; other++)
        response->overlap[one][other] += share * changes[one] * changes[other];
  }
}

static void find_response(UnveilContext *context, Trial *trial, const UnveilWeights *weights,
                          Response *response) {
  float decisions[DECISIONS];
  Figures before;
  unveil_auto_decide(weights, trial->traits, decisions);
  g_autoptr(Picture) base = trial_run(context, trial, decisions, &before);
  Picture *nudged[DECISIONS];
  for (int decision = 0; decision < DECISIONS; decision++) {
    UnveilWeights moved = *weights;
    Figures after;
    moved.of[decision][UNVEIL_TRAIT_CONSTANT] += NUDGE;
    unveil_auto_decide(&moved, trial->traits, decisions);
    nudged[decision] = trial_run(context, trial, decisions, &after);
    for (int figure = 0; figure < FIGURE_COUNT; figure++)
      response->figures[figure][decision] = (after.of[figure] - before.of[figure]) / NUDGE;
  }
  find_overlap(base, nudged, response);
  for (int decision = 0; decision < DECISIONS; decision++)
    picture_free(nudged[decision]);
}

/* About the second derivative of a figure with respect to the root mean square of the error, for
 * the two figures that are functions of an error. */
static double bend_of(Figure figure, double value) {
  if (figure == FIGURE_PSNR)
    return 20 / G_LN10 * pow(10, value / 10);
  return figure == FIGURE_CHANGE ? 3000 / (value + 0.5) : 0;
}

static void add_overlap(Quadratic *quadratic, const Trial *trial, const Response *response,
                        double scale) {
  for (int row = 0; row < UNKNOWNS; row++)
    for (int column = 0; column < UNKNOWNS; column++)
      quadratic->curvature[row][column] +=
          scale * response->overlap[row / TRAITS][column / TRAITS] * trial->traits[row % TRAITS] *
          trial->traits[column % TRAITS];
}

/* Adds `share` of how a trial's figure changes with each weight. */
static void add_direction(const Trial *trial, const double answers[DECISIONS], double share,
                          double direction[UNKNOWNS]) {
  for (int unknown = 0; unknown < UNKNOWNS; unknown++)
    direction[unknown] += share * answers[unknown / TRAITS] * trial->traits[unknown % TRAITS];
}

/* The terms that each trial has for itself. */
static void add_goal(Quadratic *quadratic, const Goal *goal, const GPtrArray *trials,
                     const Figures *figures, const Response *responses) {
  Standing standing = standing_of(goal, trials, figures);
  for (guint i = 0; i < trials->len; i++) {
    const Trial *trial = trials->pdata[i];
    if (!counts(goal, trial, &figures[i]))
      continue;
    double figure = figures[i].of[goal->figure];
    Penalty penalty = penalty_at(goal, goal->each ? figure : standing.mean);
    double direction[UNKNOWNS] = {0};
    add_direction(trial, responses[i].figures[goal->figure], 1, direction);
    quadratic_add(quadratic, direction, penalty.slope / standing.count,
                  goal->each ? penalty.curvature / standing.count : 0);
    add_overlap(quadratic, trial, &responses[i],
                fabs(penalty.slope) * bend_of(goal->figure, figure) / standing.count);
  }
}

/* The curvature that comes through a mean, which chance errors in single trials hardly move. */
static void add_mean(Quadratic *quadratic, const Goal *goal, const GPtrArray *trials,
                     const Figures *figures, const Response *responses) {
  Standing standing = standing_of(goal, trials, figures);
  if (goal->each || standing.count == 0)
    return;
  double direction[UNKNOWNS] = {0};
  for (guint i = 0; i < trials->len; i++)
    if (counts(goal, trials->pdata[i], &figures[i]))
      add_direction(trials->pdata[i], responses[i].figures[goal->figure], 1 / standing.count,
                    direction);
  quadratic_add(quadratic, direction, 0, penalty_at(goal, standing.mean).curvature);
}

Quadratic *loss_quadratic(UnveilContext *context, const GPtrArray *trials, const Figures *figures,
                          const UnveilWeights *weights, Stakes *stakes) {
  g_autofree Response *responses = g_new0(Response, trials->len);
  for (guint i = 0; i < trials->len; i++)
    if (!((Trial *)trials->pdata[i])->is_held_out)
      find_response(context, trials->pdata[i], weights, &responses[i]);

  Quadratic *quadratic = g_new0(Quadratic, 1);
  for (int index = 0; goal_at(index); index++)
    add_goal(quadratic, goal_at(index), trials, figures, responses);
  /* The constant trait is 1 in every trial, so its curvature is that of the sums themselves. */
  for (gsize one = 0; one < DECISIONS; one++)
    for (gsize other = 0; other < DECISIONS; other++)
      stakes->of[one][other] = quadratic->curvature[one * TRAITS][other * TRAITS];
  price_doubt(stakes, weights, quadratic);
  for (int index = 0; goal_at(index); index++)
    add_mean(quadratic, goal_at(index), trials, figures, responses);
  for (int unknown = 0; unknown < UNKNOWNS; unknown++) {
    Penalty price = price_of(weights, unknown);
    quadratic->gradient[unknown] += price.slope;
    quadratic->curvature[unknown][unknown] += price.curvature;
  }
  price_wobble(trials, weights, quadratic);
  return quadratic;
}
