/* Lists every released name as the hosts see it, one "# = OWNER POSITION NAME TYPE" line each. */
#include "tests/gimp/harness.h"

#include <frei0r.h>
#include <gmodule.h>

static void list_choice(const char *owner, const char *name, int number, const char *choice) {
  g_test_message("= %s %s choice %d %s", owner, name, number, choice);
}

static void list_choices(const char *owner, GParamSpec *spec) {
  if (GIMP_IS_PARAM_SPEC_CHOICE(spec)) {
    GimpChoice *choices = gimp_param_spec_choice_get_choice(spec);
    for (const GList *nick = gimp_choice_list_nicks(choices); nick; nick = nick->next)
      list_choice(owner, spec->name, gimp_choice_get_id(choices, nick->data), nick->data);
  } else if (G_IS_PARAM_SPEC_ENUM(spec) && spec->value_type != GIMP_TYPE_RUN_MODE) {
    const GEnumClass *choices = G_PARAM_SPEC_ENUM(spec)->enum_class;
    for (guint index = 0; index < choices->n_values; index++)
      list_choice(owner, spec->name, choices->values[index].value,
                  choices->values[index].value_nick);
  }
}

static void list_specs(const char *owner, GParamSpec **specs, int count) {
  g_assert_cmpint(count, >, 0);
  for (int index = 0; index < count; index++) {
    g_test_message("= %s %d %s %s", owner, index, specs[index]->name,
                   g_type_name(specs[index]->value_type));
    list_choices(owner, specs[index]);
  }
}

static void procedures(void) {
  g_auto(GStrv) names =
      gimp_pdb_query_procedures(gimp_get_pdb(), "^plug-in-unveil", "", "", "", "", "", "", "");
  for (char **name = names; *name; name++) {
    int count = 0;
    GParamSpec **specs =
        gimp_procedure_get_arguments(gimp_pdb_lookup_procedure(gimp_get_pdb(), *name), &count);
    list_specs(*name, specs, count);
  }
}

static void operation(void) {
  guint count = 0;
  g_autofree GParamSpec **specs = gegl_operation_list_properties("unveil:dehaze", &count);
  list_specs("unveil:dehaze", specs, (int)count);
}

static gpointer function_in(GModule *module, const char *name) {
  gpointer function = NULL;
  if (!module || !g_module_symbol(module, name, &function))
    g_error("%s: %s", name, g_module_error());
  return function;
}

/* frei0r's numbers are fractions of a setting's maximum, so that is part of their meaning. */
static void video_filter(void) {
  static const char *const types[] = {[F0R_PARAM_BOOL] = "bool",
                                      [F0R_PARAM_DOUBLE] = "double",
                                      [F0R_PARAM_COLOR] = "color",
                                      [F0R_PARAM_POSITION] = "position",
                                      [F0R_PARAM_STRING] = "string"};
  GModule *module = g_module_open(g_getenv("UNVEIL_FREI0R"), G_MODULE_BIND_LOCAL);
  int (*start)(void) = function_in(module, "f0r_init");
  void (*describe)(f0r_plugin_info_t *) = function_in(module, "f0r_get_plugin_info");
  void (*describe_one)(f0r_param_info_t *, int) = function_in(module, "f0r_get_param_info");
  f0r_plugin_info_t filter;
  start();
  describe(&filter);
  for (int index = 0; index < filter.num_params; index++) {
    f0r_param_info_t parameter;
    describe_one(&parameter, index);
    const UnveilSetting *setting = unveil_setting_find(parameter.name);
    if (parameter.type == F0R_PARAM_DOUBLE && setting)
      g_test_message("= frei0r %d %s double of %g", index, parameter.name, setting->maximum);
    else
      g_test_message("= frei0r %d %s %s", index, parameter.name, types[parameter.type]);
  }
}

void test_add_cases(void) {
  g_test_add_func("/procedures", procedures);
  g_test_add_func("/operation", operation);
  g_test_add_func("/video-filter", video_filter);
}
