/* renderer.h - the renderer is its last frame, whose buffers the next one reuses. */
#ifndef RENDER_RENDERER_H
#define RENDER_RENDERER_H

#include "render/frame.h"

struct renderer {
    struct frame frame;
    struct render_options options; /* a copy, so that picking need not depend on the caller's */
};

#endif
