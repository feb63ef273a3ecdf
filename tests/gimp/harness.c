/* The plug-in around a test's cases: a batch interpreter whose command is their command line. */
#include "tests/gimp/harness.h"

G_DECLARE_FINAL_TYPE(UnveilTest, unveil_test, UNVEIL, TEST, GimpPlugIn)

struct _UnveilTest {
  GimpPlugIn parent;
};

G_DEFINE_TYPE(UnveilTest, unveil_test, GIMP_TYPE_PLUG_IN)

static GimpValueArray *run(GimpProcedure *procedure, G_GNUC_UNUSED GimpRunMode run_mode,
                           const char *command, G_GNUC_UNUSED GimpProcedureConfig *config,
                           G_GNUC_UNUSED gpointer data) {
  /* Standard output is shared with GIMP, which talks. */
  int count = 0;
  char **arguments = NULL;
  if (!freopen(g_getenv("UNVEIL_TAP"), "w", stdout) ||
      !g_shell_parse_argv(command, &count, &arguments, NULL))
    return gimp_procedure_new_return_values(procedure, GIMP_PDB_CALLING_ERROR, NULL);

  gegl_init(NULL, NULL);
  gimp_plug_in_set_pdb_error_handler(gimp_get_plug_in(), GIMP_PDB_ERROR_HANDLER_PLUGIN);
  g_test_init(&count, &arguments, "no_g_set_prgname", NULL);
  g_test_set_nonfatal_assertions();
  test_add_cases();
  GimpPDBStatusType status = g_test_run() == 0 ? GIMP_PDB_SUCCESS : GIMP_PDB_EXECUTION_ERROR;

  /* On a busy machine libgimp warns of a closed pipe as it leaves, which is no fault of a case. */
  g_log_set_always_fatal(G_LOG_FATAL_MASK);
  g_log_set_default_handler(g_log_default_handler, NULL);
  return gimp_procedure_new_return_values(procedure, status, NULL);
}

static GList *query_procedures(G_GNUC_UNUSED GimpPlugIn *plug_in) {
  return g_list_append(NULL, g_strdup("unveil-test"));
}

static GimpProcedure *create_procedure(GimpPlugIn *plug_in, const char *name) {
  return gimp_batch_procedure_new(plug_in, name, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);
}

static void unveil_test_class_init(UnveilTestClass *class) {
  GIMP_PLUG_IN_CLASS(class)->query_procedures = query_procedures;
  GIMP_PLUG_IN_CLASS(class)->create_procedure = create_procedure;
  GIMP_PLUG_IN_CLASS(class)->set_i18n = NULL;
}

static void unveil_test_init(G_GNUC_UNUSED UnveilTest *test) {
}

GIMP_MAIN(unveil_test_get_type())
