/* binary.h - numbers in binary files, of either byte order and at any alignment. */
#ifndef IO_BINARY_H
#define IO_BINARY_H

#include "base/common.h"

#include <string.h>

enum byte_order { ORDER_LITTLE_ENDIAN, ORDER_BIG_ENDIAN };

static inline uint16_t binary_u16(const char *bytes, enum byte_order order)
{
    const unsigned first = (unsigned char)bytes[0];
    const unsigned second = (unsigned char)bytes[1];
    return (uint16_t)(order == ORDER_BIG_ENDIAN ? first << 8 | second : second << 8 | first);
}

static inline uint32_t binary_u32(const char *bytes, enum byte_order order)
{
    uint32_t word = 0;
    memcpy(&word, bytes, sizeof word);
    return (order == ORDER_BIG_ENDIAN) == (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)
               ? word
               : __builtin_bswap32(word);
}

static inline uint64_t binary_u64(const char *bytes, enum byte_order order)
{
    const uint64_t first = binary_u32(bytes, order);
    const uint64_t second = binary_u32(bytes + 4, order);
    return order == ORDER_BIG_ENDIAN ? first << 32 | second : second << 32 | first;
}

static inline float binary_float(const char *bytes, enum byte_order order)
{
    const uint32_t word = binary_u32(bytes, order);
    float value = 0;
    memcpy(&value, &word, sizeof value);
    return value;
}

static inline double binary_double(const char *bytes, enum byte_order order)
{
    const uint64_t word = binary_u64(bytes, order);
    double value = 0;
    memcpy(&value, &word, sizeof value);
    return value;
}

#endif
