/* request.h - gets the contents of a file from ttymesh; see assimp_protocol.h. */
#ifndef ASSIMP_IMPORT_REQUEST_H
#define ASSIMP_IMPORT_REQUEST_H

#include <stddef.h>

struct requested_file {
    char *bytes;
    size_t size; /* 0 if there is no such file */
};

/* Assimp opens a file several times, so the contents are kept until the process ends. */
struct requested_file request_file(const char *path);

#endif
