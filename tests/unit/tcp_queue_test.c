/* tcp_queue_test.c - the kernel's figures for a loopback connection of the test's own. */
#include "../harness/harness.h"
#include "term/tcp_queue.h"

#include <arpa/inet.h>
#include <sys/socket.h>
#include <unistd.h>

START_TEST(the_kernel_tells_how_much_a_connection_has_queued)
{
    struct sockaddr_in server = {.sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
    struct sockaddr_in client = {0};
    socklen_t size = sizeof server;
    const int listener = socket(AF_INET, SOCK_STREAM, 0);
    const int reader = socket(AF_INET, SOCK_STREAM, 0);
    ck_assert(bind(listener, (struct sockaddr *)&server, size) == 0 && listen(listener, 1) == 0 &&
              getsockname(listener, (struct sockaddr *)&server, &size) == 0 &&
              connect(reader, (struct sockaddr *)&server, size) == 0);
    const int writer = accept(listener, (struct sockaddr *)&client, &size);
    char connection[64];
    text_format(connection, sizeof connection, "127.0.0.1 %u 127.0.0.1 %u", ntohs(client.sin_port),
                ntohs(server.sin_port));
    struct tcp_queue queue = {-1, -1};
    /* Some sandboxes have no such interface, and then nothing at all may be claimed. */
    const bool is_supported = tcp_queue_read(&queue, connection);
    ck_assert(queue.bytes == (is_supported ? 0 : -1));
    static const char bytes[65536];
    while (send(writer, bytes, sizeof bytes, MSG_DONTWAIT) > 0) {
    }
    ck_assert(!is_supported || (tcp_queue_read(&queue, connection) && queue.bytes > 1000));

    text_format(connection, sizeof connection, "127.0.0.1 0 127.0.0.1 %u", ntohs(server.sin_port));
    ck_assert(!tcp_queue_read(&queue, connection) && !tcp_queue_read(&queue, ""));
    ck_assert(close(writer) == 0 && close(reader) == 0 && close(listener) == 0);
}
END_TEST

SUITE("tcp_queue", the_kernel_tells_how_much_a_connection_has_queued)
