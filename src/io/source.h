/*
 * source.h - the one way that bytes reach a reader.
 *
 * A source hides where they come from (a file, a pipe, memory), undoes gzip, turns UTF-16 into
 * UTF-8 and drops a byte-order mark. It reads rather than maps, since a watched file can shrink.
 * After any failure it simply ends; the loader then reports source_error, not the reader's own.
 */
#ifndef IO_SOURCE_H
#define IO_SOURCE_H

#include "base/error.h"
#include "base/text.h"

enum {
    SOURCE_MAX_LINE = 64 << 20,
    SOURCE_PADDING = 32, /* readable bytes after any text that a source hands out */
};

#define UNKNOWN_SIZE UINT64_MAX

/*
 * Called often, on the thread that opened the source, with the bytes read so far and the size of
 * the file (0 if that is unknown). Returning false cancels the read: the source then fails.
 */
typedef bool progress_function(void *context, uint64_t done, uint64_t total);

struct source;

/* Both return NULL without memory. The descriptor stays the caller's; `progress` may be NULL. */
struct source *source_open(int descriptor, progress_function *progress, void *context);
struct source *source_open_memory(struct span bytes);
void source_close(struct source *source);

/* NULL while all is well. */
const struct error *source_error(const struct source *source);

/* Whether compressed data broke off. */
bool source_is_truncated(const struct source *source);

/* The bytes in all, known only for a plain regular file or memory. */
uint64_t source_size(const struct source *source);
uint64_t source_offset(const struct source *source);

/* The next bytes: at least `count` unless the source ends first. Valid until the next call. */
struct span source_peek(struct source *source, size_t count);

/* Steps over bytes that have been peeked at. */
void source_skip(struct source *source, size_t count);

/* Copies up to `count` bytes; fewer only at the end. */
size_t source_read(struct source *source, void *out, size_t count);

/* The next line, without its end (LF, CRLF or CR), but with a CR or LF after it in memory. */
bool source_line(struct source *source, struct span *line);

/* The number of the line last given, and whether it had an end of its own. */
uint64_t source_line_number(const struct source *source);
bool source_line_was_ended(const struct source *source);

/* Before binary data: takes the LF of a final CRLF, unless earlier lines ended in a lone CR. */
void source_end_text(struct source *source);

/*
 * Replaces `block` with about `size` bytes of whole lines, never ending on one that a backslash
 * continues. An LF follows in memory. Returns false at the end of the source.
 */
bool source_text_block(struct source *source, struct buffer *block, size_t size);

#endif
