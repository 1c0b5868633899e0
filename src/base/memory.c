#include "base/memory.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/*
 * Filling a table is bound by page faults. So large blocks are mapped directly, in huge
 * pages, and the first of the others share a few huge pages that are never given back: a small
 * model is drawn from those alone. Sanitizer builds leave HAVE_MREMAP unset, which keeps every
 * block under their eyes.
 */
enum {
    HUGE_PAGE = 2 << 20,
    LARGEST_SMALL_PAGE = 64 << 10,
    ARENA_BYTES = 2 * HUGE_PAGE,
};

enum block_kind { BLOCK_HEAP, BLOCK_ARENA, BLOCK_MAPPED };

struct header {
    _Alignas(16) size_t bytes; /* of the whole block or mapping, this header included */
    enum block_kind home;
};

/* Off the heap, this much before the header puts the contents at the start of a cache line. */
enum { HEADER_PADDING = CACHE_LINE - sizeof(struct header) };

static char *mapping_of(struct header *header)
{
    return header ? (char *)header - HEADER_PADDING : NULL;
}

static atomic_size_t in_use;
static atomic_size_t limit = SIZE_MAX;

static bool reserve_bytes(size_t bytes)
{
    size_t before = atomic_load(&in_use);
    do {
        const size_t most = atomic_load(&limit);
        if (bytes > most || before > most - bytes)
            return false;
    } while (!atomic_compare_exchange_weak(&in_use, &before, before + bytes));
    return true;
}

#if defined(HAVE_MREMAP) && defined(MADV_HUGEPAGE)

static const bool has_huge_pages = true;

/* Linux aligns a mapping for huge pages only if it is asked for whole ones. */
static void *map_pages(struct header *old, size_t bytes)
{
    const size_t whole = divide_round_up(bytes, HUGE_PAGE) * HUGE_PAGE;
    char *pages = old ? mremap(mapping_of(old), old->bytes, bytes, MREMAP_MAYMOVE)
                      : mmap(NULL, whole, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    if (pages == MAP_FAILED)
        return NULL;
    if (!old && whole > bytes)
        (void)munmap(pages + bytes, whole - bytes);
    (void)madvise(pages, bytes, MADV_HUGEPAGE);
    return pages + HEADER_PADDING;
}

#else

static const bool has_huge_pages = false;

static void *map(struct header *old, size_t bytes)
{
    return realloc(old, bytes);
}

#endif

static char *arena;
static atomic_size_t arena_used;

static void create_arena(void)
{
    char *pages = mapping_of(map_pages(NULL, ARENA_BYTES + HUGE_PAGE));
    arena = pages ? pages + -(uintptr_t)pages % HUGE_PAGE : NULL;
}

static void *arena_alloc(size_t bytes)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    if (!has_huge_pages || arena_used + bytes > ARENA_BYTES)
        return NULL;
    pthread_once(&once, create_arena);
    const size_t start =
        HEADER_PADDING +
        atomic_fetch_add(&arena_used,
                         divide_round_up(HEADER_PADDING + bytes, CACHE_LINE) * CACHE_LINE);
    return arena && start + bytes <= ARENA_BYTES ? arena + start : NULL;
}

/* Moves `old`, which may be NULL, to a block with the header `wanted`. */
static struct header *relocate(struct header *old, struct header wanted)
{
    struct header *block = wanted.home == BLOCK_HEAP ? arena_alloc(wanted.bytes) : NULL;
    if (block)
        wanted.home = BLOCK_ARENA;
    struct header *reused = !block && old && old->home == wanted.home ? old : NULL;
    struct header *copied = reused ? NULL : old;
    if (!block)
        block = wanted.home == BLOCK_MAPPED ? map_pages(reused, wanted.bytes)
                                            : realloc(reused, MAX(wanted.bytes, sizeof wanted));
    if (!block)
        return NULL;
    if (copied) {
        memcpy(block, copied, MIN(copied->bytes, wanted.bytes));
        free(copied->home == BLOCK_HEAP ? copied : NULL);
    }
    *block = wanted;
    return block;
}

/* A huge page that would stay nearly empty is not worth its memory, unless the block is growing. */
static size_t mapped_size(size_t bytes, bool is_growing)
{
    const bool has_short_tail = (HEADER_PADDING + bytes) % HUGE_PAGE <= HUGE_PAGE / 4;
    const size_t step = has_short_tail && !is_growing ? LARGEST_SMALL_PAGE : HUGE_PAGE;
    return divide_round_up(HEADER_PADDING + bytes, step) * step;
}

void *memory_resize(void *block, size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / 2 / size)
        return NULL;
    struct header *old = block ? (struct header *)block - 1 : NULL;
    const size_t old_bytes = old ? old->bytes : 0;
    struct header wanted = {count * size + sizeof(struct header), BLOCK_HEAP};
    if (has_huge_pages && (wanted.bytes >= HUGE_PAGE / 2 || (old && old->home == BLOCK_MAPPED)))
        wanted = (struct header){mapped_size(wanted.bytes, old && wanted.bytes > old_bytes),
                                 BLOCK_MAPPED};

    const size_t growth = wanted.bytes > old_bytes ? wanted.bytes - old_bytes : 0;
    if (growth > 0 && !reserve_bytes(growth))
        return NULL;
    struct header *header = relocate(old, wanted);
    atomic_fetch_sub(&in_use, header ? old_bytes + growth - wanted.bytes : growth);
    return header ? header + 1 : NULL;
}

void *memory_alloc(size_t count, size_t size)
{
    return memory_resize(NULL, count, size);
}

void *memory_alloc_zeroed(size_t count, size_t size)
{
    struct header *block = memory_alloc(count, size);
    if (block && block[-1].home == BLOCK_HEAP)
        memset(block, 0, count * size);
    return block;
}

void memory_free(void *block)
{
    if (!block)
        return;
    struct header *header = (struct header *)block - 1;
    atomic_fetch_sub(&in_use, header->bytes);
    if (header->home == BLOCK_MAPPED)
        (void)munmap(mapping_of(header), header->bytes);
    else if (header->home == BLOCK_HEAP)
        free(header);
}

void memory_set_limit(size_t bytes)
{
    atomic_store(&limit, bytes);
}

size_t memory_limit(void)
{
    return atomic_load(&limit);
}

size_t memory_in_use(void)
{
    return atomic_load(&in_use);
}
