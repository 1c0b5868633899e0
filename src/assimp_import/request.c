#include "assimp_import/request.h"

#include "assimp_import/send.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct kept_file {
    struct kept_file *next;
    struct requested_file file;
    char path[];
};

static struct kept_file *kept_files;

/* It reads to the answer's end even without memory, since the other process is still writing. */
static bool read_answer(struct requested_file *file)
{
    size_t capacity = 0;
    bool has_memory = true;
    for (uint32_t length = 0; fread(&length, sizeof length, 1, stdin) == 1 && length > 0;) {
        if (has_memory && length > capacity - file->size) {
            capacity += capacity / 4 + length;
            char *larger = realloc(file->bytes, capacity);
            has_memory = larger != NULL;
            file->bytes = larger ? larger : file->bytes;
        }
        if (has_memory)
            file->size += fread(file->bytes + file->size, 1, length, stdin);
        while (!has_memory && length > 0 && getchar() != EOF)
            length--;
    }
    return has_memory;
}

static bool keep(const char *path, struct requested_file file)
{
    struct kept_file *kept = malloc(sizeof *kept + strlen(path) + 1);
    if (!kept)
        return false;
    kept->next = kept_files;
    kept->file = file;
    memcpy(kept->path, path, strlen(path) + 1);
    kept_files = kept;
    return true;
}

struct requested_file request_file(const char *path)
{
    for (const struct kept_file *kept = kept_files; kept; kept = kept->next) {
        if (strcmp(kept->path, path) == 0)
            return kept->file;
    }
    send_file_request(path);
    struct requested_file file = {0};
    if (read_answer(&file) && (!file.bytes || keep(path, file)))
        return file;
    free(file.bytes);
    send_out_of_memory();
    return (struct requested_file){0};
}
