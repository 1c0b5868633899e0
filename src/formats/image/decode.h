/* decode.h - decodes an image file in memory, choosing the format by its signature. */
#ifndef FORMATS_IMAGE_DECODE_H
#define FORMATS_IMAGE_DECODE_H

#include "base/error.h"
#include "base/text.h"
#include "image/image.h"

enum { IMAGE_SIGNATURE_BYTES = 12, IMAGE_MAX_FILE_BYTES = 512 << 20 };

/* Whether there is a decoder for a file that begins with these IMAGE_SIGNATURE_BYTES. */
bool image_is_known(struct span bytes);

/* Applies the limits of size_check.h. The caller frees `image`, even after a failure. */
bool image_decode(struct image *image, struct span bytes, struct error *error);

#endif
