#include "formats/threemf/document.h"

#include <assert.h>

enum { MAX_NAME_BYTES = 255 };

void object_free_mesh(struct object *object)
{
    ARRAY_FREE(&object->vertices);
    ARRAY_FREE(&object->corners);
    ARRAY_FREE(&object->triangle_properties);
    ARRAY_FREE(&object->beams);
}

void document_free(struct document *document)
{
    for (size_t i = 0; i < document->objects.count; i++) {
        object_free_mesh(&document->objects.items[i]);
        ARRAY_FREE(&document->objects.items[i].volumes);
        ARRAY_FREE(&document->objects.items[i].components);
    }
    package_close(&document->package);
    name_table_free(&document->names);
    ARRAY_FREE(&document->model_parts);
    ARRAY_FREE(&document->build.components);
    ARRAY_FREE(&document->objects);
    ARRAY_FREE(&document->groups);
    ARRAY_FREE(&document->properties);
    ARRAY_FREE(&document->layer_indices);
    ARRAY_FREE(&document->textures);
    id_map_free(&document->model_part_set);
    id_map_free(&document->object_ids);
    id_map_free(&document->group_ids);
    id_map_free(&document->texture_ids);
}

bool document_add_name(struct document *document, struct span name, uint32_t *number)
{
    assert(number);
    name.length = MIN(name.length, MAX_NAME_BYTES);
    *number = name.length > 0 ? name_table_add(&document->names, name) : NO_INDEX;
    return reader_check_alloc(document->package.ctx, name.length == 0 || *number != NO_INDEX);
}

struct span document_name(const struct document *document, uint32_t number)
{
    return span_of(number == NO_INDEX ? "" : document->names.strings.items[number]);
}

bool document_add_model_part(struct document *document, uint32_t part)
{
    assert(part != NO_INDEX);
    return id_map_get(&document->model_part_set, &part, 1) != NO_INDEX ||
           reader_check_alloc(document->package.ctx,
                              id_map_add(&document->model_part_set, &part, 1, part) &&
                                  ARRAY_PUSH(&document->model_parts, part));
}

struct object *document_find_object(const struct document *document, uint32_t part, uint32_t id)
{
    const uint32_t number = id_map_get(&document->object_ids, (uint32_t[]){part, id}, 2);
    return number == NO_INDEX ? NULL : &document->objects.items[number];
}

const struct property_group *document_find_group(const struct document *document, uint32_t part,
                                                 uint32_t id)
{
    const uint32_t number = id_map_get(&document->group_ids, (uint32_t[]){part, id}, 2);
    return number == NO_INDEX ? NULL : &document->groups.items[number];
}

const struct property *document_property(const struct document *document,
                                         const struct property_group *group, uint32_t index)
{
    return group && index < group->properties.end - group->properties.first
               ? &document->properties.items[group->properties.first + index]
               : NULL;
}
