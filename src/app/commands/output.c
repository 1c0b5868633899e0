#include "app/commands/output.h"

#include "app/commands/console.h"
#include "base/path.h"
#include "base/text.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

void output_add_path(struct buffer *path, const char *pattern, const char *input)
{
    const struct span name = strcmp(input, "-") == 0 ? span_of("stdin") : path_stem(input);
    while (*pattern) {
        const bool is_name = strncmp(pattern, "{name}", strlen("{name}")) == 0;
        if (is_name || strncmp(pattern, "{ext}", strlen("{ext}")) == 0) {
            const struct span value = is_name ? name : path_extension(input);
            buffer_add(path, value.start, value.length);
            pattern = strchr(pattern, '}') + 1;
        } else {
            buffer_add_char(path, *pattern++);
        }
    }
}

/* Returns 0 or an error number. Some file systems report a full disk only on close. */
static int write_and_close(int descriptor, const struct buffer *bytes)
{
    if (descriptor < 0)
        return errno;
    const int failure = write_fully(descriptor, bytes->items, bytes->count) ? 0 : errno;
    return close(descriptor) != 0 && failure == 0 ? errno : failure;
}

/* Errors are ignored here, since opening the file will report them. */
static void make_folders(char *path)
{
    for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(path, 0777);
        *slash = '/';
    }
}

static int replace_by_renaming(const char *path, const struct stat *old, const struct buffer *bytes)
{
    char temporary[4200];
    int descriptor = -1;
    for (unsigned attempt = 0; descriptor < 0 && attempt < 100; attempt++) {
        text_format(temporary, sizeof temporary, "%.*s.ttymesh-%ld-%u",
                    (int)(path_basename(path) - path), path, (long)getpid(), attempt);
        make_folders(temporary);
        descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor < 0 && errno != EEXIST)
            return errno;
    }
    if (descriptor < 0)
        return EEXIST;
    if (old)
        (void)fchmod(descriptor, old->st_mode & 0777);
    int failure = write_and_close(descriptor, bytes);
    if (failure == 0 && rename(temporary, path) != 0)
        failure = errno;
    if (failure)
        (void)unlink(temporary);
    return failure;
}

bool output_replace(const char *path, const struct buffer *bytes, struct error *error)
{
    assert(path[0] != '\0');
    if (bytes->failed)
        return error_no_memory(error);
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    /* Follow a symbolic link instead of replacing it, and write straight to a device or a pipe. */
    char *real = exists ? realpath(path, NULL) : NULL;
    const int failure = exists && !S_ISREG(old.st_mode)
                            ? write_and_close(open(path, O_WRONLY | O_CLOEXEC), bytes)
                            : replace_by_renaming(real ? real : path, exists ? &old : NULL, bytes);
    free(real);
    return failure == 0 || error_from_errno(error, failure) || error_set_file(error, path);
}

bool output_save_numbered(struct buffer *path, const char *input, const struct buffer *bytes,
                          struct error *error)
{
    int failure = EEXIST;
    for (unsigned number = 1; failure == EEXIST; number++) {
        buffer_clear(path);
        output_add_path(path, "{name}", input);
        buffer_printf(path, "-%u.png", number);
        if (bytes->failed || path->failed)
            return error_no_memory(error);
        const int descriptor =
            open(buffer_text(path), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        failure = write_and_close(descriptor, bytes);
        if (failure && descriptor >= 0)
            (void)unlink(buffer_text(path));
    }
    return failure == 0 || error_from_errno(error, failure) ||
           error_set_file(error, buffer_text(path));
}
