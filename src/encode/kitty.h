/* kitty.h - kitty's graphics protocol: deflated RGBA, in chunks of base64. */
#ifndef ENCODE_KITTY_H
#define ENCODE_KITTY_H

#include "encode/image_protocol.h"

extern const struct image_protocol kitty_protocol;

#endif
