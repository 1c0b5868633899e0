/* still.h - one finished picture as the bytes of a file, or of standard output. */
#ifndef APP_STILL_H
#define APP_STILL_H

#include "easel.h"
#include "output.h"

/* What is known of where a picture goes. */
struct destination {
    enum output_kind kind;
    struct abilities abilities;
    int32_t columns, rows;
};

/* For standard output if `path` is NULL. It sends the terminal no query. */
struct destination still_destination(const char *path);

struct extent still_extent(const struct display *display, const struct destination *destination);

bool still_make(struct buffer *out, struct easel *easel, const struct studio *studio,
                const struct display *display, const struct destination *destination,
                struct error *error);

/* The size of a cell in pixels, for when the terminal has not said. */
struct rect still_cell_pixels(const struct abilities *abilities, double cell_aspect);

#endif
