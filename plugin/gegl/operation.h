/* The GEGL operation `unveil:dehaze`, which GIMP offers as a non-destructive filter. */
#pragma once

#include <glib-object.h>

#define UNVEIL_OPERATION_TYPE_NAME "UnveilOperation"

void unveil_operation_register(GTypeModule *module);
