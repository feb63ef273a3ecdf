#include "core/methods/auto-judgement.h"

#include <math.h>

#include "core/maths.h"

static const UnveilDecisionRange RANGES[UNVEIL_DECISION_COUNT] = {
    /* Scales the next two; low for a picture that is clear already. */
    [UNVEIL_DECISION_HAZINESS] = {"haziness", 0.0F, 1.0F},
    /* The share to remove of the haze over the nearest things, and of what distance adds. */
    [UNVEIL_DECISION_NEAR_AMOUNT] = {"near amount", 0.6F, 1.3F},
    [UNVEIL_DECISION_FAR_AMOUNT] = {"far amount", 0.35F, 1.2F},
    /* The least transmission, and the haze removed from the sky, over the nearest things'. */
    [UNVEIL_DECISION_FLOOR] = {"floor", 0.15F, 0.6F},
    [UNVEIL_DECISION_SKY_AMOUNT] = {"sky amount", 0.0F, 2.6F},
    /* How far the airlight is raised towards white. */
    [UNVEIL_DECISION_WHITE_SHARE] = {"white share", 0.0F, 0.7F},
    /* How much of the picture's blue or amber it takes. */
    [UNVEIL_DECISION_WARMTH] = {"warmth", 0.4F, 1.4F},
    /* The share of the headroom taken as gain, and of the lost brightness given back by a curve. */
    [UNVEIL_DECISION_EXPOSURE] = {"exposure", 0.0F, 1.0F},
    [UNVEIL_DECISION_LIFT] = {"lift", 0.0F, 0.9F},
};

const UnveilDecisionRange *unveil_decision_range(UnveilDecision decision) {
  return &RANGES[decision];
}

const UnveilWeights *unveil_auto_weights(void) {
  static const UnveilWeights weights = {{
#include "core/methods/auto-weights.inc"
  }};
  return &weights;
}

/* Levels off far from `usual`, so that a strange picture gets no stranger decisions. */
static float trait(float value, float usual, float spread) {
  return 2.0F * tanhf((value - usual) / (2.0F * spread));
}

static float spread_of(const float colour[3]) {
  float grey = unveil_grey(colour[0], colour[1], colour[2]);
  return hypotf(hypotf(colour[0] - grey, colour[1] - grey), colour[2] - grey);
}

/* The haze over a part that the darkest part does not have. */
static float further(const UnveilSurvey *survey, const UnveilPart *part, float light) {
  return (part->level - survey->darkest.level) / unveil_max(light - survey->darkest.level, 0.04F);
}

void unveil_auto_traits(const UnveilSurvey *survey, float traits[UNVEIL_TRAIT_COUNT]) {
  const UnveilPart *whole = &survey->whole;
  const UnveilPart *veiled = &survey->veiled;
  float light = unveil_mix(survey->top.level, survey->peak.level, 0.25F) + 0.04F;
  float grey = unveil_grey(whole->colour[0], whole->colour[1], whole->colour[2]) + 0.05F;
  float near = survey->near.level / light;
  float activity = whole->activity + 0.2F / 255.0F;

  traits[UNVEIL_TRAIT_CONSTANT] = 1.0F;
  traits[UNVEIL_TRAIT_DARKEST_HAZE] =
      trait(sqrtf(survey->darkest.level / light + 0.01F), 0.45F, 0.2F);
  traits[UNVEIL_TRAIT_NEAR_HAZE] = trait(further(survey, &survey->near, light), 0.08F, 0.06F);
  traits[UNVEIL_TRAIT_MIDDLE_HAZE] = trait(further(survey, &survey->middle, light), 0.27F, 0.13F);
  traits[UNVEIL_TRAIT_DISTANT_HAZE] = trait(further(survey, &survey->distant, light), 0.53F, 0.16F);
  traits[UNVEIL_TRAIT_FOG] = 2.0F * unveil_smoothstep(near, 0.7F, 0.6F);
  traits[UNVEIL_TRAIT_LIGHT] = trait(unveil_mix(survey->far.level, light, 0.7F), 0.74F, 0.14F);
  traits[UNVEIL_TRAIT_HIGHLIGHTS] =
      trait((survey->peak.level - survey->top.level) / light, 0.2F, 0.2F);
  traits[UNVEIL_TRAIT_COLOURFULNESS] = trait(sqrtf(whole->chroma / grey + 0.01F), 0.38F, 0.18F);
  traits[UNVEIL_TRAIT_CAST] = trait(spread_of(survey->far.colour) / light, 0.06F, 0.07F);
  traits[UNVEIL_TRAIT_DETAIL] = trait(sqrtf(255.0F * activity / grey), 2.3F, 0.7F);
  traits[UNVEIL_TRAIT_FAR_DETAIL] =
      trait((survey->far.activity + 0.2F / 255.0F) / activity, 0.7F, 0.25F);
  traits[UNVEIL_TRAIT_TOP_TEXTURE] = trait(survey->top.texture, 0.35F, 0.28F);
  traits[UNVEIL_TRAIT_VEIL] = trait(sqrtf(veiled->level / light + 0.01F), 0.65F, 0.15F);
  traits[UNVEIL_TRAIT_VEIL_DETAIL] = trait(sqrtf(255.0F * veiled->activity / light), 1.9F, 0.5F);
  traits[UNVEIL_TRAIT_VEIL_COLOUR] = trait(sqrtf(veiled->chroma / light + 0.01F), 0.3F, 0.13F);
}

void unveil_auto_decide(const UnveilWeights *weights, const float traits[UNVEIL_TRAIT_COUNT],
                        float decisions[UNVEIL_DECISION_COUNT]) {
  for (int decision = 0; decision < UNVEIL_DECISION_COUNT; decision++) {
    float sum = 0.0F;
    for (int i = 0; i < UNVEIL_TRAIT_COUNT; i++)
      sum += weights->of[decision][i] * traits[i];
    decisions[decision] =
        unveil_mix(RANGES[decision].low, RANGES[decision].high, 1.0F / (1.0F + expf(-sum)));
  }
}
