#include "app/commands/console.h"

#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <unistd.h>

void console_format_error(struct buffer *out, const struct error *error)
{
    buffer_add_text(out, "ttymesh: ");
    error_describe(out, error, "");
    buffer_add_char(out, '\n');
}

void console_format_warnings(struct buffer *out, const struct warnings *warnings)
{
    for (size_t kind = 0; kind < WARNING_KINDS; kind++) {
        if (warnings->kinds[kind].count == 0)
            continue;
        buffer_add_text(out, "ttymesh: ");
        warning_describe(out, &warnings->kinds[kind]);
        buffer_add_char(out, '\n');
    }
}

bool write_fully(int descriptor, const void *bytes, size_t count)
{
    assert(bytes || count == 0);
    for (const char *rest = bytes; count > 0;) {
        const ssize_t written = write(descriptor, rest, count);
        if (written < 0 && errno == EAGAIN)
            (void)poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        else if (written < 0 && errno != EINTR)
            return false;
        rest += MAX(written, 0);
        count -= (size_t)MAX(written, 0);
    }
    return true;
}

void console_write_stderr(struct buffer *text)
{
    (void)write_fully(STDERR_FILENO, text->items, text->count);
    buffer_free(text);
}

void console_print_error(const struct error *error)
{
    /* The error may be that the memory limit was reached, and it must still be printed. */
    const size_t limit = memory_limit();
    memory_set_limit(SIZE_MAX);
    struct buffer text = {0};
    console_format_error(&text, error);
    console_write_stderr(&text);
    memory_set_limit(limit);
}

bool console_write_stdout(struct buffer *text)
{
    struct error error = {0};
    const bool written = text->failed ? error_no_memory(&error)
                                      : write_fully(STDOUT_FILENO, text->items, text->count);
    const int number = errno;
    if (!written && !text->failed)
        (void)(error_from_errno(&error, number) || error_set_file(&error, "standard output"));
    if (!written && (text->failed || number != EPIPE))
        console_print_error(&error);
    buffer_free(text);
    return written;
}

void console_format_progress(struct buffer *out, uint64_t done, uint64_t total, int32_t width)
{
    assert(width > 0);
    if (total == 0) {
        buffer_printf(out, "%.1f MB", (double)done / 1e6);
        return;
    }
    const double fraction = (double)MIN(done, total) / (double)total;
    buffer_add_char(out, '[');
    for (int32_t i = 0; i < width; i++)
        buffer_add_char(out, i < (int32_t)(fraction * width) ? '#' : '.');
    buffer_printf(out, "] %3d%%", (int)(fraction * 100));
}

void console_format_count(struct buffer *out, uint64_t count)
{
    uint64_t unit = 1;
    while (count / unit >= 1000)
        unit *= 1000;
    buffer_printf(out, "%" PRIu64, count / unit);
    for (; unit > 1; unit /= 1000)
        buffer_printf(out, ",%03" PRIu64, count % unit / (unit / 1000));
}
