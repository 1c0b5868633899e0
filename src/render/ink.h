/* ink.h - lines, drawn into a layer of their own once the surfaces' depths are known. */
#ifndef RENDER_INK_H
#define RENDER_INK_H

#include "frame.h"

struct pen {
    struct rgba color;
    enum mark mark;
    double width; /* times the shot's line width */
    bool is_depth_cued;
    bool fades_when_short; /* so that a dense mesh shows through its own edges */
    bool is_on_top;        /* nothing hides it */
    bool is_uncut;         /* the section plane spares it */
};

/* Any thread may draw, once frame_use_layer has been called for the ink. */
void ink_line(struct frame *frame, struct vec4 from, struct vec4 to, const struct pen *pen);

/* The same between two places in the window. */
void ink_stroke(struct frame *frame, struct vec3 from, struct vec3 to, const struct pen *pen);

/* A key's payload, from the top: the mark in 3 bits, how faint it is in 5, and the colour. */
enum { INK_MARK_SHIFT = 29, INK_FAINTNESS_SHIFT = 24, INK_FAINTEST = 31 };
_Static_assert(MARKS <= 8, "a mark must fit its bits");

/* Of 255: how much of what is under the ink shows through. */
static inline uint32_t ink_faintness(sample_key key)
{
    return 8 * (uint32_t)(key >> INK_FAINTNESS_SHIFT & INK_FAINTEST);
}

static inline struct rgba ink_color(sample_key key)
{
    return (struct rgba){(uint8_t)(key >> 16), (uint8_t)(key >> 8), (uint8_t)key, UINT8_MAX};
}

/* Stored as its complement, so that at equal depth the more telling mark wins. */
static inline enum mark ink_mark(sample_key key)
{
    return (enum mark)(~(uint32_t)key >> INK_MARK_SHIFT);
}

#endif
