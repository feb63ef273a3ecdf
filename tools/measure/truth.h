/* Recovers the transmission that a synthetic hazy picture was made with. */
#pragma once

#include "tools/measure/field.h"

/* From two 8-bit RGB pictures of one size, under a grey airlight. NaN where the clear picture is so
 * like the airlight that haze hardly changes it. */
Field *truth_transmission(const UnveilPixels *hazy, const UnveilPixels *clear);
