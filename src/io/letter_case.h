/* letter_case.h - folds the case of file names, to look them up as Windows and macOS do. */
#ifndef IO_LETTER_CASE_H
#define IO_LETTER_CASE_H

#include "base/span.h"

/* Only ASCII letters change, so the length stays the same. */
static inline void ascii_lower_string(char *text)
{
    for (; *text; text++)
        *text = (char)ascii_lower(*text);
}

#endif
