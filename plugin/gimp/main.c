/* The GIMP plug-in: the list of its procedures. */
#include "plugin/gimp/procedures.h"

static const struct {
  const char *name;
  GimpProcedure *(*create)(GimpPlugIn *plug_in, const char *name);
} procedures[] = {
    {"plug-in-unveil-dehaze", unveil_dehaze_procedure_new},
    {"plug-in-unveil-dehaze-files", unveil_files_procedure_new},
    {"plug-in-unveil-dehaze-frames", unveil_frames_procedure_new},
};

G_DECLARE_FINAL_TYPE(UnveilPlugIn, unveil_plug_in, UNVEIL, PLUG_IN, GimpPlugIn)

struct _UnveilPlugIn {
  GimpPlugIn parent;
};

G_DEFINE_TYPE(UnveilPlugIn, unveil_plug_in, GIMP_TYPE_PLUG_IN)

static GList *query_procedures(G_GNUC_UNUSED GimpPlugIn *plug_in) {
  GList *names = NULL;
  for (gsize index = 0; index < G_N_ELEMENTS(procedures); index++)
    names = g_list_append(names, g_strdup(procedures[index].name));
  return names;
}

static GimpProcedure *create_procedure(GimpPlugIn *plug_in, const char *name) {
  /* The default of a colour argument is made with babl. */
  babl_init();
  for (gsize index = 0; index < G_N_ELEMENTS(procedures); index++)
    if (g_str_equal(name, procedures[index].name))
      return procedures[index].create(plug_in, name);
  return NULL;
}

static void unveil_plug_in_class_init(UnveilPlugInClass *class) {
  GIMP_PLUG_IN_CLASS(class)->query_procedures = query_procedures;
  GIMP_PLUG_IN_CLASS(class)->create_procedure = create_procedure;
}

static void unveil_plug_in_init(G_GNUC_UNUSED UnveilPlugIn *plug_in) {
}

/* Runs before libgimp starts babl and GEGL, to spare the plug-in two things it has no use for:
 * GEGL's operations, and babl's lookup tables, which babl times at start-up with 360 MB
 * of trials. */
static GType start(void) {
  g_setenv("GEGL_PATH", "", TRUE);
  g_setenv("BABL_LUT", "0", TRUE);
  return unveil_plug_in_get_type();
}

GIMP_MAIN(start())
