/* ply.h - the reader of PLY meshes and point clouds, as text or in either byte order. */
#ifndef FORMATS_PLY_PLY_H
#define FORMATS_PLY_PLY_H

#include "formats/reader.h"

bool ply_probe(const struct file_head *head);
bool ply_read(const struct read_context *ctx);

#endif
