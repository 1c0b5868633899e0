/*
 * union_find.h - union-find over numbered things, where each join may also say "these two are
 * opposite ways round". An entry holds its parent's number above one bit for that.
 */
#ifndef MESH_ANALYSIS_UNION_FIND_H
#define MESH_ANALYSIS_UNION_FIND_H

#include "base/memory.h"

struct set_member {
    uint32_t root; /* the group's lowest number */
    bool opposite; /* to the root */
};

/* Each of `count` things alone in its group, for memory_free; or NULL. */
static inline uint32_t *union_find_create(size_t count)
{
    uint32_t *groups = memory_alloc(count, sizeof *groups);
    for (size_t i = 0; groups && i < count; i++)
        groups[i] = (uint32_t)i << 1;
    return groups;
}

static inline struct set_member union_find_root(uint32_t *groups, uint32_t member)
{
    uint32_t opposite = 0;
    while (groups[member] >> 1 != member) {
        groups[member] = groups[groups[member] >> 1] ^ (groups[member] & 1);
        opposite ^= groups[member] & 1;
        member = groups[member] >> 1;
    }
    return (struct set_member){member, opposite != 0};
}

/* Returns whether two groups became one. */
static inline bool union_find_join(uint32_t *groups, uint32_t a, uint32_t b, bool opposite)
{
    const struct set_member first = union_find_root(groups, a);
    const struct set_member second = union_find_root(groups, b);
    if (first.root == second.root)
        return false;
    groups[MAX(first.root, second.root)] =
        MIN(first.root, second.root) << 1 | (uint32_t)(first.opposite ^ second.opposite ^ opposite);
    return true;
}

#endif
