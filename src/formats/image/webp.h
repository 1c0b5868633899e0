/* webp.h - decodes WebP files in memory to images of 8-bit sRGB with opacity. */
#ifndef FORMATS_IMAGE_WEBP_H
#define FORMATS_IMAGE_WEBP_H

#include "base/error.h"
#include "base/text.h"
#include "image/image.h"

bool image_is_webp(struct span bytes);

/*
 * Applies the limits of size_check.h, and fails in a build without libwebp. The caller frees
 * `image`, even after a failure.
 */
bool image_decode_webp(struct image *image, struct span bytes, struct error *error);

#endif
