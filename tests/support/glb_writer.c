#include "glb_writer.h"

void glb_add_rows(struct glb_writer *writer, struct span bytes, size_t stride, const char *members)
{
    const char *comma = writer->count > 0 ? "," : "";
    buffer_printf(&writer->views, "%s{'buffer':0,'byteOffset':%zu,'byteLength':%zu", comma,
                  writer->data.count, bytes.length);
    if (stride > 0)
        buffer_printf(&writer->views, ",'byteStride':%zu", stride);
    buffer_add_char(&writer->views, '}');
    buffer_printf(&writer->accessors, "%s{'bufferView':%zu,%s}", comma, writer->count++, members);
    buffer_add(&writer->data, bytes.start, bytes.length);
    buffer_add(&writer->data, "\0\0\0", (4 - bytes.length % 4) % 4);
}

void glb_add_floats(struct glb_writer *writer, size_t width, const float *values, size_t count)
{
    static const char *const types[] = {"MAT4", "SCALAR", "VEC2", "VEC3", "VEC4"};
    char members[96];
    text_format(members, sizeof members, "'componentType':5126,'type':'%s','count':%zu",
                types[width % 16], count / width);
    glb_add_rows(writer, (struct span){(const char *)values, count * sizeof *values}, 0, members);
}

void glb_add_indices(struct glb_writer *writer, const uint32_t *values, size_t count)
{
    char members[96];
    text_format(members, sizeof members, "'componentType':5125,'type':'SCALAR','count':%zu", count);
    glb_add_rows(writer, (struct span){(const char *)values, count * sizeof *values}, 0, members);
}

static void add_word(struct buffer *out, size_t word)
{
    for (size_t shift = 0; shift < 32; shift += 8)
        buffer_add_char(out, (char)(word >> shift & 0xFF));
}

void glb_finish(struct glb_writer *writer, const char *members, struct buffer *out)
{
    struct buffer json = {0};
    buffer_printf(&json,
                  "{'asset':{'version':'2.0'},'buffers':[{'byteLength':%zu}],'bufferViews':[%s],"
                  "'accessors':[%s],%s}",
                  writer->data.count, buffer_text(&writer->views), buffer_text(&writer->accessors),
                  members);
    buffer_add(&json, "   ", (4 - json.count % 4) % 4);
    for (size_t i = 0; i < json.count; i++)
        json.items[i] = (char)(json.items[i] == '\'' ? '"' : json.items[i]);
    buffer_clear(out);
    buffer_add(out, "glTF\2\0\0\0", 8);
    add_word(out, 28 + json.count + writer->data.count);
    add_word(out, json.count);
    buffer_add_text(out, "JSON");
    buffer_add(out, json.items, json.count);
    add_word(out, writer->data.count);
    buffer_add(out, "BIN", 4);
    buffer_add(out, writer->data.items, writer->data.count);
    buffer_free(&json);
    buffer_free(&writer->data);
    buffer_free(&writer->views);
    buffer_free(&writer->accessors);
    writer->count = 0;
}
