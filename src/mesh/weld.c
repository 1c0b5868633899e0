#include "mesh/weld.h"

#include <assert.h>

enum { PREFETCH_DISTANCE = 16, CORNERS_PER_JOB = 1 << 16 };

struct position_bits {
    uint32_t words[3];
};

static struct position_bits bits_of(struct vec3f position)
{
    const float without_negative_zero[] = {position.x + 0.0F, position.y + 0.0F, position.z + 0.0F};
    struct position_bits bits;
    memcpy(&bits, without_negative_zero, sizeof bits);
    return bits;
}

static bool same_bits(struct position_bits a, struct position_bits b)
{
    return ((a.words[0] ^ b.words[0]) | (a.words[1] ^ b.words[1]) | (a.words[2] ^ b.words[2])) == 0;
}

static uint32_t hash_of(struct vec3f position)
{
    const struct position_bits bits = bits_of(position);
    const uint64_t mixed = ((uint64_t)bits.words[0] << 32 | bits.words[1]) * 0x9E3779B97F4A7C15U;
    return (uint32_t)(((mixed >> 29 ^ mixed ^ bits.words[2]) * 0xBF58476D1CE4E5B9U) >> 32);
}

/*
 * A hash table with linear probing. A slot holds a row number plus one in its low bits, and part of
 * the hash in the remaining bits, so that few probes need to fetch a position from memory.
 */
bool weld_positions(uint32_t *first_equal, const struct vec3f *positions, size_t count)
{
    size_t slot_count = 16;
    while (slot_count < count + count / 2)
        slot_count *= 2;
    uint32_t *slots = memory_alloc_zeroed(slot_count, sizeof *slots);
    if (!slots)
        return false;
    const uint32_t mask = (uint32_t)(slot_count - 1);
    for (size_t i = 0; i < count; i++)
        first_equal[i] = hash_of(positions[i]);

    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(&slots[first_equal[MIN(i + PREFETCH_DISTANCE, count - 1)] & mask]);
        const uint32_t tag = first_equal[i] & ~mask;
        const struct position_bits bits = bits_of(positions[i]);
        uint32_t at = first_equal[i] & mask;
        while (slots[at] != 0 && !((slots[at] & ~mask) == tag &&
                                   same_bits(bits, bits_of(positions[(slots[at] & mask) - 1]))))
            at = (at + 1) & mask;
        if (slots[at] == 0)
            slots[at] = tag | (uint32_t)(i + 1);
        first_equal[i] = (slots[at] & mask) - 1;
    }
    memory_free(slots);
    return true;
}

bool weld_and_compact(uint32_t *new_rows, vec3f_array *positions)
{
    if (!weld_positions(new_rows, positions->items, positions->count))
        return false;
    uint32_t kept = 0;
    for (size_t i = 0; i < positions->count; i++) {
        /* Written without a branch, which would be taken at random. */
        const uint32_t first = new_rows[i];
        positions->items[kept] = positions->items[i];
        new_rows[i] = kept;
        new_rows[i] = new_rows[first];
        kept += first == i;
    }
    positions->count = kept;
    return true;
}

struct renumbering {
    index_array *corners;
    const uint32_t *new_rows;
};

static void renumber_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct renumbering *work = context;
    const struct range range = range_of_job(job, CORNERS_PER_JOB, work->corners->count);
    for (size_t i = range.first; i < range.end; i++)
        work->corners->items[i] = work->new_rows[work->corners->items[i]];
}

bool weld_mesh(struct mesh *mesh, struct pool *pool)
{
    assert(mesh->lines.count == 0 && mesh->points.count == 0);
    uint32_t *new_rows = memory_alloc(mesh->positions.count, sizeof *new_rows);
    const bool welded = new_rows && weld_and_compact(new_rows, &mesh->positions);
    struct renumbering work = {&mesh->corners, new_rows};
    if (welded)
        pool_run(pool, divide_round_up(mesh->corners.count, CORNERS_PER_JOB), renumber_job, &work);
    memory_free(new_rows);
    return welded;
}
