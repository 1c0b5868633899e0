/* ply_record.h - one record of a PLY body, text or binary, sorted by role. */
#ifndef FORMATS_PLY_PLY_RECORD_H
#define FORMATS_PLY_PLY_RECORD_H

#include "formats/ply/ply_header.h"
#include "mesh/build.h"

struct ply_record {
    double values[PLY_ROLES];
    ARRAY(double) indices;
    ARRAY(double) corner_uvs;
    file_location location;
    file_location first_shared_line; /* on which a record began after another; or 0 */
    struct scanner line;             /* what is left of the current line of a text body */
};

enum ply_outcome { PLY_READ, PLY_ENDED /* the file did, too early */, PLY_FAILED };

/* Reads the element's next record. Only PLY_FAILED sets the context's error. */
enum ply_outcome ply_record_read(struct ply_record *record, const struct ply_element *element,
                                 const struct ply_header *header, const struct read_context *ctx);
void ply_record_free(struct ply_record *record);

static inline double ply_decode(const char *bytes, enum ply_type type, enum byte_order order)
{
    switch (type) {
    case PLY_INT8:
        return (int8_t)bytes[0];
    case PLY_UINT8:
        return (uint8_t)bytes[0];
    case PLY_INT16:
        return (int16_t)binary_u16(bytes, order);
    case PLY_UINT16:
        return binary_u16(bytes, order);
    case PLY_INT32:
        return (int32_t)binary_u32(bytes, order);
    case PLY_UINT32:
        return binary_u32(bytes, order);
    case PLY_FLOAT:
        return binary_float(bytes, order);
    case PLY_DOUBLE:
        return binary_double(bytes, order);
    default: {
        const uint32_t high = binary_u32(bytes + (order == ORDER_BIG_ENDIAN ? 0 : 4), order);
        const uint32_t low = binary_u32(bytes + (order == ORDER_BIG_ENDIAN ? 4 : 0), order);
        return (type == PLY_INT64 ? (double)(int32_t)high : (double)high) * 0x1p32 + low;
    }
    }
}

static inline float ply_finite_float(double value)
{
    return fabs(value) <= MESH_MAX_COORDINATE ? (float)value : NAN;
}

#endif
