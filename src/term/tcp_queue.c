#include "term/tcp_queue.h"

#include <assert.h>

#if defined __linux__ && __has_include(<linux/inet_diag.h>)

#include "base/text.h"

#include <arpa/inet.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include <linux/inet_diag.h>
#include <linux/netlink.h>
#include <linux/sock_diag.h>
#include <linux/tcp.h>
#include <linux/version.h>

/* Reads an address and a port, and advances `text`. Returns the address family, or 0. */
static uint8_t parse_endpoint(const char **text, uint32_t address[static 4], uint16_t *port)
{
    char word[INET6_ADDRSTRLEN];
    text_format(word, sizeof word, "%.*s", (int)strcspn(*text, " %"), *text);
    char *end = NULL;
    *port = htons((uint16_t)strtoul(*text + strcspn(*text, " "), &end, 10));
    *text = end + strspn(end, " ");
    if (inet_pton(AF_INET, word, address) == 1)
        return AF_INET;
    return inet_pton(AF_INET6, word, address) == 1 ? AF_INET6 : 0;
}

static double shortest_round_trip(const struct tcp_info *info)
{
#if LINUX_VERSION_CODE >= KERNEL_VERSION(4, 6, 0)
    if (info->tcpi_min_rtt > 0 && info->tcpi_min_rtt < info->tcpi_rtt)
        return info->tcpi_min_rtt * 1e-6;
#endif
    return info->tcpi_rtt * 1e-6;
}

/* The reply is a header, an inet_diag_msg, and attributes that are each padded to four bytes. */
static bool parse_reply(struct tcp_queue *queue, const uint8_t *reply, size_t size)
{
    struct {
        struct nlmsghdr header;
        struct inet_diag_msg socket;
    } start;
    if (size < sizeof start)
        return false;
    memcpy(&start, reply, sizeof start);
    /* For a connection that has gone, the kernel may describe the listening socket instead. */
    if (start.header.nlmsg_type != SOCK_DIAG_BY_FAMILY || start.socket.id.idiag_dport == 0)
        return false;
    struct nlattr attribute;
    for (size_t at = sizeof start; at + sizeof attribute <= size;
         at += (attribute.nla_len + 3U) & ~3U) {
        memcpy(&attribute, reply + at, sizeof attribute);
        if (attribute.nla_len < sizeof attribute || attribute.nla_len > size - at)
            break;
        if (attribute.nla_type == INET_DIAG_INFO) {
            struct tcp_info info = {0};
            memcpy(&info, reply + at + sizeof attribute,
                   MIN(attribute.nla_len - sizeof attribute, sizeof info));
            *queue = (struct tcp_queue){start.socket.idiag_wqueue, shortest_round_trip(&info)};
            return true;
        }
    }
    return false;
}

bool tcp_queue_read(struct tcp_queue *queue, const char *connection)
{
    assert(queue && connection);
    struct {
        struct nlmsghdr header;
        struct inet_diag_req_v2 body;
    } request = {{.nlmsg_len = sizeof request,
                  .nlmsg_type = SOCK_DIAG_BY_FAMILY,
                  .nlmsg_flags = NLM_F_REQUEST},
                 {.sdiag_protocol = IPPROTO_TCP,
                  .idiag_ext = 1 << (INET_DIAG_INFO - 1),
                  .idiag_states = UINT32_MAX,
                  .id.idiag_cookie = {INET_DIAG_NOCOOKIE, INET_DIAG_NOCOOKIE}}};
    struct inet_diag_sockid *id = &request.body.id;
    request.body.sdiag_family = parse_endpoint(&connection, id->idiag_dst, &id->idiag_dport);
    if (request.body.sdiag_family == 0 ||
        parse_endpoint(&connection, id->idiag_src, &id->idiag_sport) != request.body.sdiag_family)
        return false;
    const int kernel = socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_SOCK_DIAG);
    if (kernel < 0)
        return false;
    uint8_t reply[2048];
    const ssize_t size = send(kernel, &request, sizeof request, 0) > 0
                             ? recv(kernel, reply, sizeof reply, MSG_DONTWAIT)
                             : -1;
    (void)close(kernel);
    return size > 0 && parse_reply(queue, reply, (size_t)size);
}

#else

bool tcp_queue_read(struct tcp_queue *queue, const char *connection)
{
    assert(queue && connection);
    return false;
}

#endif
