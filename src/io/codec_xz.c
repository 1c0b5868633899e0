#include "io/codec.h"

#include "base/memory.h"

#include <string.h>

static bool is_xz(struct span head)
{
    return head.length >= 6 && memcmp(head.start, "\3757zXZ\0", 6) == 0;
}

#ifdef HAVE_LZMA

#include <lzma.h>

/* A file may ask for a dictionary of 4 GiB, so the library's memory counts against our limit. */
static void *allocate(void *context, size_t count, size_t size)
{
    (void)context;
    return memory_alloc(count, size);
}

static void release(void *context, void *block)
{
    (void)context;
    memory_free(block);
}

static void destroy(void *decoder)
{
    lzma_end(decoder);
    memory_free(decoder);
}

static void *create(void)
{
    static const lzma_allocator allocator = {allocate, release, NULL};
    lzma_stream *stream = memory_alloc(1, sizeof *stream);
    if (!stream)
        return NULL;
    *stream = (lzma_stream)LZMA_STREAM_INIT;
    stream->allocator = &allocator;
    if (lzma_stream_decoder(stream, UINT64_MAX, LZMA_CONCATENATED) == LZMA_OK)
        return stream;
    destroy(stream);
    return NULL;
}

static enum codec_status step(void *decoder, struct codec_buffers *buffers)
{
    lzma_stream *stream = decoder;
    stream->next_in = (const uint8_t *)buffers->in;
    stream->avail_in = buffers->in_size;
    stream->next_out = (uint8_t *)buffers->out;
    stream->avail_out = buffers->out_size;
    const lzma_ret status = lzma_code(stream, buffers->in_size > 0 ? LZMA_RUN : LZMA_FINISH);
    buffers->in_size = stream->avail_in;
    buffers->out_size = stream->avail_out;
    if (status == LZMA_OK || status == LZMA_BUF_ERROR)
        return CODEC_OK;
    if (status == LZMA_STREAM_END)
        return CODEC_END;
    return status == LZMA_MEM_ERROR ? CODEC_NO_MEMORY : CODEC_CORRUPT;
}

const struct codec codec_xz = {"xz", "liblzma", is_xz, create, step, destroy};

#else

const struct codec codec_xz = {.name = "xz", .library = "liblzma", .matches = is_xz};

#endif
