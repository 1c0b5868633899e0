/* kitty.h - kitty's graphics protocol: deflated RGBA, in chunks of base64. */
#ifndef ENCODE_KITTY_H
#define ENCODE_KITTY_H

#include "encode/image_protocol.h"

extern const struct image_protocol kitty_protocol;

/*
 * For use inside tmux. The image is passed through to the terminal outside, unplaced, and shows
 * wherever placeholder characters stand, which tmux moves and redraws like any other text.
 */
extern const struct image_protocol kitty_placeholder_protocol;

#endif
