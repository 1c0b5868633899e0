/*
 * zip_names.h - the names of a ZIP archive's members, normalized and found in constant time.
 *
 * A normalized name has single slashes between its components, none at either end, and no "." or
 * ".." component. A backslash counts as a slash, and ".." never leads above the archive's root.
 */
#ifndef IO_ZIP_ZIP_NAMES_H
#define IO_ZIP_ZIP_NAMES_H

#include "base/name_table.h"

enum { ZIP_MAX_NAME = 4096 }; /* with its NUL */

/* A zeroed struct is empty. */
struct zip_names {
    struct name_table exact;   /* numbered as the members are */
    struct name_table aliases; /* in lower case: each name, and the bytes that it was stored as */
    index_array alias_members;
};

/* False if the result is too long. */
bool zip_normalize_name(char out[static ZIP_MAX_NAME], struct span path);

/* Appends a stored name as UTF-8. One that is not UTF-8 already is in code page 437. */
void zip_decode_name(struct buffer *out, struct span stored);

/*
 * Adds the normalized `name`, if it is new, and returns its number; NO_INDEX without memory. The
 * member can be found by `stored` too, since a model may name it in the same code page.
 */
uint32_t zip_names_add(struct zip_names *names, const char *name, struct span stored);

/* The number of the member at `path`, which need not be normalized; or NO_INDEX. */
uint32_t zip_names_find(const struct zip_names *names, const char *path);

void zip_names_free(struct zip_names *names);

#endif
