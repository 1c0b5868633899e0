/* assimp_serve.h - answers ttymesh-assimp's requests for files; see assimp_protocol.h. */
#ifndef FORMATS_ASSIMP_ASSIMP_SERVE_H
#define FORMATS_ASSIMP_ASSIMP_SERVE_H

#include "formats/reader.h"

struct file_server {
    const struct read_context *model; /* with the source of the model itself, still unread */
    int socket;
};

/* Fails, with the model's error set, only if the file is there but cannot be read to its end. */
bool assimp_serve_file(const struct file_server *server, struct span path);

#endif
