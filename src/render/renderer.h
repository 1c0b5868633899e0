/*
 * renderer.h - how the fast renderer works, and what it keeps between pictures.
 *
 * It draws what the textbook pipeline in pipeline/ draws, and that is the better place to start.
 * For speed, triangles go in clusters of 16, the picture is drawn in bands of rows that fit a
 * core's cache, and the inner loops work on vectors. One triangle goes through these files, in this
 * order. run_passes in render.c calls the numbered steps.
 *
 * 1 draw_list.c                  Its instance gets a level of detail and an MVP matrix.
 *                                The triangle gets a primitive id.
 * 2 visibility/bins.c            Its cluster is listed for each band that it may touch,
 *     simd/cull_clusters.c       unless the cluster's bounds cover no sample.
 * 3 passes/bands.c               One thread draws each band, in two stages.
 *   a visibility/visibility.c    Clusters go from front to back; hidden ones are skipped.
 *       simd/project.c           Its corners are transformed, divided by w and snapped.
 *       simd/raster_small.c      Up to 16 by 64 samples, as most are: one triangle to a lane.
 *       or simd/raster_large.c   Larger: alone, a row at a time.
 *       or pipeline/clip.c       Partly outside the view volume: clipped, then as a large one.
 *       visibility/band.h        The depth test leaves its id at the samples that it wins.
 *   b shading/shade.c            Each of those samples is shaded once.
 *       shading/triangle_setup.c Its barycentrics, normals and colors are set up.
 *       style.c                  The style's shading function gives the color,
 *       or simd/light.c          or this does, for opaque samples in the standard lighting.
 * 4 passes/postprocess.c         Ambient occlusion darkens it, and lines are laid over it.
 *
 * Points (passes/points.c) are drawn before step 2, and shaded in 3b along with the triangles.
 * Lines (passes/edge_pass.c, section.c and overlays.c) are drawn after step 3, against its depths.
 * With --renderer=reference, reference.c takes the place of steps 2 and 3a.
 */
#ifndef RENDER_RENDERER_H
#define RENDER_RENDERER_H

#include "render/passes/bands.h"

struct renderer {
    const struct simd_kernels *kernels;
    struct jobs jobs;

    /* The last picture, which pick.c reads. */
    struct frame frame;         /* constants */
    struct draw_list draw_list; /* constant too, once it has been built */
    struct frame_targets targets;

    /* Working memory of the passes, kept only to save allocating it again. */
    struct {
        struct bins bins;
        struct band_scratch bands[POOL_MAX_WORKERS];
        float_array occlusion;
    } scratch;
};

#endif
