/* The harness's calls of procedures. */
#include "tests/gimp/harness.h"

static char *run(const char *name, GimpDrawable *drawable, const char *first_name, va_list rest) {
  GimpProcedure *procedure = gimp_pdb_lookup_procedure(gimp_get_pdb(), name);
  if (!procedure)
    return g_strdup_printf("There is no procedure %s", name);
  g_autoptr(GimpProcedureConfig) config = gimp_procedure_create_config(procedure);
  g_object_set(config, "run-mode", GIMP_RUN_NONINTERACTIVE, NULL);
  if (drawable)
    g_object_set(config, "image", gimp_item_get_image(GIMP_ITEM(drawable)), "drawables",
                 (GimpDrawable *[]){drawable, NULL}, NULL);
  if (first_name)
    g_object_set_valist(G_OBJECT(config), first_name, rest);

  GimpValueArray *values = gimp_procedure_run_config(procedure, config);
  gboolean succeeded = GIMP_VALUES_GET_ENUM(values, 0) == GIMP_PDB_SUCCESS;
  gimp_value_array_unref(values);
  return succeeded ? NULL : g_strdup(gimp_pdb_get_last_error(gimp_get_pdb()));
}

char *test_run(const char *procedure, const char *first_name, ...) {
  va_list rest;
  va_start(rest, first_name);
  char *message = run(procedure, NULL, first_name, rest);
  va_end(rest);
  return message;
}

char *test_run_on(const char *procedure, GimpDrawable *drawable, const char *first_name, ...) {
  va_list rest;
  va_start(rest, first_name);
  char *message = run(procedure, drawable, first_name, rest);
  va_end(rest);
  return message;
}

void test_assert_succeeded(char *message) {
  g_assert_cmpstr(message, ==, NULL);
  g_free(message);
}

void test_assert_failed(char *message, const char *words) {
  if (!message || !strstr(message, words))
    g_test_fail_printf("expected an error with \"%s\", got: %s", words, message ? message : "none");
  g_free(message);
}
