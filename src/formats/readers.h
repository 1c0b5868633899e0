/* readers.h - the readers that formats.c lists: for each, a test of the content and the reader. */
#ifndef TTYMESH_FORMATS_READERS_H
#define TTYMESH_FORMATS_READERS_H

#include "reader.h"

bool obj_recognise(const struct evidence *evidence);
bool obj_read(const struct reading *reading);

bool stl_binary_recognise(const struct evidence *evidence);
bool stl_binary_read(const struct reading *reading);

bool stl_text_recognise(const struct evidence *evidence);
bool stl_text_read(const struct reading *reading);

bool ply_recognise(const struct evidence *evidence);
bool ply_read(const struct reading *reading);

bool off_recognise(const struct evidence *evidence);
bool off_read(const struct reading *reading);

#endif
