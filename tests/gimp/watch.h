/* Follows a plug-in's progress from a test, to measure or disturb it at a known point. Needs /proc.
 */
#pragma once

#include <libgimp/gimp.h>

typedef struct TestWatch TestWatch;

/* Called with 0 as a progress bar starts, and then as it moves. The plug-in waits meanwhile.
 * `process` is the unveil plug-in that this test's own GIMP is running. */
typedef void (*TestWatchFunc)(int process, double done, gpointer data);

TestWatch *test_watch_new(TestWatchFunc function, gpointer data);
void test_watch_free(TestWatch *watch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TestWatch, test_watch_free)

/* A number from the process's status, such as "VmRSS" in kB; -1 if there is none. */
gint64 test_process_status(int process, const char *field);

/* Lets the process map only `bytes` more than it has. */
void test_process_cap(int process, gsize bytes);
