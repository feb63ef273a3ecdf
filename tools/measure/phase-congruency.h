/* Kovesi's phase congruency, with the filters that FSIM prescribes. */
#pragma once

#include "tools/measure/field.h"

/* 0…1: high on lines and edges, whatever their contrast. The field is taken as periodic. */
Field *phase_congruency(const Field *luma);
