#include "io/decompress.h"

#include "io/source_filter.h"

#include <assert.h>

/* Meshes shrink 3 to 10 times, and the most regular grids 30; deflate's limit is 1032. */
enum { MAX_EXPANSION = 100, EXPANSION_ALLOWANCE = 32 << 20 };

/* The limit is checked between steps, so a step must be small beside the allowance. */
enum { LARGEST_STEP = 1 << 20 };

struct decompressor {
    const struct codec *codec;
    void *decoder; /* NULL before each stream */
};

const struct codec *codec_detect(struct span head)
{
    static const struct codec *const codecs[] = {&codec_gzip, &codec_xz, &codec_zstd};
    for (size_t i = 0; i < COUNT_OF(codecs); i++) {
        if (codecs[i]->matches(head))
            return codecs[i];
    }
    return NULL;
}

bool decompress_check_expansion(const char *name, uint64_t packed, uint64_t unpacked,
                                struct error *error)
{
    return unpacked <= EXPANSION_ALLOWANCE ||
           (unpacked - EXPANSION_ALLOWANCE) / MAX_EXPANSION <= packed ||
           error_set(error, NO_LOCATION,
                     "the %s data expands more than %d times, like a decompression bomb; if it is "
                     "real, unpack it into a pipe to `ttymesh -`",
                     name, MAX_EXPANSION);
}

/* Counted at the bottom, so that two layers of compression share one limit. */
static uint64_t stored_bytes_used(const struct source *source)
{
    while (source->inner)
        source = source->inner;
    return source_offset(source);
}

static void release_decoder(void *state)
{
    struct decompressor *decompressor = state;
    if (decompressor->decoder)
        decompressor->codec->destroy(decompressor->decoder);
    decompressor->decoder = NULL;
}

static bool need_decoder(struct decompressor *decompressor, struct error *error)
{
    const struct codec *codec = decompressor->codec;
    if (!codec->create)
        return error_set(error, NO_LOCATION,
                         "reading %s data needs %s, and this ttymesh was built without it",
                         codec->name, codec->library);
    if (!decompressor->decoder)
        decompressor->decoder = codec->create();
    return decompressor->decoder || error_no_memory(error);
}

/* One step of the decoder. It may give no bytes without having ended. */
static size_t decode_some(struct source *source, char *out, size_t capacity)
{
    struct decompressor *decompressor = source->state;
    const struct codec *codec = decompressor->codec;
    if (!need_decoder(decompressor, &source->error))
        return source_fail(source);
    const struct span input = source_peek(source->inner, 1);
    struct codec_buffers buffers = {input.start, input.length, NULL, capacity};
    buffers.out = out;
    const enum codec_status status = codec->step(decompressor->decoder, &buffers);
    source_skip(source->inner, input.length - buffers.in_size);
    const size_t count = capacity - buffers.out_size;

    if (status == CODEC_END) {
        release_decoder(decompressor);
        source->ended =
            !codec->matches || !codec->matches(source_peek(source->inner, CODEC_MAGIC_BYTES));
    } else if (status == CODEC_NO_MEMORY) {
        (void)error_no_memory(&source->error);
        return source_fail(source);
    } else if (status == CODEC_CORRUPT) {
        (void)error_set(&source->error, source_offset(source->inner), "the %s data is corrupt",
                        codec->name);
        return source_fail(source);
    } else if (input.length == 0 && count == 0) {
        (void)error_set(&source->error, NO_LOCATION, "the %s data is cut short", codec->name);
        source->truncated = source->ended = true;
    }
    return count;
}

static size_t produce_decompressed(struct source *source, char *out, size_t capacity)
{
    const struct decompressor *decompressor = source->state;
    if (!decompress_check_expansion(decompressor->codec->name, stored_bytes_used(source),
                                    source->produced, &source->error))
        return source_fail(source);
    size_t count = 0;
    while (count == 0 && !source->ended)
        count = decode_some(source, out, MIN(capacity, LARGEST_STEP));
    return count;
}

struct source *source_filter_decompress(struct source *inner, const struct codec *codec)
{
    assert(inner && codec);
    struct source *source = source_create(produce_decompressed, sizeof(struct decompressor), inner);
    if (!source)
        return NULL;
    ((struct decompressor *)source->state)->codec = codec;
    source->release = release_decoder;
    source->ends_in_checksum = true;
    return source;
}
