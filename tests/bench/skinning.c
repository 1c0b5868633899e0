/* skinning.c - frames of a skinned glTF mesh in motion, beside those of the same mesh at rest. */
#include "../support/glb_writer.h"
#include "bench.h"

#include <stdio.h>

enum { JOINTS = 16, TRIANGLES = 100000 };

static void add_floats(float_array *out, const float *values, size_t count)
{
    for (size_t i = 0; i < count; i++)
        require(ARRAY_PUSH(out, values[i]), "memory");
}

/* Accessors 0 to 4: positions, normals, joints, weights and indices. Four joints move a vertex. */
static void add_torus(struct glb_writer *writer, struct torus torus)
{
    float_array tables[4] = {{0}};
    index_array indices = {0};
    for (uint32_t i = 0; i < torus.around * torus.across; i++) {
        const struct vec3 at = torus_vertex(torus, i);
        const struct vec3 core = vec3_scale(vec3_normalize((struct vec3){at.x, 0, at.z}), 2);
        const struct vec3f p = vec3_to_float(at);
        const struct vec3f n = vec3_to_float(vec3_normalize(vec3_sub(at, core)));
        const uint32_t place = i / torus.across * JOINTS;
        const float t = (float)(place % torus.around) / (float)torus.around;
        add_floats(&tables[0], (float[]){p.x, p.y, p.z}, 3);
        add_floats(&tables[1], (float[]){n.x, n.y, n.z}, 3);
        for (uint32_t j = 0; j < 4; j++)
            add_floats(&tables[2], (float[]){(float)((place / torus.around + j) % JOINTS)}, 1);
        add_floats(&tables[3], (float[]){1 - t, 2 - t, 1 + t, t}, 4);
        uint32_t corners[4];
        torus_face(torus, i, corners);
        for (size_t j = 0; j < 6; j++)
            require(ARRAY_PUSH(&indices, corners[(size_t[]){0, 1, 2, 0, 2, 3}[j]]), "memory");
    }
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        glb_add_floats(writer, i < 2 ? 3 : 4, tables[i].items, tables[i].count);
        ARRAY_FREE(&tables[i]);
    }
    glb_add_indices(writer, indices.items, indices.count);
    ARRAY_FREE(&indices);
}

static void write_skinned_torus(const char *path)
{
    struct glb_writer writer = {0};
    add_torus(&writer, torus_of(TRIANGLES));
    GLB_FLOATS(&writer, 1, 0, 1, 2);
    GLB_FLOATS(&writer, 3, 0, 0, 0, 0, 2, 0, 0, 0, 0);
    struct buffer json = {0};
    buffer_add_text(&json,
                    "'meshes':[{'primitives':[{'indices':4,'attributes':{'POSITION':0,"
                    "'NORMAL':1,'JOINTS_0':2,'WEIGHTS_0':3}}]}],'nodes':[{'mesh':0,'skin':0}");
    for (size_t i = 0; i < JOINTS; i++)
        buffer_add_text(&json, ",{}");
    buffer_add_text(&json, "],'skins':[{'joints':[1");
    for (size_t i = 2; i <= JOINTS; i++)
        buffer_printf(&json, ",%zu", i);
    buffer_add_text(&json, "]}],'animations':[{'samplers':[{'input':5,'output':6}],'channels':[");
    for (size_t i = 1; i <= JOINTS; i += 4)
        buffer_printf(&json, "%s{'sampler':0,'target':{'node':%zu,'path':'translation'}}",
                      i > 1 ? "," : "", i);
    buffer_add_text(&json, "]}]");
    struct buffer file = {0};
    glb_finish(&writer, buffer_text(&json), &file);
    require(file_write(path, span_of_buffer(&file)), path);
    buffer_free(&json);
    buffer_free(&file);
}

static void draw_frame(void *context, size_t round)
{
    struct rig *rig = context;
    rig->state.camera.angles.azimuth = 30 + 5 * (double)round;
    rig->state.time += rig->state.is_playing ? 1.0 / 30 : 0;
    struct render_request request = rig_request(rig, 200, 50, 2);
    request.is_draft = true;
    require(view_state_update_pose(&rig->state) &&
                render_target_draw_cells(&rig->target, &request) == RENDER_DONE,
            "drawing");
}

void bench_skinning(void)
{
    write_skinned_torus("skinned.glb");
    struct rig rig;
    open_rig(&rig, "--time=0", "skinned.glb");
    const double paused = time_of(41, draw_frame, &rig);
    rig.state.is_playing = true;
    const double playing = time_of(41, draw_frame, &rig);
    (void)printf("\n| Frame of 200x50 | Playing, ms | Paused, ms |\n|---|--:|--:|\n"
                 "| 100,000 skinned triangles, 4 joints a vertex | %.1f | %.1f |\n",
                 playing, paused);
    rig_close(&rig);
}
