/* image_file.h - images as files: PNG and JPEG in, PNG and PFM out. */
#ifndef FORMATS_IMAGE_IMAGE_FILE_H
#define FORMATS_IMAGE_IMAGE_FILE_H

#include "base/error.h"
#include "image/image.h"

enum { IMAGE_SIGNATURE_BYTES = 4 };

bool image_is_known(struct span bytes);

/* Refuses sides above TEXTURE_MAX_SIDE, and more pixels than the bytes could hold. */
bool image_decode(struct image *image, struct span bytes, struct error *error);

/* Both add to `out`. `depths` has the top row first. */
bool image_encode_png(struct buffer *out, const struct image *image, struct error *error);
void image_encode_pfm(struct buffer *out, const float *depths, size_t width, size_t height);

#endif
