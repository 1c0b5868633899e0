/* send.h - an Assimp scene as relay records on standard output, with node transforms applied. */
#ifndef TTYMESH_HELPER_SEND_H
#define TTYMESH_HELPER_SEND_H

#include <assimp/scene.h>
#include <stdbool.h>

/* glTF gives its colours as linear light; the other formats give them as they are displayed. */
void send_scene(const struct aiScene *scene, bool colors_are_linear);
void send_failure(const char *cause);

#endif
