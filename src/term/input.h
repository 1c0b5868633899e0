/*
 * input.h - decodes the bytes that a terminal sends into keys, mouse reports and replies to
 * queries. It does no I/O and has no clock, and it accepts any bytes at all.
 */
#ifndef TERM_INPUT_H
#define TERM_INPUT_H

#include "base/common.h"

#include <stdbool.h>

/* A key is a byte of typed text or one of these. (The names KEY_UP and so on are ncurses'.) */
enum key {
    KEY_IS_TAB = '\t',
    KEY_IS_ENTER = '\r',
    KEY_IS_ESCAPE = 27,
    KEY_IS_UP = 256,
    KEY_IS_DOWN,
    KEY_IS_RIGHT,
    KEY_IS_LEFT,
    KEY_IS_HOME,
    KEY_IS_END,
    KEY_IS_PAGE_UP,
    KEY_IS_PAGE_DOWN,
    KEY_WITH_SHIFT = 512,
};

enum mouse_action { MOUSE_PRESS, MOUSE_DRAG, MOUSE_RELEASE, MOUSE_WHEEL_UP, MOUSE_WHEEL_DOWN };

struct mouse {
    enum mouse_action action;
    bool is_secondary;   /* any but the left button, or with a modifier held */
    int32_t column, row; /* from 0 */
};

enum { REPLY_MAX_NUMBERS = 24, SEQUENCE_MAX_BYTES = 160 };

struct term_reply {
    char introducer;               /* '[' for a control sequence; 'P', ']' or '_' for a string */
    char text[SEQUENCE_MAX_BYTES]; /* a string's contents, or a sequence without its numbers */
    int32_t numbers[REPLY_MAX_NUMBERS];
    size_t count; /* of numbers; the rest are 0 */
};

enum input_kind { INPUT_NONE, INPUT_KEY, INPUT_MOUSE, INPUT_REPLY };

struct input {
    enum input_kind kind;
    int32_t key;
    struct mouse mouse;
    struct term_reply reply;
};

/* A zeroed decoder is ready. */
struct input_decoder {
    char bytes[SEQUENCE_MAX_BYTES];
    size_t count;        /* of an unfinished sequence */
    bool string_may_end; /* the last byte was an escape, the first half of a string terminator */
};

/* Returns true when `byte` completes something, which is then in `input`. */
bool input_decoder_feed(struct input_decoder *decoder, uint8_t byte, struct input *input);

/* Gives up on an unfinished sequence. Returns true if it was the Escape key. */
bool input_decoder_expire(struct input_decoder *decoder, struct input *input);

#endif
