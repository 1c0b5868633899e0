/*
 * vfs.h - a virtual file system, in which a ZIP archive is also a folder: "a.zip/parts/gear.obj".
 *
 * It keeps the directory of the last archive and the listings of folders, and does not notice when
 * those change. Use one for a batch of loads, and a new one to see changes. One thread at a time
 * may use it.
 */
#ifndef IO_VFS_H
#define IO_VFS_H

#include "io/folder_cache.h"
#include "io/zip/zip.h"

/* A zeroed struct is ready for use. */
struct vfs {
    struct folder_cache folders;
    char *archive_path; /* NULL while there is no `archive` */
    struct zip archive;
    bool is_mounted;
};

enum vfs_file_kind {
    VFS_ANY_FILE,     /* a pipe or a device too */
    VFS_REGULAR_FILE, /* and not an empty one, so that reading cannot block */
};

/* Returns NULL with an error that names no file. The source must be closed before vfs_free. */
struct source *vfs_open(struct vfs *vfs, const char *path, enum vfs_file_kind kind,
                        enum source_decoding decoding, struct progress progress,
                        struct error *error);

/*
 * Whether `path` exists, in any letter case from byte `fixed_length` on. If so, it is rewritten so
 * that vfs_open finds it.
 */
bool vfs_find(struct vfs *vfs, char *path, size_t fixed_length);

/*
 * If `path` leads into an archive, this makes it `vfs->archive` and returns the rest of the path,
 * which need not name a member. Otherwise it returns NULL, and sets the error.
 */
const char *vfs_enter_archive(struct vfs *vfs, const char *path, struct error *error);

/*
 * Makes the archive in `source` the folder `path` of a new `vfs`, whether or not a file has that
 * path. No other archive can be entered then.
 */
bool vfs_mount(struct vfs *vfs, const char *path, struct source *source, struct error *error);

enum { VFS_IDENTITY_BYTES = 80 };

/*
 * Writes a text that is the same for every path to one file or member, and differs from that of
 * any other. Returns false if there is no such file.
 */
bool vfs_identify(struct vfs *vfs, const char *path, char identity[static VFS_IDENTITY_BYTES]);

/* The length of the part of `path` that names a file on disk: all of it, or an archive's path. */
size_t vfs_disk_path_length(const char *path);

void vfs_free(struct vfs *vfs);

#endif
