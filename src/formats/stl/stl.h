/* stl.h - the readers of ASCII and binary STL. Both merge vertices that have the same position. */
#ifndef FORMATS_STL_STL_H
#define FORMATS_STL_STL_H

#include "formats/reader.h"

bool stl_text_probe(const struct file_head *head);
bool stl_text_read(const struct read_context *ctx);

bool stl_binary_probe(const struct file_head *head);
bool stl_binary_read(const struct read_context *ctx);

#endif
