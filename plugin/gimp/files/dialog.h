/* The small dialog of the batch procedure. */
#pragma once

#include <libgimp/gimp.h>

/* Lets the user edit `config`, whose `preset` must be empty. TRUE if the user pressed OK. */
gboolean unveil_files_dialog_run(GimpProcedure *procedure, GimpProcedureConfig *config);
