#include "formats/image/pfm.h"

#include <assert.h>

void image_encode_pfm(struct buffer *out, const float *depths, size_t width, size_t height)
{
    assert(out && depths);
    /* The sign of the scale gives the byte order. */
    const bool little_endian = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__;
    buffer_printf(out, "Pf\n%zu %zu\n%s\n", width, height, little_endian ? "-1.0" : "1.0");
    for (size_t y = height; y-- > 0;)
        buffer_add(out, depths + y * width, width * sizeof *depths);
}
