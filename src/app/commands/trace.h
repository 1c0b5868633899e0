/* trace.h - what --trace reports: one point in every space, as the user's camera sees it. */
#ifndef APP_COMMANDS_TRACE_H
#define APP_COMMANDS_TRACE_H

#include "app/document/layout.h"
#include "pipeline/vertex.h"

struct trace {
    struct mvp_matrices transforms;
    struct mat4 mvp; /* their product */
    struct vertex vertex;
    struct vec3 normalized, window;
};

/* `point` is in object space. */
struct trace trace_point(const struct view_state *state, struct extent extent, struct vec3 point);

/* At most 76 columns and 20 rows, so that it fits any terminal. */
void trace_add_text(struct buffer *out, const struct trace *trace);

/* The two tables of that text. */
void trace_add_matrices(struct buffer *out, const struct trace *trace);
void trace_add_spaces(struct buffer *out, const struct trace *trace);

void trace_add_json(struct buffer *out, const struct trace *trace, const char *file);

#endif
