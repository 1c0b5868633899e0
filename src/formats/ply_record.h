/* ply_record.h - one record of a PLY body, text or binary, sorted by role. */
#ifndef TTYMESH_FORMATS_PLY_RECORD_H
#define TTYMESH_FORMATS_PLY_RECORD_H

#include "ply_header.h"

struct ply_record {
    double values[PLY_ROLES];
    ARRAY(double) indices;
    ARRAY(double) corner_uvs;
    file_place place;
    file_place first_shared_line; /* on which a record began after another; or 0 */
    struct scanner line;          /* what is left of the current line of a text body */
};

enum ply_outcome { PLY_READ, PLY_ENDED, PLY_FAILED };

enum ply_outcome ply_record_read(struct ply_record *record, const struct ply_element *element,
                                 const struct ply_header *header, const struct reading *reading);
void ply_record_free(struct ply_record *record);

#endif
