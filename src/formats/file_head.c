#include "formats/file_head.h"

#include "base/path.h"

#include <assert.h>

enum {
    HEAD_BYTES = 64 << 10, /* enough to see past the longest comments that exporters put first */
    SEARCH_BYTES = 4 << 10,
    TEXT_TEST_BYTES = 1 << 10,
};

/* Text may have one control character in 200, and NULs as padding at its end. */
static bool looks_like_text(struct span head)
{
    size_t length = head.length;
    while (length > 0 && head.start[length - 1] == '\0')
        length--;
    const bool padded = length < head.length;
    length = MIN(length, TEXT_TEST_BYTES);
    size_t controls = 0;
    for (size_t i = 0; i < length; i++)
        controls += (unsigned char)head.start[i] < '\t';
    return length > 0 && controls <= length / 200 && (!padded || memchr(head.start, '\n', length));
}

struct file_head file_head_peek(struct source *source, const char *path)
{
    assert(source && path);
    const struct span bytes = source_peek(source, HEAD_BYTES);
    return (struct file_head){bytes, source_size(source), looks_like_text(bytes),
                              path_extension(path)};
}

bool file_head_starts_with(const struct file_head *head, const char *magic)
{
    return head->bytes.length >= strlen(magic) &&
           memcmp(head->bytes.start, magic, strlen(magic)) == 0;
}

bool file_head_contains(const struct file_head *head, const char *text)
{
    return span_contains((struct span){head->bytes.start, MIN(head->bytes.length, SEARCH_BYTES)},
                         text);
}

bool file_head_first_char_is(const struct file_head *head, char character)
{
    struct scanner line = {0};
    return head->is_text && file_head_next_line(head, &line) && *line.at == character;
}

bool file_head_next_line(const struct file_head *head, struct scanner *line)
{
    const char *end = head->bytes.start + head->bytes.length;
    bool skip_line = line->at != NULL;
    if (!skip_line)
        line->at = head->bytes.start;
    for (; line->at < end; line->at++) {
        if (!skip_line && scan_has_more(line))
            return true;
        while (!is_line_end(*line->at))
            line->at++;
        skip_line = false;
    }
    return false;
}
