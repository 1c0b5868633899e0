#include "io/sidecar.h"

#include "base/path.h"

#include <assert.h>
#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* Corrects the letter case of `name`, the last component of `path`. False if nothing matches. */
static bool match_case(char *path, char *name)
{
    if (access(path, F_OK) == 0)
        return true;
    const char first = *name;
    *name = '\0';
    DIR *folder = opendir(name == path ? "." : path);
    *name = first;
    if (!folder)
        return false;
    const struct dirent *entry = NULL;
    do {
        entry = readdir(folder);
    } while (entry && !span_equals(span_of(entry->d_name), name));
    if (entry)
        memcpy(name, entry->d_name, strlen(name));
    (void)closedir(folder);
    return entry != NULL;
}

static bool find_in_folder(char path[static SIDECAR_MAX_PATH], struct span folder,
                           const char *subfolder, const char *name)
{
    if (name[0] == '/')
        folder.length = 0;
    if (folder.length + strlen(subfolder) + strlen(name) >= SIDECAR_MAX_PATH)
        return false;
    text_format(path, SIDECAR_MAX_PATH, "%.*s%s%s", (int)folder.length, folder.start, subfolder,
                name);
    for (char *part = path + folder.length;;) {
        part += strspn(part, "/");
        char *end = part + strcspn(part, "/");
        const char separator = *end;
        *end = '\0';
        const bool found = match_case(path, part);
        *end = separator;
        if (!found || separator == '\0')
            return found;
        part = end;
    }
}

static bool search(char path[static SIDECAR_MAX_PATH], const char *beside, const char *name,
                   enum sidecar_search scope)
{
    const struct span folder = {beside, (size_t)(path_basename(beside) - beside)};
    return find_in_folder(path, folder, "", name) ||
           (scope == SIDECAR_SEARCH_NEARBY &&
            (find_in_folder(path, folder, "", path_basename(name)) ||
             find_in_folder(path, folder, "textures/", path_basename(name))));
}

static void add_unescaped(struct buffer *out, const char *text)
{
    for (; *text; text++) {
        const bool is_escape =
            text[0] == '%' && isxdigit((unsigned char)text[1]) && isxdigit((unsigned char)text[2]);
        if (is_escape) {
            buffer_add_char(out, (char)strtol((char[]){text[1], text[2], '\0'}, NULL, 16));
            text += 2;
        } else {
            buffer_add_char(out, *text);
        }
    }
}

static bool search_spellings(char path[static SIDECAR_MAX_PATH], const char *beside,
                             struct span name, enum sidecar_search scope)
{
    if (name.length >= 2 && name.start[0] == '"' && name.start[name.length - 1] == '"')
        name = (struct span){name.start + 1, name.length - 2};
    if (name.length == 0 || name.length >= SIDECAR_MAX_PATH)
        return false;
    char plain[SIDECAR_MAX_PATH];
    text_format(plain, sizeof plain, "%.*s", (int)name.length, name.start);
    for (char *slash = plain; (slash = strchr(slash, '\\')) != NULL;)
        *slash = '/';
    static void (*const respellings[])(struct buffer *, const char *) = {text_add_sanitized,
                                                                         add_unescaped};
    bool found = search(path, beside, plain, scope);
    for (size_t i = 0; !found && i < COUNT_OF(respellings); i++) {
        struct buffer other = {0};
        respellings[i](&other, plain);
        const char *text = buffer_text(&other);
        found = text[0] && strcmp(text, plain) != 0 && search(path, beside, text, scope);
        buffer_free(&other);
    }
    return found;
}

/* Empty files are refused because those in /proc look regular and empty, yet can block. */
static const char *reason_to_refuse(const struct stat *status)
{
    if (!S_ISREG(status->st_mode))
        return "not a regular file";
    return status->st_size == 0 ? "the file is empty" : NULL;
}

static const char *open_regular(struct sidecar *sidecar)
{
    /* Check before opening, since opening a device has effects, and after, in case of a swap. */
    struct stat status;
    if (stat(sidecar->path, &status) != 0)
        return strerror(errno);
    if (reason_to_refuse(&status))
        return reason_to_refuse(&status);
    sidecar->descriptor = open(sidecar->path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
    if (sidecar->descriptor < 0 || fstat(sidecar->descriptor, &status) != 0)
        return strerror(errno);
    return reason_to_refuse(&status);
}

bool sidecar_open(struct sidecar *sidecar, const char *beside, struct span name,
                  enum sidecar_search scope, struct error *error)
{
    assert(sidecar && beside && error);
    sidecar->descriptor = -1;
    const char *problem = search_spellings(sidecar->path, beside, name, scope)
                              ? open_regular(sidecar)
                              : strerror(ENOENT);
    if (!problem)
        return true;
    sidecar_close(sidecar);
    return error_set(error, NO_LOCATION, "cannot read '%.*s': %s", SPAN_ARGS(name), problem);
}

void sidecar_close(struct sidecar *sidecar)
{
    if (sidecar->descriptor >= 0)
        (void)close(sidecar->descriptor);
    sidecar->descriptor = -1;
}
