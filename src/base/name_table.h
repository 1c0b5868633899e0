/* name_table.h - a hash table of distinct strings, numbered from 0 in the order of adding. */
#ifndef BASE_NAME_TABLE_H
#define BASE_NAME_TABLE_H

#include "base/text.h"

/* A zeroed table is empty. */
struct name_table {
    ARRAY(char *) strings;
    uint32_t *slots;   /* numbers of strings, or NO_INDEX; at most half are used */
    size_t slot_count; /* a power of two */
};

/* The number of `name`, or NO_INDEX. Case matters, and a NUL within the span ends the name. */
uint32_t name_table_find(const struct name_table *names, struct span name);

/* The same, adding the name if it is new. NO_INDEX means that memory ran out. */
uint32_t name_table_add(struct name_table *names, struct span name);

void name_table_free(struct name_table *names);

#endif
