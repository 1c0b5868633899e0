/* registry.h - the table of formats, and telling which one a file is in. */
#ifndef FORMATS_REGISTRY_H
#define FORMATS_REGISTRY_H

#include "formats/reader.h"

enum format_kind { FORMAT_MESH, FORMAT_SCENE, FORMAT_HELPER };

struct format {
    const char *name; /* also its extension */
    bool (*probe)(const struct file_head *head);
    bool (*read)(const struct read_context *ctx); /* for FORMAT_MESH */
    enum format_kind kind;
    bool is_text;
    bool z_is_up;
};

/* Returns NULL, with an error that says what the file is instead, if it cannot be a model. */
const struct format *format_detect(struct source *source, const char *path, struct error *error);

#endif
