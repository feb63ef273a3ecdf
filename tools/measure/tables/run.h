/* Runs a method as its paper has it. */
#pragma once

#include "core/unveil.h"
#include "tools/picture-file.h"

typedef struct {
  GdkPixbuf *picture;
  UnveilPixels pixels; /* of `picture` */
  UnveilHazeMap *map;  /* its transmission has the picture's size */
} Outcome;

void outcome_clear(Outcome *outcome);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Outcome, outcome_clear)

/* As published, at full size. */
UnveilSettings published_settings(UnveilMethodId method);

/* He's dark channel and guided filter, which both papers compare with: `edge-guided` with no
 * shrinking and no raised edges. */
UnveilSettings he_settings(void);

/* `outcome` starts zeroed. Clear it afterwards, whether or not this succeeds. */
gboolean run_method(const UnveilSettings *settings, GdkPixbuf *hazy, Outcome *outcome,
                    GError **error);
