#include "threemf_writer.h"

#include "formats/image/png.h"

#include <stdlib.h>

static void add_picture(struct zip_writer *writer)
{
    struct rgba pixels[] = {{255, 0, 0, 255}, {255, 0, 0, 255}, {0, 0, 255, 0}, {0, 0, 255, 0}};
    const struct image image = {4, 1, {pixels, COUNT_OF(pixels), COUNT_OF(pixels)}};
    struct buffer png = {0};
    struct error error;
    if (!image_encode_png(&png, &image, &error))
        abort();
    zip_writer_add(writer, "3D/a.png", (struct span){png.items, png.count});
    buffer_free(&png);
}

struct span threemf_pack(struct zip_writer *writer, struct span parts)
{
    static const char *const names[] = {"3D/3dmodel.model", "Metadata/model_settings.config",
                                        "3D/other part.model", "_rels/.rels"};
    size_t at = 0;
    for (size_t i = 0; i < COUNT_OF(names) && at < parts.length; i++) {
        const char *end = memchr(parts.start + at, '\f', parts.length - at);
        const size_t length = end ? (size_t)(end - parts.start) - at : parts.length - at;
        if (length > 0)
            zip_writer_add(writer, names[i], (struct span){parts.start + at, length});
        at += length + 1;
    }
    add_picture(writer);
    return zip_writer_finish(writer);
}
