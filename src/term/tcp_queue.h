/* tcp_queue.h - the kernel's figures for an SSH server's connection. Only Linux gives them. */
#ifndef TERM_TCP_QUEUE_H
#define TERM_TCP_QUEUE_H

#include <stdbool.h>

struct tcp_queue {
    double bytes;      /* written to the socket, and not yet acknowledged by the other end */
    double round_trip; /* the shortest seen, in seconds */
};

/*
 * `connection` is "CLIENT-ADDRESS CLIENT-PORT SERVER-ADDRESS SERVER-PORT", as in SSH_CONNECTION.
 * This reads what `ss` shows to any user, and does not touch the connection. False if it is
 * unknown.
 */
bool tcp_queue_read(struct tcp_queue *queue, const char *connection);

#endif
