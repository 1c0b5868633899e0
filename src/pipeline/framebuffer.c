#include "pipeline/framebuffer.h"

#include <assert.h>

void depth_test(const struct framebuffer *framebuffer, struct fragment fragment)
{
    assert(fragment.x >= 0 && fragment.x < framebuffer->width);
    assert(fragment.y >= 0 && fragment.y < framebuffer->height);
    assert(fragment.depth >= 0 && fragment.depth <= 1);

    const size_t sample = (size_t)fragment.y * (size_t)framebuffer->width + (size_t)fragment.x;
    const depth_id incoming = depth_id_pack(fragment.depth, fragment.id);

    if (framebuffer->peel_depths && incoming <= framebuffer->peel_depths[sample])
        return;
    if (framebuffer->stencil)
        framebuffer->stencil[sample] += fragment.is_front_facing ? -1 : 1;
    else if (incoming < framebuffer->depth_ids[sample])
        framebuffer->depth_ids[sample] = incoming;
}
