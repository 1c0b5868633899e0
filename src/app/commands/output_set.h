/*
 * output_set.h - writes the outputs of one run so that none replaces an input, a sidecar of any
 * input, or another output.
 *
 * An input's sidecars are known only once it has been read. So an output that would replace an
 * existing file is held back, in a scratch file without a name, until all inputs have been read.
 * A run that is interrupted before then replaces nothing and leaves nothing behind.
 *
 * Files are compared by identity, not by name, and each costs constant time.
 */
#ifndef APP_COMMANDS_OUTPUT_SET_H
#define APP_COMMANDS_OUTPUT_SET_H

#include "base/error.h"
#include "base/name_table.h"

struct held_output {
    char *path;
    uint64_t offset; /* in the scratch file */
    size_t size;
};

/* A zeroed set is empty. */
struct output_set {
    struct name_table protected_files; /* identities, as text */
    bool is_incomplete;                /* memory ran out for those, so nothing may be replaced */

    struct name_table written;  /* the identities of the outputs so far */
    ARRAY(char *) written_from; /* for each of those, the input that it shows */

    ARRAY(struct held_output) held;
    size_t released_count;
    bool has_scratch;
    int scratch;
};

/* Notes a file that the run reads, or "-" for standard input. It need not exist. */
void output_set_protect(struct output_set *set, const char *path);

/* Whether `path` may be written, as far as is known yet. It saves rendering a picture in vain. */
bool output_set_check(const struct output_set *set, const char *path, const char *input,
                      struct error *error);

/* Writes the picture of `input`, or holds it back. `is_last` if no input is left to be read. */
bool output_set_write(struct output_set *set, const char *path, const char *input,
                      const struct buffer *bytes, bool is_last, struct error *error);

static inline bool output_set_holds_any(const struct output_set *set)
{
    return set->released_count < set->held.count;
}

/* Once all inputs have been read: writes the next held output, unless its file is protected now. */
bool output_set_release_next(struct output_set *set, struct error *error);

/* Drops any outputs that are still held. */
void output_set_free(struct output_set *set);

#endif
