/*
 * events.h - reads what the terminal sends. Keys and mouse reports become events, acknowledgements
 * go to the link, and other replies update the capabilities.
 */
#ifndef TERM_EVENTS_H
#define TERM_EVENTS_H

#include "term/link.h"
#include "term/probe.h"

enum event_kind {
    EVENT_NONE,
    EVENT_KEY,
    EVENT_MOUSE,
    EVENT_CHANGE, /* the terminal's size or capabilities have changed: draw again */
    EVENT_QUIT,   /* a signal or a hang-up */
};

struct event {
    enum event_kind kind;
    int32_t key;
    struct mouse mouse;
    int signal; /* the cause of EVENT_QUIT */
};

/* One that is zeroed but for its first three members is ready. */
struct event_reader {
    int descriptor;
    struct link *link;
    struct probe *probe;
    struct input_decoder decoder;
    double last_byte_at;
};

/* The next event among the bytes that have arrived, without waiting. */
struct event events_read(struct event_reader *reader);

/* When events_read will give up on an unfinished sequence; INFINITY if there is none. */
double events_timeout_at(const struct event_reader *reader);

/* Consumes the replies that are still to come, for up to `seconds`, so that the shell gets none. */
void events_await_replies(struct event_reader *reader, double seconds);

#endif
