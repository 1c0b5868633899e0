#include "io/codec.h"

#include "base/memory.h"
#include "io/binary.h"

/* pzstd, and the seekable format, write skippable frames as well. pzstd begins with one. */
static bool is_zstd(struct span head)
{
    const uint32_t magic = head.length >= 4 ? binary_u32(head.start, ORDER_LITTLE_ENDIAN) : 0;
    return magic == 0xFD2FB528 || (magic & 0xFFFFFFF0) == 0x184D2A50;
}

#ifdef HAVE_ZSTD

#include <zstd.h>
#include <zstd_errors.h>

/*
 * The library's stable interface takes no allocator. So the window, which is nearly all that it
 * allocates and may be 2 GiB after `zstd --long`, is held to the memory that we have left.
 */
static int max_window_log(void)
{
    const ZSTD_bounds bounds = ZSTD_dParam_getBounds(ZSTD_d_windowLogMax);
    const size_t available = memory_limit() - MIN(memory_in_use(), memory_limit());
    int log = bounds.upperBound;
    while (log > bounds.lowerBound && available >> log == 0)
        log--;
    return log;
}

static void *create(void)
{
    ZSTD_DCtx *context = ZSTD_createDCtx();
    if (context)
        (void)ZSTD_DCtx_setParameter(context, ZSTD_d_windowLogMax, max_window_log());
    return context;
}

static enum codec_status step(void *decoder, struct codec_buffers *buffers)
{
    ZSTD_inBuffer in = {buffers->in, buffers->in_size, 0};
    ZSTD_outBuffer out = {buffers->out, buffers->out_size, 0};
    const size_t result = ZSTD_decompressStream(decoder, &out, &in);
    buffers->in_size -= in.pos;
    buffers->out_size -= out.pos;
    if (!ZSTD_isError(result))
        return result == 0 ? CODEC_END : CODEC_OK;
    const ZSTD_ErrorCode code = ZSTD_getErrorCode(result);
    return code == ZSTD_error_memory_allocation || code == ZSTD_error_frameParameter_windowTooLarge
               ? CODEC_NO_MEMORY
               : CODEC_CORRUPT;
}

static void destroy(void *decoder)
{
    (void)ZSTD_freeDCtx(decoder);
}

const struct codec codec_zstd = {"zstd", "libzstd", is_zstd, create, step, destroy};

#else

const struct codec codec_zstd = {.name = "zstd", .library = "libzstd", .matches = is_zstd};

#endif
