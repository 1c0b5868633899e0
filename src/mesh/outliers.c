#include "mesh/outliers.h"

#include <assert.h>
#include <stdatomic.h>
#include <stdlib.h>

/*
 * The core is the box that holds the middle 80% of the used vertices along each axis. Space is cut
 * into cells, a few to the core's longest side, and the cells in and next to the core hold inliers.
 * Elsewhere, well-filled cells that touch form groups. A group holds inliers too if it reaches the
 * core, as a mast does, or is a body of its own. So does any face or line that is large enough to
 * see. All other vertices are outliers.
 */
enum {
    MAX_SAMPLES = 8192, /* from which the core is estimated */
    CELLS_PER_CORE = 4,
    CELL_BITS = 21, /* per axis */
    MAX_CELL = (1 << (CELL_BITS - 1)) - 2,
    MIN_BODY_VERTICES = 16,
    INDICES_PER_JOB = 1 << 17,
};

/* Fractions of the weight of all used vertices. */
static const double CORE_TAIL = 0.1;
static const double MIN_CELL_WEIGHT = 2e-5; /* so that thin noise does not link up into a group */
static const double MIN_BODY_WEIGHT = 2e-3;
static const double MAX_OUTLIER_WEIGHT = 0.1;

/* What is smaller than this fraction of its distance from the core would be a dot in any view. */
static const double MIN_VISIBLE_SIZE = 0.01;

/*
 * Outliers that enlarge the bounds by less than this factor do little harm, and are not reported.
 */
static const double MIN_HARMFUL_GROWTH = 2;

/* A face with a single corner this many cores away is a spike, however large it is. */
static const double MIN_SPIKE_LENGTH = 100;

struct cell {
    uint64_t key; /* 0 in an empty slot */
    float weight;
    uint32_t first_vertex;
    uint32_t vertices; /* not counting repeats of the first */
    bool is_visited, holds_inliers;
};

struct search {
    const struct mesh *mesh;
    const float *weights;
    uint8_t *roles;
    double total_weight;
    struct box core;
    struct box inner; /* the core and one cell around it */
    double cell_size;
    struct cell *cells; /* a hash table of the cells outside `inner` that hold vertices */
    size_t slot_count, cell_count;
};

static bool is_same_position(const struct search *search, size_t a, size_t b)
{
    const struct vec3f *positions = search->mesh->positions.items;
    return positions[a].x == positions[b].x && positions[a].y == positions[b].y &&
           positions[a].z == positions[b].z;
}

/* Scanners fill their gaps with one placeholder position, so repeats have no weight. */
static double weight_of(const struct search *search, size_t vertex)
{
    if (vertex > 0 && is_same_position(search, vertex, vertex - 1))
        return 0;
    return search->weights ? (double)search->weights[vertex] : 1;
}

static struct box bounds_of_role(const struct mesh *mesh, const uint8_t *roles,
                                 enum vertex_role role)
{
    struct box bounds = box_empty();
    for (size_t i = 0; i < mesh->positions.count; i++) {
        if (roles[i] == role)
            box_include(&bounds, mesh_position(mesh, i));
    }
    return bounds;
}

struct marking {
    atomic_uchar *roles;
    const index_array *indices;
};

static void mark_job(void *context, size_t job, size_t worker)
{
    (void)worker;
    const struct marking *marking = context;
    atomic_uchar *roles = marking->roles;
    const uint32_t *indices = marking->indices->items;
    const struct range range = range_of_job(job, INDICES_PER_JOB, marking->indices->count);
    for (size_t i = range.first; i < range.end; i++)
        atomic_store_explicit(&roles[indices[i]], VERTEX_INLIER, memory_order_relaxed);
}

/* Makes every used vertex an inlier, for now. */
static void mark_used(const struct search *search, struct pool *pool)
{
    const struct mesh *mesh = search->mesh;
    const index_array *tables[] = {&mesh->corners, &mesh->lines, &mesh->points};
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        struct marking marking = {(atomic_uchar *)search->roles, tables[i]};
        pool_run(pool, divide_round_up(tables[i]->count, INDICES_PER_JOB), mark_job, &marking);
    }
    for (size_t i = 0; mesh->is_cloud && i < mesh->positions.count; i++) {
        if (!isnan(mesh->positions.items[i].x))
            search->roles[i] = VERTEX_INLIER;
    }
}

struct sample {
    double position[3];
    double weight;
};

/* The coordinate below which the samples have `weight`. It reorders them, by quickselect. */
static double weighted_quantile(struct sample *samples, size_t count, size_t axis, double weight)
{
    for (uint64_t random = 1;;) {
        random = random * 6364136223846793005U + 1442695040888963407U;
        const double pivot = samples[(random >> 33) % count].position[axis];
        size_t below = 0;
        size_t above = count;
        double weight_below = 0;
        double weight_equal = 0;
        for (size_t i = 0; i < above;) {
            const struct sample sample = samples[i];
            if (sample.position[axis] > pivot) {
                samples[i] = samples[--above];
                samples[above] = sample;
            } else if (sample.position[axis] < pivot) {
                weight_below += sample.weight;
                samples[i++] = samples[below];
                samples[below++] = sample;
            } else {
                weight_equal += sample.weight;
                i++;
            }
        }
        if (below > 0 && weight < weight_below) {
            count = below;
        } else if (above < count && weight > weight_below + weight_equal) {
            weight -= weight_below + weight_equal;
            samples += above;
            count -= above;
        } else {
            return pivot;
        }
    }
}

/* Takes one used vertex from each of MAX_SAMPLES equal stretches, at a varying place in it. */
static size_t take_samples(struct sample *samples, const struct search *search)
{
    const size_t vertices = search->mesh->positions.count;
    const size_t step = divide_round_up(vertices, MAX_SAMPLES);
    size_t count = 0;
    for (size_t first = 0; first < vertices; first += step) {
        const size_t vertex = first + (size_t)((first * 0x9E3779B97F4A7C15U >> 33) % step);
        if (vertex >= vertices || search->roles[vertex] != VERTEX_INLIER)
            continue;
        const struct vec3 at = mesh_position(search->mesh, vertex);
        samples[count++] = (struct sample){{at.x, at.y, at.z}, weight_of(search, vertex)};
    }
    return count;
}

static bool box_contains(const struct box *box, struct vec3 point)
{
    return point.x >= box->min.x && point.x <= box->max.x && point.y >= box->min.y &&
           point.y <= box->max.y && point.z >= box->min.z && point.z <= box->max.z;
}

/* Sets the core and the cells. Returns the bounds of the samples that are certain to be inliers. */
static struct box find_core(struct search *search, struct sample *samples, size_t count)
{
    double weight = 0;
    for (size_t i = 0; i < count; i++)
        weight += samples[i].weight;
    double ends[2][3];
    for (size_t axis = 0; axis < 3; axis++) {
        ends[0][axis] = weighted_quantile(samples, count, axis, CORE_TAIL * weight);
        ends[1][axis] = weighted_quantile(samples, count, axis, (1 - CORE_TAIL) * weight);
    }
    search->core =
        (struct box){{ends[0][0], ends[0][1], ends[0][2]}, {ends[1][0], ends[1][1], ends[1][2]}};
    const struct vec3 size = box_size(&search->core);
    search->cell_size = vec3_component(size, vec3_major_axis(size)) / CELLS_PER_CORE;
    const struct vec3 margin = {search->cell_size, search->cell_size, search->cell_size};
    search->inner =
        (struct box){vec3_sub(search->core.min, margin), vec3_add(search->core.max, margin)};

    struct box certain = box_empty();
    for (size_t i = 0; i < count; i++) {
        const struct vec3 at = {samples[i].position[0], samples[i].position[1],
                                samples[i].position[2]};
        if (box_contains(&search->inner, at))
            box_include(&certain, at);
    }
    return certain;
}

/* The cell's three coordinates, counted from the core's center and offset to be positive. */
static uint64_t cell_key(const struct search *search, struct vec3 point)
{
    const struct vec3 offset = vec3_sub(point, box_center(&search->core));
    uint64_t key = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        const double cell = vec3_component(offset, axis) / search->cell_size;
        key |= (uint64_t)(CLAMP(cell, -MAX_CELL, MAX_CELL) + MAX_CELL + 2) << axis * CELL_BITS;
    }
    return key;
}

static struct vec3 cell_center(const struct search *search, uint64_t key)
{
    struct vec3 center = box_center(&search->core);
    for (size_t axis = 0; axis < 3; axis++) {
        const uint64_t cell = key >> axis * CELL_BITS & ((1U << CELL_BITS) - 1);
        center =
            vec3_madd(center, vec3_axis(axis), ((double)cell - MAX_CELL - 1.5) * search->cell_size);
    }
    return center;
}

/* The slot that holds `key`, or the empty one where it belongs. */
static struct cell *cell_for(const struct search *search, uint64_t key)
{
    const uint64_t mixed = key * 0x9E3779B97F4A7C15U;
    for (size_t i = (size_t)((mixed ^ mixed >> 32) * 0xBF58476D1CE4E5B9U >> 32);; i++) {
        struct cell *cell = &search->cells[i & (search->slot_count - 1)];
        if (cell->key == key || cell->key == 0)
            return cell;
    }
}

static bool grow_cells(struct search *search)
{
    struct cell *old = search->cells;
    const size_t old_count = search->slot_count;
    search->slot_count = MAX(2 * old_count, 256);
    search->cells = memory_alloc_zeroed(search->slot_count, sizeof *old);
    for (size_t i = 0; search->cells && i < old_count; i++) {
        if (old[i].key != 0)
            *cell_for(search, old[i].key) = old[i];
    }
    memory_free(old);
    return search->cells != NULL;
}

/* Counts each used vertex outside the inner box into its cell, and makes it an outlier for now. */
static bool fill_cells(struct search *search)
{
    for (size_t i = 0; i < search->mesh->positions.count; i++) {
        if (search->roles[i] != VERTEX_INLIER)
            continue;
        search->total_weight += weight_of(search, i);
        const struct vec3 at = mesh_position(search->mesh, i);
        if (box_contains(&search->inner, at))
            continue;
        if (2 * search->cell_count >= search->slot_count && !grow_cells(search))
            return false;
        const uint64_t key = cell_key(search, at);
        struct cell *cell = cell_for(search, key);
        if (cell->key == 0) {
            *cell = (struct cell){.key = key, .first_vertex = (uint32_t)i, .vertices = 1};
            search->cell_count++;
        }
        cell->weight += (float)weight_of(search, i);
        cell->vertices += !is_same_position(search, i, cell->first_vertex);
        search->roles[i] = VERTEX_OUTLIER;
    }
    return true;
}

static bool is_visible(const struct search *search, const struct box *bounds)
{
    const double distance = vec3_distance(box_center(bounds), box_center(&search->core));
    return 2 * box_radius(bounds) >= MIN_VISIBLE_SIZE * distance;
}

static bool is_well_filled(const struct search *search, const struct cell *cell)
{
    return cell->key != 0 && (double)cell->weight >= MIN_CELL_WEIGHT * search->total_weight;
}

/* Lists `first` and all well-filled cells that are connected to it. Returns their number. */
static size_t list_group(const struct search *search, struct cell *first, struct cell **group)
{
    size_t count = 0;
    group[count++] = first;
    first->is_visited = true;
    for (size_t i = 0; i < count; i++) {
        for (uint64_t n = 0; n < 27; n++) {
            const uint64_t step = n % 3 | n / 3 % 3 << CELL_BITS | n / 9 << 2 * CELL_BITS;
            const uint64_t back = 1 | (uint64_t)1 << CELL_BITS | (uint64_t)1 << 2 * CELL_BITS;
            struct cell *neighbor = cell_for(search, group[i]->key + step - back);
            if (!neighbor->is_visited && is_well_filled(search, neighbor)) {
                neighbor->is_visited = true;
                group[count++] = neighbor;
            }
        }
    }
    return count;
}

static bool group_holds_inliers(const struct search *search, struct cell *const *group,
                                size_t count)
{
    const struct vec3 margin = vec3_scale((struct vec3){1, 1, 1}, 1.5 * search->cell_size);
    const struct box near = {vec3_sub(search->inner.min, margin),
                             vec3_add(search->inner.max, margin)};
    struct box bounds = box_empty();
    double weight = 0;
    size_t vertices = 0;
    for (size_t i = 0; i < count; i++) {
        const struct vec3 center = cell_center(search, group[i]->key);
        if (box_contains(&near, center))
            return true;
        box_include(&bounds, center);
        weight += (double)group[i]->weight;
        vertices += group[i]->vertices;
    }
    bounds.max.x += search->cell_size; /* the centers alone would give one cell no size */
    return vertices >= MIN_BODY_VERTICES && weight >= MIN_BODY_WEIGHT * search->total_weight &&
           is_visible(search, &bounds);
}

static bool restore_groups(const struct search *search)
{
    /* NOLINTNEXTLINE(bugprone-sizeof-expression): it is an array of pointers */
    struct cell **group = memory_alloc(search->cell_count, sizeof *group);
    if (!group)
        return false;
    for (size_t slot = 0; slot < search->slot_count; slot++) {
        struct cell *cell = &search->cells[slot];
        if (cell->is_visited || !is_well_filled(search, cell))
            continue;
        const size_t count = list_group(search, cell, group);
        const bool holds_inliers = group_holds_inliers(search, group, count);
        for (size_t i = 0; i < count; i++)
            group[i]->holds_inliers = holds_inliers;
    }
    memory_free(group);
    for (size_t i = 0; i < search->mesh->positions.count; i++) {
        if (search->roles[i] == VERTEX_OUTLIER &&
            cell_for(search, cell_key(search, mesh_position(search->mesh, i)))->holds_inliers)
            search->roles[i] = VERTEX_INLIER;
    }
    return true;
}

/* Makes the vertices of a face or line inliers, if it is large enough to see and is no spike. */
static void restore_element(const struct search *search, const uint32_t *vertices, size_t count)
{
    size_t outliers = 0;
    for (size_t i = 0; i < count; i++)
        outliers += search->roles[vertices[i]] == VERTEX_OUTLIER;
    if (outliers == 0)
        return;
    struct box bounds = box_empty();
    size_t far_corners = 0;
    for (size_t i = 0; i < count; i++) {
        const struct vec3 at = mesh_position(search->mesh, vertices[i]);
        box_include(&bounds, at);
        far_corners += vec3_distance(at, box_center(&search->core)) >
                       MIN_SPIKE_LENGTH * CELLS_PER_CORE * search->cell_size;
    }
    if (far_corners == 1 || !is_visible(search, &bounds))
        return;
    for (size_t i = 0; i < count; i++)
        search->roles[vertices[i]] = VERTEX_INLIER;
}

static void restore_elements(const struct search *search)
{
    const struct mesh *mesh = search->mesh;
    for (size_t face = 0; face < mesh_face_count(mesh); face++) {
        const struct range corners = mesh_face_corners(mesh, face);
        restore_element(search, mesh->corners.items + corners.first, corners.end - corners.first);
    }
    for (size_t i = 0; i < mesh->lines.count; i += 2)
        restore_element(search, mesh->lines.items + i, 2);
}

static bool is_harmful(const struct box *with_outliers, const struct box *without)
{
    return box_radius(with_outliers) > MIN_HARMFUL_GROWTH * box_radius(without);
}

/* Keeps the outliers only if they are few and do harm. Otherwise the model is simply spread out. */
static void confirm_outliers(const struct search *search, struct outliers *outliers)
{
    const size_t vertices = search->mesh->positions.count;
    const struct box bounds = bounds_of_role(search->mesh, search->roles, VERTEX_INLIER);
    size_t count = 0;
    double weight = 0;
    for (size_t i = 0; i < vertices; i++) {
        count += search->roles[i] == VERTEX_OUTLIER;
        weight += search->roles[i] == VERTEX_OUTLIER ? weight_of(search, i) : 0;
    }
    if (weight <= MAX_OUTLIER_WEIGHT * search->total_weight &&
        is_harmful(&outliers->inlier_bounds, &bounds)) {
        outliers->inlier_bounds = bounds;
        outliers->count = count;
        return;
    }
    for (size_t i = 0; i < vertices; i++)
        search->roles[i] = search->roles[i] == VERTEX_UNUSED ? VERTEX_UNUSED : VERTEX_INLIER;
}

/* `outliers->inlier_bounds` starts as the bounds of the used vertices. False without memory. */
static bool classify_used(struct search *search, struct outliers *outliers)
{
    struct sample *samples =
        memory_alloc(MIN(search->mesh->positions.count, MAX_SAMPLES), sizeof *samples);
    if (!samples)
        return false;
    const size_t count = take_samples(samples, search);
    const struct box certain = count > 0 ? find_core(search, samples, count) : box_empty();
    memory_free(samples);
    /* Most models end here, having cost only the samples. */
    if (!(search->cell_size > 0) || !is_harmful(&outliers->inlier_bounds, &certain))
        return true;
    if (!fill_cells(search) || !restore_groups(search))
        return false;
    restore_elements(search);
    confirm_outliers(search, outliers);
    return true;
}

static void count_roles(struct outliers *outliers, const struct mesh *mesh)
{
    const bool has_shrunk = box_radius(&outliers->inlier_bounds) < box_radius(&mesh->bounds);
    outliers->inliers = outliers->roles ? 0 : mesh->positions.count;
    for (size_t i = 0; outliers->roles && i < mesh->positions.count; i++) {
        outliers->inliers += outliers->roles[i] == VERTEX_INLIER;
        outliers->unused_outside += has_shrunk && outliers->roles[i] == VERTEX_UNUSED &&
                                    !isnan(mesh->positions.items[i].x) &&
                                    !box_contains(&outliers->inlier_bounds, mesh_position(mesh, i));
    }
}

bool mesh_find_outliers(struct mesh *mesh, const float *weights, struct pool *pool)
{
    assert(!box_is_empty(&mesh->bounds));
    const size_t vertices = mesh->positions.count;
    struct search search = {
        .mesh = mesh, .weights = weights, .roles = memory_alloc_zeroed(vertices, 1)};
    if (!search.roles)
        return false;
    mark_used(&search, pool);
    const bool has_unused = memchr(search.roles, VERTEX_UNUSED, vertices) != NULL;
    struct outliers found = {.inlier_bounds = mesh->bounds};
    if (has_unused && !mesh->is_cloud) {
        /* Stored positions are rounded, so their bounds replace the file's only if clearly less. */
        const struct box used = bounds_of_role(mesh, search.roles, VERTEX_INLIER);
        if (vec3_distance(box_size(&used), box_size(&mesh->bounds)) > 1e-5 * box_radius(&used))
            found.inlier_bounds = used;
    }
    const bool classified = classify_used(&search, &found);
    memory_free(search.cells);
    if (classified && (found.count > 0 || (has_unused && !mesh->is_cloud)))
        found.roles = search.roles;
    else
        memory_free(search.roles);
    if (!classified)
        return false;

    count_roles(&found, mesh);
    memory_free(mesh->outliers.roles);
    mesh->outliers = found;
    return true;
}
