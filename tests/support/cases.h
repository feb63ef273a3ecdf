/* Registers one test for each CPU level or each method. Its number is the test's data. */
#pragma once

#include "core/unveil.h"

/* Every level but plain C, which they are compared with. */
void test_add_per_level(const char *path, GTestDataFunc test);

/* Marks the test as skipped, and returns TRUE, if this CPU lacks the level. */
gboolean test_skip_missing_level(UnveilCpuLevel level);

void test_add_per_method(const char *path, GTestDataFunc test);

/* The defaults, with the method that such a test was given. */
UnveilSettings test_settings_for(gconstpointer method);
