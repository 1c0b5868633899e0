/* error.h - what went wrong and where, as a value. Only the application prints one. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "base/buffer.h"

#include <stdarg.h>

/* A line of a text file, counted from 1, or a byte offset in a binary one. */
typedef uint64_t file_location;
#define NO_LOCATION UINT64_MAX

/* Both strings may contain any bytes from a file. error_describe makes them safe to show. */
struct error {
    char file[512]; /* empty if no file is at fault, or none has been set yet */
    file_location location;
    char cause[384];
};

/* These return false, so that a failing function can end with `return error_set(...)`. */
bool error_set(struct error *error, file_location location, const char *format, ...)
    PRINTF_LIKE(3, 4);
bool error_vset(struct error *error, file_location location, const char *format, va_list arguments)
    PRINTF_LIKE(3, 0);
bool error_from_errno(struct error *error, int number);
bool error_no_memory(struct error *error);

/*
 * Sets the file unless one is set already, so that an error in a material library, say, keeps that
 * name when the model that uses it fails in turn. Returns false.
 */
bool error_set_file(struct error *error, const char *file);

/* Adds "FILE:LOCATION: ", then `label`, then the cause, with control characters replaced. */
void error_describe(struct buffer *buffer, const struct error *error, const char *label);

#endif
