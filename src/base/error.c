#include "base/error.h"

#include "base/machine.h"
#include "base/text.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>

bool error_vset(struct error *error, file_location location, const char *format, va_list arguments)
{
    error->file[0] = '\0';
    error->location = location;
    (void)vsnprintf(error->cause, sizeof error->cause, format, arguments);
    return false;
}

bool error_set(struct error *error, file_location location, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)error_vset(error, location, format, arguments);
    va_end(arguments);
    return false;
}

bool error_from_errno(struct error *error, int number)
{
    return error_set(error, NO_LOCATION, "%s", strerror(number));
}

bool error_no_memory(struct error *error)
{
    const struct process_memory_limit process = machine_process_memory_limit();
    if (process.bytes < memory_limit())
        return error_set(error, NO_LOCATION, "out of memory (the limit is %zu MiB, set by %s)",
                         process.bytes >> 20, process.command);
    return error_set(error, NO_LOCATION, "out of memory (the limit is %zu MiB; see --max-memory)",
                     memory_limit() >> 20);
}

bool error_set_file(struct error *error, const char *file)
{
    assert(file);
    if (error->file[0] != '\0')
        return false;
    /* A path that is too long keeps its end, where the file name is. */
    const size_t length = strlen(file);
    const bool fits = length < sizeof error->file;
    text_format(error->file, sizeof error->file, "%s%s", fits ? "" : "...",
                fits ? file : file + length - (sizeof error->file - 4));
    return false;
}

void error_describe(struct buffer *buffer, const struct error *error, const char *label)
{
    assert(label);
    if (error->file[0] != '\0') {
        text_add_sanitized(buffer, error->file);
        if (error->location != NO_LOCATION)
            buffer_printf(buffer, ":%" PRIu64, error->location);
        buffer_add_text(buffer, ": ");
    }
    buffer_add_text(buffer, label);
    text_add_sanitized(buffer, error->cause);
}
