/*
 * ttymesh-assimp FILE FORMAT BYTES: reads FILE as FORMAT with Assimp, within BYTES of memory,
 * and writes it to standard output as relay.h describes. Only the viewer runs this. As a process
 * of its own, Assimp costs other formats no start-up time, and its crashes are just errors.
 */
#include "files.h"
#include "send.h"

#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>

/* Generous for a sound file on a Raspberry Pi; a broken one can send Assimp round in circles. */
enum { BASE_SECONDS = 15, BYTES_PER_SECOND = 200 << 10 };

static void limit(int resource, unsigned long long amount)
{
    struct rlimit bounds;
    if (getrlimit(resource, &bounds) == 0 && amount < bounds.rlim_cur) {
        bounds.rlim_cur = (rlim_t)amount;
        (void)setrlimit(resource, &bounds);
    }
}

static const struct aiScene *import(const char *path, const char *format)
{
    struct files files;
    struct aiPropertyStore *properties = aiCreatePropertyStore();
    if (!files_init(&files, path, format) || !properties)
        return NULL;
    aiSetImportPropertyInteger(properties, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    const unsigned steps = aiProcess_ValidateDataStructure | aiProcess_JoinIdenticalVertices |
                           aiProcess_TransformUVCoords;
    const struct aiScene *scene =
        aiImportFileExWithProperties(files.alias, steps, &files.callbacks, properties);
    aiReleasePropertyStore(properties);
    return scene;
}

int main(int count, char **arguments)
{
    if (count != 4) {
        (void)fputs("ttymesh-assimp is a part of ttymesh, which runs it when needed\n", stderr);
        return 2;
    }
    const char *path = arguments[1];
    const char *format = arguments[2];
    struct stat status;
    limit(RLIMIT_CORE, 0);
    limit(RLIMIT_AS, strtoull(arguments[3], NULL, 10));
    if (stat(path, &status) == 0)
        limit(RLIMIT_CPU, BASE_SECONDS + (unsigned long long)status.st_size / BYTES_PER_SECOND);

    const struct aiScene *scene = import(path, format);
    if (scene && scene->mRootNode)
        send_scene(scene, strncmp(format, "gl", 2) == 0);
    else if (strstr(aiGetErrorString(), "bad_alloc"))
        send_failure("Assimp ran out of memory; see --max-memory");
    else
        send_failure(*aiGetErrorString() ? aiGetErrorString() : "Assimp cannot read this file");
    return fflush(stdout) == 0 ? 0 : 1;
}
