/* text.h - formatting and sorting strings, and making those from files safe to show. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include "base/buffer.h"
#include "base/span.h"
#include "base/utf8.h"

/* Like snprintf, for text that may be truncated without harm. */
void text_format(char *out, size_t size, const char *format, ...) PRINTF_LIKE(3, 4);

/* False for what a terminal would act on: controls, line separators and direction overrides. */
bool text_is_printable(uint32_t code_point);

/* Adds `text` as valid UTF-8, with '?' for each character that is not printable. */
void text_add_sanitized(struct buffer *buffer, const char *text);

/* Adds `text` as a quoted JSON string in ASCII. */
void text_add_json(struct buffer *buffer, const char *text);

/* Like strcmp, but runs of digits compare by value: step_2 comes before step_10. */
int text_compare_natural(const char *a, const char *b);

#endif
