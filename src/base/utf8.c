#include "base/utf8.h"

size_t utf8_encode(char out[static UTF8_MAX_BYTES], uint32_t code_point)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const size_t more = (size_t)(code_point > 0x7F) + (code_point > 0x7FF) + (code_point > 0xFFFF);
    for (size_t i = more; i > 0; i--) {
        out[i] = (char)(0x80 | (code_point & 0x3F));
        code_point >>= 6;
    }
    out[0] = (char)(leads[more] | code_point);
    return more + 1;
}

uint32_t utf8_decode(const char **cursor)
{
    static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)(*cursor)++;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return bytes[0];

    const size_t more = (size_t)1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t code_point = bytes[0] & (0x3FU >> more);
    for (size_t i = 1; i <= more; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return bytes[0];
        code_point = code_point << 6 | (bytes[i] & 0x3FU);
    }
    const bool surrogate = code_point >= 0xD800 && code_point <= 0xDFFF;
    if (code_point < least[more] || code_point > 0x10FFFF || surrogate)
        return bytes[0];
    *cursor += more;
    return code_point;
}
