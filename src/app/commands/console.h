/* console.h - writes to standard output and standard error, and formats messages for them. */
#ifndef APP_COMMANDS_CONSOLE_H
#define APP_COMMANDS_CONSOLE_H

#include "formats/warnings.h"

/* These two add lines in the form "ttymesh: FILE:LINE: cause". */
void console_format_error(struct buffer *out, const struct error *error);
void console_format_warnings(struct buffer *out, const struct warnings *warnings);

/* Writes `text` to standard error and frees it. */
void console_write_stderr(struct buffer *text);
void console_print_error(const struct error *error);

/* Writes `text` to standard output and frees it. A closed pipe fails without a message. */
bool console_write_stdout(struct buffer *text);

/* Writes all the bytes, waiting if need be. Returns false with errno set. */
bool write_fully(int descriptor, const void *bytes, size_t count);

/* Adds a bar of `width` characters with a percentage; or the megabytes, if the total is 0. */
void console_format_progress(struct buffer *out, uint64_t done, uint64_t total, int32_t width);

/* Adds a whole number with commas between the thousands. */
void console_format_count(struct buffer *out, uint64_t count);

#endif
