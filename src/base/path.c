#include "base/path.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

const char *path_basename(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Removes the last extension from `name` and returns it. A leading dot starts none. */
static struct span cut_extension(struct span *name)
{
    for (size_t after_dot = name->length; after_dot > 1; after_dot--) {
        if (name->start[after_dot - 1] == '.') {
            const struct span extension = {name->start + after_dot, name->length - after_dot};
            name->length = after_dot - 1;
            return extension;
        }
    }
    return span_of("");
}

static struct span cut_extensions(struct span *name)
{
    const struct span last = cut_extension(name);
    return span_is_one_of(last, "gz xz zst") ? cut_extension(name) : last;
}

struct span path_extension(const char *path)
{
    struct span name = span_of(path_basename(path));
    return cut_extensions(&name);
}

struct span path_stem(const char *path)
{
    struct span name = span_of(path_basename(path));
    (void)cut_extensions(&name);
    return name;
}

void path_unescape(char *path)
{
    char *out = path;
    for (const char *in = path; *in; in++, out++) {
        *out = *in;
        if (in[0] == '%' && isxdigit((unsigned char)in[1]) && isxdigit((unsigned char)in[2])) {
            *out = (char)strtol((char[]){in[1], in[2], '\0'}, NULL, 16);
            in += 2;
        }
    }
    *out = '\0';
}
