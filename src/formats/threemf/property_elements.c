/* The elements of base materials, and of the materials and properties extension. */
#include "formats/threemf/model_parser.h"
#include "formats/threemf/values.h"

static struct property_group *open_group(const struct model_parser *parser)
{
    return ARRAY_LAST(&parser->document->groups);
}

static bool add_id(const struct model_parser *parser, struct id_map *ids, const struct xml_tag *tag,
                   size_t number)
{
    const uint32_t key[] = {parser->part, value_as_index(xml_value(tag, "id"), NO_INDEX)};
    return id_map_add(ids, key, COUNT_OF(key), (uint32_t)number);
}

static bool add_group(const struct model_parser *parser, const struct xml_tag *tag,
                      struct property_group group)
{
    struct document *document = parser->document;
    group.properties = (struct range){document->properties.count, document->properties.count};
    return reader_check_alloc(
        parser->ctx, ARRAY_PUSH(&document->groups, group) &&
                         add_id(parser, &document->group_ids, tag, document->groups.count - 1));
}

static bool add_property(const struct model_parser *parser, struct property property)
{
    if (!ARRAY_PUSH(&parser->document->properties, property))
        return error_no_memory(parser->ctx->error);
    open_group(parser)->properties.end++;
    return true;
}

static struct rgba read_color(const struct model_parser *parser, struct span text)
{
    struct rgba color;
    if (value_as_color(text, &color))
        return color;
    warnings_add(parser->ctx->warnings, WARNING_BAD_ATTRIBUTE, NO_LOCATION,
                 "'%.*s' is no color; gray is shown instead", SPAN_ARGS(text));
    return (struct rgba){180, 180, 180, UINT8_MAX};
}

bool on_base_materials(void *context, const struct xml_tag *tag)
{
    return add_group(context, tag, (struct property_group){.kind = GROUP_MATERIALS});
}

bool on_base(void *context, const struct xml_tag *tag)
{
    const struct model_parser *parser = context;
    struct property base = {.color = read_color(parser, xml_value(tag, "displaycolor"))};
    /* OpenSCAD writes an opacity of 0, and nobody prints in an invisible material. */
    if (base.color.a == 0)
        base.color.a = UINT8_MAX;
    return document_add_name(parser->document, xml_value(tag, "name"), &base.name) &&
           add_property(parser, base);
}

bool on_color_group(void *context, const struct xml_tag *tag)
{
    return add_group(context, tag, (struct property_group){.kind = GROUP_COLORS});
}

bool on_color(void *context, const struct xml_tag *tag)
{
    return add_property(context,
                        (struct property){.color = read_color(context, xml_value(tag, "color"))});
}

static enum tile_style tile_style_of(struct span text)
{
    static const char *const names[] = {[TILE_WRAP] = "wrap",
                                        [TILE_MIRROR] = "mirror",
                                        [TILE_CLAMP] = "clamp",
                                        [TILE_NONE] = "none"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (span_equals(text, names[i]))
            return (enum tile_style)i;
    }
    return TILE_WRAP;
}

bool on_texture(void *context, const struct xml_tag *tag)
{
    const struct model_parser *parser = context;
    struct document *document = parser->document;
    struct texture_resource texture = {
        .part = package_find(&document->package, xml_value(tag, "path")),
        .tiling = {tile_style_of(xml_value(tag, "tilestyleu")),
                   tile_style_of(xml_value(tag, "tilestylev"))},
        .is_nearest = span_equals(xml_value(tag, "filter"), "nearest"),
    };
    return document_add_name(document, xml_value(tag, "path"), &texture.path) &&
           reader_check_alloc(parser->ctx, ARRAY_PUSH(&document->textures, texture) &&
                                               add_id(parser, &document->texture_ids, tag,
                                                      document->textures.count - 1));
}

bool on_texture_group(void *context, const struct xml_tag *tag)
{
    const uint32_t texture_id = value_as_index(xml_value(tag, "texid"), NO_INDEX);
    return add_group(context, tag,
                     (struct property_group){.kind = GROUP_UVS, .texture_id = texture_id});
}

static float read_coordinate(const struct model_parser *parser, struct span text)
{
    const double number = value_as_number(text, parser->ctx->warnings);
    if (fabs(number) < 1e9)
        return (float)number;
    warnings_add(parser->ctx->warnings, WARNING_BAD_ATTRIBUTE, NO_LOCATION,
                 "'%.*s' is no texture coordinate; 0 is used instead", SPAN_ARGS(text));
    return 0;
}

bool on_texture_coordinate(void *context, const struct xml_tag *tag)
{
    const struct vec2f uv = {read_coordinate(context, xml_value(tag, "u")),
                             read_coordinate(context, xml_value(tag, "v"))};
    return add_property(context, (struct property){.uv = uv});
}

/* A mixture is shown as a material of its own. Resources come before their uses. */
bool on_composite_materials(void *context, const struct xml_tag *tag)
{
    struct model_parser *parser = context;
    const struct document *document = parser->document;
    const struct property_group *bases = document_find_group(
        document, parser->part, value_as_index(xml_value(tag, "matid"), NO_INDEX));
    parser->mixed.count = 0;
    struct span list = xml_value(tag, "matindices");
    for (struct span word; (word = xml_take_word(&list)).length > 0;) {
        const struct property *base = document_property(document, bases, value_as_index(word, 0));
        if (!ARRAY_PUSH(&parser->mixed,
                        base ? (uint32_t)(base - document->properties.items) : NO_INDEX))
            return error_no_memory(parser->ctx->error);
    }
    return on_base_materials(context, tag);
}

bool on_composite(void *context, const struct xml_tag *tag)
{
    const struct model_parser *parser = context;
    /* Where all shares are 0 they count as equal, which the least share brings about. */
    const float least_share = 1e-9F;
    struct linear_color mixture = {0.5F, 0.5F, 0.5F, 1};
    float total = 0;
    struct span list = xml_value(tag, "values");
    struct span word = xml_take_word(&list);
    for (size_t i = 0; i < parser->mixed.count && word.length > 0;
         i++, word = xml_take_word(&list)) {
        if (parser->mixed.items[i] == NO_INDEX)
            continue;
        const double value = value_as_number(word, parser->ctx->warnings);
        const float share = least_share + (float)CLAMP(value, 0, 1);
        total += share;
        const struct property *base = &parser->document->properties.items[parser->mixed.items[i]];
        mixture = color_lerp(mixture, color_decode(base->color), share / total);
    }
    return add_property(parser, (struct property){color_encode(mixture), .name = NO_INDEX});
}

bool on_multi_properties(void *context, const struct xml_tag *tag)
{
    const struct model_parser *parser = context;
    struct property_group group = {.kind = GROUP_LAYERS};
    struct span ids = xml_value(tag, "pids");
    struct span methods = xml_value(tag, "blendmethods");
    struct span id = xml_take_word(&ids);
    for (; id.length > 0 && group.layer_count < MAX_LAYERS; id = xml_take_word(&ids)) {
        group.multiplies[group.layer_count] =
            group.layer_count > 0 && span_equals(xml_take_word(&methods), "multiply");
        group.layer_ids[group.layer_count++] = value_as_index(id, NO_INDEX);
    }
    if (id.length > 0)
        warnings_add(parser->ctx->warnings, WARNING_MATERIAL, NO_LOCATION,
                     "a surface has more than %d layers; the rest are not shown", MAX_LAYERS);
    return add_group(parser, tag, group);
}

bool on_multi(void *context, const struct xml_tag *tag)
{
    const struct model_parser *parser = context;
    index_array *indices = &parser->document->layer_indices;
    const struct property property = {.first_index = (uint32_t)indices->count};
    struct span list = xml_value(tag, "pindices");
    for (size_t i = 0; i < open_group(parser)->layer_count; i++) {
        const uint32_t index = value_as_index(xml_take_word(&list), 0);
        if (indices->count == NO_INDEX || !ARRAY_PUSH(indices, index))
            return error_no_memory(parser->ctx->error);
    }
    return add_property(parser, property);
}
