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

static void add_expanded(struct buffer *path, struct span pattern, const char *input)
{
    const struct span name = strcmp(input, "-") == 0 ? span_of("stdin") : path_stem(input);
    for (const char *at = pattern.start; at < pattern.start + pattern.length;) {
        const bool is_name = strncmp(at, "{name}", strlen("{name}")) == 0;
        if (is_name || strncmp(at, "{ext}", strlen("{ext}")) == 0) {
            const struct span value = is_name ? name : path_extension(input);
            buffer_add(path, value.start, value.length);
            at = strchr(at, '}') + 1;
        } else {
            buffer_add_char(path, *at++);
        }
    }
}

/* An input's name must not choose the folder: it may neither make a ".." nor a leading slash. */
void output_add_path(struct buffer *path, const char *pattern, const char *input)
{
    for (const char *rest = pattern;; rest++) {
        const struct span part = {rest, strcspn(rest, "/")};
        const size_t start = path->count;
        add_expanded(path, part, input);
        const size_t length = path->count - start;
        if (length == 2 && memcmp(path->items + start, "..", 2) == 0 && !span_equals(part, ".."))
            memcpy(path->items + start, "__", 2);
        else if (length == 0 && part.length > 0 && rest == pattern)
            buffer_add_char(path, '.');
        rest += part.length;
        if (*rest == '\0')
            return;
        buffer_add_char(path, '/');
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

enum { MAX_TEMPORARY_PATH = 4200 };

/* Creates a new file beside `path`. Returns its descriptor, or -1 with errno set. */
static int create_temporary(char temporary[static MAX_TEMPORARY_PATH], const char *path)
{
    for (unsigned attempt = 0; attempt < 100; attempt++) {
        text_format(temporary, MAX_TEMPORARY_PATH, "%.*s.ttymesh-%ld-%u",
                    (int)(path_basename(path) - path), path, (long)getpid(), attempt);
        make_folders(temporary);
        const int descriptor = open(temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (descriptor >= 0 || errno != EEXIST)
            return descriptor;
    }
    return -1;
}

int output_open_scratch(const char *path)
{
    char temporary[MAX_TEMPORARY_PATH];
    char *real = realpath(path, NULL);
    const int descriptor = create_temporary(temporary, real ? real : path);
    const int failure = errno;
    free(real);
    if (descriptor >= 0)
        (void)unlink(temporary);
    errno = failure;
    return descriptor;
}

static int replace_by_renaming(const char *path, const struct stat *old, const struct buffer *bytes)
{
    char temporary[MAX_TEMPORARY_PATH];
    const int descriptor = create_temporary(temporary, path);
    if (descriptor < 0)
        return errno;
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

/* Returns 0 or an error number, which is EEXIST if the name is taken. */
static int create_new(const char *path, const struct buffer *bytes)
{
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    const int failure = write_and_close(descriptor, bytes);
    if (failure && descriptor >= 0)
        (void)unlink(path);
    return failure;
}

bool output_create(struct buffer *path, const struct buffer *bytes, struct error *error)
{
    if (!buffer_text(path)[0] || bytes->failed)
        return error_no_memory(error);
    make_folders(path->items);
    const int failure = create_new(path->items, bytes);
    return failure == 0 || error_from_errno(error, failure) || error_set_file(error, path->items);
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
        failure = create_new(buffer_text(path), bytes);
    }
    return failure == 0 || error_from_errno(error, failure) ||
           error_set_file(error, buffer_text(path));
}
