/* names.h - distinct names, numbered in order of arrival and found in constant time. */
#ifndef TTYMESH_BASE_NAMES_H
#define TTYMESH_BASE_NAMES_H

#include "ttymesh/base/text.h"

/* A zeroed table is empty. */
struct names {
    ARRAY(char *) list;
    uint32_t *slots;
    size_t slot_count;
};

/* The number of `name`, or NO_INDEX. A NUL ends a name. */
uint32_t names_find(const struct names *names, struct span name);

/* The same, adding the name if it is new. NO_INDEX means that memory ran out. */
uint32_t names_add(struct names *names, struct span name);

void names_free(struct names *names);

#endif
