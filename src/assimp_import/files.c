#include "assimp_import/files.h"

#include "assimp_import/request.h"
#include "assimp_import/send.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

struct open_file {
    struct aiFile callbacks;
    FILE *stream;
    size_t size;
};

static struct open_file *opened(struct aiFile *file)
{
    return (struct open_file *)file;
}

static size_t read_file(struct aiFile *file, char *out, size_t size, size_t count)
{
    return fread(out, size, count, opened(file)->stream);
}

static size_t tell(struct aiFile *file)
{
    return (size_t)ftello(opened(file)->stream);
}

static size_t size_of(struct aiFile *file)
{
    return opened(file)->size;
}

static enum aiReturn seek(struct aiFile *file, size_t offset, enum aiOrigin origin)
{
    static const int origins[] = {
        [aiOrigin_SET] = SEEK_SET, [aiOrigin_CUR] = SEEK_CUR, [aiOrigin_END] = SEEK_END};
    return fseeko(opened(file)->stream, (off_t)offset, origins[origin]) == 0 ? aiReturn_SUCCESS
                                                                             : aiReturn_FAILURE;
}

static FILE *open_stream(const struct files *files, const char *path, size_t *size)
{
    const bool is_model = strcmp(path, files->path) == 0;
    struct stat status;
    if ((is_model && files->is_requested) || stat(path, &status) != 0) {
        const struct requested_file file = request_file(path);
        *size = file.size;
        return file.size > 0 ? fmemopen(file.bytes, file.size, "rb") : NULL;
    }
    *size = (size_t)status.st_size;
    FILE *stream = S_ISREG(status.st_mode) && *size > 0 ? fopen(path, "rb") : NULL;
    if (stream && !is_model)
        send_sidecar(path);
    return stream;
}

static struct aiFile *open_file(struct aiFileIO *callbacks, const char *path, const char *mode)
{
    const struct files *files = (const struct files *)callbacks;
    if (strcmp(path, files->alias) == 0)
        path = files->path;
    size_t size = 0;
    struct open_file *file = mode[0] == 'r' ? malloc(sizeof *file) : NULL;
    FILE *stream = file ? open_stream(files, path, &size) : NULL;
    if (!stream) {
        free(file);
        return NULL;
    }
    *file = (struct open_file){
        {.ReadProc = read_file, .TellProc = tell, .FileSizeProc = size_of, .SeekProc = seek},
        stream,
        size};
    return &file->callbacks;
}

static void close_file(struct aiFileIO *callbacks, struct aiFile *file)
{
    (void)callbacks;
    (void)fclose(opened(file)->stream);
    free(file);
}

bool files_init(struct files *files, const char *path, const char *format, bool is_requested)
{
    files->is_requested = is_requested;
    files->callbacks = (struct aiFileIO){.OpenProc = open_file, .CloseProc = close_file};
    files->path = path;
    const char *dot = strrchr(path, '.');
    const bool is_named_so = dot && strcasecmp(dot + 1, format) == 0;
    const int length = snprintf(files->alias, sizeof files->alias, "%s%s%s", path,
                                is_named_so ? "" : ".", is_named_so ? "" : format);
    return length > 0 && (size_t)length < sizeof files->alias;
}
