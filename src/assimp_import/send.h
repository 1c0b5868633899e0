/* send.h - writes the records of assimp_protocol.h to standard output. */
#ifndef ASSIMP_IMPORT_SEND_H
#define ASSIMP_IMPORT_SEND_H

#include <assimp/scene.h>
#include <stdbool.h>

/* Sends the scene as one mesh, with node transforms applied. In glTF, unlike the other formats,
 * colours are linear and a vertex colour multiplies the material's. */
void send_scene(const struct aiScene *scene, bool is_gltf);
void send_sidecar(const char *path);
void send_file_request(const char *path);
void send_out_of_memory(void);
void send_failure(const char *cause);

#endif
