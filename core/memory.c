#include "core/memory.h"

/* The address sanitiser sees overruns and stale pointers only if each block is allocated alone. */
#ifdef __SANITIZE_ADDRESS__
enum { SLAB_UNIT = 64, LEAST_SLAB = 0, MOST_IDLE = 0 };
#else
enum { SLAB_UNIT = 2 << 20, LEAST_SLAB = 8 << 20, MOST_IDLE = 32 << 20 };
#endif

#if defined(__linux__) && !defined(__SANITIZE_ADDRESS__)
#include <sys/mman.h>

static void *pages_new(gsize size) {
  void *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED)
    return NULL;
  madvise(pages, size, MADV_HUGEPAGE);
  return pages;
}

static void pages_free(void *pages, gsize size) {
  munmap(pages, size);
}
#else
static void *pages_new(gsize size) {
  return g_try_malloc(size);
}

static void pages_free(void *pages, G_GNUC_UNUSED gsize size) {
  g_free(pages);
}
#endif

typedef struct Slab Slab;

/* Stands just before the bytes handed out. */
typedef struct Header {
  _Alignas(64) Slab *slab;
  struct Header *next; /* in order of address */
  gsize size;          /* this header included */
} Header;

struct Slab {
  UnveilMemory *memory;
  void *pages; /* one unit more than `size`, so that `start` can be aligned */
  guint8 *start;
  gsize size;
  Header *blocks;
};

/* The context holds one reference, and each block another. */
struct UnveilMemory {
  GMutex lock;
  GSList *slabs;
  gsize most_idle;
};

static gsize round_up(gsize size, gsize unit) {
  return (size + unit - 1) / unit * unit;
}

static Slab *slab_new(UnveilMemory *memory, gsize least) {
  gsize size = round_up(MAX(least, (gsize)LEAST_SLAB), SLAB_UNIT);
  guint8 *pages = pages_new(size + SLAB_UNIT);
  if (!pages)
    return NULL;
  Slab *slab = g_new(Slab, 1);
  *slab = (Slab){memory, pages, pages + -(guintptr)pages % SLAB_UNIT, size, NULL};
  memory->slabs = g_slist_append(memory->slabs, slab);
  return slab;
}

/* Takes the first gap that is large enough, which is the one most likely to be in the cache. */
static Header *slab_take(Slab *slab, gsize size) {
  guint8 *gap = slab->start;
  Header **link = &slab->blocks;
  for (; *link && (gsize)((guint8 *)*link - gap) < size; link = &(*link)->next)
    gap = (guint8 *)*link + (*link)->size;
  if ((gsize)(slab->start + slab->size - gap) < size)
    return NULL;
  Header *header = (Header *)gap;
  *header = (Header){slab, *link, size};
  *link = header;
  return header;
}

static void free_idle_slabs(UnveilMemory *memory) {
  gsize idle = 0;
  for (GSList **link = &memory->slabs; *link;) {
    Slab *slab = (*link)->data;
    if (slab->blocks || idle + slab->size <= memory->most_idle) {
      idle += slab->blocks ? 0 : slab->size;
      link = &(*link)->next;
    } else {
      pages_free(slab->pages, slab->size + SLAB_UNIT);
      g_free(slab);
      *link = g_slist_delete_link(*link, *link);
    }
  }
}

static void memory_clear(gpointer memory) {
  g_mutex_clear(&((UnveilMemory *)memory)->lock);
}

UnveilMemory *unveil_memory_new(void) {
  UnveilMemory *memory = g_atomic_rc_box_new0(UnveilMemory);
  g_mutex_init(&memory->lock);
  memory->most_idle = MOST_IDLE;
  return memory;
}

void unveil_memory_close(UnveilMemory *memory) {
  g_mutex_lock(&memory->lock);
  memory->most_idle = 0;
  free_idle_slabs(memory);
  g_mutex_unlock(&memory->lock);
  g_atomic_rc_box_release_full(memory, memory_clear);
}

void *unveil_memory_allocate(UnveilMemory *memory, gsize count, gsize size) {
  gsize bytes = 0;
  if (!g_size_checked_mul(&bytes, count, size) || bytes > G_MAXSSIZE / 2)
    return NULL;
  bytes = sizeof(Header) + round_up(bytes, sizeof(Header));

  g_mutex_lock(&memory->lock);
  Header *header = NULL;
  for (GSList *link = memory->slabs; link && !header; link = link->next)
    header = slab_take(link->data, bytes);
  if (!header) {
    Slab *slab = slab_new(memory, bytes);
    header = slab ? slab_take(slab, bytes) : NULL;
  }
  g_mutex_unlock(&memory->lock);
  if (!header)
    return NULL;
  (void)g_atomic_rc_box_acquire(memory);
  return header + 1;
}

void unveil_memory_release(void *block) {
  if (!block)
    return;
  Header *header = (Header *)block - 1;
  Slab *slab = header->slab;
  UnveilMemory *memory = slab->memory;
  g_mutex_lock(&memory->lock);
  Header **link = &slab->blocks;
  while (*link != header)
    link = &(*link)->next;
  *link = header->next;
  if (!slab->blocks)
    free_idle_slabs(memory);
  g_mutex_unlock(&memory->lock);
  g_atomic_rc_box_release_full(memory, memory_clear);
}
