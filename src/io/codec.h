/* codec.h - one interface to the streaming decoders of zlib, liblzma and libzstd. */
#ifndef IO_CODEC_H
#define IO_CODEC_H

#include "base/span.h"

enum codec_status {
    CODEC_OK,  /* it has done what it could with the buffers, which may be nothing */
    CODEC_END, /* of one compressed stream; all of its output has been written */
    CODEC_CORRUPT,
    CODEC_NO_MEMORY,
};

/* A step uses the front of each, and lowers the size by what it has used. */
struct codec_buffers {
    const char *in;
    size_t in_size; /* 0 only at the end of the input */
    char *out;
    size_t out_size;
};

struct codec {
    const char *name;
    const char *library;
    bool (*matches)(struct span head); /* NULL if the data has no signature */

    /* All NULL in a build without the library. `create` returns NULL without memory. */
    void *(*create)(void);
    enum codec_status (*step)(void *decoder, struct codec_buffers *buffers);
    void (*destroy)(void *decoder);
};

/* The most bytes that `matches` looks at. */
enum { CODEC_MAGIC_BYTES = 6 };

extern const struct codec codec_gzip;
extern const struct codec codec_deflate; /* without a header or checksum, as in a ZIP file */
extern const struct codec codec_xz;
extern const struct codec codec_zstd;

#endif
