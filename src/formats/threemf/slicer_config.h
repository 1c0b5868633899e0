/*
 * slicer_config.h - the names and roles that a slicer's project gives to its objects' meshes.
 *
 * PrusaSlicer and its forks store an object as one mesh, and list its volumes as runs of triangles.
 * Bambu Studio and OrcaSlicer make each volume a component. Cura's settings are in the model part.
 */
#ifndef FORMATS_THREEMF_SLICER_CONFIG_H
#define FORMATS_THREEMF_SLICER_CONFIG_H

#include "formats/threemf/document.h"

/* Call it after the model parts are read. A package that is no such project is left as it is. */
bool slicer_config_apply(struct document *document);

#endif
