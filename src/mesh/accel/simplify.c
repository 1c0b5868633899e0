#include "mesh/accel/simplify.h"

#include <assert.h>

#ifdef HAVE_MESHOPTIMIZER

#include <meshoptimizer.h>
#include <pthread.h>
#include <stdlib.h>

/*
 * meshoptimizer reports a failed allocation with a C++ exception, which C cannot catch. So its
 * worst case is allocated before it is called, as one arena, and running out of memory is noticed
 * there. Pages of the arena that it does not touch cost nothing.
 *
 * For each vertex, versions 0.18 to 1.2 need at most a position (12 bytes), two cell numbers (8),
 * hash slots (10) and a grid cell (52). For each triangle of the result they need hash slots (10).
 */
enum {
    ARENA_BYTES_PER_VERTEX = 84,
    ARENA_BYTES_PER_TRIANGLE = 12,
    ARENA_SPARE_BYTES = 4096, /* for aligning its blocks */
};

struct arena {
    char *bytes;
    size_t size;
    size_t used;
};

/* The library's allocator takes no context, so the arena of the current call is kept here. */
static _Thread_local struct arena arena;

/* A later version of the library that needs more than the arena gets the rest from malloc. */
static void *arena_alloc(size_t bytes)
{
    const size_t start = divide_round_up(arena.used, CACHE_LINE) * CACHE_LINE;
    if (start >= arena.size || bytes > arena.size - start)
        return malloc(bytes);
    arena.used = start + bytes;
    return arena.bytes + start;
}

static void arena_free(void *block)
{
    if ((uintptr_t)block - (uintptr_t)arena.bytes >= arena.size)
        free(block);
}

static void install_allocator(void)
{
    meshopt_setAllocator(arena_alloc, arena_free);
}

/* Returns the number of indices written to `out`. */
static size_t simplify_sloppy(uint32_t *out, const struct mesh *mesh, size_t max_triangles)
{
    const uint32_t *indices = mesh_triangles(mesh);
    const size_t index_count = 3 * mesh_triangle_count(mesh);
    const float *positions = &mesh->positions.items->x;
    const float any_error = 1;
#ifdef HAVE_MESHOPT_VERTEX_LOCK
    return meshopt_simplifySloppy(out, indices, index_count, positions, mesh->positions.count,
                                  sizeof(struct vec3f), NULL, 3 * max_triangles, any_error, NULL);
#else
    return meshopt_simplifySloppy(out, indices, index_count, positions, mesh->positions.count,
                                  sizeof(struct vec3f), 3 * max_triangles, any_error, NULL);
#endif
}

/* The same with the arena in place. Returns 0 without memory. */
static size_t simplify_in_arena(uint32_t *out, const struct mesh *mesh, size_t max_triangles)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, install_allocator);

    const uint64_t size = (uint64_t)mesh->positions.count * ARENA_BYTES_PER_VERTEX +
                          (uint64_t)max_triangles * ARENA_BYTES_PER_TRIANGLE + ARENA_SPARE_BYTES;
    char *bytes = size < SIZE_MAX ? memory_alloc((size_t)size, 1) : NULL;
    if (!bytes)
        return 0;
    arena = (struct arena){.bytes = bytes, .size = (size_t)size};
    const size_t count = simplify_sloppy(out, mesh, max_triangles);
    arena = (struct arena){0};
    memory_free(bytes);
    return count;
}

bool mesh_simplify(index_array *corners, const struct mesh *mesh, size_t max_triangles)
{
    assert(max_triangles <= mesh_triangle_count(mesh));

    /* The library requires room for all of the triangles, though it writes far fewer. */
    uint32_t *indices = memory_alloc(mesh_triangle_count(mesh), 3 * sizeof *indices);
    const size_t count = indices ? simplify_in_arena(indices, mesh, max_triangles) : 0;
    const bool simplified = count > 0 && count <= 3 * max_triangles && ARRAY_RESIZE(corners, count);
    if (simplified)
        memcpy(corners->items, indices, count * sizeof *indices);
    memory_free(indices);
    return simplified;
}

#else

bool mesh_simplify(index_array *corners, const struct mesh *mesh, size_t max_triangles)
{
    (void)corners;
    assert(max_triangles <= mesh_triangle_count(mesh));
    return false;
}

#endif
