#include "formats/off/off_layout.h"

#include <assert.h>
#include <math.h>

enum { FIRST_LOOK_BYTES = 64 << 10, FACES_TESTED = 16 };

enum layout { LAYOUT_SHARED_LINES, LAYOUT_OWN_LINES, LAYOUT_UNKNOWN };

/* A count, that many indices in range, and at most a colour. */
static bool is_face(struct scanner line, uint64_t vertex_count)
{
    double count = 0;
    if (!scan_number(&line, &count) || !(count >= 1 && count <= INT32_MAX))
        return false;
    for (size_t i = 0; i < (size_t)count; i++) {
        double index = 0;
        if (!scan_number(&line, &index) || index != floor(index) ||
            !(index >= 0 && index < (double)vertex_count))
            return false;
    }
    double color[5];
    return count == floor(count) && scan_numbers(&line, color, COUNT_OF(color)) < COUNT_OF(color);
}

/*
 * Vertices share lines if their numbers then run out at the end of a line, faces follow, and the
 * file has too few lines for the other reading. `text` holds whole lines only.
 */
static enum layout judge(const struct file_head *text, bool is_complete, struct off_remainder left)
{
    struct scanner line = {0};
    uint64_t lines = 0;
    uint64_t numbers = 0;
    uint64_t faces = 0;
    while (file_head_next_line(text, &line)) {
        if (++lines >= left.vertex_lines + left.faces)
            return LAYOUT_OWN_LINES;
        if (numbers < left.vertex_numbers) {
            for (struct scanner words = line; scan_word(&words).length > 0;)
                numbers++;
        } else if (faces++ < FACES_TESTED && !is_face(line, left.vertex_count)) {
            return LAYOUT_OWN_LINES;
        }
        if (numbers > left.vertex_numbers)
            return LAYOUT_OWN_LINES;
    }
    if (!is_complete)
        return LAYOUT_UNKNOWN;
    return numbers == left.vertex_numbers && (faces > 0) == (left.faces > 0) ? LAYOUT_SHARED_LINES
                                                                             : LAYOUT_OWN_LINES;
}

bool off_vertices_share_lines(struct source *source, struct off_remainder remainder)
{
    assert(source && remainder.vertex_lines > 0);
    enum layout layout = LAYOUT_UNKNOWN;
    for (size_t wanted = FIRST_LOOK_BYTES; layout == LAYOUT_UNKNOWN;) {
        struct file_head text = {.bytes = source_peek(source, wanted)};
        const bool is_complete = text.bytes.length < wanted;
        wanted = 4 * text.bytes.length;
        while (!is_complete && text.bytes.length > 0 &&
               !is_line_end(text.bytes.start[text.bytes.length - 1]))
            text.bytes.length--;
        layout = judge(&text, is_complete, remainder);
    }
    return layout == LAYOUT_SHARED_LINES;
}
