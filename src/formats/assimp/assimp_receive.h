/* assimp_receive.h - builds a mesh from the records of assimp_protocol.h. */
#ifndef FORMATS_ASSIMP_ASSIMP_RECEIVE_H
#define FORMATS_ASSIMP_ASSIMP_RECEIVE_H

#include "formats/assimp/assimp_serve.h"
#include "formats/mesh_reader.h"

enum assimp_outcome {
    ASSIMP_COMPLETE,
    ASSIMP_FAILED,    /* the context's error is set */
    ASSIMP_TRUNCATED, /* the stream stopped before RECORD_END; the error is left to the caller */
};

/* Reads records from `ctx->source` into `ctx->mesh`. With a NULL `server`, requests are ignored. */
enum assimp_outcome assimp_receive(const struct read_context *ctx,
                                   const struct file_server *server);

#endif
