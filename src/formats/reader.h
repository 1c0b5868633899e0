/* reader.h - what every reader is given, and the checks that they share. */
#ifndef TTYMESH_FORMATS_READER_H
#define TTYMESH_FORMATS_READER_H

#include "colors.h"
#include "scanner.h"
#include "source.h"
#include "ttymesh/mesh/build.h"

/* One file on its way into `mesh`. The loader begins and finishes the mesh. */
struct reading {
    const char *path;
    const struct load_options *options;
    struct source *source;
    struct mesh *mesh;
    struct warnings *warnings;
    struct error *error;
};

/* What a file looks like from its start. */
struct evidence {
    struct span head; /* followed by a source's padding */
    uint64_t size;    /* or UNKNOWN_SIZE */
    bool is_text;
};

/* Steps `line` to the next line of the head that is neither blank nor a comment. */
bool evidence_next_line(const struct evidence *evidence, struct scanner *line);

/* The next line of the source that is neither blank nor a comment. */
bool reading_next_line(const struct reading *reading, struct scanner *line);

/* Passes on whether an allocation worked, setting the error if not. */
bool reading_allocated(const struct reading *reading, bool worked);

/* Tells whoever asked that the file at `path` is part of the model. False if memory ran out. */
bool reading_note_companion(const struct reading *reading, const char *path);

/* Adds a vertex, with a warning if it is not finite. */
bool reading_add_vertex(const struct reading *reading, struct vec3 position, file_place place);

/* An index as read, or NO_INDEX with a warning if it names none of `vertex_count` vertices. */
uint32_t reading_check_index(const struct reading *reading, double index, uint64_t vertex_count,
                             file_place place);

/* Adds a face and its colour, which may be unset. Warns of one that has too few corners. */
bool reading_add_face(const struct reading *reading, const index_array *vertices, struct rgba color,
                      file_place place);

/* The same where one corner makes a point, and two a line. */
bool reading_add_element(const struct reading *reading, const index_array *vertices,
                         struct rgba color, file_place place);

/* Whether `line` has run into the very end of the file, where a number may have lost digits. */
bool reading_may_be_cut(const struct reading *reading, const struct scanner *line);

bool fail_too_many_corners(struct error *error, file_place place);
void warn_if_comma(struct warnings *warnings, const struct scanner *scanner, file_place place);
void warn_not_finite(struct warnings *warnings, file_place place);

#endif
