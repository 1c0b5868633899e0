/* ink.h - lines, drawn into a layer of their own once the surfaces' depths are known. */
#ifndef RENDER_INK_H
#define RENDER_INK_H

#include "frame.h"

struct pen {
    struct rgba color;
    enum mark mark;
    double width; /* times the shot's line width */
    bool is_depth_cued;
    bool is_on_top; /* nothing hides it */
    bool is_uncut;  /* the section plane spares it */
};

/* Any thread may draw, once frame_use_layer has been called for the ink. */
void ink_line(struct frame *frame, struct vec4 from, struct vec4 to, const struct pen *pen);

/* The same between two places in the window. */
void ink_stroke(struct frame *frame, struct vec3 from, struct vec3 to, const struct pen *pen);

static inline struct rgba ink_color(sample_key key)
{
    return (struct rgba){(uint8_t)(key >> 16), (uint8_t)(key >> 8), (uint8_t)key, UINT8_MAX};
}

/* Stored as its complement, so that at equal depth the more telling mark wins. */
static inline enum mark ink_mark(sample_key key)
{
    return (enum mark)(uint8_t) ~(key >> 24);
}

#endif
