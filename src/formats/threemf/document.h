/*
 * document.h - what the parts of a 3MF file say, before any of it is made into a scene.
 *
 * The words are those of the 3MF specifications. A resource is known by its part and its id. Ids
 * and indices are as the file gave them, or NO_INDEX, and whoever follows one checks it.
 */
#ifndef FORMATS_THREEMF_DOCUMENT_H
#define FORMATS_THREEMF_DOCUMENT_H

#include "formats/threemf/id_map.h"
#include "formats/threemf/package.h"

/* What a slicer does with a mesh. Only a solid is printed as a part of the model. */
enum role {
    ROLE_SOLID,
    ROLE_MODIFIER, /* it changes settings or supports where it lies */
    ROLE_NEGATIVE, /* it is cut out of the solids */
};

/* A use of an object, by another object or by the build. */
struct component {
    uint32_t part, id;
    struct mat4 matrix;
    uint32_t name; /* in the document's names, as all names are; it replaces the object's */
    enum role role;
};

/* A run of an object's triangles that a slicer treats as a mesh of its own. */
struct volume {
    struct range triangles;
    uint32_t name;
    enum role role;
    uint32_t shape; /* in the scene, once it is made */
};

/* A property group, and the index in it for each corner. */
struct property_use {
    uint32_t group_id;
    uint32_t indices[3];
};

struct beam {
    uint32_t vertices[2];
    struct property_use property;
};

struct object {
    uint32_t part, id;
    uint32_t name;
    enum role role;
    struct property_use property; /* for the triangles past the end of `triangle_properties` */

    ARRAY(struct vec3) vertices;
    index_array corners;
    ARRAY(struct property_use) triangle_properties;
    ARRAY(struct beam) beams;
    ARRAY(struct volume) volumes;
    bool has_shapes; /* its volumes have been made into shapes, and the mesh is gone */

    ARRAY(struct component) components;
};

enum { MAX_LAYERS = 8 };

enum group_kind { GROUP_MATERIALS, GROUP_COLORS, GROUP_UVS, GROUP_LAYERS };

/* One entry of a property group. Its kind says which fields count. */
struct property {
    struct rgba color; /* of a material or a color */
    uint32_t name;     /* of a material */
    struct vec2f uv;
    uint32_t first_index; /* in the document's `layer_indices`, which has one for each layer */
};

struct property_group {
    enum group_kind kind;
    struct range properties; /* in the document's */
    uint32_t texture_id;

    size_t layer_count;
    uint32_t layer_ids[MAX_LAYERS];
    bool multiplies[MAX_LAYERS]; /* or else the layer is mixed in by its opacity */
};

enum tile_style { TILE_WRAP, TILE_MIRROR, TILE_CLAMP, TILE_NONE };

struct texture_resource {
    uint32_t path; /* in the document's names */
    uint32_t part;
    enum tile_style tiling[2];
    bool is_nearest;
};

/* It starts zeroed, but for its package. */
struct document {
    struct package package;
    enum length_unit unit;
    struct name_table names;

    index_array model_parts; /* the root, and then those that components name */
    struct object build;     /* its components are the build items */
    ARRAY(struct object) objects;
    ARRAY(struct property_group) groups;
    ARRAY(struct property) properties;
    index_array layer_indices;
    ARRAY(struct texture_resource) textures;

    struct id_map model_part_set;
    struct id_map object_ids, group_ids, texture_ids; /* from a part and an id */
};

/* Closes the package too. */
void document_free(struct document *document);

void object_free_mesh(struct object *object);

/* Sets `number`, to NO_INDEX for an empty name. A very long one is cut. False without memory. */
bool document_add_name(struct document *document, struct span name, uint32_t *number);

/* Empty for NO_INDEX. */
struct span document_name(const struct document *document, uint32_t number);

/* Adds a part to `model_parts` unless it is there. False without memory. */
bool document_add_model_part(struct document *document, uint32_t part);

/* These return NULL if there is no such resource. */
struct object *document_find_object(const struct document *document, uint32_t part, uint32_t id);
const struct property_group *document_find_group(const struct document *document, uint32_t part,
                                                 uint32_t id);
const struct property *document_property(const struct document *document,
                                         const struct property_group *group, uint32_t index);

#endif
