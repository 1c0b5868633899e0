/* The source filter that decompresses gzip, with any number of members. */
#include "io/source_filter.h"

#define ZLIB_CONST
#include <zlib.h>

/* Meshes shrink 3 to 10 times, and the most regular grids 30; deflate's limit is 1032. */
enum { MAX_EXPANSION = 100, EXPANSION_ALLOWANCE = 32 << 20, LARGEST_STEP = 1 << 20 };

static bool starts_member(struct source *source)
{
    const struct span ahead = source_peek(source, 3);
    return ahead.length >= 3 && memcmp(ahead.start, "\x1f\x8b\x08", 3) == 0;
}

/* Returns whether there may be more to come. */
static bool inflate_some(struct source *source, z_stream *stream)
{
    const struct span input = source_peek(source->inner, 1);
    stream->next_in = (const Bytef *)input.start;
    stream->avail_in = (uInt)input.length;
    const int status = inflate(stream, Z_NO_FLUSH);
    source_skip(source->inner, input.length - stream->avail_in);

    if (status == Z_OK)
        return true;
    if (status == Z_STREAM_END)
        return starts_member(source->inner) && inflateReset(stream) == Z_OK;
    if (status == Z_BUF_ERROR) {
        source->truncated = true;
        return false;
    }
    if (status == Z_MEM_ERROR)
        (void)error_no_memory(&source->error);
    else
        (void)error_set(&source->error, source_offset(source->inner), "the gzip data is corrupt");
    return source_fail(source);
}

static size_t produce_inflated(struct source *source, char *out, size_t capacity)
{
    if (source->produced > EXPANSION_ALLOWANCE + MAX_EXPANSION * source_offset(source->inner)) {
        (void)error_set(&source->error, NO_LOCATION,
                        "the gzip data expands more than %d times, like a gzip bomb; unpack it "
                        "first if it is real",
                        MAX_EXPANSION);
        return source_fail(source);
    }
    z_stream *stream = source->state;
    const uInt step = (uInt)MIN(capacity, LARGEST_STEP);
    stream->next_out = (Bytef *)out;
    stream->avail_out = step;
    while (stream->avail_out == step && !source->ended)
        source->ended = !inflate_some(source, stream);
    return step - stream->avail_out;
}

static void release(void *state)
{
    (void)inflateEnd(state);
}

struct source *source_filter_gzip(struct source *inner)
{
    if (!starts_member(inner))
        return inner;
    struct source *source = source_create(produce_inflated, sizeof(z_stream), inner);
    if (!source)
        return NULL;
    const int gzip_wrapper = 16;
    if (inflateInit2((z_stream *)source->state, gzip_wrapper + MAX_WBITS) != Z_OK) {
        source_close(source);
        return NULL;
    }
    source->release = release;
    return source;
}
