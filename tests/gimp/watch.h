/* Follows the unveil plug-in's process from a test, to measure or disturb it. Needs
 * Linux's /proc. */
#pragma once

#include <glib.h>

typedef struct TestWatch TestWatch;

/* Called again and again, on another thread, while the GIMP of this test runs the plug-in. */
typedef void (*TestWatchFunc)(int process, gpointer data);

TestWatch *test_watch_new(TestWatchFunc function, gpointer data);
void test_watch_free(TestWatch *watch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestWatch, test_watch_free)

/* A number from the process's status, such as "VmRSS" in kB; -1 if there is none. */
gint64 test_process_status(int process, const char *field);

/* About how many tiles the process has fetched from GIMP or sent to it. */
gint64 test_process_tiles(int process);

/* Lets the process map only `bytes` more than it has. */
gboolean test_process_cap(int process, gsize bytes);

/* Limits the size of the files that this test's GIMP, and the plug-ins it starts, can write. */
gboolean test_gimp_limit_files(gint64 bytes);
