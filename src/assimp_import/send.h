/* send.h - an Assimp scene as relay records on standard output, with node transforms applied. */
#ifndef ASSIMP_IMPORT_SEND_H
#define ASSIMP_IMPORT_SEND_H

#include <assimp/scene.h>
#include <stdbool.h>

/* glTF has rules of its own: colours are linear light, and those of vertices tint the material. */
void send_scene(const struct aiScene *scene, bool is_gltf);
void send_sidecar(const char *path);
void send_failure(const char *cause);

#endif
