#define _GNU_SOURCE
#include "tests/gimp/watch.h"

#include <sys/resource.h>
#include <unistd.h>

struct TestWatch {
  TestWatchFunc function;
  gpointer data;
  const char *name;
};

static char *read_status(int process) {
  g_autofree char *path = g_strdup_printf("/proc/%d/status", process);
  char *status = NULL;
  return g_file_get_contents(path, &status, NULL, NULL) ? status : g_strdup("");
}

gint64 test_process_status(int process, const char *field) {
  g_autofree char *status = read_status(process);
  g_autofree char *label = g_strdup_printf("\n%s:", field);
  const char *line = strstr(status, label);
  return line ? g_ascii_strtoll(line + strlen(label), NULL, 10) : -1;
}

void test_process_cap(int process, gsize bytes) {
  rlim_t cap = (rlim_t)test_process_status(process, "VmSize") * 1024 + bytes;
  g_assert_no_errno(prlimit(process, RLIMIT_AS, &(struct rlimit){cap, cap}, NULL));
}

/* The test is a plug-in too, so the one it called is its sibling. 0 if there is none. */
static int find_plug_in(void) {
  g_autoptr(GDir) processes = g_dir_open("/proc", 0, NULL);
  for (const char *name = NULL; (name = g_dir_read_name(processes));) {
    int process = (int)g_ascii_strtoll(name, NULL, 10);
    if (process <= 0 || test_process_status(process, "PPid") != getppid())
      continue;
    g_autofree char *status = read_status(process);
    if (g_str_has_prefix(status, "Name:\tunveil\n") && strstr(status, "VmSize"))
      return process;
  }
  return 0;
}

static void moved(double done, gpointer data) {
  TestWatch *watch = data;
  int process = find_plug_in();
  if (process > 0)
    watch->function(process, done, watch->data);
}

static void started(G_GNUC_UNUSED const char *text, G_GNUC_UNUSED gboolean cancellable,
                    gpointer data) {
  moved(0, data);
}

static void ended(G_GNUC_UNUSED gpointer data) {
}

static void renamed(G_GNUC_UNUSED const char *text, G_GNUC_UNUSED gpointer data) {
}

TestWatch *test_watch_new(TestWatchFunc function, gpointer data) {
  static const GimpProgressVtable callbacks = {
      .start = started, .end = ended, .set_text = renamed, .set_value = moved};
  TestWatch *watch = g_new(TestWatch, 1);
  *watch = (TestWatch){function, data, NULL};
  watch->name = gimp_progress_install_vtable(&callbacks, watch, NULL);
  return watch;
}

void test_watch_free(TestWatch *watch) {
  gimp_progress_uninstall(watch->name);
  g_free(watch);
}
