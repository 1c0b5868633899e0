#include "formats/obj/mtl.h"

#include "formats/colors.h"
#include "formats/textures.h"

#include <assert.h>

/* Each missing library costs a search of the folder, so their number is limited. */
enum { MAX_LIBRARIES = 256 };

struct library {
    struct material_use *use;
    const struct read_context *ctx;
    struct texture_cache textures;
    struct material *material; /* being defined; NULL for one that no face uses */
    bool has_dissolve;
};

bool materials_note_library(struct material_use *use, struct span names, file_location line)
{
    if (names.length == 0)
        return true;
    const uint32_t number = name_table_add(&use->libraries, names);
    return number != NO_INDEX &&
           (number < use->library_lines.count || ARRAY_PUSH(&use->library_lines, line));
}

bool materials_note_use(struct material_use *use, struct mesh *mesh, struct span name,
                        file_location line, uint32_t *material)
{
    assert(use && mesh && material);
    *material = NO_INDEX;
    if (name.length == 0 || span_equals(name, "(null)"))
        return true;
    *material = mesh_add_material(mesh, name);
    return *material != NO_INDEX &&
           (*material < use->first_uses.count || ARRAY_PUSH(&use->first_uses, line));
}

static void begin_material(struct library *library, struct span name)
{
    struct mesh *mesh = library->ctx->mesh;
    const uint32_t number = name_table_find(&mesh->material_names, name);
    library->material = NULL;
    library->has_dissolve = false;
    /* The first library to define a material wins. */
    if (number != NO_INDEX && library->use->first_uses.items[number] != NO_LOCATION) {
        library->use->first_uses.items[number] = NO_LOCATION;
        library->material = &mesh->materials.items[number];
    }
}

static bool read_color(struct scanner *line, struct rgba *color)
{
    (void)scan_keyword(line, "xyz");
    double channels[3];
    const size_t count = scan_numbers(line, channels, 3);
    if (count == 1 && !scan_has_more(line))
        channels[1] = channels[2] = channels[0];
    else if (count != 3)
        return false;
    /* A strong emission is often a small whole number, so only above 16 does it mean bytes. */
    const bool is_bytes = channels[0] > 16 || channels[1] > 16 || channels[2] > 16;
    const uint8_t opacity = color->a;
    *color = color_from_channels(channels, 3, is_bytes ? 255 : 1);
    color->a = opacity;
    return true;
}

static struct vec2f read_pair(struct scanner *line, double fallback)
{
    double numbers[3] = {fallback, fallback, fallback};
    (void)scan_numbers(line, numbers, 3);
    return (struct vec2f){(float)CLAMP(numbers[0], -1e9, 1e9), (float)CLAMP(numbers[1], -1e9, 1e9)};
}

static void read_map_options(struct scanner *line, struct material *material)
{
    for (;;) {
        const struct scanner before = *line;
        const struct span option = scan_word(line);
        if (span_equals(option, "-s")) {
            material->uv_scale = read_pair(line, 1);
        } else if (span_equals(option, "-o")) {
            material->uv_offset = read_pair(line, 0);
        } else if (span_is_one_of(option, "-t -mm -bm -boost -texres")) {
            (void)read_pair(line, 0);
        } else if (span_equals(option, "-clamp")) {
            material->uv_clamped = span_equals(scan_word(line), "on");
        } else if (span_is_one_of(option, "-blendu -blendv -cc -imfchan -type -colorspace")) {
            (void)scan_word(line);
        } else {
            *line = before;
            return;
        }
    }
}

static bool read_scalar(struct library *library, struct scanner *line, struct span keyword)
{
    double value = 0;
    (void)scan_keyword(line, "-halo");
    if (!scan_number(line, &value))
        return false;
    if (span_equals(keyword, "Ns")) {
        library->material->shininess = (float)CLAMP(value, 1, 1000);
        return true;
    }
    /* Exporters disagree about which end of Tr is clear, so 1 is taken for opaque too. */
    const bool is_dissolve = span_equals(keyword, "d");
    if (is_dissolve || (!library->has_dissolve && value < 1))
        library->material->diffuse.a =
            color_unorm8((float)CLAMP(is_dissolve ? value : 1 - value, 0, 1));
    library->has_dissolve |= is_dissolve;
    return true;
}

/* Returns false for a statement that we use but cannot read. */
static bool read_property(struct library *library, struct scanner *line, struct span keyword)
{
    struct material *material = library->material;
    if (span_equals(keyword, "Kd")) {
        material->has_color = read_color(line, &material->diffuse);
        return material->has_color;
    }
    if (span_equals(keyword, "Ks"))
        return read_color(line, &material->specular);
    if (span_equals(keyword, "Ke"))
        return read_color(line, &material->emission);
    if (span_is_one_of(keyword, "Ns d Tr"))
        return read_scalar(library, line, keyword);
    if (span_equals(keyword, "map_Kd")) {
        read_map_options(line, material);
        material->texture = textures_load(&library->textures, library->ctx, scan_rest(line),
                                          source_line_number(library->ctx->source));
    }
    return true;
}

/* Reads one library from `ctx`, whose path locates the textures. */
static void read_library(struct material_use *use, const struct read_context *ctx)
{
    struct library library = {.use = use, .ctx = ctx};
    for (struct scanner line; reader_next_line(ctx, &line);) {
        const file_location location = source_line_number(ctx->source);
        const struct span keyword = scan_word(&line);
        if (span_equals(keyword, "newmtl"))
            begin_material(&library, scan_rest(&line));
        else if (library.material && !read_property(&library, &line, keyword))
            warnings_add(ctx->warnings, WARNING_MATERIAL, location,
                         "cannot read the value of %.*s; it is ignored", SPAN_ARGS(keyword));
        reader_warn_if_comma(ctx->warnings, &line, location);
    }
    textures_free(&library.textures);
    const struct error *failure = source_error(ctx->source);
    if (failure)
        warnings_add(ctx->warnings, WARNING_MATERIAL_LIBRARY, failure->location, "%s",
                     failure->cause);
}

static bool load_library(struct material_use *use, const struct read_context *ctx, struct span name,
                         struct error *problem)
{
    struct sidecar file;
    if (!reader_open_sidecar(ctx, &file, name, SIDECAR_SEARCH_NEARBY, DECODE_ALL, problem))
        return false;
    struct warnings warnings = {0};
    struct read_context library = *ctx;
    library.path = file.path;
    library.warnings = &warnings;
    library.source = file.source;
    read_library(use, &library);
    warnings_set_file(&warnings, file.path);
    warnings_merge(ctx->warnings, &warnings, 0);
    source_close(library.source);
    return true;
}

/* The text may be one name with blanks in it, or several names that each end in ".mtl". */
static void load_libraries(struct material_use *use, const struct read_context *ctx,
                           const char *text, file_location line)
{
    struct error problem;
    if (load_library(use, ctx, span_of(text), &problem))
        return;
    size_t tried = 0;
    for (const char *start = text, *at = text; *start && tried < MAX_LIBRARIES;
         at += strspn(at, " \t")) {
        at += strcspn(at, " \t");
        const struct span name = {start, (size_t)(at - start)};
        if (*at && !(name.length >= 4 && span_equals((struct span){at - 4, 4}, ".mtl")))
            continue;
        if (!load_library(use, ctx, name, &problem))
            warnings_add(ctx->warnings, WARNING_MATERIAL_LIBRARY, line,
                         "%s; its materials are shown plain", problem.cause);
        start = at + strspn(at, " \t");
        tried++;
    }
}

/* A texture is multiplied by Kd, but exporters that mean it to replace Kd often leave 0 there. */
static void whiten_black_textured_materials(struct mesh *mesh)
{
    for (size_t i = 0; i < mesh->materials.count; i++) {
        struct material *material = &mesh->materials.items[i];
        if (material->texture != NO_INDEX && color_luma(material->diffuse) == 0)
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
    for (size_t i = 0; i < count; i++)
        load_libraries(use, ctx, use->libraries.strings.items[i], use->library_lines.items[i]);

    /* With no library at all, names of materials are just labels. */
    const bool all_read = count > 0 && ctx->warnings->kinds[WARNING_MATERIAL_LIBRARY].count == 0;
    for (size_t i = 0; all_read && i < use->first_uses.count; i++) {
        if (use->first_uses.items[i] != NO_LOCATION)
            warnings_add(ctx->warnings, WARNING_MATERIAL, use->first_uses.items[i],
                         "material '%.120s' is in no library; it is shown plain",
                         ctx->mesh->material_names.strings.items[i]);
    }
    whiten_black_textured_materials(ctx->mesh);
    make_opaque_if_all_invisible(ctx->mesh);
    return true;
}

void materials_free(struct material_use *use)
{
    name_table_free(&use->libraries);
    ARRAY_FREE(&use->library_lines);
    ARRAY_FREE(&use->first_uses);
}
