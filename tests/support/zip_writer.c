#include "zip_writer.h"

#include <stdlib.h>

#define ZLIB_CONST
#include <zlib.h>

static void add_number(struct buffer *out, uint64_t value, size_t size)
{
    for (size_t i = 0; i < size; i++)
        buffer_add_char(out, (char)(value >> 8 * i));
}

static void add_deflated(struct buffer *out, struct span contents)
{
    z_stream stream = {.next_in = (const Bytef *)contents.start, .avail_in = (uInt)contents.length};
    if (deflateInit2(&stream, 1, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK)
        abort();
    stream.avail_out = (uInt)deflateBound(&stream, contents.length);
    if (!ARRAY_RESERVE(out, stream.avail_out))
        abort();
    stream.next_out = (Bytef *)out->items + out->count;
    if (deflate(&stream, Z_FINISH) != Z_STREAM_END)
        abort();
    out->count += stream.total_out;
    (void)deflateEnd(&stream);
}

/* The local header leaves the sizes and checksum at zero, as one written to a pipe does. */
void zip_writer_add(struct zip_writer *writer, const char *name, struct span contents)
{
    const size_t header_offset = writer->file.count;
    buffer_add(&writer->file, "PK\3\4\55\0", 6);
    add_number(&writer->file, writer->flags, 2);
    add_number(&writer->file, writer->method, 8);
    add_number(&writer->file, 0, 8);
    add_number(&writer->file, 0, 2);
    add_number(&writer->file, strlen(name), 4);
    buffer_add_text(&writer->file, name);
    const size_t data_offset = writer->file.count;
    if (writer->method == 8)
        add_deflated(&writer->file, contents);
    else
        buffer_add(&writer->file, contents.start, contents.length);
    const size_t packed_size = writer->file.count - data_offset;

    struct buffer *out = &writer->directory;
    const uint64_t wide = writer->is_zip64 ? UINT32_MAX : 0;
    buffer_add(out, "PK\1\2\55\0\55\0", 8);
    add_number(out, writer->flags, 2);
    add_number(out, writer->method, 6);
    add_number(out, crc32(0, (const Bytef *)contents.start, (uInt)contents.length), 4);
    add_number(out, wide | packed_size, 4);
    add_number(out, wide | contents.length, 4);
    add_number(out, strlen(name), 2);
    add_number(out, writer->is_zip64 ? 28 : 0, 8);
    add_number(out, 0, 4);
    add_number(out, wide | header_offset, 4);
    buffer_add_text(out, name);
    if (writer->is_zip64) {
        buffer_add(out, "\1\0\30\0", 4);
        add_number(out, contents.length, 8);
        add_number(out, packed_size, 8);
        add_number(out, header_offset, 8);
    }
    writer->count++;
}

struct span zip_writer_finish(struct zip_writer *writer)
{
    struct buffer *out = &writer->file;
    const size_t offset = out->count;
    const size_t size = writer->directory.count;
    buffer_add(out, writer->directory.items, size);
    if (writer->is_zip64) {
        const uint64_t fields[] = {44,   45 << 16 | 45, 0, writer->count, writer->count,
                                   size, offset};
        buffer_add(out, "PK\6\6", 4);
        for (size_t i = 0; i < COUNT_OF(fields); i++)
            add_number(out, fields[i], i == 1 ? 4 : 8);
        buffer_add(out, "PK\6\7\0\0\0\0", 8);
        add_number(out, offset + size, 8);
        add_number(out, 1, 4);
    }
    const uint64_t wide = writer->is_zip64 ? UINT32_MAX : 0;
    buffer_add(out, "PK\5\6\0\0\0\0", 8);
    add_number(out, wide | writer->count, 2);
    add_number(out, wide | writer->count, 2);
    add_number(out, wide | size, 4);
    add_number(out, wide | offset, 4);
    add_number(out, 0, 2);
    return (struct span){out->items, out->count};
}

void zip_writer_free(struct zip_writer *writer)
{
    buffer_free(&writer->file);
    buffer_free(&writer->directory);
    *writer = (struct zip_writer){0};
}
