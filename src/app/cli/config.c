#include "app/cli/config.h"

#include "app/cli/arguments.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_CONFIG_BYTES = 65536 };

/* A file that does not exist, or that we may not read, counts as empty. */
static bool read_text(char text[static MAX_CONFIG_BYTES + 1], const char *path, struct error *error)
{
    FILE *file = fopen(path, "r");
    text[0] = '\0';
    if (!file)
        return errno == ENOENT || errno == ENOTDIR || errno == EACCES ||
               error_from_errno(error, errno);
    const size_t length = fread(text, 1, MAX_CONFIG_BYTES, file);
    const int failure = ferror(file) ? errno : 0;
    (void)fclose(file);
    text[length] = '\0';
    if (failure)
        return error_from_errno(error, failure);
    return (length < MAX_CONFIG_BYTES && strlen(text) == length) ||
           error_set(error, NO_LOCATION, "this is not UTF-8 text of less than 64 KiB");
}

bool config_read(struct settings *settings, struct error *error)
{
    const char *base = getenv("XDG_CONFIG_HOME");
    const bool has_base = base && base[0] == '/';
    if (!has_base)
        base = getenv("HOME");
    if (!base)
        return true;
    char path[4096];
    text_format(path, sizeof path, "%s%s/ttymesh/config", base, has_base ? "" : "/.config");
    static char text[MAX_CONFIG_BYTES + 1];
    return (read_text(text, path, error) && arguments_read_config(settings, text, error)) ||
           error_set_file(error, path);
}
