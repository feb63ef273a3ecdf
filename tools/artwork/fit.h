/* Fits the constants of the `artwork` method. */
#pragma once

#include "tools/artwork/trials.h"

/* Searches for the prior that scores best on `trials`, and prints it as a C initialiser. */
void fit_prior(const GArray *trials);
