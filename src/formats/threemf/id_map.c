#include "formats/threemf/id_map.h"

#include <assert.h>

enum { BYTES_PER_NUMBER = 5, MAX_KEY_BYTES = ID_MAP_MAX_KEY * BYTES_PER_NUMBER };

/* Seven bits go in each byte, with the eighth set, since a name cannot hold a NUL. */
static struct span key_as_name(char out[static MAX_KEY_BYTES], const uint32_t *key, size_t length)
{
    assert(length <= ID_MAP_MAX_KEY);
    for (size_t i = 0; i < length; i++) {
        for (size_t byte = 0; byte < BYTES_PER_NUMBER; byte++)
            out[BYTES_PER_NUMBER * i + byte] = (char)(uint8_t)(key[i] >> 7 * byte | 0x80);
    }
    return (struct span){out, BYTES_PER_NUMBER * length};
}

uint32_t id_map_get(const struct id_map *map, const uint32_t *key, size_t length)
{
    char name[MAX_KEY_BYTES];
    const uint32_t number = name_table_find(&map->keys, key_as_name(name, key, length));
    return number == NO_INDEX ? NO_INDEX : map->values.items[number];
}

bool id_map_add(struct id_map *map, const uint32_t *key, size_t length, uint32_t value)
{
    char name[MAX_KEY_BYTES];
    const uint32_t number = ARRAY_RESERVE(&map->values, 1)
                                ? name_table_add(&map->keys, key_as_name(name, key, length))
                                : NO_INDEX;
    if (number != NO_INDEX && number == map->values.count)
        map->values.items[map->values.count++] = value;
    return number != NO_INDEX;
}

void id_map_free(struct id_map *map)
{
    name_table_free(&map->keys);
    ARRAY_FREE(&map->values);
}
