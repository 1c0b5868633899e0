/* sixel.h - DEC's sixel graphics: bands of six rows, drawn one palette colour at a time. */
#ifndef ENCODE_SIXEL_H
#define ENCODE_SIXEL_H

#include "encode/image_protocol.h"

extern const struct image_protocol sixel_protocol;

#endif
