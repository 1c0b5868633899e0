/* name_table.h - distinct names, numbered in order of arrival and found in constant time. */
#ifndef BASE_NAME_TABLE_H
#define BASE_NAME_TABLE_H

#include "base/text.h"

/* A zeroed table is empty. */
struct name_table {
    ARRAY(char *) strings;
    uint32_t *slots;
    size_t slot_count;
};

/* The number of `name`, or NO_INDEX. A NUL ends a name. */
uint32_t name_table_find(const struct name_table *names, struct span name);

/* The same, adding the name if it is new. NO_INDEX means that memory ran out. */
uint32_t name_table_add(struct name_table *names, struct span name);

void name_table_free(struct name_table *names);

#endif
