/* requirements.h - the version and the extensions that a glTF file asks for. */
#ifndef FORMATS_GLTF_REQUIREMENTS_H
#define FORMATS_GLTF_REQUIREMENTS_H

#include "formats/gltf/file.h"

/*
 * Refuses a file that we could only show wrongly, and warns once of all that will be ignored. If
 * only Assimp can read the file, `*assimp_feature` is set to the name of what it is needed for.
 */
bool gltf_check_requirements(const struct gltf_file *file, const char **assimp_feature);

#endif
