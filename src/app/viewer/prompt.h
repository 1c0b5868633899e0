/* prompt.h - the line editor behind the : key, with completion of options and a history. */
#ifndef APP_VIEWER_PROMPT_H
#define APP_VIEWER_PROMPT_H

#include "base/buffer.h"
#include "scene/scene.h"

enum { PROMPT_MAX_BYTES = 256, PROMPT_HISTORY_LINES = 16 };

/* A zeroed prompt is closed, and has no history. */
struct prompt {
    bool is_open;
    char text[PROMPT_MAX_BYTES];
    size_t cursor; /* in bytes, never within a character */

    /* While Tab steps through the completions: the text that they complete, and which is shown. */
    bool is_cycling;
    char stem[PROMPT_MAX_BYTES];
    size_t cycle_index;

    char history[PROMPT_HISTORY_LINES][PROMPT_MAX_BYTES]; /* the latest first */
    size_t history_count;
    size_t history_depth; /* how many lines back Up has gone */
};

void prompt_open(struct prompt *prompt);

/*
 * Returns true if the key has entered a line, which is then in `text`. Enter and Escape close the
 * prompt. `scene` supplies the names to complete, and may be NULL.
 */
bool prompt_handle_key(struct prompt *prompt, int32_t key, const struct scene *scene);

/* Adds what could be typed next: the possible names or values, or the meaning of the option. */
void prompt_add_hint(struct buffer *out, const struct prompt *prompt, const struct scene *scene);

#endif
