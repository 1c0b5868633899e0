#include "app/commands/output_set.h"

#include "app/commands/console.h"
#include "app/commands/output.h"
#include "base/path.h"

#include <assert.h>
#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* As text, so that a name table can hold it. It is empty for anything but a regular file. */
struct identity {
    char text[4200];
};

static struct identity file_identity(const char *path, struct stat *status)
{
    struct identity identity;
    identity.text[0] = '\0';
    const int result = strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, status) : stat(path, status);
    if (result == 0 && S_ISREG(status->st_mode))
        text_format(identity.text, sizeof identity.text, "%jx:%jx", (uintmax_t)status->st_dev,
                    (uintmax_t)status->st_ino);
    return identity;
}

/* Hard links to one file are different outputs, since replacing one leaves the others alone. */
static struct identity output_identity(const char *path)
{
    struct stat status;
    struct identity identity = file_identity(path, &status);
    char *real = identity.text[0] && status.st_nlink > 1 ? realpath(path, NULL) : NULL;
    if (real)
        text_format(identity.text, sizeof identity.text, "%s", real);
    free(real);
    return identity;
}

void output_set_protect(struct output_set *set, const char *path)
{
    struct stat status;
    const struct identity identity = file_identity(path, &status);
    if (identity.text[0])
        set->is_incomplete |=
            name_table_add(&set->protected_files, span_of(identity.text)) == NO_INDEX;
}

static bool check_unprotected(const struct output_set *set, const char *path, struct error *error)
{
    struct stat status;
    const struct identity identity = file_identity(path, &status);
    if (!identity.text[0])
        return true;
    if (set->is_incomplete)
        return error_no_memory(error) || error_set_file(error, path);
    return name_table_find(&set->protected_files, span_of(identity.text)) == NO_INDEX ||
           error_set(
               error, NO_LOCATION,
               "this is one of the inputs, or a file that one uses, so it is not overwritten") ||
           error_set_file(error, path);
}

bool output_set_check(const struct output_set *set, const char *path, const char *input,
                      struct error *error)
{
    const uint32_t index = name_table_find(&set->written, span_of(output_identity(path).text));
    if (index == NO_INDEX)
        return check_unprotected(set, path, error);
    const char *earlier = set->written_from.items[index];
    char extension[32];
    text_format(extension, sizeof extension, "%.*s", SPAN_ARGS(path_extension(input)));
    return error_set(error, NO_LOCATION, "%.150s is already the output of %.150s%s", path, earlier,
                     span_equals(path_extension(earlier), extension) ? "" : "; try {name}-{ext}");
}

static bool note_written(struct output_set *set, const char *path, const char *input)
{
    const struct identity identity = output_identity(path);
    if (!identity.text[0] || name_table_find(&set->written, span_of(identity.text)) != NO_INDEX)
        return true;
    char *copy = span_copy(span_of(input));
    if (!copy || !ARRAY_RESERVE(&set->written_from, 1) ||
        name_table_add(&set->written, span_of(identity.text)) == NO_INDEX) {
        memory_free(copy);
        return false;
    }
    set->written_from.items[set->written_from.count++] = copy;
    return true;
}

static bool hold(struct output_set *set, const char *path, const struct buffer *bytes,
                 struct error *error)
{
    if (!set->has_scratch)
        set->scratch = output_open_scratch(path);
    set->has_scratch = set->scratch >= 0;
    const off_t offset = set->has_scratch ? lseek(set->scratch, 0, SEEK_END) : -1;
    if (offset < 0 || !write_fully(set->scratch, bytes->items, bytes->count))
        return error_from_errno(error, errno) || error_set_file(error, path);
    const struct held_output held = {span_copy(span_of(path)), (uint64_t)offset, bytes->count};
    if (held.path && ARRAY_PUSH(&set->held, held))
        return true;
    memory_free(held.path);
    return error_no_memory(error);
}

bool output_set_write(struct output_set *set, const char *path, const char *input,
                      const struct buffer *bytes, bool is_last, struct error *error)
{
    assert(set->released_count == 0);
    if (bytes->failed)
        return error_no_memory(error);
    if (!output_set_check(set, path, input, error))
        return false;
    struct stat status;
    const bool must_wait = !is_last && file_identity(path, &status).text[0];
    return (must_wait ? hold(set, path, bytes, error) : output_replace(path, bytes, error)) &&
           (note_written(set, path, input) || error_no_memory(error));
}

static bool read_back(struct buffer *bytes, int scratch, const struct held_output *held,
                      struct error *error)
{
    if (!ARRAY_RESERVE(bytes, held->size))
        return error_no_memory(error);
    while (bytes->count < held->size) {
        const ssize_t count = pread(scratch, bytes->items + bytes->count, held->size - bytes->count,
                                    (off_t)(held->offset + bytes->count));
        if (count > 0)
            bytes->count += (size_t)count;
        else if (count == 0 || errno != EINTR)
            return error_from_errno(error, count == 0 ? EIO : errno);
    }
    return true;
}

bool output_set_release_next(struct output_set *set, struct error *error)
{
    assert(output_set_holds_any(set));
    const struct held_output *held = &set->held.items[set->released_count++];
    struct buffer bytes = {0};
    const bool is_written = check_unprotected(set, held->path, error) &&
                            read_back(&bytes, set->scratch, held, error) &&
                            output_replace(held->path, &bytes, error);
    buffer_free(&bytes);
    return is_written || error_set_file(error, held->path);
}

void output_set_free(struct output_set *set)
{
    for (size_t i = 0; i < set->written_from.count; i++)
        memory_free(set->written_from.items[i]);
    for (size_t i = 0; i < set->held.count; i++)
        memory_free(set->held.items[i].path);
    ARRAY_FREE(&set->written_from);
    ARRAY_FREE(&set->held);
    name_table_free(&set->protected_files);
    name_table_free(&set->written);
    if (set->has_scratch)
        (void)close(set->scratch);
    *set = (struct output_set){0};
}
