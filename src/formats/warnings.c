#include "formats/warnings.h"

#include <assert.h>
#include <inttypes.h>

void warnings_add(struct warnings *warnings, enum warning_kind kind, file_location location,
                  const char *pattern, ...)
{
    assert(kind < WARNING_KINDS);
    if (warnings->kinds[kind].count++ > 0)
        return;
    va_list arguments;
    va_start(arguments, pattern);
    (void)error_vset(&warnings->kinds[kind].first, location, pattern, arguments);
    va_end(arguments);
}

void warnings_merge(struct warnings *warnings, struct warnings *later, file_location offset)
{
    assert(warnings != later);
    for (size_t kind = 0; kind < WARNING_KINDS; kind++) {
        struct warning *into = &warnings->kinds[kind];
        struct warning *from = &later->kinds[kind];
        if (into->count == 0 && from->count > 0) {
            into->first = from->first;
            into->first.location += from->first.location == NO_LOCATION ? 0 : offset;
        }
        into->count += from->count;
        from->count = 0;
    }
}

void warnings_set_file(struct warnings *warnings, const char *file)
{
    for (size_t kind = 0; kind < WARNING_KINDS; kind++) {
        if (warnings->kinds[kind].count > 0)
            (void)error_set_file(&warnings->kinds[kind].first, file);
    }
}

void warning_describe(struct buffer *buffer, const struct warning *warning)
{
    assert(warning->count > 0);
    error_describe(buffer, &warning->first, "warning: ");
    if (warning->count > 1)
        buffer_printf(buffer, " (and %" PRIu64 " more)", warning->count - 1);
}
