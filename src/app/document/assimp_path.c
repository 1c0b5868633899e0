#include "app/document/assimp_path.h"

#include "base/path.h"
#include "base/text.h"

#include <unistd.h>

#define IMPORTER_NAME "ttymesh-assimp"

static const char *own_name = "";

void assimp_importer_path_hint(const char *program)
{
    own_name = program;
}

#ifdef HAVE_ASSIMP

const char *assimp_importer_path(void)
{
    static const char *const folders[] = {"", "../libexec/ttymesh/"};
    static char path[4096];
    char own[sizeof path] = "";
    if (readlink("/proc/self/exe", own, sizeof own - 1) <= 0)
        text_format(own, sizeof own, "%s", own_name);
    const int folder_length = (int)(path_basename(own) - own);
    for (size_t i = 0; folder_length > 0 && i < COUNT_OF(folders); i++) {
        text_format(path, sizeof path, "%.*s%s" IMPORTER_NAME, folder_length, own, folders[i]);
        if (access(path, X_OK) == 0)
            return path;
    }
    return PKGLIBEXECDIR "/" IMPORTER_NAME;
}

#else

const char *assimp_importer_path(void)
{
    return NULL;
}

#endif
