/*
 * model_parser.h - the state while one model part is read, and the functions for its elements.
 *
 * They are the functions of the rules in model_part.c, and their context is a model_parser. Each
 * adds to the last object or group of the document.
 */
#ifndef FORMATS_THREEMF_MODEL_PARSER_H
#define FORMATS_THREEMF_MODEL_PARSER_H

#include "formats/threemf/document.h"

struct model_parser {
    const struct read_context *ctx;
    struct document *document;
    uint32_t part;
    bool has_model;
    double scale; /* from this part's unit to the root's */

    enum role *role;          /* of the open object or item */
    bool is_role_setting;     /* the open setting is one that makes a modifier of it */
    struct buffer setting;    /* its text so far */
    double min_beam_length;   /* of the open lattice */
    struct property_use beam; /* its default */
    index_array mixed;        /* the properties that the open composite group mixes */
};

/* In object_elements.c. */
bool on_object(void *context, const struct xml_tag *tag);
bool on_vertex(void *context, const struct xml_tag *tag);
bool on_triangle(void *context, const struct xml_tag *tag);
bool on_beam_lattice(void *context, const struct xml_tag *tag);
bool on_beam(void *context, const struct xml_tag *tag);
bool on_component(void *context, const struct xml_tag *tag);
bool on_item(void *context, const struct xml_tag *tag);
bool on_setting(void *context, const struct xml_tag *tag);
bool on_setting_text(void *context, struct span text);
bool on_setting_end(void *context);

/* In property_elements.c. */
bool on_base_materials(void *context, const struct xml_tag *tag);
bool on_base(void *context, const struct xml_tag *tag);
bool on_color_group(void *context, const struct xml_tag *tag);
bool on_color(void *context, const struct xml_tag *tag);
bool on_texture(void *context, const struct xml_tag *tag);
bool on_texture_group(void *context, const struct xml_tag *tag);
bool on_texture_coordinate(void *context, const struct xml_tag *tag);
bool on_composite_materials(void *context, const struct xml_tag *tag);
bool on_composite(void *context, const struct xml_tag *tag);
bool on_multi_properties(void *context, const struct xml_tag *tag);
bool on_multi(void *context, const struct xml_tag *tag);

#endif
