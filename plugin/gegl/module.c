/* What GEGL calls when it loads the library. */
#include "plugin/gegl/operation.h"

#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>

/* The catalogues lie beside the GIMP plug-in: in one of the user's GIMP folders, which are named
 * after GIMP's version, or else where this build installs it. */
static char *find_locale_folder(void) {
  g_autofree char *profiles = g_build_filename(g_get_user_config_dir(), "GIMP", NULL);
  g_autoptr(GDir) versions = g_dir_open(profiles, 0, NULL);
  const char *version = NULL;
  while (versions != NULL && (version = g_dir_read_name(versions)) != NULL) {
    g_autofree char *folder =
        g_build_filename(profiles, version, "plug-ins", "unveil", "locale", NULL);
    if (g_file_test(folder, G_FILE_TEST_IS_DIR))
      return g_steal_pointer(&folder);
  }
  return g_strdup(UNVEIL_LOCALE_FOLDER);
}

/* GEGL unloads a module between uses, but GObject keeps pointers to our enums and strings. */
G_MODULE_EXPORT const char *g_module_check_init(GModule *module) {
  g_module_make_resident(module);
  g_autofree char *folder = find_locale_folder();
  bindtextdomain(GETTEXT_PACKAGE, folder);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  return NULL;
}

G_MODULE_EXPORT const GeglModuleInfo *gegl_module_query(G_GNUC_UNUSED GTypeModule *module) {
  static const GeglModuleInfo info = {GEGL_MODULE_ABI_VERSION};
  return &info;
}

G_MODULE_EXPORT gboolean gegl_module_register(GTypeModule *module) {
  /* Of two copies, say the user's and the system's, the first one found serves. */
  GType known = g_type_from_name(UNVEIL_OPERATION_TYPE_NAME);
  if (known == G_TYPE_INVALID || g_type_get_plugin(known) == G_TYPE_PLUGIN(module))
    unveil_operation_register(module);
  return TRUE;
}
