/*
 * zip_reader.h - a ZIP archive as a folder of models.
 *
 * Its models are the members, at any depth, that have a model's extension. Hidden files and the
 * "__MACOSX" folder do not count. Archives inside it count only if it has no other model.
 */
#ifndef FORMATS_ZIP_ZIP_READER_H
#define FORMATS_ZIP_ZIP_READER_H

#include "formats/reader.h"

bool zip_probe(const struct file_head *head);

/* Reads an archive that holds exactly one model, as that model. */
bool zip_read(const struct read_context *ctx);

/* load_list_archive, for `ctx->path`. It needs no source, scene, warnings or error. */
bool zip_list_models(const struct read_context *ctx, bool (*add)(void *context, const char *path),
                     void *context);

#endif
