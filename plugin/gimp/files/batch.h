/* Dehazes one file after another. */
#pragma once

#include <libgimp/gimp.h>

/* Does all that the arguments of plug-in-unveil-dehaze-files ask. Bad arguments stop it before any
 * work. A file that fails does not stop it: the error then counts and names those files. If
 * `prints` is set, progress also goes to the terminal, and no message announces success. */
gboolean unveil_batch_run(GimpProcedureConfig *config, gboolean prints, GError **error);
