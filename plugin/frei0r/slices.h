/* Puts a frame back together that the host has cut into slices.
 *
 * With `threads` set, MLT makes one instance as tall as a slice, and calls it from several threads
 * at once, each with its own rows of the same frame. Dehazed apart, every slice would get its own
 * airlight, and the borders would show. So the calls meet here, and one of them does the whole
 * frame while the others wait. For any other host this is a lock, and at most one short wait at the
 * first frame. */
#pragma once

#include <glib.h>

/* Does `slices` slices, which follow one another in both buffers. Calls never overlap. */
typedef void (*UnveilFrameFunc)(double time, const guint8 *input, guint8 *output, int slices,
                                gpointer data);

typedef struct UnveilSlices UnveilSlices;

/* Call it on the thread that makes the instance. */
UnveilSlices *unveil_slices_new(gsize slice_bytes, UnveilFrameFunc function, gpointer data);
void unveil_slices_free(UnveilSlices *slices);

/* Returns once `output` is filled. */
void unveil_slices_add(UnveilSlices *slices, double time, const void *input, void *output);
