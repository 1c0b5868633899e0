/* readers.h - the readers that formats.c lists: for each, a test of the content and the reader. */
#ifndef FORMATS_READERS_H
#define FORMATS_READERS_H

#include "formats/reader.h"

bool obj_probe(const struct file_head *head);
bool obj_read(const struct read_context *ctx);

bool stl_binary_probe(const struct file_head *head);
bool stl_binary_read(const struct read_context *ctx);

bool stl_text_probe(const struct file_head *head);
bool stl_text_read(const struct read_context *ctx);

bool ply_probe(const struct file_head *head);
bool ply_read(const struct read_context *ctx);

bool off_probe(const struct file_head *head);
bool off_read(const struct read_context *ctx);

#endif
