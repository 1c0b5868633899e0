#include "io/codec.h"

#include "base/memory.h"

#include <limits.h>
#include <string.h>

#define ZLIB_CONST
#include <zlib.h>

static bool is_gzip(struct span head)
{
    return head.length >= 3 && memcmp(head.start, "\x1f\x8b\x08", 3) == 0;
}

static void *create(int window_bits)
{
    z_stream *stream = memory_alloc_zeroed(1, sizeof *stream);
    if (stream && inflateInit2(stream, window_bits) == Z_OK)
        return stream;
    memory_free(stream);
    return NULL;
}

/* zlib takes the kind of header from the window size: 16 more for gzip, and negative for none. */
static void *create_gzip(void)
{
    return create(16 + MAX_WBITS);
}

static void *create_deflate(void)
{
    return create(-MAX_WBITS);
}

static enum codec_status step(void *decoder, struct codec_buffers *buffers)
{
    z_stream *stream = decoder;
    const uInt in_size = (uInt)MIN(buffers->in_size, UINT_MAX);
    const uInt out_size = (uInt)MIN(buffers->out_size, UINT_MAX);
    stream->next_in = (const Bytef *)buffers->in;
    stream->avail_in = in_size;
    stream->next_out = (Bytef *)buffers->out;
    stream->avail_out = out_size;
    const int status = inflate(stream, Z_NO_FLUSH);
    buffers->in_size -= in_size - stream->avail_in;
    buffers->out_size -= out_size - stream->avail_out;
    if (status == Z_OK || status == Z_BUF_ERROR)
        return CODEC_OK;
    if (status == Z_STREAM_END)
        return CODEC_END;
    return status == Z_MEM_ERROR ? CODEC_NO_MEMORY : CODEC_CORRUPT;
}

static void destroy(void *decoder)
{
    (void)inflateEnd(decoder);
    memory_free(decoder);
}

const struct codec codec_gzip = {"gzip", "zlib", is_gzip, create_gzip, step, destroy};
const struct codec codec_deflate = {"deflate", "zlib", NULL, create_deflate, step, destroy};
