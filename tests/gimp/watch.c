#define _GNU_SOURCE
#include "tests/gimp/watch.h"

#include <sys/resource.h>
#include <unistd.h>

struct TestWatch {
  TestWatchFunc function;
  gpointer data;
  GThread *thread;
  int stopped;
};

static char *read_file(int process, const char *name) {
  g_autofree char *path = g_strdup_printf("/proc/%d/%s", process, name);
  char *text = NULL;
  return g_file_get_contents(path, &text, NULL, NULL) ? text : g_strdup("");
}

static gint64 read_field(int process, const char *name, const char *field) {
  g_autofree char *text = read_file(process, name);
  g_autofree char *label = g_strdup_printf("\n%s:", field);
  const char *line = strstr(text, label);
  return line ? g_ascii_strtoll(line + strlen(label), NULL, 10) : -1;
}

gint64 test_process_status(int process, const char *field) {
  return read_field(process, "status", field);
}

/* Either way, a tile takes two messages to GIMP. */
gint64 test_process_tiles(int process) {
  return read_field(process, "io", "syscw") / 2;
}

gboolean test_process_cap(int process, gsize bytes) {
  rlim_t cap = (rlim_t)test_process_status(process, "VmSize") * 1024 + bytes;
  return prlimit(process, RLIMIT_AS, &(struct rlimit){cap, cap}, NULL) == 0;
}

gboolean test_gimp_limit_files(gint64 bytes) {
  struct rlimit limit;
  if (prlimit(getppid(), RLIMIT_FSIZE, NULL, &limit) != 0)
    return FALSE;
  limit.rlim_cur = MIN((rlim_t)bytes, limit.rlim_max);
  return prlimit(getppid(), RLIMIT_FSIZE, &limit, NULL) == 0;
}

/* The test is a plug-in too, so the one it called is its sibling. */
static gboolean is_plug_in(int process) {
  g_autofree char *status = read_file(process, "status");
  return g_str_has_prefix(status, "Name:\tunveil\n") && strstr(status, "VmSize") &&
         test_process_status(process, "PPid") == getppid();
}

/* 0 if there is none. */
static int find_plug_in(void) {
  g_autoptr(GDir) processes = g_dir_open("/proc", 0, NULL);
  for (const char *name = NULL; (name = g_dir_read_name(processes));) {
    int process = (int)g_ascii_strtoll(name, NULL, 10);
    if (process > 0 && is_plug_in(process))
      return process;
  }
  return 0;
}

static gpointer follow(gpointer data) {
  TestWatch *watch = data;
  for (int process = 0; !g_atomic_int_get(&watch->stopped); g_usleep(5000)) {
    if (process == 0 || !is_plug_in(process))
      process = find_plug_in();
    if (process > 0)
      watch->function(process, watch->data);
  }
  return NULL;
}

TestWatch *test_watch_new(TestWatchFunc function, gpointer data) {
  TestWatch *watch = g_new(TestWatch, 1);
  *watch = (TestWatch){.function = function, .data = data};
  watch->thread = g_thread_new("watch", follow, watch);
  return watch;
}

void test_watch_free(TestWatch *watch) {
  g_atomic_int_set(&watch->stopped, TRUE);
  g_thread_join(watch->thread);
  g_free(watch);
}
