/* decompress.h - the source filter that undoes compression, and its limit on expansion. */
#ifndef IO_DECOMPRESS_H
#define IO_DECOMPRESS_H

#include "io/codec.h"
#include "io/source.h"

/* The codec whose signature `head` begins with, whether or not this build has it; or NULL. */
const struct codec *codec_detect(struct span head);

/*
 * Decodes `inner`, which it takes over, through any number of concatenated streams. Bytes after
 * the last one are left unread. Returns NULL without memory.
 */
struct source *source_filter_decompress(struct source *inner, const struct codec *codec);

/* Fails if `packed` bytes of the kind called `name` may not become `unpacked` bytes. */
bool decompress_check_expansion(const char *name, uint64_t packed, uint64_t unpacked,
                                struct error *error);

#endif
