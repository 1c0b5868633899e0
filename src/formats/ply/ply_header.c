#include "formats/ply/ply_header.h"

#include "formats/textures.h"

#include <assert.h>

enum { MAX_ELEMENTS = 256, MAX_PROPERTIES = 4096 };

static const char *const type_names[PLY_TYPES] = {
    "char int8",   "uchar uint8", "short int16", "ushort uint16", "int int32",
    "uint uint32", "int64",       "uint64",      "float float32", "double float64",
};

static const char *const element_names[PLY_OTHER] = {"vertex vertices", "face faces", "tristrips",
                                                     "edge edges"};

static const char *const role_names[ROLE_NONE] = {
    "x",
    "y",
    "z",
    "nx normal_x",
    "ny normal_y",
    "nz normal_z",
    "red r diffuse_red",
    "green g diffuse_green",
    "blue b diffuse_blue",
    "alpha diffuse_alpha",
    "f_dc_0",
    "f_dc_1",
    "f_dc_2",
    "u s texture_u texture_s",
    "v t texture_v texture_t",
    "vertex1",
    "vertex2",
    "texnumber",
    "vertex_indices vertex_index",
    "texcoord",
};

bool ply_has_signature(const struct file_head *head)
{
    struct scanner line = {0};
    return file_head_next_line(head, &line) && scan_keyword(&line, "ply") && !scan_has_more(&line);
}

/* The position of the entry that lists `word`, or `count`. */
static size_t look_up(struct span word, const char *const *entries, size_t count)
{
    size_t i = 0;
    while (i < count && !span_is_one_of(word, entries[i]))
        i++;
    return i;
}

static bool fail(const struct read_context *ctx, const char *what, struct span word)
{
    return error_set(ctx->error, source_line_number(ctx->source), "%s '%.*s'", what,
                     SPAN_ARGS(word));
}

static bool read_format(struct ply_header *header, const struct read_context *ctx,
                        struct scanner *line)
{
    const struct span word = scan_word(line);
    header->is_binary = !span_equals(word, "ascii");
    header->order = span_equals(word, "binary_big_endian") ? ORDER_BIG_ENDIAN : ORDER_LITTLE_ENDIAN;
    return span_is_one_of(word, "ascii binary_little_endian binary_big_endian") ||
           fail(ctx, "unknown format", word);
}

static bool read_element(struct ply_header *header, const struct read_context *ctx,
                         struct scanner *line)
{
    const struct span name = scan_word(line);
    struct ply_element element = {
        .kind = (enum ply_element_kind)look_up(name, element_names, PLY_OTHER)};
    text_format(element.name, sizeof element.name, "%.*s", SPAN_ARGS(name));
    double count = -1;
    if (!scan_number(line, &count) || !(count >= 0 && count < 1e15) || count != floor(count))
        return fail(ctx, "no possible count for element", name);
    if (header->elements.count == MAX_ELEMENTS)
        return fail(ctx, "too many kinds of element at", name);
    element.count = (uint64_t)count;
    for (size_t i = 0; i < header->elements.count; i++) {
        if (element.kind == PLY_VERTEX && header->elements.items[i].kind == PLY_VERTEX)
            return fail(ctx, "a second element", name);
    }
    if (element.kind == PLY_VERTEX)
        header->vertex_count = element.count;
    header->declares_faces |=
        (element.kind == PLY_FACE || element.kind == PLY_STRIPS) && element.count > 0;
    return reader_check_alloc(ctx, ARRAY_PUSH(&header->elements, element));
}

static bool read_type(const struct read_context *ctx, struct scanner *line, enum ply_type *type)
{
    const struct span word = scan_word(line);
    *type = (enum ply_type)look_up(word, type_names, PLY_TYPES);
    return *type != PLY_TYPES || fail(ctx, "unknown type", word);
}

/* Any other vertex property is kept for --color-by, except a splat's 45 higher harmonics. */
static bool add_scalar(struct mesh *mesh, struct ply_property *property, struct span name)
{
    if (mesh->scalars.count == PLY_MAX_SCALARS || span_contains(name, "f_rest_") ||
        name_table_find(&mesh->scalar_names, name) != NO_INDEX)
        return true;
    property->role = (enum ply_role)(ROLE_FIRST_SCALAR + mesh->scalars.count);
    return name_table_add(&mesh->scalar_names, name) != NO_INDEX &&
           ARRAY_PUSH(&mesh->scalars, (float_array){0});
}

/*
 * Whether the property holds data that a user would miss. A face's normal follows from its shape.
 */
static bool is_ignored(const struct ply_element *element, const struct ply_property *property,
                       struct span name)
{
    if (element->kind == PLY_OTHER || element->count == 0 || property->role != ROLE_NONE)
        return false;
    if (element->kind == PLY_VERTEX)
        return !property->is_list && !span_contains(name, "f_rest_");
    /* MeshLab's flags are its own bookkeeping. */
    return !property->is_list && !span_equals(name, "flags");
}

static void warn_ignored(const struct read_context *ctx, const struct ply_element *element,
                         struct span name, file_location location)
{
    warnings_add(ctx->warnings, WARNING_IGNORED_PROPERTY, location,
                 "the %s property '%.*s' is not shown", element->name, SPAN_ARGS(name));
}

static bool read_property(struct ply_header *header, const struct read_context *ctx,
                          struct scanner *line)
{
    struct ply_property property = {.is_list = scan_keyword(line, "list")};
    if ((property.is_list && !read_type(ctx, line, &property.count_type)) ||
        !read_type(ctx, line, &property.type))
        return false;
    const struct span name = scan_rest(line);
    if (header->elements.count == 0)
        return fail(ctx, "no element comes before property", name);
    struct ply_element *element = ARRAY_LAST(&header->elements);
    if (element->properties.count == MAX_PROPERTIES)
        return fail(ctx, "too many properties at", name);

    property.role = (enum ply_role)look_up(name, role_names, ROLE_NONE);
    if (property.is_list != (property.role == ROLE_INDICES || property.role == ROLE_CORNER_UVS) ||
        element->has[property.role])
        property.role = ROLE_NONE;
    /* Simulations call their velocities u and v, and their times t, so these are texture
     * coordinates only if a texture has been named. */
    if ((property.role == ROLE_U || property.role == ROLE_V) && ctx->mesh->materials.count == 0)
        property.role = ROLE_NONE;
    element->has[property.role] = true;
    element->has_non_float_positions |= property.role <= ROLE_Z && property.type != PLY_FLOAT;
    if (property.role == ROLE_RED)
        element->color_type = property.type;
    if (property.role == ROLE_ALPHA)
        element->alpha_type = property.type;
    text_format(property.name, sizeof property.name, "%.*s", SPAN_ARGS(name));
    const bool is_scalar =
        property.role == ROLE_NONE && element->kind == PLY_VERTEX && !property.is_list;
    if (is_scalar && !add_scalar(ctx->mesh, &property, name))
        return error_no_memory(ctx->error);
    if (is_ignored(element, &property, name))
        warn_ignored(ctx, element, name, source_line_number(ctx->source));
    return reader_check_alloc(ctx, ARRAY_PUSH(&element->properties, property));
}

static bool read_comment(const struct read_context *ctx, struct texture_cache *textures,
                         struct scanner *line)
{
    if (!scan_keyword(line, "TextureFile"))
        return true;
    struct mesh *mesh = ctx->mesh;
    const struct span name = scan_file_name(line);
    struct submesh submesh = mesh_next_submesh(mesh);
    const uint32_t material = mesh_add_material(mesh, name);
    if (material == NO_INDEX)
        return error_no_memory(ctx->error);
    mesh->materials.items[material].maps[MAP_COLOR].texture =
        textures_load(textures, ctx, name, source_line_number(ctx->source));
    submesh.material = 0;
    return reader_check_alloc(ctx, mesh_add_submesh(mesh, submesh));
}

static bool has_three(const struct ply_element *element, enum ply_role first)
{
    return element->has[first] && element->has[first + 1] && element->has[first + 2];
}

/* A normal or a colour needs all three components. Alone, r may be a radius and alpha a volume
 * fraction, so such properties become scalars. */
static bool demote_incomplete_roles(struct ply_element *element, const struct read_context *ctx)
{
    const bool has_normal = has_three(element, ROLE_NX);
    const bool has_color = has_three(element, ROLE_RED);
    const bool has_splat = has_three(element, ROLE_SPLAT_RED);
    for (size_t i = 0; i < element->properties.count; i++) {
        struct ply_property *property = &element->properties.items[i];
        const enum ply_role role = property->role;
        const bool is_stray = (role >= ROLE_NX && role <= ROLE_NZ && !has_normal) ||
                              (role >= ROLE_RED && role <= ROLE_ALPHA && !has_color) ||
                              (role >= ROLE_SPLAT_RED && role <= ROLE_SPLAT_BLUE && !has_splat);
        if (!is_stray)
            continue;
        element->has[role] = false;
        property->role = ROLE_NONE;
        if (element->kind == PLY_VERTEX &&
            !add_scalar(ctx->mesh, property, span_of(property->name)))
            return false;
        if (is_ignored(element, property, span_of(property->name)))
            warn_ignored(ctx, element, span_of(property->name), NO_LOCATION);
    }
    return true;
}

static bool check_elements(const struct ply_header *header, const struct read_context *ctx)
{
    for (size_t i = 0; i < header->elements.count; i++) {
        struct ply_element *element = &header->elements.items[i];
        if (!reader_check_alloc(ctx, demote_incomplete_roles(element, ctx)))
            return false;
        const bool *has = element->has;
        const bool complete[] = {
            [PLY_VERTEX] = has[ROLE_X] && has[ROLE_Y],
            [PLY_FACE] = has[ROLE_INDICES],
            [PLY_STRIPS] = has[ROLE_INDICES],
            [PLY_EDGE] = (has[ROLE_FROM] && has[ROLE_TO]) || has[ROLE_INDICES],
            [PLY_OTHER] = true,
        };
        if (element->count > 0 && !complete[element->kind])
            return fail(ctx,
                        element->kind == PLY_VERTEX ? "x or y is missing from element"
                                                    : "no vertex indices in element",
                        span_of(element->name));
    }
    return true;
}

static bool read_lines(struct ply_header *header, const struct read_context *ctx,
                       struct texture_cache *textures)
{
    bool has_format = false;
    for (struct scanner line; reader_next_line(ctx, &line);) {
        const struct span keyword = scan_word(&line);
        bool ok = true;
        if (span_equals(keyword, "end_header"))
            return has_format || fail(ctx, "no format is given before", keyword);
        if (span_equals(keyword, "format"))
            ok = has_format = read_format(header, ctx, &line);
        else if (span_equals(keyword, "element"))
            ok = read_element(header, ctx, &line);
        else if (span_equals(keyword, "property"))
            ok = read_property(header, ctx, &line);
        else if (span_equals(keyword, "comment"))
            ok = read_comment(ctx, textures, &line);
        else if (!span_is_one_of(keyword, "ply obj_info"))
            warnings_add(ctx->warnings, WARNING_UNKNOWN_STATEMENT, source_line_number(ctx->source),
                         "unknown header line '%.*s'", SPAN_ARGS(keyword));
        if (!ok && source_line_was_ended(ctx->source))
            return false;
    }
    return error_set(ctx->error, source_line_number(ctx->source),
                     "the file is cut short before 'end_header'");
}

bool ply_header_read(struct ply_header *header, const struct read_context *ctx)
{
    assert(header && ctx->mesh);
    *header = (struct ply_header){0};
    const struct file_head head = {.bytes = source_peek(ctx->source, 64),
                                   .file_size = UNKNOWN_SIZE};
    if (!ply_has_signature(&head))
        return error_set(ctx->error, 1, "not a PLY file: it does not begin with 'ply'");
    struct texture_cache textures = {0};
    const bool ok = read_lines(header, ctx, &textures) && check_elements(header, ctx);
    textures_free(&textures);
    if (header->is_binary)
        source_end_text(ctx->source);
    return ok;
}

void ply_header_free(struct ply_header *header)
{
    for (size_t i = 0; i < header->elements.count; i++)
        ARRAY_FREE(&header->elements.items[i].properties);
    ARRAY_FREE(&header->elements);
}
