/* png.h - PNG files in memory, to and from images of 8-bit sRGB with opacity. */
#ifndef FORMATS_IMAGE_PNG_H
#define FORMATS_IMAGE_PNG_H

#include "base/error.h"
#include "base/text.h"
#include "image/image.h"

bool image_is_png(struct span bytes);

/* Applies the limits of size_check.h. The caller frees `image`, even after a failure. */
bool image_decode_png(struct image *image, struct span bytes, struct error *error);

/* The same, but the samples are taken as sRGB, whatever gamma or profile the file states. */
bool image_decode_png_as_srgb(struct image *image, struct span bytes, struct error *error);

/* Appends the file to `out`. */
bool image_encode_png(struct buffer *out, const struct image *image, struct error *error);

#endif
