/* renderer.h - the renderer is its last frame, whose buffers the next one reuses. */
#ifndef RENDER_RENDERER_H
#define RENDER_RENDERER_H

#include "render/frame.h"

struct renderer {
    struct frame frame;
};

#endif
