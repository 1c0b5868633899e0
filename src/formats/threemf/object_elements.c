/* The elements of objects and of the build: the core specification, and beam lattices. */
#include "formats/mesh_reader.h"
#include "formats/threemf/model_parser.h"
#include "formats/threemf/values.h"

#include <inttypes.h>

static struct object *open_object(const struct model_parser *parser)
{
    return ARRAY_LAST(&parser->document->objects);
}

static struct property_use uniform_property(uint32_t group_id, uint32_t index)
{
    return (struct property_use){group_id, {index, index, index}};
}

bool on_object(void *context, const struct xml_tag *tag)
{
    struct model_parser *parser = context;
    struct document *document = parser->document;
    struct object object = {
        .part = parser->part,
        .id = value_as_index(xml_value(tag, "id"), NO_INDEX),
        .property = uniform_property(value_as_index(xml_value(tag, "pid"), NO_INDEX),
                                     value_as_index(xml_value(tag, "pindex"), 0)),
    };
    if (document_find_object(document, object.part, object.id))
        warnings_add(parser->ctx->warnings, WARNING_BAD_ELEMENT, NO_LOCATION,
                     "two objects have the id %" PRIu32 "; the second is left out", object.id);
    if (!document_add_name(document, xml_value(tag, "name"), &object.name))
        return false;
    if (!ARRAY_PUSH(&document->objects, object) ||
        !id_map_add(&document->object_ids, (uint32_t[]){object.part, object.id}, 2,
                    (uint32_t)(document->objects.count - 1)))
        return error_no_memory(parser->ctx->error);
    parser->role = &open_object(parser)->role;
    return true;
}

bool on_vertex(void *context, const struct xml_tag *tag)
{
    const struct model_parser *parser = context;
    struct warnings *warnings = parser->ctx->warnings;
    const struct vec3 position =
        vec3_scale((struct vec3){value_as_number(xml_value(tag, "x"), warnings),
                                 value_as_number(xml_value(tag, "y"), warnings),
                                 value_as_number(xml_value(tag, "z"), warnings)},
                   parser->scale);
    if (!position_is_usable(position))
        reader_warn_not_finite(warnings, NO_LOCATION);
    struct object *object = open_object(parser);
    return ARRAY_PUSH(&object->vertices, position) || error_no_memory(parser->ctx->error);
}

/* Without p1 it is `fallback`, and without both p2 and p3, p1 holds throughout. */
static struct property_use property_of(const struct xml_tag *tag, struct property_use fallback)
{
    const uint32_t p1 = value_as_index(xml_value(tag, "p1"), NO_INDEX);
    if (p1 == NO_INDEX)
        return fallback;
    const uint32_t group_id = value_as_index(xml_value(tag, "pid"), fallback.group_id);
    const uint32_t p2 = value_as_index(xml_value(tag, "p2"), NO_INDEX);
    const uint32_t p3 = value_as_index(xml_value(tag, "p3"), NO_INDEX);
    return p2 == NO_INDEX || p3 == NO_INDEX ? uniform_property(group_id, p1)
                                            : (struct property_use){group_id, {p1, p2, p3}};
}

static bool set_last_triangle_property(struct object *object, struct property_use property)
{
    if (memcmp(&property, &object->property, sizeof property) == 0)
        return true;
    while (object->triangle_properties.count < object->corners.count / 3 - 1) {
        if (!ARRAY_PUSH(&object->triangle_properties, object->property))
            return false;
    }
    return ARRAY_PUSH(&object->triangle_properties, property);
}

bool on_triangle(void *context, const struct xml_tag *tag)
{
    const struct model_parser *parser = context;
    struct object *object = open_object(parser);
    if (!ARRAY_EXTEND(&object->corners, 3))
        return error_no_memory(parser->ctx->error);
    uint32_t *corners = object->corners.items + object->corners.count - 3;
    corners[0] = value_as_index(xml_value(tag, "v1"), NO_INDEX);
    corners[1] = value_as_index(xml_value(tag, "v2"), NO_INDEX);
    corners[2] = value_as_index(xml_value(tag, "v3"), NO_INDEX);
    return tag->attribute_count == 3 ||
           set_last_triangle_property(object, property_of(tag, object->property)) ||
           error_no_memory(parser->ctx->error);
}

bool on_beam_lattice(void *context, const struct xml_tag *tag)
{
    struct model_parser *parser = context;
    const struct property_use *inherited = &open_object(parser)->property;
    parser->min_beam_length =
        parser->scale * value_as_number(xml_value(tag, "minlength"), parser->ctx->warnings);
    parser->beam =
        uniform_property(value_as_index(xml_value(tag, "pid"), inherited->group_id),
                         value_as_index(xml_value(tag, "pindex"), inherited->indices[0]));
    return true;
}

bool on_beam(void *context, const struct xml_tag *tag)
{
    const struct model_parser *parser = context;
    struct object *object = open_object(parser);
    const struct beam beam = {{value_as_index(xml_value(tag, "v1"), NO_INDEX),
                               value_as_index(xml_value(tag, "v2"), NO_INDEX)},
                              property_of(tag, parser->beam)};
    /* The specification has beams that are too short ignored. */
    if (MAX(beam.vertices[0], beam.vertices[1]) < object->vertices.count &&
        vec3_distance(object->vertices.items[beam.vertices[0]],
                      object->vertices.items[beam.vertices[1]]) < parser->min_beam_length)
        return true;
    return reader_check_alloc(parser->ctx, ARRAY_PUSH(&object->beams, beam));
}

/* 3MF multiplies row vectors, so each three of its twelve numbers are one of our columns. */
static bool read_transform(const struct model_parser *parser, struct span text, struct mat4 *matrix)
{
    *matrix = mat4_identity();
    size_t count = 0;
    struct span word = xml_take_word(&text);
    for (; word.length > 0 && count < 12; count++, word = xml_take_word(&text))
        matrix->at[count % 3][count / 3] =
            value_as_number(word, parser->ctx->warnings) * (count < 9 ? 1 : parser->scale);
    return (count % 12 == 0 && word.length == 0 && mat4_is_finite(matrix)) ||
           error_set(parser->ctx->error, NO_LOCATION, "a transform is not twelve finite numbers");
}

/* The production extension's attribute, under whatever prefix. */
static struct span path_of(const struct xml_tag *tag)
{
    for (size_t i = 0; i < tag->attribute_count; i++) {
        if (xml_name_is(xml_local_name(tag->attributes[i].name), "path"))
            return tag->attributes[i].value;
    }
    return span_of("");
}

static bool add_component(struct model_parser *parser, struct object *owner,
                          const struct xml_tag *tag)
{
    const struct span path = path_of(tag);
    struct component component = {
        .part = path.length > 0 ? package_find(&parser->document->package, path) : parser->part,
        .id = value_as_index(xml_value(tag, "objectid"), NO_INDEX),
        .name = NO_INDEX,
    };
    if (component.part == NO_INDEX)
        warnings_add(parser->ctx->warnings, WARNING_BAD_ELEMENT, NO_LOCATION,
                     "the part '%.*s' is missing; its objects are left out", SPAN_ARGS(path));
    else if (!document_add_model_part(parser->document, component.part))
        return false;
    return read_transform(parser, xml_value(tag, "transform"), &component.matrix) &&
           reader_check_alloc(parser->ctx, ARRAY_PUSH(&owner->components, component));
}

bool on_component(void *context, const struct xml_tag *tag)
{
    return add_component(context, open_object(context), tag);
}

/* Only the root part's build counts. */
bool on_item(void *context, const struct xml_tag *tag)
{
    struct model_parser *parser = context;
    struct object *build = &parser->document->build;
    parser->role = NULL;
    if (parser->part != build->part)
        return true;
    if (!add_component(parser, build, tag))
        return false;
    parser->role = &ARRAY_LAST(&build->components)->role;
    return true;
}

/* Cura keeps an object's settings as <metadata name="cura:KEY">, or once as <setting key="KEY">. */
bool on_setting(void *context, const struct xml_tag *tag)
{
    struct model_parser *parser = context;
    const struct span name = xml_value(tag, "name");
    parser->is_role_setting =
        span_is_one_of(xml_local_name(name.length > 0 ? name : xml_value(tag, "key")),
                       "anti_overhang_mesh cutting_mesh infill_mesh support_mesh");
    buffer_clear(&parser->setting);
    return true;
}

bool on_setting_text(void *context, struct span text)
{
    struct model_parser *parser = context;
    if (parser->is_role_setting)
        buffer_add(&parser->setting, text.start, text.length);
    return reader_check_alloc(parser->ctx, !parser->setting.failed);
}

bool on_setting_end(void *context)
{
    struct model_parser *parser = context;
    struct span text = {parser->setting.items, parser->setting.count};
    if (parser->role && text.length > 0 && span_is_one_of(xml_take_word(&text), "true 1"))
        *parser->role = ROLE_MODIFIER;
    return true;
}
