/*
 * digits.h - fast paths for simple numbers, eight bytes at a time and almost without branches.
 *
 * These are the hot loop of every text format. They read up to 24 bytes ahead, which a source's
 * padding allows, and leave everything unusual to the scanner.
 */
#ifndef IO_DIGITS_H
#define IO_DIGITS_H

#include "base/common.h"

#include <string.h>

#define EACH_BYTE(byte) (0x0101010101010101U * (byte))

static const double exact_powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                             1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                             1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/* The next eight characters, the first in the lowest byte, with each digit as its value. */
static inline uint64_t load_digits(const char *at)
{
    uint64_t word = 0;
    memcpy(&word, at, sizeof word);
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    word = __builtin_bswap64(word);
#endif
    return word ^ EACH_BYTE('0');
}

/* The number of leading digits, 0 to 8, in a word from load_digits. */
static inline size_t count_digits(uint64_t word)
{
    const uint64_t others = ((word + EACH_BYTE(0x76)) | word) & EACH_BYTE(0x80);
    return others ? (size_t)__builtin_ctzll(others) / 8 : 8;
}

/* The value of its first `count` digits, 1 to 8, combined in pairs, then fours, then all. */
static inline uint32_t value_of_digits(uint64_t word, size_t count)
{
    word <<= 64 - 8 * count;
    word = (word * (10 << 8 | 1) >> 8) & 0x00FF00FF00FF00FFU;
    word = (word * (100 << 16 | 1) >> 16) & 0x0000FFFF0000FFFFU;
    return (uint32_t)(word * ((uint64_t)10000 << 32 | 1) >> 32);
}

/* Reads one to eight digits, and returns where they end or NULL. More digits may follow. */
static inline const char *read_plain_integer(const char *at, uint32_t *integer)
{
    const uint64_t word = load_digits(at);
    const size_t count = count_digits(word);
    if (count == 0)
        return NULL;
    *integer = value_of_digits(word, count);
    return at + count;
}

/*
 * Reads an optional minus, up to seven digits, and optionally a point and up to eight more.
 * Returns where that ends, or NULL; the caller checks that the word ends there too. The result
 * is one division of exact operands, and so correctly rounded.
 */
static inline const char *read_plain_decimal(const char *at, double *number)
{
    static const double signs[] = {1, -1};
    const bool negative = *at == '-';
    at += negative;
    uint32_t whole = (uint32_t)(unsigned char)at[0] - '0';
    if (whole < 10 && at[1] == '.') {
        at++;
    } else {
        at = read_plain_integer(at, &whole);
        if (!at || whole > 9999999)
            return NULL;
    }
    *number = whole;
    if (*at == '.') {
        uint32_t fraction = 0;
        const char *start = at + 1;
        at = read_plain_integer(start, &fraction);
        if (!at)
            return NULL;
        const double power = exact_powers_of_ten[at - start];
        *number = (*number * power + fraction) / power;
    }
    *number *= signs[negative];
    return at;
}

#endif
