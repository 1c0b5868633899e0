/*
 * ply_bulk.h - binary PLY records of one size, many at a time, straight from the source's window.
 *
 * That is how large scans are written: vertices with numbers and perhaps a colour in bytes, and
 * triangles. Whatever is not taken here is left to ply_record.h, which gives the same tables.
 */
#ifndef FORMATS_PLY_PLY_BULK_H
#define FORMATS_PLY_PLY_BULK_H

#include "formats/ply/ply_header.h"

struct ply_column {
    size_t offset; /* within a record */
    enum ply_type type;
};

struct ply_bulk {
    const struct ply_element *element;
    const struct ply_header *header;
    const struct read_context *ctx;
    size_t record_bytes; /* 0 if none of the element can be taken */
    struct ply_column columns[PLY_ROLES];
};

/* Works out whether the element's records can be taken in bulk, and where their values lie. */
void ply_bulk_plan(struct ply_bulk *bulk, const struct ply_element *element,
                   const struct ply_header *header, const struct read_context *ctx);

/* Adds up to `max_count` of the next records to the mesh, and returns how many. */
size_t ply_bulk_take(const struct ply_bulk *bulk, uint64_t max_count);

#endif
