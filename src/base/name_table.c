#include "base/name_table.h"

/* The slot that holds `name`, or the empty one where it belongs, by linear probing. */
static uint32_t *slot_for(const struct name_table *names, struct span name)
{
    name.length = strnlen(name.start, name.length);
    uint64_t hash = 0;
    for (size_t i = 0; i < name.length; i++)
        hash = (hash + (unsigned char)name.start[i] + (hash >> 29)) * 0x9E3779B97F4A7C15U;

    for (size_t i = (size_t)(hash >> 32);; i++) {
        uint32_t *slot = &names->slots[i & (names->slot_count - 1)];
        if (*slot == NO_INDEX)
            return slot;
        const char *known = names->strings.items[*slot];
        if (strncmp(known, name.start, name.length) == 0 && known[name.length] == '\0')
            return slot;
    }
}

static bool grow_slots(struct name_table *names)
{
    const size_t count = MAX(names->slot_count * 2, 16);
    uint32_t *slots = memory_resize(names->slots, count, sizeof *slots);
    if (!slots)
        return false;
    memset(slots, 0xFF, count * sizeof *slots);
    names->slots = slots;
    names->slot_count = count;
    for (size_t i = 0; i < names->strings.count; i++)
        *slot_for(names, span_of(names->strings.items[i])) = (uint32_t)i;
    return true;
}

uint32_t name_table_find(const struct name_table *names, struct span name)
{
    return names->slots ? *slot_for(names, name) : NO_INDEX;
}

uint32_t name_table_add(struct name_table *names, struct span name)
{
    if (names->strings.count * 2 >= names->slot_count && !grow_slots(names))
        return NO_INDEX;
    uint32_t *slot = slot_for(names, name);
    if (*slot != NO_INDEX)
        return *slot;

    char *copy = span_copy(name);
    if (!copy || !ARRAY_PUSH(&names->strings, copy)) {
        memory_free(copy);
        return NO_INDEX;
    }
    *slot = (uint32_t)(names->strings.count - 1);
    return *slot;
}

void name_table_free(struct name_table *names)
{
    for (size_t i = 0; i < names->strings.count; i++)
        memory_free(names->strings.items[i]);
    ARRAY_FREE(&names->strings);
    memory_free(names->slots);
    *names = (struct name_table){0};
}
