/*
 * line_raster.h - draws lines, once the depths of the surfaces are known.
 *
 * Lines go into a buffer of their own, which postprocess.c lays over the picture. So they are not
 * darkened by ambient occlusion, and any thread may draw any line.
 */
#ifndef RENDER_PASSES_LINE_RASTER_H
#define RENDER_PASSES_LINE_RASTER_H

#include "render/jobs.h"
#include "render/targets.h"

struct line_target {
    struct atomic_buffer *lines;
    const struct depth_buffer *depths; /* of the surfaces that may hide a line */
    const struct frame *frame;
};

struct line_style {
    struct rgba color;
    enum sample_tag tag;
    double width; /* as a multiple of render_params.line_width */
    bool is_depth_cued;
    bool fades_when_short; /* so that a dense mesh shows through its own edges */
    bool is_on_top;        /* nothing hides it */
    bool ignores_section;
};

/* Call this before drawing, from one thread. False without memory, which abandons the picture. */
bool line_target_use(const struct line_target *target, struct jobs *jobs);

/* The ends are in clip coordinates, and may lie anywhere. */
void line_draw(const struct line_target *target, struct vec4 from, struct vec4 to,
               const struct line_style *line);

/* The same for ends in window coordinates, which are not clipped. */
void line_draw_in_window(const struct line_target *target, struct vec3 from, struct vec3 to,
                         const struct line_style *line);

/* A line sample's payload, from the top: 3 bits of tag, 5 of transparency, and the color. */
enum { LINE_TAG_SHIFT = 29, LINE_TRANSPARENCY_SHIFT = 24, LINE_MAX_TRANSPARENCY = 31 };
_Static_assert(TAG_COUNT - TAG_GUIDE <= 8, "a tag must fit its bits");

/* How much of what is under the line shows through, out of 255. */
static inline uint32_t line_sample_transparency(depth_id sample)
{
    return 8 * (uint32_t)(sample >> LINE_TRANSPARENCY_SHIFT & LINE_MAX_TRANSPARENCY);
}

static inline struct rgba line_sample_color(depth_id sample)
{
    return (struct rgba){(uint8_t)(sample >> 16), (uint8_t)(sample >> 8), (uint8_t)sample,
                         UINT8_MAX};
}

/*
 * A line's tag is TAG_GUIDE or later. Its distance from that is stored as a complement, so that at
 * equal depths the later, more important tag wins.
 */
static inline enum sample_tag line_sample_tag(depth_id sample)
{
    return (enum sample_tag)(TAG_GUIDE + (~(uint32_t)sample >> LINE_TAG_SHIFT));
}

#endif
