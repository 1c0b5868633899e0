#include "formats/threemf/model_part.h"

#include "formats/threemf/model_parser.h"

#include <assert.h>

#define SCHEMAS "http://schemas.microsoft.com/3dmanufacturing/"

static const char core_namespace[] = SCHEMAS "core/2015/02";

/* Triangle sets and alternative meshes add nothing to what is shown. */
static const char *const known_namespaces[] = {
    core_namespace,
    SCHEMAS "material/2015/02",
    SCHEMAS "production/2015/06",
    SCHEMAS "production/alternatives/2021/04",
    SCHEMAS "beamlattice/2017/02",
    SCHEMAS "beamlattice/balls/2020/07",
    SCHEMAS "trianglesets/2021/07",
};

static bool knows_namespace(struct span uri)
{
    for (size_t i = 0; i < COUNT_OF(known_namespaces); i++) {
        if (span_equals(uri, known_namespaces[i]))
            return true;
    }
    return false;
}

/* Some writers do not declare the prefixes that the specifications' examples use. */
static bool check_extension(const struct read_context *ctx, const struct xml_tag *model,
                            struct span prefix)
{
    char declaration[128];
    text_format(declaration, sizeof declaration, "xmlns:%.*s", SPAN_ARGS(prefix));
    const struct span uri = xml_value(model, declaration);
    if (uri.length > 0 ? knows_namespace(uri) : span_is_one_of(prefix, "b m p"))
        return true;
    if (span_equals(uri, SCHEMAS "slice/2015/07")) {
        warnings_add(ctx->warnings, WARNING_UNKNOWN_STATEMENT, NO_LOCATION,
                     "the slice extension is not read; the meshes shown may be rough stand-ins");
        return true;
    }
    const struct span name = uri.length > 0 ? uri : prefix;
    return error_set(ctx->error, NO_LOCATION,
                     "the file requires the 3MF extension '%.*s', which is not read",
                     SPAN_ARGS(name));
}

static bool check_requirements(const struct read_context *ctx, const struct xml_tag *model)
{
    const struct span core = xml_value(model, "xmlns");
    if (span_contains(core, "/core/") && !span_equals(core, core_namespace))
        return error_set(ctx->error, NO_LOCATION, "the 3MF version '%.*s' is not read",
                         SPAN_ARGS(core));
    struct span list = xml_value(model, "requiredextensions");
    /* Each one needs an attribute to declare it. */
    for (size_t count = 0; count <= XML_MAX_ATTRIBUTES; count++) {
        const struct span prefix = xml_take_word(&list);
        if (prefix.length == 0)
            return true;
        if (!check_extension(ctx, model, prefix))
            return false;
    }
    return error_set(ctx->error, NO_LOCATION, "the file requires more than %d extensions",
                     XML_MAX_ATTRIBUTES);
}

static void take_unit(struct model_parser *parser, struct span name)
{
    struct document *document = parser->document;
    const enum length_unit unit = unit_from_name(name);
    if (name.length > 0 && unit == UNIT_UNKNOWN)
        warnings_add(parser->ctx->warnings, WARNING_UNKNOWN_STATEMENT, NO_LOCATION,
                     "'%.*s' is no unit of 3MF; it is ignored", SPAN_ARGS(name));
    if (parser->part == document->build.part) {
        document->unit = name.length > 0 ? unit : UNIT_MILLIMETER;
    } else if (unit != document->unit && unit != UNIT_UNKNOWN && document->unit != UNIT_UNKNOWN) {
        parser->scale = unit_in_meters(unit) / unit_in_meters(document->unit);
        warnings_add(parser->ctx->warnings, WARNING_UNKNOWN_STATEMENT, NO_LOCATION,
                     "the unit of one part is the %s; it is converted to the %s", unit_name(unit),
                     unit_name(document->unit));
    }
}

static bool on_model(void *context, const struct xml_tag *tag)
{
    struct model_parser *parser = context;
    parser->has_model = true;
    take_unit(parser, xml_value(tag, "unit"));
    return check_requirements(parser->ctx, tag);
}

enum {
    IN_MODEL = 1,
    IN_RESOURCES,
    IN_OBJECT,
    IN_MESH,
    IN_VERTICES,
    IN_TRIANGLES,
    IN_LATTICE,
    IN_BEAMS,
    IN_COMPONENTS,
    IN_SETTINGS,
    IN_BASES,
    IN_COLORS,
    IN_UVS,
    IN_COMPOSITES,
    IN_MULTIS,
    IN_BUILD,
    IN_ITEM,
    IN_LEAF,
};

static const struct xml_rule rules[] = {
    {IN_TRIANGLES, IN_LEAF, "triangle", .start = on_triangle},
    {IN_VERTICES, IN_LEAF, "vertex", .start = on_vertex},
    {IN_BEAMS, IN_LEAF, "beam", .start = on_beam},

    {XML_DOCUMENT, IN_MODEL, "model", .start = on_model},
    {IN_MODEL, IN_RESOURCES, "resources", .start = NULL},
    {IN_MODEL, IN_BUILD, "build", .start = NULL},
    {IN_BUILD, IN_ITEM, "item", .start = on_item},

    {IN_RESOURCES, IN_OBJECT, "object", .start = on_object},
    {IN_OBJECT, IN_MESH, "mesh", .start = NULL},
    {IN_MESH, IN_VERTICES, "vertices", .start = NULL},
    {IN_MESH, IN_TRIANGLES, "triangles", .start = NULL},
    {IN_MESH, IN_LATTICE, "beamlattice", .start = on_beam_lattice},
    {IN_LATTICE, IN_BEAMS, "beams", .start = NULL},
    {IN_OBJECT, IN_COMPONENTS, "components", .start = NULL},
    {IN_COMPONENTS, IN_LEAF, "component", .start = on_component},

    {IN_OBJECT, IN_SETTINGS, "metadatagroup", .start = NULL},
    {IN_OBJECT, IN_SETTINGS, "settings", .start = NULL},
    {IN_ITEM, IN_SETTINGS, "metadatagroup", .start = NULL},
    {IN_SETTINGS, IN_LEAF, "metadata", on_setting, on_setting_end, on_setting_text},
    {IN_SETTINGS, IN_LEAF, "setting", on_setting, on_setting_end, on_setting_text},

    {IN_RESOURCES, IN_BASES, "basematerials", .start = on_base_materials},
    {IN_BASES, IN_LEAF, "base", .start = on_base},
    {IN_RESOURCES, IN_COLORS, "colorgroup", .start = on_color_group},
    {IN_COLORS, IN_LEAF, "color", .start = on_color},
    {IN_RESOURCES, IN_LEAF, "texture2d", .start = on_texture},
    {IN_RESOURCES, IN_UVS, "texture2dgroup", .start = on_texture_group},
    {IN_UVS, IN_LEAF, "tex2coord", .start = on_texture_coordinate},
    {IN_RESOURCES, IN_COMPOSITES, "compositematerials", .start = on_composite_materials},
    {IN_COMPOSITES, IN_LEAF, "composite", .start = on_composite},
    {IN_RESOURCES, IN_MULTIS, "multiproperties", .start = on_multi_properties},
    {IN_MULTIS, IN_LEAF, "multi", .start = on_multi},
};

enum xml_outcome model_part_read(struct document *document, uint32_t part)
{
    assert(document && part != NO_INDEX);
    static const struct xml_format format = {rules, COUNT_OF(rules), knows_namespace};
    struct package *package = &document->package;
    struct model_parser parser = {package->ctx, document, part, .scale = 1};
    const enum xml_outcome outcome = package_read_xml(package, part, &format, &parser);
    buffer_free(&parser.setting);
    ARRAY_FREE(&parser.mixed);
    if (outcome != XML_COMPLETE || parser.has_model)
        return outcome;
    (void)error_set(package->ctx->error, NO_LOCATION, "%.100s is not a 3MF model",
                    package->zip.members.items[part].name);
    return XML_FAILED;
}
