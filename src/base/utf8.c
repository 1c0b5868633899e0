#include "base/utf8.h"

#include <assert.h>

size_t utf8_encode(char out[static UTF8_MAX_BYTES], uint32_t code_point)
{
    assert(code_point <= 0x1FFFFF);
    static const uint8_t lead_bits[] = {0x00, 0xC0, 0xE0, 0xF0};
    const size_t continuations =
        (size_t)(code_point > 0x7F) + (code_point > 0x7FF) + (code_point > 0xFFFF);
    for (size_t i = continuations; i > 0; i--) {
        out[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    out[0] = (char)(lead_bits[continuations] | code_point);
    return continuations + 1;
}

uint32_t utf8_decode(const char **cursor)
{
    assert(**cursor != '\0');
    static const uint32_t shortest_form_min[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return bytes[0];

    const size_t continuations = (size_t)1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code_point = bytes[0] & (0x3FU >> continuations);
    for (size_t i = 1; i <= continuations; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return bytes[0];
        code_point = code_point << 6 | (bytes[i] & 0x3FU);
    }
    const bool surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
    if (code_point < shortest_form_min[continuations] || code_point > 0x10FFFF || surrogate)
        return bytes[0];
    *cursor += continuations;
    return code_point;
}
