/* elements.h - the triangles, lines or points of glTF primitives, and the vertices they use. */
#ifndef FORMATS_GLTF_ELEMENTS_H
#define FORMATS_GLTF_ELEMENTS_H

#include "formats/gltf/file.h"

/* Some rows of a primitive's attributes, in the order in which they become a mesh's vertices. */
struct gltf_selection {
    size_t available; /* the number of rows */
    size_t count;
    const uint32_t *rows; /* NULL if all are selected */
};

static inline size_t gltf_selected_row(const struct gltf_selection *selection, size_t i)
{
    return selection->rows ? selection->rows[i] : i;
}

/* Working space that is kept between primitives, so that each costs only its own size. */
struct gltf_selector {
    index_array rows;
    index_array vertices; /* by row; all NO_INDEX between calls */
};

void gltf_selector_free(struct gltf_selector *selector);

/* The lengths of a mesh's index tables. */
struct gltf_element_marks {
    size_t counts[ELEMENT_KINDS];
};

struct gltf_element_marks gltf_mark_elements(const struct mesh *mesh);

/* Adds the primitive's elements. Their indices are still unchecked rows of its attributes. */
bool gltf_add_elements(struct gltf_file *file, struct mesh *mesh, const json_t *primitive,
                       size_t available);

/*
 * Selects the rows that the elements since `marks` use, and renumbers those elements for vertices
 * that will be added to the mesh next. An index out of range becomes NO_INDEX, with a warning.
 * `selection->available` must be set. The result is valid until the selector's next use.
 */
bool gltf_select_rows(struct gltf_file *file, struct mesh *mesh, struct gltf_element_marks marks,
                      struct gltf_selector *selector, struct gltf_selection *selection);

#endif
