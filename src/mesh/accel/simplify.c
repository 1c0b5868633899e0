#include "mesh/accel/simplify.h"

#ifdef MESHOPTIMIZER

#include "base/library.h"
#include <meshoptimizer.h>
#include <pthread.h>
#include <setjmp.h>

/*
 * The library throws when it runs out of memory, which C cannot catch. So it allocates through
 * us, and we jump out of it instead and free what it held.
 */
struct library_call {
    jmp_buf escape;
    const atomic_bool *cancelled;
    void *blocks[32];
    size_t block_count;
};

static _Thread_local struct library_call call;

static void *allocate(size_t bytes)
{
    const bool allowed = !*call.cancelled && call.block_count < COUNT_OF(call.blocks);
    void *block = allowed ? memory_alloc(bytes, 1) : NULL;
    if (!block)
        longjmp(call.escape, 1);
    call.blocks[call.block_count++] = block;
    return block;
}

static void leave_for_later(void *block)
{
    (void)block;
}

static void *library;

static void load_library(void)
{
    struct error ignored = {0};
    library = library_open(MESHOPTIMIZER, &ignored);
    if (library)
        FROM(library, meshopt_setAllocator)(allocate, leave_for_later);
}

static size_t call_library(uint32_t *out, const struct mesh *mesh, size_t wanted)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_library);
    if (!library)
        return 0;
    if (setjmp(call.escape) != 0)
        return 0;
    return FROM(library, meshopt_simplifySloppy)(
        out, mesh_triangles(mesh), 3 * mesh_triangle_count(mesh), &mesh->positions.items->x,
        mesh->positions.count, sizeof(struct vec3f), 3 * wanted, 1, NULL);
}

bool mesh_simplify(index_array *corners, const struct mesh *mesh, size_t wanted,
                   const atomic_bool *cancelled)
{
    /* Room for the worst case is required, but pages that are not written cost nothing. */
    uint32_t *roomy = memory_alloc(mesh_triangle_count(mesh), 3 * sizeof *roomy);
    call.cancelled = cancelled;
    const size_t count = roomy ? call_library(roomy, mesh, wanted) : 0;
    while (call.block_count > 0)
        memory_free(call.blocks[--call.block_count]);

    const bool simplified = count > 0 && count <= 3 * wanted && ARRAY_RESIZE(corners, count);
    if (simplified)
        memcpy(corners->items, roomy, count * sizeof *roomy);
    memory_free(roomy);
    return simplified;
}

#else

bool simplify(index_array *corners, const struct mesh *mesh, size_t wanted,
              const atomic_bool *cancelled)
{
    (void)corners;
    (void)mesh;
    (void)wanted;
    (void)cancelled;
    return false;
}

#endif
