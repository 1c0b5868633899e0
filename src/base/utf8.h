/* utf8.h - conversion between UTF-8 and code points, whatever the locale. */
#ifndef BASE_UTF8_H
#define BASE_UTF8_H

#include "base/common.h"

enum { UTF8_MAX_BYTES = 4 };

/* Returns the number of bytes written. No NUL is added. */
size_t utf8_encode(char out[static UTF8_MAX_BYTES], uint32_t code_point);

/*
 * Returns the first character of a non-empty string and moves `cursor` past it. A byte that does
 * not start a valid UTF-8 sequence is read as Latin-1.
 */
uint32_t utf8_decode(const char **cursor);

#endif
