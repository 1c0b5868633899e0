/*
 * Each directed edge has a hash of its two positions that changes sign with its direction. The sum
 * over the edges of some faces is the hash of their outline, since inner edges cancel. Twins are
 * then groups of faces whose hashes add up to zero.
 */
#include "mesh/accel/twins.h"

#include "mesh/analysis/union_find.h"

#include <assert.h>
#include <stdlib.h>

enum {
    MAX_EVEN_SAMPLES = 64,
    MAX_SUBMESH_SAMPLES = 1024,
    MAX_PROBED_BOXES = 64,      /* that hold one sample, in case all boxes overlap */
    MAX_FACES_AT_EDGE = 8,      /* that are compared with each other */
    ALWAYS_REGROUPED = 1 << 16, /* this few faces are quick to group, so they are not sampled */
};

/* Cosines between normals: of opposite sides, of the halves of a bent quad, and within a plane. */
static const double OPPOSITE = -0.8;
static const double BENT = 0.25;
static const double FLAT = 0.9999;

enum twin_kind { TWIN_NONE, TWIN_IN_OTHER_OBJECT, TWIN_IN_OBJECT };

/* One face, two that share an edge, or the flat region whose lowest face is `faces[0]`. */
struct group {
    uint64_t outline;
    uint32_t faces[2]; /* the second is NO_INDEX for a region, and the first again for one face */
};

struct twin_work {
    const struct mesh *mesh;
    const struct cluster_table *clusters;
    uint8_t *kinds; /* an enum twin_kind for each face; NULL before the search */
    ARRAY(struct group) groups;
};

/* Sampling. */

static bool box_holds(const struct cluster_block *blocks, size_t number, struct vec3f point)
{
    const struct cluster_block *block = &blocks[number / BLOCK_CLUSTERS];
    const size_t lane = number % BLOCK_CLUSTERS;
    return fabsf(point.x - block->center[0][lane]) <= block->half_extent[0][lane] &&
           fabsf(point.y - block->center[1][lane]) <= block->half_extent[1][lane] &&
           fabsf(point.z - block->center[2][lane]) <= block->half_extent[2][lane];
}

static bool cluster_opposes(const struct twin_work *work, size_t cluster, struct vec3f point,
                            struct vec3 normal)
{
    const struct mesh *mesh = work->mesh;
    const struct range slots = range_of_job(cluster, CLUSTER_TRIANGLES, mesh_triangle_count(mesh));
    for (size_t entry = 3 * slots.first; entry < 3 * slots.end; entry++) {
        const struct vec3f corner = mesh->positions.items[work->clusters->vertices[entry]];
        if (corner.x != point.x || corner.y != point.y || corner.z != point.z)
            continue;
        const size_t triangle = clusters_triangle(work->clusters, entry / 3);
        if (vec3_dot(normal, vec3_normalize(mesh_triangle_vector_area(mesh, triangle))) < OPPOSITE)
            return true;
    }
    return false;
}

/* The sign of a twin not yet found: a triangle at the same corner that faces the other way. */
static bool may_have_twin(const struct twin_work *work, size_t triangle)
{
    const struct mesh *mesh = work->mesh;
    if (work->kinds && work->kinds[mesh_face_of_triangle(mesh, triangle)] != TWIN_NONE)
        return false;
    const struct vec3f point = mesh->positions.items[mesh_triangles(mesh)[3 * triangle]];
    const struct vec3 normal = vec3_normalize(mesh_triangle_vector_area(mesh, triangle));
    const size_t count = divide_round_up(mesh_triangle_count(mesh), CLUSTER_TRIANGLES);
    size_t probed = 0;
    for (size_t region = 0; region * REGION_CLUSTERS < count && probed < MAX_PROBED_BOXES;
         region++) {
        if (!box_holds(work->clusters->regions, region, point))
            continue;
        probed++;
        const struct range clusters = range_of_job(region, REGION_CLUSTERS, count);
        for (size_t cluster = clusters.first; cluster < clusters.end; cluster++) {
            if (!box_holds(work->clusters->blocks, cluster, point))
                continue;
            probed++;
            if (cluster_opposes(work, cluster, point, normal))
                return true;
        }
    }
    return false;
}

/* Twins that matter mostly differ in material, so each submesh is sampled as well as the whole. */
static bool sample_shows_twins(const struct twin_work *work)
{
    const struct mesh *mesh = work->mesh;
    const size_t triangles = mesh_triangle_count(mesh);
    const size_t even = MIN(MIN(4 + triangles / CLUSTER_TRIANGLES, triangles), MAX_EVEN_SAMPLES);
    for (size_t i = 0; i < even; i++) {
        if (may_have_twin(work, (2 * i + 1) * triangles / (2 * even)))
            return true;
    }
    const size_t step = divide_round_up(mesh->submeshes.count, MAX_SUBMESH_SAMPLES);
    for (size_t i = 0; i < mesh->submeshes.count; i += step) {
        const struct range own =
            mesh_submesh_elements(mesh, ELEMENT_FACE, (struct range){i, i + 1});
        if (own.first < own.end && may_have_twin(work, (own.first + own.end) / 2))
            return true;
    }
    return false;
}

/* Hashes. */

/* The finalizer of SplitMix64. */
static uint64_t mix(uint64_t bits)
{
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31;
}

static uint64_t corner_hash(const struct mesh *mesh, size_t corner)
{
    const struct vec3f position = mesh->positions.items[mesh->corners.items[corner]];
    /* Adding zero turns -0 into 0. */
    const float coordinates[3] = {position.x + 0.0F, position.y + 0.0F, position.z + 0.0F};
    uint32_t bits[3];
    memcpy(bits, coordinates, sizeof bits);
    return mix(mix((uint64_t)bits[0] << 32 | bits[1]) + bits[2]);
}

static uint64_t edge_hash(uint64_t from, uint64_t to)
{
    return mix(3 * from + to) - mix(3 * to + from);
}

static uint64_t outline_hash(const struct mesh *mesh, size_t face)
{
    const struct range corners = mesh_face_corners(mesh, face);
    uint64_t from = corner_hash(mesh, corners.end - 1);
    uint64_t sum = 0;
    for (size_t corner = corners.first; corner < corners.end; corner++) {
        const uint64_t to = corner_hash(mesh, corner);
        sum += edge_hash(from, to);
        from = to;
    }
    return sum;
}

/* Matching. */

/* A closed surface, or a face without area, has no outline. */
static bool add_group(struct twin_work *work, uint64_t outline, uint32_t first, uint32_t second)
{
    return outline == 0 || ARRAY_PUSH(&work->groups, (struct group){outline, {first, second}});
}

/* The slot of an open-addressed table of group numbers that has this outline, or is to take it. */
static size_t slot_for(const struct twin_work *work, const uint32_t *slots, size_t size,
                       uint64_t outline)
{
    size_t slot = (size_t)(outline % size);
    while (slots[slot] != NO_INDEX && work->groups.items[slots[slot]].outline != outline)
        slot = slot + 1 < size ? slot + 1 : 0;
    return slot;
}

static enum twin_kind kind_of_twins(const struct mesh *mesh, uint32_t face, uint32_t twin)
{
    return mesh_submesh_of(mesh, ELEMENT_FACE, face)->object ==
                   mesh_submesh_of(mesh, ELEMENT_FACE, twin)->object
               ? TWIN_IN_OBJECT
               : TWIN_IN_OTHER_OBJECT;
}

/* Marks the faces of each group that has a twin. A region's mark goes to `region_kinds`. */
static bool match_groups(struct twin_work *work, uint8_t *region_kinds)
{
    const size_t size = 2 * work->groups.count + 1;
    uint32_t *slots = work->groups.count < NO_INDEX ? memory_alloc(size, sizeof *slots) : NULL;
    if (!slots)
        return false;
    memset(slots, 0xFF, size * sizeof *slots);
    for (size_t i = 0; i < work->groups.count; i++)
        slots[slot_for(work, slots, size, work->groups.items[i].outline)] = (uint32_t)i;
    for (size_t i = 0; i < work->groups.count; i++) {
        const struct group *group = &work->groups.items[i];
        const uint32_t twin = slots[slot_for(work, slots, size, -group->outline)];
        if (twin == NO_INDEX)
            continue;
        const uint8_t kind =
            (uint8_t)kind_of_twins(work->mesh, group->faces[0], work->groups.items[twin].faces[0]);
        if (group->faces[1] != NO_INDEX)
            work->kinds[group->faces[0]] = work->kinds[group->faces[1]] = kind;
        else if (region_kinds)
            region_kinds[group->faces[0]] = kind;
    }
    memory_free(slots);
    return true;
}

/* Makes a group of each face that has no twin yet. */
static bool group_singly(struct twin_work *work)
{
    const uint32_t faces = (uint32_t)mesh_face_count(work->mesh);
    work->groups.count = 0;
    for (uint32_t face = 0; face < faces; face++) {
        if (work->kinds[face] == TWIN_NONE &&
            !add_group(work, outline_hash(work->mesh, face), face, face))
            return false;
    }
    return true;
}

/* Twins that are divided differently. */

struct half_edge {
    uint64_t hash; /* the same for both directions */
    uint32_t face;
    bool is_reversed;
};

typedef ARRAY(struct half_edge) half_edge_array;

static int compare_half_edges(const void *a, const void *b)
{
    const struct half_edge *first = a;
    const struct half_edge *second = b;
    if (first->hash != second->hash)
        return first->hash < second->hash ? -1 : 1;
    return (first->face > second->face) - (first->face < second->face);
}

/* Lists the edges of the faces that have no twin yet, with equal ones together. */
static bool list_half_edges(half_edge_array *edges, const struct twin_work *work)
{
    const struct mesh *mesh = work->mesh;
    for (uint32_t face = 0; face < mesh_face_count(mesh); face++) {
        if (work->kinds[face] != TWIN_NONE)
            continue;
        const struct range corners = mesh_face_corners(mesh, face);
        uint64_t from = corner_hash(mesh, corners.end - 1);
        for (size_t corner = corners.first; corner < corners.end; corner++) {
            const uint64_t to = corner_hash(mesh, corner);
            const struct half_edge edge = {edge_hash(MIN(from, to), MAX(from, to)), face,
                                           from > to};
            if (from != to && !ARRAY_PUSH(edges, edge))
                return false;
            from = to;
        }
    }
    if (edges->count > 0)
        qsort(edges->items, edges->count, sizeof *edges->items, compare_half_edges);
    return true;
}

/* What is known of a face, and then of the flat region whose lowest face it is. */
struct patch {
    uint64_t outline;
    struct vec3 vector_area;
    double area;
};

static struct patch *measure_faces(const struct twin_work *work)
{
    const struct mesh *mesh = work->mesh;
    struct patch *patches = memory_alloc_zeroed(mesh_face_count(mesh), sizeof *patches);
    for (size_t face = 0; patches && face < mesh_face_count(mesh); face++) {
        if (work->kinds[face] != TWIN_NONE)
            continue;
        const struct vec3 vector_area = mesh_face_vector_area(mesh, face);
        patches[face] =
            (struct patch){outline_hash(mesh, face), vector_area, vec3_length(vector_area)};
    }
    return patches;
}

/* Makes a group of each two neighbors that face roughly the same way, and joins the flat ones. */
static bool group_neighbors(struct twin_work *work, const struct patch *patches, uint32_t *regions)
{
    half_edge_array edges = {0};
    bool ok = list_half_edges(&edges, work);
    for (size_t i = 0; ok && i < edges.count; i++) {
        const struct half_edge a = edges.items[i];
        const size_t end = MIN(i + MAX_FACES_AT_EDGE, edges.count);
        for (size_t j = i + 1; ok && j < end && edges.items[j].hash == a.hash; j++) {
            const struct half_edge b = edges.items[j];
            if (a.is_reversed == b.is_reversed || a.face == b.face)
                continue;
            const struct patch *first = &patches[a.face];
            const struct patch *second = &patches[b.face];
            const double dot = vec3_dot(first->vector_area, second->vector_area);
            if (dot > FLAT * first->area * second->area)
                (void)union_find_join(regions, a.face, b.face, false);
            if (dot > BENT * first->area * second->area)
                ok = add_group(work, first->outline + second->outline, a.face, b.face);
        }
    }
    ARRAY_FREE(&edges);
    return ok;
}

/* Small bends can add up to a dome. The halves of a lens share an outline, but are not twins. */
static bool group_flat_regions(struct twin_work *work, struct patch *patches, uint32_t *regions)
{
    /* A root is the lowest face of its region, so its sum is complete when it is reached. */
    for (uint32_t face = (uint32_t)mesh_face_count(work->mesh); face-- > 0;) {
        const struct patch own = patches[face];
        struct patch *root = &patches[union_find_root(regions, face).root];
        if (root != &patches[face])
            *root =
                (struct patch){root->outline + own.outline,
                               vec3_add(root->vector_area, own.vector_area), root->area + own.area};
        else if (vec3_length(own.vector_area) > FLAT * own.area &&
                 !add_group(work, own.outline, face, NO_INDEX))
            return false;
    }
    return true;
}

/* `work->groups` holds the faces that have no twin yet, which may match a larger group too. */
static bool match_larger_groups(struct twin_work *work)
{
    const uint32_t faces = (uint32_t)mesh_face_count(work->mesh);
    struct patch *patches = measure_faces(work);
    uint32_t *regions = union_find_create(faces);
    uint8_t *region_kinds = memory_alloc_zeroed(faces, sizeof *region_kinds);
    const bool ok = patches && regions && region_kinds && group_neighbors(work, patches, regions) &&
                    group_flat_regions(work, patches, regions) && match_groups(work, region_kinds);
    for (uint32_t face = 0; ok && face < faces; face++) {
        if (work->kinds[face] == TWIN_NONE)
            work->kinds[face] = region_kinds[union_find_root(regions, face).root];
    }
    memory_free(patches);
    memory_free(regions);
    memory_free(region_kinds);
    return ok;
}

static bool match_faces(struct twin_work *work)
{
    if (!group_singly(work) || !match_groups(work, NULL))
        return false;
    if (!group_singly(work))
        return false;
    const size_t left = work->groups.count;
    if (left == 0 || (left > ALWAYS_REGROUPED && !sample_shows_twins(work)))
        return true;
    return match_larger_groups(work);
}

static bool fill_table(struct twin_table *table, const struct twin_work *work)
{
    const size_t triangles = mesh_triangle_count(work->mesh);
    table->clusters =
        memory_alloc_zeroed(divide_round_up(triangles, CLUSTER_TRIANGLES), sizeof *table->clusters);
    if (!table->clusters)
        return false;
    for (size_t slot = 0; slot < triangles; slot++) {
        const size_t triangle = clusters_triangle(work->clusters, slot);
        const uint8_t kind = work->kinds[mesh_face_of_triangle(work->mesh, triangle)];
        struct twin_masks *masks = &table->clusters[slot / CLUSTER_TRIANGLES];
        masks->anywhere |= (uint16_t)((kind != TWIN_NONE) << slot % CLUSTER_TRIANGLES);
        masks->in_object |= (uint16_t)((kind == TWIN_IN_OBJECT) << slot % CLUSTER_TRIANGLES);
        table->triangle_count += kind != TWIN_NONE;
    }
    if (table->triangle_count == 0)
        twins_free(table);
    return true;
}

bool twins_find(struct twin_table *table, const struct mesh *mesh,
                const struct cluster_table *clusters)
{
    assert(mesh_face_count(mesh) == 0 || clusters->blocks);

    *table = (struct twin_table){0};
    struct twin_work work = {.mesh = mesh, .clusters = clusters};
    if (!sample_shows_twins(&work))
        return true;
    work.kinds = memory_alloc_zeroed(mesh_face_count(mesh), sizeof *work.kinds);
    const bool ok = work.kinds && match_faces(&work) && fill_table(table, &work);
    memory_free(work.kinds);
    ARRAY_FREE(&work.groups);
    return ok;
}

void twins_free(struct twin_table *table)
{
    memory_free(table->clusters);
    *table = (struct twin_table){0};
}
