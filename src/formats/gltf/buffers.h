/* buffers.h - the bytes behind a glTF file's URIs and buffer views. */
#ifndef FORMATS_GLTF_BUFFERS_H
#define FORMATS_GLTF_BUFFERS_H

#include "formats/gltf/file.h"

/* These fill the empty `out`, which the caller frees even on failure, with up to `most` bytes. */
bool gltf_read_source(struct gltf_file *file, struct source *source, uint64_t most,
                      struct buffer *out);
bool gltf_read_uri(struct gltf_file *file, const char *uri, uint64_t most,
                   enum sidecar_search scope, struct buffer *out);

struct gltf_view {
    struct span bytes; /* decompressed, valid as long as the file is, and still to be fetched */
    uint64_t stride;   /* 0 if its rows are packed; not checked */
    size_t index;
};

/* Loads the view that the member "bufferView" of `owner` names. */
bool gltf_load_view(struct gltf_file *file, const json_t *owner, struct gltf_view *view);

#endif
