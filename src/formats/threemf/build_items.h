/* build_items.h - makes a 3MF file's build items, and their components, into nodes of the scene. */
#ifndef FORMATS_THREEMF_BUILD_ITEMS_H
#define FORMATS_THREEMF_BUILD_ITEMS_H

#include "formats/threemf/document.h"

enum {
    MAX_COMPONENT_DEPTH = 64,
    MAX_PLACED_OBJECTS = 1000000, /* each use counts, and each volume of one */
};

/* Adds the file's top-level node and all below it. An object that is used twice is stored once. */
bool build_items_add_to_scene(struct document *document);

#endif
