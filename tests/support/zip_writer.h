/* zip_writer.h - builds ZIP archives in memory, for tests of the formats that are made of one. */
#ifndef TESTS_SUPPORT_ZIP_WRITER_H
#define TESTS_SUPPORT_ZIP_WRITER_H

#include "base/buffer.h"
#include "base/span.h"

/* It starts zeroed, except for the options, which apply to the members added after they are set. */
struct zip_writer {
    bool is_zip64;   /* every size and offset is in a ZIP64 field, as some slicers write them */
    uint16_t method; /* 8 deflates; for any other, the contents are stored as they are given */
    uint16_t flags;

    struct buffer file;
    struct buffer directory;
    size_t count;
};

void zip_writer_add(struct zip_writer *writer, const char *name, struct span contents);

/* Ends the archive and returns it. It lasts until zip_writer_free. */
struct span zip_writer_finish(struct zip_writer *writer);
void zip_writer_free(struct zip_writer *writer);

#endif
