/*
 * obj_chunk.h - one block of an OBJ file, parsed without knowing the blocks before it.
 *
 * Line numbers count from the block's first line, and negative indices from its first vertex,
 * until obj.c joins the chunks.
 */
#ifndef FORMATS_OBJ_OBJ_CHUNK_H
#define FORMATS_OBJ_OBJ_CHUNK_H

#include "formats/mesh_reader.h"

/* The tables that a corner can point into. */
enum obj_table { OBJ_POSITION, OBJ_UV, OBJ_NORMAL, OBJ_TABLES };

/* A chunk's arrays of indices: one for each obj_table, with an entry a face corner; then these. */
enum { OBJ_LINE_ENDS = OBJ_TABLES, OBJ_POINTS, OBJ_COLUMNS };

/* A negative index, which counts back from the last row read so far. */
struct obj_relative {
    uint32_t column;
    uint32_t entry;
    int32_t row; /* from the chunk's first; negative in an earlier chunk */
    uint32_t line;
};

/* An index higher than all before it. The first index that is out of range must be one of these, so
 * they are enough to give its line once the size of the table is known. */
struct obj_index_peak {
    uint32_t row;
    uint64_t line;
};

typedef ARRAY(struct obj_index_peak) obj_peak_array;

struct obj_color {
    uint32_t vertex;
    uint32_t count;
    float channels[4];
};

enum obj_statement_kind { OBJ_OBJECT, OBJ_GROUP, OBJ_MATERIAL, OBJ_SMOOTHING, OBJ_LIBRARY };

/* A statement whose effect depends on earlier ones. */
struct obj_statement {
    enum obj_statement_kind kind;
    struct rest_of_line rest;
    uint32_t before[ELEMENT_KINDS]; /* how many of the chunk's elements precede it */
    uint32_t line;
};

struct obj_chunk {
    struct buffer text;

    ARRAY(struct vec3) positions;
    ARRAY(struct obj_color) colors;
    vec2f_array uvs;
    vec3f_array normals;
    index_array columns[OBJ_COLUMNS]; /* those for uvs and normals may be short */
    index_array face_sizes;           /* empty while every face is a triangle */
    size_t face_count;
    ARRAY(struct obj_relative) relatives;
    obj_peak_array peaks[OBJ_TABLES];
    uint32_t highest[OBJ_TABLES]; /* the highest index so far, counted from 1 */
    ARRAY(struct obj_statement) statements;

    uint32_t line;      /* being parsed; afterwards, the number of lines */
    uint32_t zero_line; /* the first with vertex index 0, or 0 */
    struct warnings warnings;
    bool failed;
    struct error error;
};

/* Parses `text` into the tables, whose memory is kept from one block to the next. */
void obj_chunk_parse(struct obj_chunk *chunk);
void obj_chunk_free(struct obj_chunk *chunk);

#endif
