/*
 * source.h - a buffered stream of input, through which every reader gets its bytes.
 *
 * A source hides where the bytes come from (a file, a pipe, memory, a ZIP member) and how they are
 * encoded. It reads rather than maps, since a watched file can shrink. After a failure it simply
 * ends, and source_error gives the cause. One thread at a time may use it.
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

struct progress {
    progress_function *report; /* may be NULL */
    void *context;
};

/* The encodings that a source recognizes and undoes. Bare binary data could pass for either. */
enum source_decoding {
    DECODE_NOTHING = 0,
    DECODE_COMPRESSION = 1, /* gzip, xz and zstd */
    DECODE_UNICODE = 2,     /* UTF-16 and UTF-32 to UTF-8; a byte-order mark is dropped */
    DECODE_ALL = DECODE_COMPRESSION | DECODE_UNICODE,
};

struct source;

/* These return NULL without memory. The descriptor and the bytes stay the caller's. */
struct source *source_open(int descriptor, enum source_decoding decoding, struct progress progress);
struct source *source_open_memory(struct span bytes); /* with DECODE_ALL */

/* Like source_open, but the source closes the descriptor, even if it cannot be opened. */
struct source *source_adopt(int descriptor, enum source_decoding decoding,
                            struct progress progress);

/* Accepts NULL. */
void source_close(struct source *source);

/* NULL while all is well. */
const struct error *source_error(const struct source *source);

/* A message if compressed data stopped before its end marker, which is not a failure; or NULL. */
const struct error *source_truncation(const struct source *source);

/* The descriptor, if the source is a whole regular file that needs no decoding; or else -1. */
int source_plain_descriptor(const struct source *source);

/* The total size, or UNKNOWN_SIZE for a pipe and for data that is being decoded. */
uint64_t source_size(const struct source *source);

/* The number of decoded bytes consumed so far. */
uint64_t source_offset(const struct source *source);

/* The next bytes: at least `count` unless the source ends first. Valid until the next call. */
struct span source_peek(struct source *source, size_t count);

/* Steps over bytes that have been peeked at. */
void source_skip(struct source *source, size_t count);

/* Copies up to `count` bytes; fewer only at the end. */
size_t source_read(struct source *source, void *out, size_t count);

/* Appends all that is left to `out`. False if the source fails or memory runs out. */
bool source_read_all(struct source *source, struct buffer *out);

/* Discards what is left if a checksum follows it, so that source_error covers all that was read. */
void source_finish(struct source *source);

/* The next line, without its end (LF, CRLF or CR), but with a CR or LF after it in memory. */
bool source_line(struct source *source, struct span *line);

/* The number of the line last returned, from 1, and whether a line end followed it. */
uint64_t source_line_number(const struct source *source);
bool source_line_was_ended(const struct source *source);

/* Call this between a text header and binary data. It consumes the LF of the header's last CRLF,
 * unless earlier lines ended in a lone CR, in which case that LF is data. */
void source_end_text(struct source *source);

/*
 * Replaces `block` with about `size` bytes of whole lines, never ending on one that a backslash
 * continues. An LF follows in memory. Returns false at the end of the source.
 */
bool source_text_block(struct source *source, struct buffer *block, size_t size);

#endif
