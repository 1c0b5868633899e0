#include "formats/image/webp.h"

#include "formats/image/size_check.h"

#include <assert.h>

#ifdef HAVE_WEBP
#include <webp/decode.h>
#endif

bool image_is_webp(struct span bytes)
{
    return bytes.length >= 12 && memcmp(bytes.start, "RIFF", 4) == 0 &&
           memcmp(bytes.start + 8, "WEBP", 4) == 0;
}

bool image_decode_webp(struct image *image, struct span bytes, struct error *error)
{
    assert(image && error);
#ifdef HAVE_WEBP
    /* An image of one color takes a few bytes at any size. This lets it be 4096 pixels a side. */
    enum { FREE_BYTES = 2048 };
    const uint8_t *data = (const uint8_t *)bytes.start;
    int width = 0;
    int height = 0;
    if (!WebPGetInfo(data, bytes.length, &width, &height))
        return error_set(error, NO_LOCATION, "its WebP header is damaged");
    if (!image_allocate_checked(image, (size_t)width, (size_t)height, bytes.length + FREE_BYTES,
                                error))
        return false;
    return WebPDecodeRGBAInto(data, bytes.length, (uint8_t *)image->pixels.items,
                              image->pixels.count * sizeof(struct rgba), 4 * width) ||
           error_set(error, NO_LOCATION, "its WebP data is damaged or cut short");
#else
    (void)bytes;
    return error_set(error, NO_LOCATION,
                     "reading WebP needs libwebp, and this ttymesh was built without it");
#endif
}
