#include "formats/threemf/slicer_config.h"

#include "formats/threemf/values.h"

#include <assert.h>

struct config_parser {
    struct document *document;
    struct id_map components; /* from a root object's id and a component's, to its place there */
    struct object *object;    /* the open one; NULL if the model lacks it */
    size_t volumes_seen;      /* in that object */

    /* Of the open volume, or NULL if it matches nothing in the model. */
    uint32_t *name;
    enum role *role;
};

static enum role role_of(struct span type)
{
    static const char *const modifiers[] = {"modifier",     "ParameterModifier", "support",
                                            "SeamPosition", "precise_seam",      "Brim"};
    if (span_starts_with(type, "negative"))
        return ROLE_NEGATIVE;
    for (size_t i = 0; i < COUNT_OF(modifiers); i++) {
        if (span_starts_with(type, modifiers[i]))
            return ROLE_MODIFIER;
    }
    return ROLE_SOLID;
}

static bool on_config_object(void *context, const struct xml_tag *tag)
{
    struct config_parser *parser = context;
    parser->object = document_find_object(parser->document, parser->document->build.part,
                                          value_as_index(xml_value(tag, "id"), NO_INDEX));
    parser->volumes_seen = 0;
    if (parser->object)
        parser->object->volumes.count = 0;
    return true;
}

static bool on_object_metadata(void *context, const struct xml_tag *tag)
{
    const struct config_parser *parser = context;
    return !parser->object || !span_equals(xml_value(tag, "key"), "name") ||
           document_add_name(parser->document, xml_value(tag, "value"), &parser->object->name);
}

/* Components that share a mesh share its id too, so their order decides where it can. */
static struct component *find_component(const struct config_parser *parser, uint32_t id)
{
    const struct object *object = parser->object;
    size_t place = parser->volumes_seen;
    if (place >= object->components.count || object->components.items[place].id != id)
        place = id_map_get(&parser->components, (uint32_t[]){object->id, id}, 2);
    return place < object->components.count ? &object->components.items[place] : NULL;
}

static bool on_volume(void *context, const struct xml_tag *tag)
{
    struct config_parser *parser = context;
    struct object *object = parser->object;
    parser->name = NULL;
    parser->role = NULL;
    if (!object)
        return true;
    const uint32_t first = value_as_index(xml_value(tag, "firstid"), NO_INDEX);
    struct component *component =
        find_component(parser, value_as_index(xml_value(tag, "id"), NO_INDEX));
    parser->volumes_seen++;
    if (component) {
        parser->name = &component->name;
        parser->role = &component->role;
    } else if (first != NO_INDEX && object->corners.count > 0) {
        const size_t last = value_as_index(xml_value(tag, "lastid"), BAD_INDEX);
        if (!ARRAY_PUSH(&object->volumes, (struct volume){{first, last + 1}, .name = NO_INDEX}))
            return error_no_memory(parser->document->package.ctx->error);
        parser->name = &ARRAY_LAST(&object->volumes)->name;
        parser->role = &ARRAY_LAST(&object->volumes)->role;
    }
    if (parser->role)
        *parser->role = role_of(xml_value(tag, "subtype"));
    return true;
}

static bool on_volume_metadata(void *context, const struct xml_tag *tag)
{
    const struct config_parser *parser = context;
    const struct span key = xml_value(tag, "key");
    const struct span value = xml_value(tag, "value");
    if (!parser->role)
        return true;
    if (span_equals(key, "name"))
        return document_add_name(parser->document, value, parser->name);
    if (span_is_one_of(key, "volume_type part_type"))
        *parser->role = role_of(value);
    else if (span_equals(key, "modifier") && span_equals(value, "1") && *parser->role == ROLE_SOLID)
        *parser->role = ROLE_MODIFIER;
    return true;
}

static bool index_components(struct config_parser *parser)
{
    const struct document *document = parser->document;
    for (size_t i = 0; i < document->objects.count; i++) {
        const struct object *object = &document->objects.items[i];
        for (uint32_t j = 0; object->part == document->build.part && j < object->components.count;
             j++) {
            const uint32_t key[] = {object->id, object->components.items[j].id};
            if (!id_map_add(&parser->components, key, COUNT_OF(key), j))
                return error_no_memory(document->package.ctx->error);
        }
    }
    return true;
}

static bool read_config(struct document *document, uint32_t part)
{
    enum { IN_CONFIG = 1, IN_OBJECT, IN_VOLUME, IN_METADATA };
    static const struct xml_rule rules[] = {
        {XML_DOCUMENT, IN_CONFIG, "config", .start = NULL},
        {IN_CONFIG, IN_OBJECT, "object", .start = on_config_object},
        {IN_OBJECT, IN_METADATA, "metadata", .start = on_object_metadata},
        {IN_OBJECT, IN_VOLUME, "volume", .start = on_volume},
        {IN_OBJECT, IN_VOLUME, "part", .start = on_volume},
        {IN_VOLUME, IN_METADATA, "metadata", .start = on_volume_metadata},
    };
    static const struct xml_format format = {rules, COUNT_OF(rules), NULL};

    const struct read_context *ctx = document->package.ctx;
    struct config_parser parser = {.document = document};
    const enum xml_outcome outcome =
        index_components(&parser) ? package_read_xml(&document->package, part, &format, &parser)
                                  : XML_FAILED;
    id_map_free(&parser.components);
    if (outcome == XML_MALFORMED)
        warnings_add(ctx->warnings, WARNING_COUNT_MISMATCH, NO_LOCATION,
                     "%s; modifiers may be shown as parts", ctx->error->cause);
    return outcome != XML_FAILED;
}

bool slicer_config_apply(struct document *document)
{
    assert(document);
    static const char *const paths[] = {
        "Metadata/Slic3r_model.config",
        "Metadata/SuperSlicer_model.config",
        "Metadata/Slic3r_PE_model.config",
        "Metadata/model_settings.config",
    };
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        const uint32_t part = package_find(&document->package, span_of(paths[i]));
        if (part != NO_INDEX && !read_config(document, part))
            return false;
    }
    return true;
}
