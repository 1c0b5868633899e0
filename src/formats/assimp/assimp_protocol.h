/*
 * assimp_protocol.h - how ttymesh-assimp sends a model to ttymesh, over a pipe.
 *
 * A stream is a series of records, each a header and `length` bytes, in this machine's own
 * layout. The receiver trusts it no more than a file, since the sender has parsed one.
 *
 * Files that the sender cannot open by itself, such as compressed ones and members of an archive,
 * are sent the other way, to its standard input. The answer to a RECORD_FILE_REQUEST is a series
 * of chunks, each a uint32_t length and that many bytes, up to one of length 0. If that is the
 * only one, there is no such file.
 */
#ifndef FORMATS_ASSIMP_ASSIMP_PROTOCOL_H
#define FORMATS_ASSIMP_ASSIMP_PROTOCOL_H

#include <stdint.h>

enum record_tag {
    RECORD_FAILURE,      /* the cause, as text */
    RECORD_TEXTURE_FILE, /* a name; textures are numbered in order, whichever way they come */
    RECORD_TEXTURE_DATA, /* the bytes of an image file */
    RECORD_MATERIAL,     /* struct material_record, then a name */
    RECORD_OBJECT,       /* a material's number as uint32_t, then a name */
    RECORD_VERTEX,       /* struct vertex_record */
    RECORD_ELEMENT,      /* uint32_t vertex numbers: one for a point, two for a line, or a face */
    RECORD_SIDECAR,      /* the path of another file that was read */
    RECORD_END,
    RECORD_FILE_REQUEST, /* a path; the sender waits for the answer */
    RECORD_OUT_OF_MEMORY,
    RECORD_UNUSED_TEXTURE, /* the name of a file that a material refers to, but that is not shown */
};

struct record_header {
    uint32_t tag;
    uint32_t length;
};

/* Colours are sRGB bytes with opacity, and all zero when absent. */
struct material_record {
    uint8_t diffuse[4];
    uint8_t specular[4];
    uint8_t emission[4];
    float shininess;
    float cutoff;     /* the least opacity that counts as solid; negative to blend instead */
    uint32_t texture; /* or UINT32_MAX */
    uint32_t clamped;
};

struct vertex_record {
    double position[3];
    float normal[3]; /* zero when absent */
    float uv[2];
    uint8_t color[4];
};

#endif
