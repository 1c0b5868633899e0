/*
 * mesh.h - an indexed polygon mesh, with lines, points, colours, materials and textures.
 *
 * Readers fill its tables through build.h. In a finished mesh, faces, lines and points refer to
 * finite vertices only. Nothing changes any more, so any thread may read it. Indices of normals and
 * texture coordinates may be out of range: mesh_normal_at and mesh_uv_at check them.
 *
 * A row is one item of a table. An optional table is either empty or has all of its rows. A corner
 * is one use of a vertex by a face. An entry is a position in the index buffer that mesh_triangles
 * returns: 3 * triangle + 0, 1 or 2.
 */
#ifndef MESH_MESH_H
#define MESH_MESH_H

#include "base/name_table.h"
#include "base/pool.h"
#include "image/texture.h"
#include "math/box.h"

enum {
    MESH_MAX_ROWS = INT32_MAX, /* of any table */
    MESH_MAX_POLYGON_CORNERS = 1000000,
};

typedef ARRAY(struct vec3f) vec3f_array;
typedef ARRAY(struct vec2f) vec2f_array;
typedef ARRAY(struct rgba) color_array;
typedef ARRAY(float) float_array;

/* How a material uses a texture. */
struct texture_map {
    uint32_t texture; /* or NO_INDEX */
    struct texture_sampler sampler;
    bool uses_second_uvs;
    struct vec3f u_row, v_row; /* of the affine transform that the coordinates go through */
};

static inline struct vec2f texture_map_transform(const struct texture_map *map, struct vec2f uv)
{
    const struct vec3f point = {uv.x, uv.y, 1};
    return (struct vec2f){vec3f_dot(map->u_row, point), vec3f_dot(map->v_row, point)};
}

/* Each map multiplies the material's own values. */
enum map_kind {
    MAP_COLOR,
    MAP_EMISSION,
    MAP_SURFACE, /* roughness in green and metallic in blue; or specular, and glossiness in alpha */
    MAP_KINDS
};

/* All but the first are glTF's. */
enum shading_model {
    SHADING_PHONG,               /* by `specular` and `shininess` */
    SHADING_METALLIC_ROUGHNESS,  /* by `metallic` and `roughness` */
    SHADING_SPECULAR_GLOSSINESS, /* by `specular` and `roughness`, which is 1 - glossiness */
    SHADING_UNLIT,
};

struct material {
    enum shading_model model;
    bool has_color; /* if not, the viewer chooses one; `diffuse.a` applies either way */
    struct rgba diffuse;
    struct rgba specular;
    struct rgba emission;
    float shininess;
    float metallic, roughness;
    struct texture_map maps[MAP_KINDS];
    bool tints_vertex_colors; /* `diffuse` multiplies them; otherwise they replace it */
    bool is_cutout; /* alpha test: opaque where the opacity reaches `cutoff`, else invisible */
    float cutoff;
};

static inline float material_opacity(const struct material *material, float opacity)
{
    return material->is_cutout ? (float)(opacity >= material->cutoff) : opacity;
}

/* Any other value of `smoothing` is a smoothing group. Normals blend only within a group. */
#define SMOOTHING_OFF 0U
#define SMOOTHING_AUTOMATIC UINT32_MAX

enum element { ELEMENT_FACE, ELEMENT_LINE, ELEMENT_POINT, ELEMENT_KINDS };

/*
 * Consecutive faces, lines and points that share an object, a material and a smoothing group. Those
 * of each kind go from `first` up to where the next submesh starts.
 */
struct submesh {
    uint32_t first[ELEMENT_KINDS];
    uint32_t object;   /* or NO_INDEX */
    uint32_t material; /* or NO_INDEX */
    uint32_t smoothing;
};

enum vertex_role { VERTEX_UNUSED, VERTEX_INLIER, VERTEX_OUTLIER };

/* What outliers.h has found. The inliers are what the view is fitted to by default. */
struct outliers {
    struct box inlier_bounds; /* in the file's coordinates */
    uint8_t *roles;           /* an enum vertex_role per vertex; NULL if all are inliers */
    size_t inliers;
    size_t count;          /* of outliers */
    size_t unused_outside; /* the number of unused vertices outside `inlier_bounds` */
};

struct mesh {
    /* Vertices. Positions are relative to `origin`, so survey data keeps its centimetres. */
    struct vec3 origin;
    struct box bounds; /* of the finite vertices, in the file's coordinates */
    vec3f_array positions;
    struct outliers outliers;
    ARRAY(struct vec3) first_positions; /* unrounded, while mesh_add_vertex may yet move `origin` */
    color_array vertex_colors;          /* optional */
    struct name_table scalar_names;
    ARRAY(float_array) scalars; /* for each of those names, one value per vertex */

    /* Faces. Face f has the corners from face_starts[f] up to face_starts[f + 1]. */
    index_array corners;     /* vertex numbers */
    index_array face_starts; /* empty while every face is a triangle */
    color_array face_colors; /* optional */
    bool has_own_topology;   /* equal positions are not one vertex, so bodies may touch */

    /* The file's own normals and texture coordinates, by corner if indexed, else by vertex. */
    vec3f_array normals;
    index_array corner_normals; /* optional; NO_INDEX for a corner that has none */
    vec2f_array uvs;
    index_array corner_uvs; /* likewise */
    vec2f_array second_uvs; /* always by vertex */

    /* The faces as triangles, in order. Empty if all faces are triangles; see mesh_triangles. */
    index_array triangle_vertices;
    index_array triangle_corners;

    index_array lines;       /* two vertex numbers per segment */
    color_array line_colors; /* optional */
    index_array points;
    bool is_cloud; /* there are only vertices, and each is a point, finite or not */

    ARRAY(struct submesh) submeshes; /* at least one */
    struct name_table object_names;
    struct name_table material_names;
    ARRAY(struct material) materials;
    ARRAY(struct texture) textures;
};

void mesh_free(struct mesh *mesh);

/* The material of a face that has none, and the initial value of a new material. */
extern const struct material default_material;

static inline size_t mesh_face_count(const struct mesh *mesh)
{
    return mesh->face_starts.count > 0 ? mesh->face_starts.count - 1 : mesh->corners.count / 3;
}

/* `face` may be the face count, here and in mesh_first_triangle. */
static inline size_t mesh_first_corner(const struct mesh *mesh, size_t face)
{
    return mesh->face_starts.count > 0 ? mesh->face_starts.items[face] : 3 * face;
}

static inline struct range mesh_face_corners(const struct mesh *mesh, size_t face)
{
    return (struct range){mesh_first_corner(mesh, face), mesh_first_corner(mesh, face + 1)};
}

/* A face of n corners always becomes n - 2 triangles. */
static inline size_t mesh_first_triangle(const struct mesh *mesh, size_t face)
{
    return mesh_first_corner(mesh, face) - 2 * face;
}

static inline size_t mesh_triangle_count(const struct mesh *mesh)
{
    return mesh_first_triangle(mesh, mesh_face_count(mesh));
}

/* The index buffer: three vertex numbers per triangle. */
static inline const uint32_t *mesh_triangles(const struct mesh *mesh)
{
    return mesh->face_starts.count > 0 ? mesh->triangle_vertices.items : mesh->corners.items;
}

/* The corner that an entry came from. Valid only if the mesh has normals or uvs by corner. */
static inline size_t mesh_corner_of(const struct mesh *mesh, size_t entry)
{
    return mesh->triangle_corners.count > 0 ? mesh->triangle_corners.items[entry] : entry;
}

size_t mesh_element_count(const struct mesh *mesh, enum element kind);
size_t mesh_face_of_triangle(const struct mesh *mesh, size_t triangle);

/* The submesh that contains face, line or point `number`. */
const struct submesh *mesh_submesh_of(const struct mesh *mesh, enum element kind, size_t number);
const struct material *mesh_material_of(const struct mesh *mesh, const struct submesh *submesh);

/*
 * The mesh's submesh if it has just one, else NULL. Only then does a bare vertex have a material.
 */
static inline const struct submesh *mesh_only_submesh(const struct mesh *mesh)
{
    return mesh->submeshes.count == 1 ? mesh->submeshes.items : NULL;
}

/* The elements of one kind in a range of submeshes. For ELEMENT_FACE, they are triangles. */
struct range mesh_submesh_elements(const struct mesh *mesh, enum element kind,
                                   struct range submeshes);

static inline bool mesh_has_vertex_normals(const struct mesh *mesh)
{
    return mesh->corner_normals.count == 0 && mesh->normals.count == mesh->positions.count;
}

/* The file's normal or texture coordinate at an entry of mesh_triangles, or NULL. */
const struct vec3f *mesh_normal_at(const struct mesh *mesh, size_t entry);
const struct vec2f *mesh_uv_at(const struct mesh *mesh, size_t entry);

/* Where `map` samples its texture at an entry. False if it has no texture or no coordinates. */
bool mesh_map_uv_at(const struct mesh *mesh, const struct texture_map *map, size_t entry,
                    struct vec2f *uv);

/* A vertex in the file's coordinates. */
static inline struct vec3 mesh_position(const struct mesh *mesh, size_t vertex)
{
    return vec3_add(mesh->origin, vec3_from_float(mesh->positions.items[vertex]));
}

static inline bool mesh_is_inlier(const struct mesh *mesh, size_t vertex)
{
    return !mesh->outliers.roles || mesh->outliers.roles[vertex] == VERTEX_INLIER;
}

/* A vector along the normal of a face or triangle, whose length is its area. */
struct vec3 mesh_face_vector_area(const struct mesh *mesh, size_t face);
struct vec3 mesh_triangle_vector_area(const struct mesh *mesh, size_t triangle);

#endif
