#include "base/buffer.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>

void buffer_add_decimal(struct buffer *buffer, uint32_t number)
{
    char digits[10];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    buffer_add(buffer, digits + first, sizeof digits - first);
}

void buffer_add_utf8(struct buffer *buffer, uint32_t code_point)
{
    char bytes[UTF8_MAX_BYTES];
    buffer_add(buffer, bytes, utf8_encode(bytes, code_point));
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0 || !ARRAY_RESERVE(buffer, (size_t)length + 1)) {
        buffer->failed = true;
        return;
    }
    va_start(arguments, format);
    (void)vsnprintf(buffer->items + buffer->count, (size_t)length + 1, format, arguments);
    va_end(arguments);
    buffer->count += (size_t)length;
}

const char *buffer_text(struct buffer *buffer)
{
    buffer_add_char(buffer, '\0');
    if (buffer->failed)
        return "";
    buffer->count--;
    return buffer->items;
}

void buffer_clear(struct buffer *buffer)
{
    buffer->count = 0;
    buffer->failed = false;
}

void buffer_free(struct buffer *buffer)
{
    ARRAY_FREE(buffer);
    buffer->failed = false;
}
