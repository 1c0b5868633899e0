#include "io/scanner.h"

#include "io/digits.h"

#include <math.h>
#include <stdlib.h>

/* No double's rounding depends on more than 768 digits and whether any later one is not zero. */
enum { DECISIVE_DIGITS = 770 };

/* The length of the blank at `at`, or 0. Besides ASCII's white space, these count as blanks: NUL
 * and Ctrl-Z, which pad some files, no-break spaces and stray byte-order marks. */
static size_t blank_length(const char *at)
{
    const unsigned char byte = (unsigned char)*at;
    if (byte <= ' ')
        return byte == ' ' || byte == '\t' || byte == '\f' || byte == '\v' || byte == 0 ||
               byte == 0x1A;
    if (byte == 0xC2)
        return at[1] == '\xA0' ? 2 : 0;
    return byte == 0xEF && memcmp(at, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
}

static size_t continuation_length(const struct scanner *scanner, const char *at)
{
    if (*at != '\\' || !scanner->continues_until)
        return 0;
    const char *end = at + 1 + strspn(at + 1, " \t");
    if (!is_line_end(*end))
        return 0;
    if (end < scanner->continues_until)
        end += 1 + (end[0] == '\r' && end[1] == '\n');
    return (size_t)(end - at);
}

static bool ends_word(const struct scanner *scanner, const char *at)
{
    return is_line_end(*at) || blank_length(at) > 0 || continuation_length(scanner, at) > 0;
}

bool scan_at_word_end(const struct scanner *scanner)
{
    return *scanner->at == '#' || ends_word(scanner, scanner->at);
}

bool scan_has_more(struct scanner *scanner)
{
    for (;;) {
        while (*scanner->at == ' ')
            scanner->at++;
        const size_t joined = continuation_length(scanner, scanner->at);
        const size_t length = joined + blank_length(scanner->at);
        if (length == 0)
            return !is_line_end(*scanner->at) && *scanner->at != '#';
        scanner->joined_lines += joined > 0;
        scanner->at += length;
    }
}

struct span scan_word(struct scanner *scanner)
{
    const bool any = scan_has_more(scanner);
    const char *start = scanner->at;
    while (any &&
           ((*scanner->at >= 'a' && *scanner->at <= 'z') || !ends_word(scanner, scanner->at)))
        scanner->at++;
    return (struct span){start, (size_t)(scanner->at - start)};
}

struct span scan_rest(struct scanner *scanner)
{
    (void)scan_has_more(scanner);
    /* Names such as "Material #25" and "#3" exist, so only "# " starts a comment here. */
    const char *start = scanner->at;
    const char *end = start;
    while (!is_line_end(*scanner->at)) {
        const size_t blank = blank_length(scanner->at);
        const bool starts_word = scanner->at > end || end == start;
        if (starts_word && *scanner->at == '#' && ends_word(scanner, scanner->at + 1))
            break;
        /* Glued to a word, a final backslash is the end of a Windows path. */
        if (starts_word && continuation_length(scanner, scanner->at) > 0) {
            while (scan_word(scanner).length > 0) {
            }
            break;
        }
        scanner->at += MAX(blank, 1);
        end = blank > 0 ? end : scanner->at;
    }
    return (struct span){start, (size_t)(end - start)};
}

struct rest_of_line scan_rest_and_comment(struct scanner *scanner)
{
    const struct span text = scan_rest(scanner);
    struct rest_of_line rest = {text, text};
    if (text.length == 0 || *scanner->at != '#' || scanner->joined_lines > 0)
        return rest;
    while (!is_line_end(*scanner->at)) {
        const size_t blank = blank_length(scanner->at);
        scanner->at += MAX(blank, 1);
        if (blank == 0)
            rest.with_comment.length = (size_t)(scanner->at - text.start);
    }
    return rest;
}

bool rest_is_numbered(struct rest_of_line rest)
{
    bool has_digit = false;
    for (size_t i = rest.text.length; i < rest.with_comment.length; i++) {
        const char character = rest.with_comment.start[i];
        if (!is_digit(character) && !strchr("# \t.", character))
            return false;
        has_digit |= is_digit(character);
    }
    return has_digit;
}

struct span scan_file_name(struct scanner *scanner)
{
    const struct rest_of_line rest = scan_rest_and_comment(scanner);
    size_t base = rest.text.length;
    while (base > 0 && !strchr("/\\", rest.text.start[base - 1]))
        base--;
    const char *name = rest.text.start + base;
    return !memchr(name, '.', rest.text.length - base) &&
                   memchr(name, '.', rest.with_comment.length - base)
               ? rest.with_comment
               : rest.text;
}

bool scan_keyword(struct scanner *scanner, const char *word)
{
    struct scanner ahead = *scanner;
    if (!span_equals(scan_word(&ahead), word))
        return false;
    *scanner = ahead;
    return true;
}

/* Steps over a sign, and returns whether it was a minus. Word processors write that as U+2212. */
static bool take_sign(const char **at)
{
    const size_t minus = **at == '-' ? 1 : (memcmp(*at, "\xE2\x88\x92", 3) == 0 ? 3 : 0);
    *at += minus + (**at == '+');
    return minus > 0;
}

static bool take_integer(const char **cursor, int64_t *integer)
{
    const char *at = *cursor;
    const bool negative = take_sign(&at);
    if (!is_digit(*at))
        return false;
    int64_t value = 0;
    for (; is_digit(*at); at++)
        value = MIN(value * 10 + (*at - '0'), (int64_t)1 << 40);
    *integer = negative ? -value : value;
    *cursor = at;
    return true;
}

bool scan_integer(struct scanner *scanner, int64_t *integer)
{
    return take_integer(&scanner->at, integer);
}

/* A number as significant digits times a power of ten. */
struct decimal {
    char digits[DECISIVE_DIGITS + 32];
    size_t count;
    uint64_t leading; /* the value of the digits, while there are at most 19 */
    int64_t exponent;
};

static bool take_digits(const char **at, struct decimal *decimal, bool in_fraction)
{
    const char *start = *at;
    for (; is_digit(**at); (*at)++) {
        decimal->exponent -= in_fraction;
        if (decimal->count == DECISIVE_DIGITS) {
            decimal->exponent++;
            if (**at != '0')
                decimal->digits[DECISIVE_DIGITS - 1] = '1';
        } else if (decimal->count > 0 || **at != '0') {
            decimal->digits[decimal->count++] = **at;
            decimal->leading = decimal->leading * 10 + (uint64_t)(**at - '0');
        }
    }
    return *at > start;
}

#ifdef __SIZEOF_INT128__
/*
 * Seventeen-digit doubles, as Python prints them, are too long for one exact division. But the
 * quotient by a power of five to 63 or more bits, and whether it left a remainder, decide it.
 */
static double divide_exactly(uint64_t digits, int power)
{
    __extension__ typedef unsigned __int128 wide;
    uint64_t divisor = 1;
    for (int i = 0; i < power; i++)
        divisor *= 5;
    const int shift = __builtin_clzll(digits) + 63 - __builtin_clzll(divisor);
    const wide dividend = (wide)digits << shift;
    const uint64_t quotient = (uint64_t)(dividend / divisor);
    return ldexp((double)(quotient | ((wide)quotient * divisor != dividend)), -shift - power);
}
#endif

static double decimal_value(struct decimal *decimal)
{
    if (decimal->count == 0)
        return 0;
    /* Clinger's fast path: both operands are exact, so the one rounding is the right one. */
    if (decimal->count <= 15 && llabs(decimal->exponent) < (int64_t)COUNT_OF(exact_powers_of_ten)) {
        const double power = exact_powers_of_ten[llabs(decimal->exponent)];
        return decimal->exponent < 0 ? (double)decimal->leading / power
                                     : (double)decimal->leading * power;
    }
#ifdef __SIZEOF_INT128__
    if (decimal->count <= 19 && decimal->exponent <= 0 && decimal->exponent >= -27)
        return divide_exactly(decimal->leading, (int)-decimal->exponent);
#endif
    /* Written without a decimal point, it reads the same in every locale. */
    text_format(decimal->digits + decimal->count, 32, "e%d",
                (int)CLAMP(decimal->exponent, -9999, 9999));
    return strtod(decimal->digits, NULL);
}

/* Fortran writes D for doubles, and drops the letter before a three-digit exponent. */
static int64_t take_exponent(const char **cursor)
{
    const bool has_letter = (**cursor | 0x20) == 'e' || (**cursor | 0x20) == 'd';
    const bool is_letterless =
        (**cursor == '+' || **cursor == '-') && strspn(*cursor + 1, "0123456789") == 3;
    const char *at = *cursor + has_letter;
    int64_t exponent = 0;
    if ((has_letter || is_letterless) && take_integer(&at, &exponent))
        *cursor = at;
    return exponent;
}

static bool take_decimal(struct scanner *scanner, double *magnitude)
{
    struct decimal decimal;
    decimal.count = 0;
    decimal.leading = 0;
    decimal.exponent = 0;
    const char *at = scanner->at;
    bool any = take_digits(&at, &decimal, false);
    const bool comma = *at == ',' && is_digit(at[1]);
    if (*at == '.' || comma) {
        at++;
        any |= take_digits(&at, &decimal, true);
    }
    decimal.exponent += take_exponent(&at);
    at += *at == 'f';
    at += *at == ',' && ends_word(scanner, at + 1);
    /* A hash starts a comment, but not in MSVC's "1.#INF". */
    if (!any || !(ends_word(scanner, at) || (*at == '#' && at[-1] != '.' && at[-1] != ',')))
        return false;
    scanner->at = at;
    scanner->saw_decimal_comma |= comma;
    *magnitude = decimal_value(&decimal);
    return true;
}

/* Hexadecimal floats, and the spellings of infinity and NaN. */
static bool take_rare_form(struct scanner *scanner, double *magnitude)
{
    if (ends_word(scanner, scanner->at))
        return false;
    const struct span word = scan_word(scanner);
    if (span_starts_with(word, "0x")) {
        char *end = NULL;
        *magnitude = strtod(word.start, &end);
        return end == scanner->at;
    }
    const bool infinite = span_is_one_of(word, "inf infinity") || span_starts_with(word, "1.#INF");
    *magnitude = infinite ? INFINITY : NAN;
    return infinite || span_is_one_of(word, "nan nanq nans qnan snan") ||
           span_starts_with(word, "nan(") || span_starts_with(word, "1.#") ||
           span_starts_with(word, "1,#");
}

bool scan_number(struct scanner *scanner, double *number)
{
    if (!scan_has_more(scanner))
        return false;
    const char *start = scanner->at;
    const char *end = read_plain_decimal(start, number);
    if (end && (*end == ' ' || is_line_end(*end))) {
        scanner->at = end;
        return true;
    }
    const bool negative = take_sign(&scanner->at);
    if (!take_decimal(scanner, number) && !take_rare_form(scanner, number)) {
        scanner->at = start;
        return false;
    }
    *number = negative ? -*number : *number;
    return true;
}

size_t scan_numbers(struct scanner *scanner, double *numbers, size_t max_count)
{
    size_t count = 0;
    while (count < max_count && scan_number(scanner, &numbers[count]))
        count++;
    return count;
}
