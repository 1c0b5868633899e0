#include "formats/obj/mtl.h"

#include "formats/colors.h"
#include "formats/textures.h"

#include <assert.h>

struct library {
    struct mtl_definitions *definitions;
    const struct read_context *ctx;
    struct texture_cache textures;
    struct material *material; /* being defined; NULL for one that is skipped */
    bool has_dissolve;
};

/* False without memory. */
static bool begin_material(struct library *library, struct rest_of_line name)
{
    struct mtl_definitions *all = library->definitions;
    library->material = NULL;
    library->has_dissolve = false;
    const bool is_wanted_without_comment =
        name.with_comment.length > name.text.length &&
        name_table_find(&all->wanted, name.text) != NO_INDEX &&
        name_table_find(&all->short_names, name.text) == NO_INDEX;
    if (name_table_find(&all->full_names, name.with_comment) != NO_INDEX ||
        (name_table_find(&all->wanted, name.with_comment) == NO_INDEX &&
         !is_wanted_without_comment))
        return true;
    if (!ARRAY_RESERVE(&all->materials, 1) || !ARRAY_RESERVE(&all->short_name_materials, 1) ||
        name_table_add(&all->full_names, name.with_comment) == NO_INDEX)
        return false;
    const uint32_t number = (uint32_t)all->materials.count++;
    library->material = &all->materials.items[number];
    *library->material = default_material;
    return !is_wanted_without_comment ||
           (name_table_add(&all->short_names, name.text) != NO_INDEX &&
            ARRAY_PUSH(&all->short_name_materials, number));
}

/* From CIE XYZ, by the matrix of IEC 61966-2-1. Three equal values are meant as a grey. */
static struct rgba color_from_xyz(struct vec3 xyz)
{
    static const struct vec3 rows[] = {
        {3.2406, -1.5372, -0.4986}, {-0.9689, 1.8758, 0.0415}, {0.0557, -0.2040, 1.0570}};
    const bool is_gray = xyz.x == xyz.y && xyz.y == xyz.z;
    float linear[3];
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        const double value = is_gray ? xyz.y : vec3_dot(rows[i], xyz);
        linear[i] = (float)CLAMP(value, 0, 1);
    }
    return color_encode((struct linear_color){.r = linear[0], .g = linear[1], .b = linear[2]});
}

static bool read_color(struct scanner *line, struct rgba *color)
{
    const bool is_xyz = scan_keyword(line, "xyz");
    double channels[3];
    const size_t count = scan_numbers(line, channels, 3);
    if (count == 1 && !scan_has_more(line))
        channels[1] = channels[2] = channels[0];
    else if (count != 3)
        return false;
    /* A strong emission is often a small whole number, so only above 16 does it mean bytes. */
    const bool is_bytes = channels[0] > 16 || channels[1] > 16 || channels[2] > 16;
    const uint8_t opacity = color->a;
    *color = is_xyz ? color_from_xyz((struct vec3){channels[0], channels[1], channels[2]})
                    : color_from_channels(channels, 3, is_bytes ? 255 : 1);
    color->a = opacity;
    return true;
}

static struct vec2f read_pair(struct scanner *line, double fallback)
{
    double numbers[3] = {fallback, fallback, fallback};
    (void)scan_numbers(line, numbers, 3);
    return (struct vec2f){(float)CLAMP(numbers[0], -1e9, 1e9), (float)CLAMP(numbers[1], -1e9, 1e9)};
}

static void read_map_options(struct scanner *line, struct texture_map *map)
{
    for (;;) {
        const struct scanner before = *line;
        const struct span option = scan_word(line);
        if (span_equals(option, "-s")) {
            const struct vec2f scale = read_pair(line, 1);
            map->u_row.x = scale.x;
            map->v_row.y = scale.y;
        } else if (span_equals(option, "-o")) {
            const struct vec2f offset = read_pair(line, 0);
            map->u_row.z = offset.x;
            map->v_row.z = offset.y;
        } else if (span_is_one_of(option, "-t -mm -bm -boost -texres")) {
            (void)read_pair(line, 0);
        } else if (span_equals(option, "-clamp")) {
            map->sampler.wrap_u = map->sampler.wrap_v =
                span_equals(scan_word(line), "on") ? WRAP_CLAMP : WRAP_REPEAT;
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
        read_map_options(line, &material->maps[MAP_COLOR]);
        material->maps[MAP_COLOR].texture =
            textures_load(&library->textures, library->ctx, scan_file_name(line),
                          source_line_number(library->ctx->source));
    }
    return true;
}

static bool is_unused_map(const struct library *library, struct span keyword)
{
    if (span_equals(keyword, "map_Kd"))
        return !library->material;
    return span_starts_with(keyword, "map_") ||
           span_is_one_of(keyword, "bump norm disp decal refl");
}

static bool note_unused_map(const struct read_context *ctx, struct scanner *line)
{
    struct texture_map ignored = {0};
    read_map_options(line, &ignored);
    return reader_note_unused_texture(ctx, scan_file_name(line));
}

static void read_statements(struct library *library)
{
    const struct read_context *ctx = library->ctx;
    struct error failure = {0};
    for (struct scanner line; !failure.cause[0] && reader_next_line(ctx, &line);) {
        const file_location location = source_line_number(ctx->source);
        const struct span keyword = scan_word(&line);
        if (span_equals(keyword, "newmtl")) {
            if (!begin_material(library, scan_rest_and_comment(&line)))
                (void)error_no_memory(&failure);
        } else if (is_unused_map(library, keyword)) {
            if (!note_unused_map(ctx, &line))
                (void)error_no_memory(&failure);
        } else if (library->material && !read_property(library, &line, keyword)) {
            warnings_add(ctx->warnings, WARNING_MATERIAL, location,
                         "cannot read the value of %.*s; it is ignored", SPAN_ARGS(keyword));
        }
        reader_warn_if_comma(ctx->warnings, &line, location);
    }
    if (source_error(ctx->source))
        failure = *source_error(ctx->source);
    else if (source_truncation(ctx->source))
        failure = *source_truncation(ctx->source);
    if (failure.cause[0])
        warnings_add(ctx->warnings, WARNING_MATERIAL_LIBRARY, failure.location, "%s",
                     failure.cause);
}

bool mtl_read_library(struct mtl_definitions *definitions, const struct read_context *ctx,
                      struct span name, struct error *problem)
{
    assert(definitions && ctx->mesh && problem);
    struct sidecar file;
    if (!reader_open_sidecar(ctx, &file, name, SIDECAR_SEARCH_NEARBY, DECODE_ALL, problem))
        return false;
    struct warnings warnings = {0};
    struct read_context own = *ctx;
    own.path = file.path;
    own.warnings = &warnings;
    own.source = file.source;
    struct library library = {.definitions = definitions, .ctx = &own};
    read_statements(&library);
    textures_free(&library.textures);
    warnings_set_file(&warnings, file.path);
    warnings_merge(ctx->warnings, &warnings, 0);
    source_close(file.source);
    return true;
}

void mtl_definitions_free(struct mtl_definitions *definitions)
{
    name_table_free(&definitions->wanted);
    ARRAY_FREE(&definitions->materials);
    name_table_free(&definitions->full_names);
    name_table_free(&definitions->short_names);
    ARRAY_FREE(&definitions->short_name_materials);
}
