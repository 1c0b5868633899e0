#include "formats/obj/materials.h"

#include "formats/obj/mtl.h"

#include <assert.h>

/* One file can be named in many ways, and is read for each, so their number is limited. */
enum { MAX_LIBRARIES = 256 };

bool materials_note_library(struct material_use *use, struct span names, file_location line)
{
    if (names.length == 0)
        return true;
    const uint32_t number = name_table_add(&use->libraries, names);
    return number != NO_INDEX &&
           (number < use->library_lines.count || ARRAY_PUSH(&use->library_lines, line));
}

bool materials_note_use(struct material_use *use, struct rest_of_line name, file_location line,
                        uint32_t *request)
{
    assert(use && request);
    *request = NO_INDEX;
    if (name.text.length == 0 || span_equals(name.text, "(null)"))
        return true;
    *request = name_table_add(&use->names, name.with_comment);
    return *request != NO_INDEX &&
           (*request < use->requests.count ||
            ARRAY_PUSH(&use->requests,
                       (struct material_request){line, name.text.length, NO_INDEX}));
}

static struct rest_of_line requested_name(const struct material_use *use, size_t request)
{
    const struct span full = span_of(use->names.strings.items[request]);
    const size_t length = MIN(use->requests.items[request].name_length, full.length);
    return (struct rest_of_line){{full.start, length}, full};
}

/* The text may be one name with blanks in it, or several names that each end in ".mtl". */
static void load_libraries(struct mtl_definitions *definitions, const struct read_context *ctx,
                           const char *text, file_location line)
{
    struct error problem;
    if (mtl_read_library(definitions, ctx, span_of(text), &problem))
        return;
    size_t tried = 0;
    for (const char *start = text, *at = text; *start && tried < MAX_LIBRARIES;
         at += strspn(at, " \t")) {
        at += strcspn(at, " \t");
        const struct span name = {start, (size_t)(at - start)};
        if (*at && !(name.length >= 4 && span_equals((struct span){at - 4, 4}, ".mtl")))
            continue;
        if (!mtl_read_library(definitions, ctx, name, &problem))
            warnings_add(ctx->warnings, WARNING_MATERIAL_LIBRARY, line,
                         "%s; its materials are shown plain", problem.cause);
        start = at + strspn(at, " \t");
        tried++;
    }
}

/*
 * Returns the definition's number or NO_INDEX, and sets the name for the mesh. A comment is part of
 * the name if a library repeats it, or if nothing matches and it is a number.
 */
static uint32_t find_definition(const struct mtl_definitions *definitions, struct rest_of_line rest,
                                struct span *name)
{
    *name = rest.with_comment;
    uint32_t number = name_table_find(&definitions->full_names, rest.with_comment);
    if (number != NO_INDEX)
        return number;
    number = name_table_find(&definitions->full_names, rest.text);
    if (number == NO_INDEX && rest_is_numbered(rest))
        return NO_INDEX;
    *name = rest.text;
    if (number != NO_INDEX)
        return number;
    number = name_table_find(&definitions->short_names, rest.text);
    return number == NO_INDEX ? NO_INDEX : definitions->short_name_materials.items[number];
}

/* False without memory. */
static bool add_materials(struct material_use *use, const struct mtl_definitions *definitions,
                          const struct read_context *ctx)
{
    struct mesh *mesh = ctx->mesh;
    /* With no library at all, names of materials are just labels. */
    const bool has_all_libraries = use->libraries.strings.count > 0 &&
                                   ctx->warnings->kinds[WARNING_MATERIAL_LIBRARY].count == 0;
    for (size_t i = 0; i < use->requests.count; i++) {
        struct material_request *request = &use->requests.items[i];
        struct span name;
        const uint32_t definition = find_definition(definitions, requested_name(use, i), &name);
        request->material = mesh_add_material(mesh, name);
        if (request->material == NO_INDEX)
            return false;
        if (definition != NO_INDEX)
            mesh->materials.items[request->material] = definitions->materials.items[definition];
        else if (has_all_libraries)
            warnings_add(ctx->warnings, WARNING_MATERIAL, request->line,
                         "material '%.*s' is in no library; it is shown plain", SPAN_ARGS(name));
    }
    for (size_t i = 0; i < mesh->submeshes.count; i++) {
        uint32_t *material = &mesh->submeshes.items[i].material;
        if (*material != NO_INDEX)
            *material = use->requests.items[*material].material;
    }
    return true;
}

/* A texture is multiplied by Kd, but exporters that mean it to replace Kd often leave 0 there. */
static void whiten_black_textured_materials(struct mesh *mesh)
{
    for (size_t i = 0; i < mesh->materials.count; i++) {
        struct material *material = &mesh->materials.items[i];
        if (material->maps[MAP_COLOR].texture != NO_INDEX && color_luma(material->diffuse) == 0)
            material->diffuse = (struct rgba){255, 255, 255, material->diffuse.a};
    }
}

/* One material may be meant to be invisible, but not all of them. */
static void make_opaque_if_all_invisible(struct mesh *mesh)
{
    for (size_t i = 0; i < mesh->materials.count; i++) {
        if (mesh->materials.items[i].diffuse.a > 0)
            return;
    }
    for (size_t i = 0; i < mesh->materials.count; i++)
        mesh->materials.items[i].diffuse.a = UINT8_MAX;
}

bool materials_load(struct material_use *use, const struct read_context *ctx)
{
    assert(use && ctx->mesh);
    const size_t count = use->libraries.strings.count;
    if (count > MAX_LIBRARIES)
        return error_set(ctx->error, use->library_lines.items[MAX_LIBRARIES],
                         "more than %d material libraries", MAX_LIBRARIES);
    struct mtl_definitions definitions = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < use->requests.count; i++) {
        const struct rest_of_line name = requested_name(use, i);
        ok = name_table_add(&definitions.wanted, name.with_comment) != NO_INDEX &&
             name_table_add(&definitions.wanted, name.text) != NO_INDEX;
    }
    for (size_t i = 0; ok && i < count; i++)
        load_libraries(&definitions, ctx, use->libraries.strings.items[i],
                       use->library_lines.items[i]);
    ok = ok && add_materials(use, &definitions, ctx);
    mtl_definitions_free(&definitions);
    whiten_black_textured_materials(ctx->mesh);
    make_opaque_if_all_invisible(ctx->mesh);
    return reader_check_alloc(ctx, ok);
}

void materials_free(struct material_use *use)
{
    name_table_free(&use->libraries);
    ARRAY_FREE(&use->library_lines);
    name_table_free(&use->names);
    ARRAY_FREE(&use->requests);
}
