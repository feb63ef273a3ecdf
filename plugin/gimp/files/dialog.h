/* The small dialog of the batch procedure. */
#pragma once

#include <libgimp/gimp.h>

/* TRUE if the user pressed OK. */
gboolean unveil_files_dialog_run(GimpProcedure *procedure, GimpProcedureConfig *config);
