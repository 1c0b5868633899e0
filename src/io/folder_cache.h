/*
 * folder_cache.h - finds a folder's entries regardless of letter case.
 *
 * Each folder is listed once, so a search for many missing files costs one pass over it. The cache
 * does not notice later changes: try the exact name first.
 */
#ifndef IO_FOLDER_CACHE_H
#define IO_FOLDER_CACHE_H

#include "base/name_table.h"

struct folder_listing {
    struct name_table lower_names;
    struct name_table names; /* numbered alike */
};

/* A zeroed cache is empty. */
struct folder_cache {
    struct name_table paths;
    ARRAY(struct folder_listing) listings; /* numbered as `paths` */
    size_t name_count;
};

/* Rewrites `name` as `folder` spells it. False if nothing matches or memory runs out. */
bool folder_cache_match_case(struct folder_cache *cache, struct span folder, char *name);

/* Leaves it empty and usable. */
void folder_cache_free(struct folder_cache *cache);

#endif
