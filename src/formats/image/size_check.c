#include "formats/image/size_check.h"

#include "image/texture.h"

/* At one bit a pixel, deflate's best ratio gives 8256. JPEG cannot come near that. */
enum { MAX_PIXELS_PER_BYTE = 8300 };

bool image_allocate_checked(struct image *image, size_t width, size_t height, size_t file_size,
                            struct error *error)
{
    if (width > TEXTURE_MAX_SIDE || height > TEXTURE_MAX_SIDE)
        return error_set(error, NO_LOCATION, "it is %zux%zu, and the limit is %d a side", width,
                         height, TEXTURE_MAX_SIDE);
    if (width * height / MAX_PIXELS_PER_BYTE > file_size)
        return error_set(error, NO_LOCATION, "the file is too short for %zux%zu pixels", width,
                         height);
    return image_resize(image, width, height) || error_no_memory(error);
}
