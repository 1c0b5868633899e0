/*
 * ttymesh-assimp FILE FORMAT BYTES [request]: reads FILE as FORMAT with Assimp, within BYTES of
 * memory, and writes it to standard output as assimp_protocol.h describes. With "request" it asks
 * for the file's contents instead of opening it. Only ttymesh runs it. As a process of its own,
 * Assimp costs other formats no start-up time, and its crashes are just errors.
 */
#include "assimp_import/files.h"
#include "assimp_import/request.h"
#include "assimp_import/send.h"

#include <assimp/cimport.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>

/* The limit on CPU time: ample for a valid file on a Raspberry Pi, but it ends an endless loop. */
enum { BASE_SECONDS = 15, BYTES_PER_SECOND = 200 << 10 };

/* Sets the soft limit to `amount`, and returns whether that is lower than it was. */
static bool lower_limit(struct rlimit *limit, unsigned long long amount)
{
    const bool is_lower = amount < limit->rlim_cur;
    limit->rlim_cur = (rlim_t)amount;
    return is_lower;
}

static unsigned long long model_size(const char *path, bool is_requested)
{
    struct stat status;
    if (is_requested)
        return request_file(path).size;
    return stat(path, &status) == 0 ? (unsigned long long)status.st_size : 0;
}

static void limit_resources(const char *path, bool is_requested, unsigned long long memory)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_CORE, &limit) == 0 && lower_limit(&limit, 0))
        (void)setrlimit(RLIMIT_CORE, &limit);
    if (getrlimit(RLIMIT_AS, &limit) == 0 && lower_limit(&limit, memory))
        (void)setrlimit(RLIMIT_AS, &limit);
    if (getrlimit(RLIMIT_CPU, &limit) == 0 &&
        lower_limit(&limit, BASE_SECONDS + model_size(path, is_requested) / BYTES_PER_SECOND))
        (void)setrlimit(RLIMIT_CPU, &limit);
}

static const struct aiScene *import(const char *path, const char *format, bool is_requested)
{
    struct files files;
    struct aiPropertyStore *properties = aiCreatePropertyStore();
    if (!files_init(&files, path, format, is_requested) || !properties)
        return NULL;
    aiSetImportPropertyInteger(properties, AI_CONFIG_IMPORT_NO_SKELETON_MESHES, 1);
    /* Joining vertices has a fixed tolerance, so skip it for formats that are already indexed. */
    const bool is_indexed = strncmp(format, "gl", 2) == 0 || strcmp(format, "3mf") == 0;
    const unsigned steps = aiProcess_ValidateDataStructure | aiProcess_TransformUVCoords |
                           (is_indexed ? 0U : aiProcess_JoinIdenticalVertices);
    const struct aiScene *scene =
        aiImportFileExWithProperties(files.alias, steps, &files.callbacks, properties);
    aiReleasePropertyStore(properties);
    return scene;
}

int main(int count, char **arguments)
{
    if (count != 4 && count != 5) {
        (void)fputs("ttymesh-assimp is a part of ttymesh, which runs it when needed\n", stderr);
        return 2;
    }
    const char *path = arguments[1];
    const char *format = arguments[2];
    const bool is_requested = count == 5;
    limit_resources(path, is_requested, strtoull(arguments[3], NULL, 10));

    const struct aiScene *scene = import(path, format, is_requested);
    if (scene && scene->mRootNode)
        send_scene(scene, strncmp(format, "gl", 2) == 0);
    else if (strstr(aiGetErrorString(), "bad_alloc"))
        send_out_of_memory();
    else
        send_failure(*aiGetErrorString() ? aiGetErrorString() : "Assimp cannot read this file");
    return fflush(stdout) == 0 ? 0 : 1;
}
