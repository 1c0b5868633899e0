/* jpeg.h - decodes JPEG files in memory to opaque images of 8-bit sRGB. */
#ifndef FORMATS_IMAGE_JPEG_H
#define FORMATS_IMAGE_JPEG_H

#include "base/error.h"
#include "base/text.h"
#include "image/image.h"

bool image_is_jpeg(struct span bytes);

/*
 * Applies the limits of size_check.h, and refuses a truncated file. The caller frees `image`, even
 * after a failure.
 */
bool image_decode_jpeg(struct image *image, struct span bytes, struct error *error);

#endif
