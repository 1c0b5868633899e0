/* files.h - the file system as Assimp sees it: regular files and what ttymesh sends, read-only. */
#ifndef ASSIMP_IMPORT_FILES_H
#define ASSIMP_IMPORT_FILES_H

#include <assimp/cfileio.h>
#include <stdbool.h>

/* Assimp chooses its importer by extension, so the model goes by an alias with the right one. */
struct files {
    struct aiFileIO callbacks;
    const char *path;
    bool is_requested; /* the model cannot be opened by its path, and ttymesh must send it */
    char alias[4200];
};

/* `path` must outlive `files`. False if the path is too long. */
bool files_init(struct files *files, const char *path, const char *format, bool is_requested);

#endif
