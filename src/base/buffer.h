/*
 * buffer.h - a growing string of bytes, for output. A zeroed buffer is empty.
 *
 * Running out of memory sets `failed` until the buffer is cleared, so a writer need check it only
 * once, at the end.
 */
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include "base/array.h"

#include <string.h>

struct buffer {
    char *items;
    size_t count;
    size_t capacity;
    bool failed;
};

static inline void buffer_add(struct buffer *buffer, const void *bytes, size_t count)
{
    if (count == 0)
        return;
    if (!ARRAY_RESERVE(buffer, count)) {
        buffer->failed = true;
        return;
    }
    memcpy(buffer->items + buffer->count, bytes, count);
    buffer->count += count;
}

static inline void buffer_add_char(struct buffer *buffer, char byte)
{
    buffer_add(buffer, &byte, 1);
}

static inline void buffer_add_text(struct buffer *buffer, const char *text)
{
    buffer_add(buffer, text, strlen(text));
}

void buffer_add_decimal(struct buffer *buffer, uint32_t number);
void buffer_add_utf8(struct buffer *buffer, uint32_t code_point);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);

/* The contents as a string, valid until the next change; empty if the buffer has failed. */
const char *buffer_text(struct buffer *buffer);

/* Empties the buffer and resets `failed`, but keeps its memory for reuse. */
void buffer_clear(struct buffer *buffer);
void buffer_free(struct buffer *buffer);

#endif
