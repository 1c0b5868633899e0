/* size_check.h - the limits that every image decoder applies before it allocates pixels. */
#ifndef FORMATS_IMAGE_SIZE_CHECK_H
#define FORMATS_IMAGE_SIZE_CHECK_H

#include "base/error.h"
#include "image/image.h"

/* Refuses a side above TEXTURE_MAX_SIDE, and more pixels than `file_size` bytes could encode. */
bool image_allocate_checked(struct image *image, size_t width, size_t height, size_t file_size,
                            struct error *error);

#endif
