/* file_head.h - the first bytes of a file, and the tests on them that identify its format. */
#ifndef FORMATS_FILE_HEAD_H
#define FORMATS_FILE_HEAD_H

#include "io/scanner.h"
#include "io/source.h"

struct file_head {
    struct span bytes;  /* followed in memory by SOURCE_PADDING readable bytes */
    uint64_t file_size; /* or UNKNOWN_SIZE */
    bool is_text;
    struct span extension; /* of the name, as path_extension gives it */
};

/* Peeks at the first 64 KiB or more of an unread source. Valid until the next read. */
struct file_head file_head_peek(struct source *source, const char *path);

/* Whether the first bytes are exactly `magic`. */
bool file_head_starts_with(const struct file_head *head, const char *magic);

/* Whether `text` occurs in the first 4 KiB, in any letter case. */
bool file_head_contains(const struct file_head *head, const char *text);

/* Whether the file is text and, after blanks and comments, begins with `character`. */
bool file_head_first_char_is(const struct file_head *head, char character);

/* Moves `line`, which starts zeroed, to the next line that is neither blank nor a comment. */
bool file_head_next_line(const struct file_head *head, struct scanner *line);

#endif
