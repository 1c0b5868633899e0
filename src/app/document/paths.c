#include "app/document/paths.h"

#include "io/vfs.h"

#include <assert.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

bool paths_add(path_list *paths, const char *path)
{
    assert(path);
    char *copy = span_copy(span_of(path));
    if (copy && ARRAY_PUSH(paths, copy))
        return true;
    memory_free(copy);
    return false;
}

void paths_free(path_list *paths)
{
    for (size_t i = 0; i < paths->count; i++)
        memory_free(paths->items[i]);
    ARRAY_FREE(paths);
}

static int compare_paths(const void *a, const void *b)
{
    return text_compare_natural(*(char *const *)a, *(char *const *)b);
}

static void sort_from(path_list *paths, size_t first)
{
    if (paths->count > first)
        qsort(paths->items + first, paths->count - first, sizeof *paths->items, compare_paths);
}

void paths_sort_if_globbed(path_list *paths)
{
    const locale_t collation = newlocale(LC_COLLATE_MASK, "", (locale_t)0);
    bool is_by_bytes = true;
    bool is_by_locale = collation != (locale_t)0;
    for (size_t i = 1; i < paths->count; i++) {
        is_by_bytes &= strcmp(paths->items[i - 1], paths->items[i]) <= 0;
        is_by_locale =
            is_by_locale && strcoll_l(paths->items[i - 1], paths->items[i], collation) <= 0;
    }
    if (collation != (locale_t)0)
        freelocale(collation);
    if (is_by_bytes || is_by_locale)
        sort_from(paths, 0);
}

static bool add_entries(path_list *paths, DIR *folder, const char *folder_path,
                        const struct load_options *options)
{
    const char *separator = folder_path[strlen(folder_path) - 1] == '/' ? "" : "/";
    struct buffer path = {0};
    bool added = true;
    for (const struct dirent *entry; added && (entry = readdir(folder)) != NULL;) {
        buffer_clear(&path);
        buffer_printf(&path, "%s%s%s", folder_path, separator, entry->d_name);
        struct stat status;
        if (entry->d_name[0] != '.' && load_knows_extension(entry->d_name, options) &&
            stat(buffer_text(&path), &status) == 0 && S_ISREG(status.st_mode))
            added = paths_add(paths, buffer_text(&path));
        added = added && !path.failed;
    }
    buffer_free(&path);
    return added;
}

static bool add_member(void *paths, const char *path)
{
    return paths_add(paths, path);
}

/* Adds the models of an archive, or else the path itself. */
static bool add_file(path_list *paths, const char *path, const struct load_options *options)
{
    const size_t first = paths->count;
    if (!load_list_archive(path, options, add_member, paths))
        return false;
    sort_from(paths, first);
    return paths->count > first || paths_add(paths, path);
}

bool paths_add_operand(path_list *paths, const char *operand, const struct load_options *options,
                       struct error *error)
{
    struct stat status;
    if (strcmp(operand, "-") == 0 || stat(operand, &status) != 0 || !S_ISDIR(status.st_mode))
        return add_file(paths, operand, options) || error_no_memory(error);
    DIR *folder = opendir(operand);
    if (!folder)
        return error_from_errno(error, errno) || error_set_file(error, operand);
    const size_t first = paths->count;
    const bool added = add_entries(paths, folder, operand, options);
    (void)closedir(folder);
    sort_from(paths, first);
    if (!added)
        return error_no_memory(error);
    return paths->count > first ||
           error_set(error, NO_LOCATION, "this folder holds no mesh or scene") ||
           error_set_file(error, operand);
}

/* NFS keeps stale attributes for up to a minute, but checks them whenever a file is opened. */
static struct stat stat_uncached(const char *path)
{
    struct stat status = {0};
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return (struct stat){0};
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor >= 0) {
        (void)fstat(descriptor, &status);
        (void)close(descriptor);
    }
    return status;
}

uint64_t paths_fingerprint(const path_list *paths)
{
    uint64_t fingerprint = 0;
    for (size_t i = 0; i < paths->count; i++) {
        const char *path = paths->items[i];
        char *disk_path = span_copy((struct span){path, vfs_disk_path_length(path)});
        const struct stat status = stat_uncached(disk_path ? disk_path : path);
        memory_free(disk_path);
#ifdef HAVE_STRUCT_STAT_ST_MTIM
        const uint64_t nanoseconds = (uint64_t)status.st_mtim.tv_nsec;
#else
        const uint64_t nanoseconds = 0;
#endif
        const uint64_t fields[] = {status.st_ino, (uint64_t)status.st_size,
                                   (uint64_t)status.st_mtime, (uint64_t)status.st_ctime,
                                   nanoseconds};
        for (size_t field = 0; field < COUNT_OF(fields); field++)
            fingerprint =
                ((fingerprint << 23 | fingerprint >> 41) ^ fields[field]) * 0x9E3779B97F4A7C15U;
    }
    return fingerprint;
}
