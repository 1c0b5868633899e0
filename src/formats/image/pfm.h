/* pfm.h - writes the Portable Float Map format, with one channel. */
#ifndef FORMATS_IMAGE_PFM_H
#define FORMATS_IMAGE_PFM_H

#include "base/buffer.h"

/* Appends the file to `out`. `depths` has the top row first; the file has it last. */
void image_encode_pfm(struct buffer *out, const float *depths, size_t width, size_t height);

#endif
