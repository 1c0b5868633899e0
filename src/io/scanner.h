/*
 * scanner.h - the words and numbers of one line of text.
 *
 * The text must come from a source: scanning stops at a CR or LF, and may look a few bytes past
 * it. Nothing here depends on the locale.
 */
#ifndef IO_SCANNER_H
#define IO_SCANNER_H

#include "base/text.h"

struct scanner {
    const char *at;
    /* If set, the end of text in which a backslash at the end of a line continues it. */
    const char *continues_until;
    uint32_t joined_lines; /* how many continuations have been passed */
    bool saw_decimal_comma;
};

static inline bool is_line_end(char character)
{
    return character == '\n' || character == '\r';
}

static inline bool is_digit(char character)
{
    return (unsigned char)(character - '0') < 10;
}

/* Steps over blanks, and says whether anything but a comment is left on the line. */
bool scan_has_more(struct scanner *scanner);

/* The next word, up to a blank; empty at the end of the line. */
struct span scan_word(struct scanner *scanner);

/* The rest of the line, without blanks at either end or a trailing "# comment". Continuation lines
 * are skipped. */
struct span scan_rest(struct scanner *scanner);

/* The rest of a line, read both ways: what looks like a comment may be part of a name. */
struct rest_of_line {
    struct span text; /* as scan_rest gives it */
    struct span with_comment;
};

struct rest_of_line scan_rest_and_comment(struct scanner *scanner);

/* Whether the comment is only a number, as in "Material # 2", and so more likely part of a name. */
bool rest_is_numbered(struct rest_of_line rest);

/* scan_rest, but with the comment if the name's extension is there, as in "Part # 2.png". */
struct span scan_file_name(struct scanner *scanner);

/* Steps over the next word if it is `word`, in any case. */
bool scan_keyword(struct scanner *scanner, const char *word);

/*
 * Reads the next word if it is a number, correctly rounded. Beside C's forms it takes Fortran's
 * exponents, decimal commas and MSVC's spellings of NaN and infinity.
 */
bool scan_number(struct scanner *scanner, double *number);

/* Reads numbers until something else comes or `max_count` are read, and returns how many. */
size_t scan_numbers(struct scanner *scanner, double *numbers, size_t max_count);

/* Reads a signed whole number at the cursor, whatever follows it. Saturates at 2^40. */
bool scan_integer(struct scanner *scanner, int64_t *integer);

/* Whether the cursor is at the end of a word. */
bool scan_at_word_end(const struct scanner *scanner);

#endif
