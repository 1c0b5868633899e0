#include "base/memory.h"

#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/*
 * Page faults limit how fast a table can be filled. So large blocks are mapped directly, in huge
 * pages. The first small blocks come from an arena of a few huge pages, which is enough to draw a
 * small model and is never reused or released. Later small blocks come from malloc.
 *
 * Sanitizer builds leave HAVE_MREMAP unset, so that every block comes from malloc and is checked.
 */
enum {
    HUGE_PAGE = 2 << 20,
    LARGEST_SMALL_PAGE = 64 << 10,
    ARENA_BYTES = 2 * HUGE_PAGE,
};

enum block_kind { BLOCK_HEAP, BLOCK_ARENA, BLOCK_MAPPED };

struct block_header {
    _Alignas(16) size_t bytes; /* of the whole block or mapping, this header included */
    enum block_kind kind;
};

/*
 * In the arena and in mappings, this padding before the header aligns the contents to a cache line.
 */
enum { HEADER_PADDING = CACHE_LINE - sizeof(struct block_header) };

static char *mapping_of(struct block_header *header)
{
    return header ? (char *)header - HEADER_PADDING : NULL;
}

static atomic_size_t in_use;
static atomic_size_t limit = SIZE_MAX;

/* Counts `bytes` as in use, unless that would pass the limit. */
static bool reserve_bytes(size_t bytes)
{
    size_t before = atomic_load(&in_use);
    do {
        const size_t limit_now = atomic_load(&limit);
        if (bytes > limit_now || before > limit_now - bytes)
            return false;
    } while (!atomic_compare_exchange_weak(&in_use, &before, before + bytes));
    return true;
}

#if defined(HAVE_MREMAP) && defined(MADV_HUGEPAGE)

static const bool has_huge_pages = true;

/* Linux aligns a mapping for huge pages only if it is asked for whole ones. */
static void *map_pages(struct block_header *old, size_t bytes)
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

static void *map_pages(struct block_header *old, size_t bytes)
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

/* Moves the contents of `old`, which may be NULL, to a block of the size and kind in `wanted`. */
static struct block_header *relocate(struct block_header *old, struct block_header wanted)
{
    struct block_header *block = wanted.kind == BLOCK_HEAP ? arena_alloc(wanted.bytes) : NULL;
    if (block)
        wanted.kind = BLOCK_ARENA;
    struct block_header *reused = !block && old && old->kind == wanted.kind ? old : NULL;
    struct block_header *copied = reused ? NULL : old;
    if (!block)
        block = wanted.kind == BLOCK_MAPPED ? map_pages(reused, wanted.bytes)
                                            : realloc(reused, MAX(wanted.bytes, sizeof wanted));
    if (!block)
        return NULL;
    if (copied) {
        memcpy(block, copied, MIN(copied->bytes, wanted.bytes));
        free(copied->kind == BLOCK_HEAP ? copied : NULL);
    }
    *block = wanted;
    return block;
}

/*
 * The size of the mapping for a block. It is rounded up to whole huge pages, unless the last would
 * stay nearly empty and the block is not growing.
 */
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
    struct block_header *old = block ? (struct block_header *)block - 1 : NULL;
    const size_t old_bytes = old ? old->bytes : 0;
    struct block_header wanted = {count * size + sizeof(struct block_header), BLOCK_HEAP};
    if (has_huge_pages && (wanted.bytes >= HUGE_PAGE / 2 || (old && old->kind == BLOCK_MAPPED)))
        wanted = (struct block_header){mapped_size(wanted.bytes, old && wanted.bytes > old_bytes),
                                       BLOCK_MAPPED};

    const size_t growth = wanted.bytes > old_bytes ? wanted.bytes - old_bytes : 0;
    if (growth > 0 && !reserve_bytes(growth))
        return NULL;
    struct block_header *header = relocate(old, wanted);
    atomic_fetch_sub(&in_use, header ? old_bytes + growth - wanted.bytes : growth);
    return header ? header + 1 : NULL;
}

void *memory_alloc(size_t count, size_t size)
{
    return memory_resize(NULL, count, size);
}

void *memory_alloc_zeroed(size_t count, size_t size)
{
    struct block_header *block = memory_alloc(count, size);
    /* Arena blocks and mappings are fresh pages, which are zero already. */
    if (block && block[-1].kind == BLOCK_HEAP)
        memset(block, 0, count * size);
    return block;
}

void memory_free(void *block)
{
    if (!block)
        return;
    struct block_header *header = (struct block_header *)block - 1;
    assert(header->bytes <= memory_in_use());
    atomic_fetch_sub(&in_use, header->bytes);
    if (header->kind == BLOCK_MAPPED)
        (void)munmap(mapping_of(header), header->bytes);
    else if (header->kind == BLOCK_HEAP)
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
