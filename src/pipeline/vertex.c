#include "pipeline/vertex.h"

#include "pipeline/clip.h"

#include <assert.h>

struct vertex vertex_transform(const struct mvp_matrices *transforms, struct vec3 position)
{
    assert(transforms);

    struct vertex vertex = {.object = vec4_point(position)};
    vertex.world = mat4_transform(&transforms->model, vertex.object);
    vertex.eye = mat4_transform(&transforms->view, vertex.world);
    vertex.clip = mat4_transform(&transforms->projection, vertex.eye);
    vertex.outcode = clip_outcode(vertex.clip);
    return vertex;
}

struct vec3 perspective_divide(struct vec4 clip)
{
    return (struct vec3){clip.x / clip.w, clip.y / clip.w, clip.z / clip.w};
}

struct vec3 viewport_transform(struct viewport viewport, struct vec3 normalized)
{
    assert(viewport.width > 0 && viewport.height > 0);

    return (struct vec3){
        .x = viewport.x + (normalized.x + 1) / 2 * viewport.width,
        .y = viewport.y + (1 - normalized.y) / 2 * viewport.height,
        .z = (normalized.z + 1) / 2,
    };
}
