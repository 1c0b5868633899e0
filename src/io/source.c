#include "io/source_filter.h"

#include <assert.h>

enum { WINDOW_BYTES = 128 << 10, SMALLEST_STEP = 4 << 10 };

struct source *source_create(produce_function *produce, size_t state_size, struct source *inner)
{
    assert(produce && state_size > 0);
    struct source *source = memory_alloc_zeroed(1, sizeof *source);
    void *state = memory_alloc_zeroed(1, state_size);
    if (!source || !state) {
        memory_free(source);
        memory_free(state);
        source_close(inner);
        return NULL;
    }
    source->produce = produce;
    source->state = state;
    source->inner = inner;
    source->size = UNKNOWN_SIZE;
    source->plain_descriptor = -1;
    return source;
}

size_t source_fail(struct source *source)
{
    source->failed = source->ended = true;
    return 0;
}

void source_close(struct source *source)
{
    while (source) {
        struct source *inner = source->inner;
        if (source->release)
            source->release(source->state);
        memory_free(source->state);
        buffer_free(&source->window);
        memory_free(source);
        source = inner;
    }
}

const struct error *source_error(const struct source *source)
{
    const struct error *innermost = NULL;
    for (; source; source = source->inner)
        innermost = source->failed ? &source->error : innermost;
    return innermost;
}

const struct error *source_truncation(const struct source *source)
{
    while (source && !source->truncated)
        source = source->inner;
    return source ? &source->error : NULL;
}

int source_plain_descriptor(const struct source *source)
{
    return source->plain_descriptor;
}

uint64_t source_size(const struct source *source)
{
    return source->size;
}

static size_t buffered_bytes(const struct source *source)
{
    return source->window.count - source->start;
}

uint64_t source_offset(const struct source *source)
{
    return source->produced - buffered_bytes(source);
}

static size_t produce(struct source *source, char *out, size_t capacity)
{
    const size_t count = source->ended ? 0 : source->produce(source, out, capacity);
    source->ended |= count == 0;
    source->produced += count;
    return count;
}

static bool reserve(struct source *source, struct buffer *buffer, size_t extra)
{
    if (ARRAY_RESERVE(buffer, extra + SOURCE_PADDING))
        return true;
    (void)error_no_memory(&source->error);
    return source_fail(source);
}

static void pad(struct buffer *buffer)
{
    memset(buffer->items + buffer->count, '\n', SOURCE_PADDING);
}

/* How much to read at once. A small file gets a small buffer, which saves page faults. */
static size_t read_step(const struct source *source, size_t max_step)
{
    return source->size < max_step ? MIN((size_t)source->size + SMALLEST_STEP, max_step) : max_step;
}

static void refill(struct source *source, size_t count)
{
    struct buffer *window = &source->window;
    if (source->start > 0)
        memmove(window->items, window->items + source->start, buffered_bytes(source));
    window->count -= source->start;
    source->start = 0;
    /* A step at a time, so that asking for more than the file holds allocates no more. */
    const size_t step = read_step(source, WINDOW_BYTES);
    while (window->count < count && !source->ended && reserve(source, window, step))
        window->count += produce(source, window->items + window->count, step);
    if (window->items)
        pad(window);
}

struct span source_peek(struct source *source, size_t count)
{
    if (buffered_bytes(source) < count && !source->ended)
        refill(source, count);
    if (buffered_bytes(source) == 0 || !source->window.items)
        return span_of("");
    return (struct span){source->window.items + source->start, buffered_bytes(source)};
}

void source_skip(struct source *source, size_t count)
{
    assert(count <= buffered_bytes(source));
    source->start += count;
}

void source_finish(struct source *source)
{
    bool has_checksum = false;
    for (const struct source *layer = source; layer; layer = layer->inner)
        has_checksum |= layer->ends_in_checksum;
    for (size_t count; has_checksum && (count = source_peek(source, 1).length) > 0;)
        source_skip(source, count);
}

size_t source_read(struct source *source, void *out, size_t count)
{
    assert(out || count == 0);
    size_t done = MIN(count, buffered_bytes(source));
    if (done > 0)
        memcpy(out, source->window.items + source->start, done);
    source->start += done;
    while (done < count && !source->ended)
        done += produce(source, (char *)out + done, count - done);
    return done;
}

bool source_read_all(struct source *source, struct buffer *out)
{
    const size_t step = read_step(source, WINDOW_BYTES);
    for (size_t count = step; count == step && reserve(source, out, step); out->count += count)
        count = source_read(source, out->items + out->count, step);
    return !source_error(source);
}

static bool fail_long_line(struct source *source, file_location location)
{
    (void)error_set(&source->error, location, "a line is longer than %d MiB",
                    SOURCE_MAX_LINE >> 20);
    source->start = source->window.count;
    return source_fail(source);
}

static void take_pending_lf(struct source *source)
{
    if (source->after_cr && source_peek(source, 1).start[0] == '\n')
        source_skip(source, 1);
    else
        source->saw_lone_cr |= source->after_cr;
    source->after_cr = false;
}

bool source_line(struct source *source, struct span *line)
{
    take_pending_lf(source);
    size_t length = 0;
    struct span ahead = source_peek(source, 1);
    while (length < ahead.length) {
        /* The padding stops the search at the end of the window; a NUL only interrupts it. */
        length += strcspn(ahead.start + length, "\r\n");
        if (length < ahead.length && ahead.start[length] != '\0')
            break;
        length += length < ahead.length;
        if (length > SOURCE_MAX_LINE)
            return fail_long_line(source, source->line_number + 1);
        ahead = source_peek(source, length + 1);
    }
    if (ahead.length == 0)
        return false;
    *line = (struct span){ahead.start, length};
    source->line_number++;
    source->line_was_ended = length < ahead.length;
    source->after_cr = ahead.start[length] == '\r';
    source_skip(source, length + source->line_was_ended);
    return true;
}

uint64_t source_line_number(const struct source *source)
{
    return source->line_number;
}

bool source_line_was_ended(const struct source *source)
{
    return source->line_was_ended;
}

void source_end_text(struct source *source)
{
    if (!source->saw_lone_cr)
        take_pending_lf(source);
    source->after_cr = false;
}

/* The length of `text` up to its last line end that no backslash escapes; 0 if there is none. */
static size_t complete_lines_length(const char *text, size_t length)
{
    /* The very last byte may be the CR of a CRLF that is not all here yet. */
    for (size_t end = length - 1; end > 0; end--) {
        const char last = text[end - 1];
        if (last != '\n' && (last != '\r' || text[end] == '\n'))
            continue;
        size_t content = end - 1 - (last == '\n' && end > 1 && text[end - 2] == '\r');
        while (content > 0 && (text[content - 1] == ' ' || text[content - 1] == '\t'))
            content--;
        if (content == 0 || text[content - 1] != '\\')
            return end;
    }
    return 0;
}

/* Puts the end of `block`, from `keep` on, back in front of what is still to be read. */
static void unread(struct source *source, struct buffer *block, size_t keep)
{
    const size_t count = block->count - keep;
    block->count = keep;
    struct buffer *window = &source->window;
    if (source->start < count) {
        const size_t rest = buffered_bytes(source);
        if (!reserve(source, window, count))
            return;
        memmove(window->items + count, window->items + source->start, rest);
        source->start = count;
        window->count = count + rest;
        pad(window);
    }
    source->start -= count;
    memcpy(window->items + source->start, block->items + keep, count);
}

bool source_text_block(struct source *source, struct buffer *block, size_t size)
{
    assert(block && size > 0);
    block->count = 0;
    for (size_t wanted = read_step(source, size); reserve(source, block, wanted);
         wanted = block->count) {
        const size_t got = source_read(source, block->items + block->count, wanted);
        block->count += got;
        const size_t keep =
            got < wanted ? block->count : complete_lines_length(block->items, block->count);
        if (keep > 0 && keep < block->count)
            unread(source, block, keep);
        if (keep > 0 || got < wanted) {
            pad(block);
            return keep > 0;
        }
        if (block->count >= SOURCE_MAX_LINE)
            return fail_long_line(source, NO_LOCATION);
    }
    return false;
}
