#include "tests/support/cases.h"

static void add(const char *path, const char *name, int number, GTestDataFunc test) {
  g_autofree char *whole_path = g_strdup_printf("%s/%s", path, name);
  g_test_add_data_func(whole_path, GINT_TO_POINTER(number), test);
}

void test_add_per_level(const char *path, GTestDataFunc test) {
  add(path, "baseline", UNVEIL_CPU_BASELINE, test);
  add(path, "avx2", UNVEIL_CPU_AVX2, test);
  add(path, "avx512", UNVEIL_CPU_AVX512, test);
}

gboolean test_skip_missing_level(UnveilCpuLevel level) {
  g_autoptr(UnveilContext) context = unveil_context_new(1, level);
  gboolean missing = unveil_context_level(context) != level;
  if (missing)
    g_test_skip("this CPU lacks the level");
  return missing;
}

void test_add_per_method(const char *path, GTestDataFunc test) {
  for (int method = 0; method < UNVEIL_METHOD_COUNT; method++)
    add(path, unveil_method_at(method)->choice.name, method, test);
}

UnveilSettings test_settings_for(gconstpointer method) {
  UnveilSettings settings = unveil_settings_default();
  settings.method = GPOINTER_TO_INT(method);
  return settings;
}
