/* snapshot.h - one finished picture, encoded for a file or for standard output. */
#ifndef APP_COMMANDS_SNAPSHOT_H
#define APP_COMMANDS_SNAPSHOT_H

#include "app/document/render_target.h"
#include "app/options/settings.h"

/* What is known about where a picture goes. */
struct destination {
    enum output_kind kind;
    struct term_caps caps;
    int32_t columns, rows; /* the terminal's, or else 80 by 24 */
};

/* For standard output if `path` is NULL. If that is a terminal, it is asked what it can do. */
struct destination snapshot_destination(const char *path);

/* In pixels for an image file, and otherwise in cells. */
struct extent snapshot_extent(const struct display *display, const struct destination *destination);

/* The picture that suits the destination. It points into `state` and `display`. */
struct render_request snapshot_request(const struct view_state *state,
                                       const struct display *display,
                                       const struct destination *destination, struct pool *pool);

/* Renders the picture, and adds its bytes to `out`. */
bool snapshot_encode(struct buffer *out, struct render_target *target,
                     const struct render_request *request, const struct destination *destination,
                     struct error *error);

#endif
