/* warnings.h - harmless defects of a file, summarised: the first of each kind, and a count. */
#ifndef FORMATS_WARNINGS_H
#define FORMATS_WARNINGS_H

#include "base/error.h"

enum warning_kind {
    WARNING_TRUNCATED,
    WARNING_COUNT_MISMATCH,
    WARNING_BAD_VERTEX,
    WARNING_BAD_INDEX,
    WARNING_BAD_ELEMENT,
    WARNING_BAD_ATTRIBUTE,
    WARNING_BAD_ATTRIBUTE_INDEX,
    WARNING_DECIMAL_COMMA,
    WARNING_UNKNOWN_STATEMENT,
    WARNING_CURVES,
    WARNING_MATERIAL_LIBRARY,
    WARNING_MATERIAL,
    WARNING_TEXTURE,
    WARNING_IGNORED_PROPERTY,
    WARNING_UNSUPPORTED,
    WARNING_ANIMATION, /* or a camera */
    WARNING_KINDS,
};

struct warning {
    uint64_t count;
    struct error first;
};

/* A zeroed struct holds no warnings. */
struct warnings {
    struct warning kinds[WARNING_KINDS];
};

/*
 * Counts a warning, and keeps its text if it is the first of its kind. The text gives the defect
 * and then, after a semicolon, what was done about it.
 */
void warnings_add(struct warnings *warnings, enum warning_kind kind, file_location location,
                  const char *pattern, ...) PRINTF_LIKE(4, 5);

/* Moves all of `later` into `warnings`, adding `offset` to their locations. */
void warnings_merge(struct warnings *warnings, struct warnings *later, file_location offset);

/* Sets the file name of every warning that has none yet. */
void warnings_set_file(struct warnings *warnings, const char *file);

/* Adds "FILE:LOCATION: warning: cause (and 3 more)", safe to show. */
void warning_describe(struct buffer *buffer, const struct warning *warning);

#endif
