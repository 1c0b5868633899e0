/* glb_writer.h - builds GLB files for tests and benchmarks. JSON is given with single quotes. */
#ifndef TESTS_GLB_WRITER_H
#define TESTS_GLB_WRITER_H

#include "base/text.h"

/* Starts zeroed. Each call below adds one buffer view and one accessor, numbered from 0. */
struct glb_writer {
    struct buffer data, views, accessors;
    size_t count;
};

/* `members` are the accessor's, but for its view. `stride` may be 0. */
void glb_add_rows(struct glb_writer *writer, struct span bytes, size_t stride, const char *members);

/* Rows of 1, 2, 3, 4 or 16 floats; `count` is the number of floats. */
void glb_add_floats(struct glb_writer *writer, size_t width, const float *values, size_t count);
void glb_add_indices(struct glb_writer *writer, const uint32_t *values, size_t count);

#define GLB_FLOATS(writer, width, ...)                                                             \
    glb_add_floats(writer, width, (float[]){__VA_ARGS__},                                          \
                   sizeof((float[]){__VA_ARGS__}) / sizeof(float))
#define GLB_INDICES(writer, ...)                                                                   \
    glb_add_indices(writer, (uint32_t[]){__VA_ARGS__},                                             \
                    sizeof((uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t))

/* Replaces `out` by the file, with these further top-level members, and frees the writer. */
void glb_finish(struct glb_writer *writer, const char *members, struct buffer *out);

#endif
