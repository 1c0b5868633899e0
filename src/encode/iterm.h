/* iterm.h - iTerm2's inline images: a PNG file in base64. WezTerm and Konsole take them too. */
#ifndef ENCODE_ITERM_H
#define ENCODE_ITERM_H

#include "encode/image_protocol.h"

extern const struct image_protocol iterm_protocol;

#endif
