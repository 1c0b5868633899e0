/* obj.h - the reader of Wavefront OBJ files, with their MTL libraries and textures. */
#ifndef FORMATS_OBJ_OBJ_H
#define FORMATS_OBJ_OBJ_H

#include "formats/reader.h"

bool obj_probe(const struct file_head *head);
bool obj_read(const struct read_context *ctx);

#endif
