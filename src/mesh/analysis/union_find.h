/*
 * union_find.h - disjoint sets of numbers below 2^31, with path halving and a parity.
 *
 * A join can also record that two members are opposite, as faces wound against each other are. An
 * entry holds its parent's number, shifted left by one, and a bit for "opposite to the parent".
 */
#ifndef MESH_ANALYSIS_UNION_FIND_H
#define MESH_ANALYSIS_UNION_FIND_H

#include "base/memory.h"

struct set_member {
    uint32_t root; /* the set's lowest number */
    bool opposite; /* to the root */
};

/* Makes `count` sets of one member each. Free the result with memory_free. NULL without memory. */
static inline uint32_t *union_find_create(size_t count)
{
    uint32_t *sets = memory_alloc(count, sizeof *sets);
    for (size_t i = 0; sets && i < count; i++)
        sets[i] = (uint32_t)i << 1;
    return sets;
}

static inline struct set_member union_find_root(uint32_t *sets, uint32_t member)
{
    uint32_t opposite = 0;
    while (sets[member] >> 1 != member) {
        sets[member] = sets[sets[member] >> 1] ^ (sets[member] & 1);
        opposite ^= sets[member] & 1;
        member = sets[member] >> 1;
    }
    return (struct set_member){member, opposite != 0};
}

/* Returns false if `a` and `b` were in the same set already. */
static inline bool union_find_join(uint32_t *sets, uint32_t a, uint32_t b, bool opposite)
{
    const struct set_member first = union_find_root(sets, a);
    const struct set_member second = union_find_root(sets, b);
    if (first.root == second.root)
        return false;
    sets[MAX(first.root, second.root)] =
        MIN(first.root, second.root) << 1 | (uint32_t)(first.opposite ^ second.opposite ^ opposite);
    return true;
}

#endif
