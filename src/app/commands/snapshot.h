/* snapshot.h - one finished picture as the bytes of a file, or of standard output. */
#ifndef APP_COMMANDS_SNAPSHOT_H
#define APP_COMMANDS_SNAPSHOT_H

#include "app/commands/output.h"
#include "app/document/render_target.h"

/* What is known of where a picture goes. */
struct destination {
    enum output_kind kind;
    struct term_caps caps;
    int32_t columns, rows;
};

/* For standard output if `path` is NULL. It sends the terminal no query. */
struct destination snapshot_destination(const char *path);

struct extent snapshot_extent(const struct display *display, const struct destination *destination);

bool snapshot_encode(struct buffer *out, struct render_target *target,
                     const struct view_state *state, const struct display *display,
                     const struct destination *destination, struct error *error);

/* The size of a cell in pixels, for when the terminal has not said. */
struct rect display_cell_pixels(const struct term_caps *caps, double cell_aspect);

#endif
