#include "io/sidecar.h"

#include "base/path.h"
#include "base/text.h"

#include <assert.h>

struct search {
    char *path; /* the result */
    struct vfs *vfs;
    struct span folder;
    enum sidecar_search scope;
    const char *suffix;
};

static bool find_in_folder(const struct search *search, const char *subfolder, const char *name)
{
    const size_t folder_length = name[0] == '/' ? 0 : search->folder.length;
    if (folder_length + strlen(subfolder) + strlen(name) + strlen(search->suffix) >=
        SIDECAR_MAX_PATH)
        return false;
    text_format(search->path, SIDECAR_MAX_PATH, "%.*s%s%s%s", (int)folder_length,
                search->folder.start, subfolder, name, search->suffix);
    return vfs_find(search->vfs, search->path, folder_length);
}

static bool search_folders(const struct search *search, const char *name)
{
    return find_in_folder(search, "", name) ||
           (search->scope == SIDECAR_SEARCH_NEARBY &&
            (find_in_folder(search, "", path_basename(name)) ||
             find_in_folder(search, "textures/", path_basename(name))));
}

static void add_unescaped(struct buffer *out, const char *text)
{
    buffer_add(out, text, strlen(text) + 1);
    if (!out->failed)
        path_unescape(out->items);
}

static bool search_spellings(const struct search *search, const char *name)
{
    static void (*const respellings[])(struct buffer *, const char *) = {text_add_sanitized,
                                                                         add_unescaped};
    bool found = search_folders(search, name);
    for (size_t i = 0; !found && i < COUNT_OF(respellings); i++) {
        struct buffer other = {0};
        respellings[i](&other, name);
        const char *text = buffer_text(&other);
        found = text[0] && strcmp(text, name) != 0 && search_folders(search, text);
        buffer_free(&other);
    }
    return found;
}

enum sidecar_match sidecar_find(char path[static SIDECAR_MAX_PATH], struct vfs *vfs,
                                const char *beside, struct span name, enum sidecar_search scope)
{
    assert(vfs && beside);
    if (name.length >= 2 && name.start[0] == '"' && name.start[name.length - 1] == '"')
        name = (struct span){name.start + 1, name.length - 2};
    if (name.length == 0 || name.length >= SIDECAR_MAX_PATH)
        return SIDECAR_MISSING;
    char plain[SIDECAR_MAX_PATH];
    text_format(plain, sizeof plain, "%.*s", (int)name.length, name.start);
    for (char *slash = plain; (slash = strchr(slash, '\\')) != NULL;)
        *slash = '/';

    /* `xz *` renames a model's sidecars along with it. */
    static const char *const suffixes[] = {"", ".gz", ".xz", ".zst"};
    struct search search = {
        NULL, vfs, {beside, (size_t)(path_basename(beside) - beside)}, scope, ""};
    search.path = path;
    for (size_t i = 0; i < COUNT_OF(suffixes); i++) {
        search.suffix = suffixes[i];
        if (search_spellings(&search, plain))
            return i == 0 ? SIDECAR_FOUND : SIDECAR_FOUND_COMPRESSED;
    }
    return SIDECAR_MISSING;
}
