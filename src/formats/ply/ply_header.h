/* ply_header.h - what a PLY header declares, and the role of each property in the mesh. */
#ifndef FORMATS_PLY_PLY_HEADER_H
#define FORMATS_PLY_PLY_HEADER_H

#include "formats/mesh_reader.h"
#include "io/binary.h"

enum ply_type {
    PLY_INT8,
    PLY_UINT8,
    PLY_INT16,
    PLY_UINT16,
    PLY_INT32,
    PLY_UINT32,
    PLY_INT64,
    PLY_UINT64,
    PLY_FLOAT,
    PLY_DOUBLE,
    PLY_TYPES
};

enum ply_element_kind { PLY_VERTEX, PLY_FACE, PLY_STRIPS, PLY_EDGE, PLY_OTHER };

enum { PLY_MAX_SCALARS = 64 };

enum ply_role {
    ROLE_X,
    ROLE_Y,
    ROLE_Z,
    ROLE_NX,
    ROLE_NY,
    ROLE_NZ,
    ROLE_RED,
    ROLE_GREEN,
    ROLE_BLUE,
    ROLE_ALPHA,
    ROLE_SPLAT_RED,
    ROLE_SPLAT_GREEN,
    ROLE_SPLAT_BLUE,
    ROLE_U,
    ROLE_V,
    ROLE_FROM,
    ROLE_TO,
    ROLE_TEXTURE,
    ROLE_INDICES,    /* a list */
    ROLE_CORNER_UVS, /* a list */
    ROLE_NONE,
    ROLE_FIRST_SCALAR, /* then one for each of the mesh's scalars */
    PLY_ROLES = ROLE_FIRST_SCALAR + PLY_MAX_SCALARS,
};

struct ply_property {
    enum ply_type type;
    bool is_list;
    enum ply_type count_type;
    enum ply_role role;
    char name[16]; /* long enough for any name that has a role */
};

struct ply_element {
    enum ply_element_kind kind;
    char name[32];
    uint64_t count;
    ARRAY(struct ply_property) properties;
    bool has[ROLE_FIRST_SCALAR];
    bool has_non_float_positions;
    enum ply_type color_type, alpha_type;
};

struct ply_header {
    bool is_binary;
    enum byte_order order;
    ARRAY(struct ply_element) elements;
    uint64_t vertex_count;
    bool declares_faces;
};

/* Whether the first line is "ply". */
bool ply_has_signature(const struct file_head *head);

/* Reads the header. It also sets up the mesh's scalars, and a material for each texture that a
 * comment names. */
bool ply_header_read(struct ply_header *header, const struct read_context *ctx);
void ply_header_free(struct ply_header *header);

static inline size_t ply_type_size(enum ply_type type)
{
    static const uint8_t sizes[PLY_TYPES] = {1, 1, 2, 2, 4, 4, 8, 8, 4, 8};
    return sizes[type];
}

#endif
