#include "plugin/frei0r/slices.h"

/* Nothing tells a filter how many slices there are. For the first frame we wait until no more come;
 * after that we know how many to expect, and the wait only guards against a host that
 * sends fewer. */
#define FIRST_WAIT (200 * G_TIME_SPAN_MILLISECOND)
#define LATER_WAIT (2 * G_TIME_SPAN_SECOND)

typedef struct {
  double time;
  const guint8 *input;
  guint8 *output;
} Slice;

struct UnveilSlices {
  gsize slice_bytes;
  UnveilFrameFunc function;
  gpointer data;
  gconstpointer maker; /* its thread */

  GMutex mutex;
  GCond changed;
  GArray *waiting; /* of Slice, in the order of their addresses */
  guint64 round;   /* how often `waiting` was dealt with */
  guint expected;  /* slices per frame; 0 until known */
  Slice last;      /* the first slice of the latest frame */
  guint last_count;
};

UnveilSlices *unveil_slices_new(gsize slice_bytes, UnveilFrameFunc function, gpointer data) {
  UnveilSlices *slices = g_new(UnveilSlices, 1);
  *slices = (UnveilSlices){
      .slice_bytes = slice_bytes,
      .function = function,
      .data = data,
      .maker = g_thread_self(),
      .waiting = g_array_new(FALSE, FALSE, sizeof(Slice)),
  };
  g_mutex_init(&slices->mutex);
  g_cond_init(&slices->changed);
  return slices;
}

void unveil_slices_free(UnveilSlices *slices) {
  g_array_unref(slices->waiting);
  g_mutex_clear(&slices->mutex);
  g_cond_clear(&slices->changed);
  g_free(slices);
}

static int compare_addresses(gconstpointer one, gconstpointer other) {
  guintptr first = (guintptr)((const Slice *)one)->input;
  guintptr second = (guintptr)((const Slice *)other)->input;
  return (first > second) - (first < second);
}

/* Whether `lower` starts `count` slices below `upper`, in the same frame. */
static gboolean lies_below(const UnveilSlices *slices, const Slice *upper, const Slice *lower,
                           guint count) {
  gsize distance = count * slices->slice_bytes;
  return upper->time == lower->time &&
         (guintptr)lower->input - (guintptr)upper->input == distance &&
         (guintptr)lower->output - (guintptr)upper->output == distance;
}

/* Does each unbroken run of slices as one frame. */
static void process_waiting(UnveilSlices *slices) {
  const Slice *all = &g_array_index(slices->waiting, Slice, 0);
  for (guint first = 0; first < slices->waiting->len;) {
    guint count = 1;
    while (first + count < slices->waiting->len &&
           lies_below(slices, &all[first], &all[first + count], count)) {
      count++;
    }
    slices->function(all[first].time, all[first].input, all[first].output, (int)count,
                     slices->data);
    slices->last = all[first];
    slices->last_count = count;
    first += count;
  }
  g_array_set_size(slices->waiting, 0);
  slices->round++;
  g_cond_broadcast(&slices->changed);
}

/* Done by the first slice to arrive. */
static void wait_for_others(UnveilSlices *slices) {
  guint wanted = slices->expected > 0 ? slices->expected : G_MAXUINT;
  gint64 patience = slices->expected > 0 ? LATER_WAIT : FIRST_WAIT;
  while (slices->waiting->len < wanted &&
         g_cond_wait_until(&slices->changed, &slices->mutex, g_get_monotonic_time() + patience)) {
  }
  slices->expected = slices->waiting->len;
}

/* A slice that came too late for its frame. That frame keeps a seam, but the next one will not. */
static void process_straggler(UnveilSlices *slices, const Slice *slice) {
  Slice top = lies_below(slices, slice, &slices->last, 1) ? *slice : slices->last;
  guint count = slices->last_count + 1;
  process_waiting(slices);
  slices->last = top;
  slices->last_count = count;
  slices->expected = count;
}

void unveil_slices_add(UnveilSlices *slices, double time, const void *input, void *output) {
  g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&slices->mutex);
  Slice slice = {time, input, output};
  g_array_append_val(slices->waiting, slice);
  g_array_sort(slices->waiting, compare_addresses);

  if (slices->waiting->len > 1) {
    g_cond_broadcast(&slices->changed);
    for (guint64 round = slices->round; slices->round == round;)
      g_cond_wait(&slices->changed, &slices->mutex);
    return;
  }
  if (g_thread_self() == slices->maker) {
    /* Slices come on a pool's threads, never on the one that made the instance. */
    process_waiting(slices);
  } else if (lies_below(slices, &slices->last, &slice, slices->last_count) ||
             lies_below(slices, &slice, &slices->last, 1)) {
    process_straggler(slices, &slice);
  } else {
    wait_for_others(slices);
    process_waiting(slices);
  }
}
