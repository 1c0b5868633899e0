#include "ttymesh/base/memory.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/*
 * Filling a large table is bound by page faults, so large blocks are mapped directly, in whole
 * huge pages. Sanitizer builds leave HAVE_MREMAP unset to keep every block under their eyes.
 */
enum { HUGE_PAGE = 2 << 20 };

struct header {
    _Alignas(16) size_t bytes; /* of the whole block, this header included */
    bool mapped;
};

static atomic_size_t in_use;
static atomic_size_t limit = SIZE_MAX;

static bool charge(size_t bytes)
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

static bool wants_mapping(size_t bytes)
{
    return bytes >= HUGE_PAGE / 2;
}

static struct header *map(struct header *old, size_t bytes)
{
    const bool grows_in_place = old && old->mapped;
    void *pages = grows_in_place
                      ? mremap(old, old->bytes, bytes, MREMAP_MAYMOVE)
                      : mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    if (pages == MAP_FAILED)
        return NULL;
    (void)madvise(pages, bytes, MADV_HUGEPAGE);
    if (old && !grows_in_place) {
        memcpy(pages, old, old->bytes);
        free(old);
    }
    return pages;
}

#else

static bool wants_mapping(size_t bytes)
{
    (void)bytes;
    return false;
}

static struct header *map(struct header *old, size_t bytes)
{
    return realloc(old, bytes);
}

#endif

void *memory_resize(void *block, size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / 2 / size)
        return NULL;
    struct header *old = block ? (struct header *)block - 1 : NULL;
    const size_t old_bytes = old ? old->bytes : 0;
    size_t bytes = count * size + sizeof(struct header);
    const bool mapped = wants_mapping(bytes) || (old && old->mapped);
    if (mapped)
        bytes = divide_up(bytes, HUGE_PAGE) * HUGE_PAGE;

    const size_t growth = bytes > old_bytes ? bytes - old_bytes : 0;
    if (growth > 0 && !charge(growth))
        return NULL;
    struct header *header = mapped ? map(old, bytes) : realloc(old, bytes);
    atomic_fetch_sub(&in_use, header ? old_bytes + growth - bytes : growth);
    if (!header)
        return NULL;
    *header = (struct header){bytes, mapped};
    return header + 1;
}

void *memory_alloc(size_t count, size_t size)
{
    return memory_resize(NULL, count, size);
}

void *memory_zeroed(size_t count, size_t size)
{
    struct header *block = memory_alloc(count, size);
    if (block && !block[-1].mapped)
        memset(block, 0, count * size);
    return block;
}

void memory_free(void *block)
{
    if (!block)
        return;
    struct header *header = (struct header *)block - 1;
    atomic_fetch_sub(&in_use, header->bytes);
    if (header->mapped)
        (void)munmap(header, header->bytes);
    else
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
