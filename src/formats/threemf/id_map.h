/* id_map.h - a hash table from short tuples of numbers, such as a part and an id, to an index. */
#ifndef FORMATS_THREEMF_ID_MAP_H
#define FORMATS_THREEMF_ID_MAP_H

#include "base/name_table.h"

enum { ID_MAP_MAX_KEY = 16 };

/* A zeroed map is empty. */
struct id_map {
    struct name_table keys;
    index_array values;
};

/* The value for the `length` numbers of `key`, or NO_INDEX. */
uint32_t id_map_get(const struct id_map *map, const uint32_t *key, size_t length);

/* A key that is there already keeps its value. False without memory. */
bool id_map_add(struct id_map *map, const uint32_t *key, size_t length, uint32_t value);

void id_map_free(struct id_map *map);

#endif
