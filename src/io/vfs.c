#include "io/vfs.h"

#include "base/text.h"
#include "io/zip/zip_member.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_PATH_BYTES = 4096 };

/* Empty files are refused because those in /proc look regular and empty, yet can block. */
static bool check_regular(const struct stat *status, struct error *error)
{
    if (!S_ISREG(status->st_mode))
        return error_set(error, NO_LOCATION, "not a regular file");
    return status->st_size > 0 || error_set(error, NO_LOCATION, "the file is empty");
}

/* Returns a descriptor, or -1 with the error set. */
static int open_regular(const char *path, struct error *error)
{
    /* Check before opening, since opening a device has effects, and after, in case of a swap. */
    struct stat status;
    if (stat(path, &status) == 0 && !check_regular(&status, error))
        return -1;
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0 || fstat(descriptor, &status) != 0)
        (void)error_from_errno(error, errno);
    else if (check_regular(&status, error))
        return descriptor;
    if (descriptor >= 0)
        (void)close(descriptor);
    return -1;
}

static struct source *open_on_disk(const char *path, enum vfs_file_kind kind,
                                   enum source_decoding decoding, struct progress progress,
                                   struct error *error)
{
    const int descriptor = kind == VFS_REGULAR_FILE ? open_regular(path, error)
                                                    : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0 && kind != VFS_REGULAR_FILE)
        (void)error_from_errno(error, errno);
    struct source *source = descriptor < 0 ? NULL : source_adopt(descriptor, decoding, progress);
    if (descriptor >= 0 && !source)
        (void)error_no_memory(error);
    return source;
}

/* Whether the system cannot follow the path because it goes on below a file. */
static bool goes_through_file(const char *path)
{
    return access(path, F_OK) != 0 && errno == ENOTDIR;
}

size_t vfs_disk_path_length(const char *path)
{
    assert(path);
    char prefix[MAX_PATH_BYTES];
    if (strlen(path) >= sizeof prefix)
        return strlen(path);
    text_format(prefix, sizeof prefix, "%s", path);
    for (char *slash; goes_through_file(prefix) && (slash = strrchr(prefix, '/')) != NULL;)
        *slash = '\0';
    return strlen(prefix);
}

static void leave_archive(struct vfs *vfs)
{
    if (vfs->archive_path)
        zip_close(&vfs->archive);
    memory_free(vfs->archive_path);
    vfs->archive_path = NULL;
}

static bool set_archive(struct vfs *vfs, const char *path, struct source *source,
                        struct error *error)
{
    leave_archive(vfs);
    if (!zip_open(&vfs->archive, source, error))
        return false;
    vfs->archive_path = span_copy(span_of(path));
    if (!vfs->archive_path)
        zip_close(&vfs->archive);
    return vfs->archive_path || error_no_memory(error);
}

/* The rest of a path that is inside the current archive, or NULL. */
static const char *path_in_archive(const struct vfs *vfs, const char *path)
{
    const size_t length = vfs->archive_path ? strlen(vfs->archive_path) : 0;
    return length > 0 && strncmp(path, vfs->archive_path, length) == 0 && path[length] == '/'
               ? path + length + 1
               : NULL;
}

const char *vfs_enter_archive(struct vfs *vfs, const char *path, struct error *error)
{
    assert(vfs && path && error);
    if (path_in_archive(vfs, path))
        return path_in_archive(vfs, path);
    (void)error_from_errno(error, ENOTDIR);
    const size_t length = vfs_disk_path_length(path);
    if (vfs->is_mounted || path[length] == '\0')
        return NULL;
    char disk_path[MAX_PATH_BYTES];
    text_format(disk_path, sizeof disk_path, "%.*s", (int)length, path);
    /* Undecoded, it is a plain file, so that its open members outlive a change of archive. */
    struct source *source =
        open_on_disk(disk_path, VFS_REGULAR_FILE, DECODE_NOTHING, (struct progress){0}, error);
    const bool entered = source && zip_has_signature(source_peek(source, 4)) &&
                         set_archive(vfs, disk_path, source, error);
    if (source && source_error(source))
        *error = *source_error(source);
    source_close(source);
    return entered ? path_in_archive(vfs, path) : NULL;
}

bool vfs_mount(struct vfs *vfs, const char *path, struct source *source, struct error *error)
{
    assert(vfs && !vfs->archive_path && path && source);
    vfs->is_mounted = true;
    return set_archive(vfs, path, source, error);
}

struct source *vfs_open(struct vfs *vfs, const char *path, enum vfs_file_kind kind,
                        enum source_decoding decoding, struct progress progress,
                        struct error *error)
{
    assert(vfs && path && error);
    if (!path_in_archive(vfs, path) && !goes_through_file(path))
        return open_on_disk(path, kind, decoding, progress, error);
    const char *name = vfs_enter_archive(vfs, path, error);
    const struct zip_member *member = name ? zip_find(&vfs->archive, name) : NULL;
    if (name && !member)
        (void)error_set(error, NO_LOCATION, "the ZIP archive has no such file");
    return member ? zip_open_member(&vfs->archive, member, decoding, progress, error) : NULL;
}

/* Corrects the letter case of each component from `part` on. */
static bool match_components(struct vfs *vfs, char *path, char *part)
{
    for (;;) {
        part += strspn(part, "/");
        char *end = part + strcspn(part, "/");
        const char separator = *end;
        *end = '\0';
        const bool found = access(path, F_OK) == 0 ||
                           folder_cache_match_case(
                               &vfs->folders, (struct span){path, (size_t)(part - path)}, part);
        *end = separator;
        if (!found || separator == '\0')
            return found;
        part = end;
    }
}

bool vfs_find(struct vfs *vfs, char *path, size_t fixed_length)
{
    assert(vfs && fixed_length <= strlen(path));
    if (!path_in_archive(vfs, path) && !goes_through_file(path))
        return match_components(vfs, path, path + fixed_length);
    struct error ignored;
    const char *name = vfs_enter_archive(vfs, path, &ignored);
    return name && zip_find(&vfs->archive, name);
}

bool vfs_identify(struct vfs *vfs, const char *path, char identity[static VFS_IDENTITY_BYTES])
{
    assert(vfs && path);
    struct stat status = {0};
    ptrdiff_t member_number = -1;
    if (path_in_archive(vfs, path) || goes_through_file(path)) {
        struct error ignored;
        const char *name = vfs_enter_archive(vfs, path, &ignored);
        const struct zip_member *member = name ? zip_find(&vfs->archive, name) : NULL;
        if (!member || (!vfs->is_mounted && stat(vfs->archive_path, &status) != 0))
            return false;
        member_number = member - vfs->archive.members.items;
    } else if (stat(path, &status) != 0) {
        return false;
    }
    text_format(identity, VFS_IDENTITY_BYTES, "%ju %ju %td", (uintmax_t)status.st_dev,
                (uintmax_t)status.st_ino, member_number);
    return true;
}

void vfs_free(struct vfs *vfs)
{
    leave_archive(vfs);
    folder_cache_free(&vfs->folders);
    vfs->is_mounted = false;
}
