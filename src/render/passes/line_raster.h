/* line_raster.h - lines, drawn into a layer of their own once the surfaces' depths are known. */
#ifndef RENDER_PASSES_LINE_RASTER_H
#define RENDER_PASSES_LINE_RASTER_H

#include "render/frame.h"

struct line_style {
    struct rgba color;
    enum sample_tag tag;
    double width; /* times the shot's line width */
    bool is_depth_cued;
    bool fades_when_short; /* so that a dense mesh shows through its own edges */
    bool is_on_top;        /* nothing hides it */
    bool ignores_section;  /* the section plane spares it */
};

/* Any thread may draw, once frame_use_layer has been called for the ink. */
void line_draw(struct frame *frame, struct vec4 from, struct vec4 to,
               const struct line_style *line);

/* The same between two places in the window. */
void line_draw_in_window(struct frame *frame, struct vec3 from, struct vec3 to,
                         const struct line_style *line);

/* A key's payload, from the top: the mark in 3 bits, how faint it is in 5, and the colour. */
enum { LINE_TAG_SHIFT = 29, LINE_TRANSPARENCY_SHIFT = 24, LINE_MAX_TRANSPARENCY = 31 };
_Static_assert(TAG_COUNT <= 8, "a mark must fit its bits");

/* Of 255: how much of what is under the ink shows through. */
static inline uint32_t line_sample_transparency(depth_id key)
{
    return 8 * (uint32_t)(key >> LINE_TRANSPARENCY_SHIFT & LINE_MAX_TRANSPARENCY);
}

static inline struct rgba line_sample_color(depth_id key)
{
    return (struct rgba){(uint8_t)(key >> 16), (uint8_t)(key >> 8), (uint8_t)key, UINT8_MAX};
}

/* Stored as its complement, so that at equal depth the more telling mark wins. */
static inline enum sample_tag line_sample_tag(depth_id key)
{
    return (enum sample_tag)(~(uint32_t)key >> LINE_TAG_SHIFT);
}

#endif
