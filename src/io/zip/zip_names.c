#include "io/zip/zip_names.h"

#include "base/text.h"
#include "io/letter_case.h"

/* The upper half of the code page of MS-DOS, as Unicode. */
static const uint16_t code_page_437[128] = {
    0x00C7, 0x00FC, 0x00E9, 0x00E2, 0x00E4, 0x00E0, 0x00E5, 0x00E7, 0x00EA, 0x00EB, 0x00E8, 0x00EF,
    0x00EE, 0x00EC, 0x00C4, 0x00C5, 0x00C9, 0x00E6, 0x00C6, 0x00F4, 0x00F6, 0x00F2, 0x00FB, 0x00F9,
    0x00FF, 0x00D6, 0x00DC, 0x00A2, 0x00A3, 0x00A5, 0x20A7, 0x0192, 0x00E1, 0x00ED, 0x00F3, 0x00FA,
    0x00F1, 0x00D1, 0x00AA, 0x00BA, 0x00BF, 0x2310, 0x00AC, 0x00BD, 0x00BC, 0x00A1, 0x00AB, 0x00BB,
    0x2591, 0x2592, 0x2593, 0x2502, 0x2524, 0x2561, 0x2562, 0x2556, 0x2555, 0x2563, 0x2551, 0x2557,
    0x255D, 0x255C, 0x255B, 0x2510, 0x2514, 0x2534, 0x252C, 0x251C, 0x2500, 0x253C, 0x255E, 0x255F,
    0x255A, 0x2554, 0x2569, 0x2566, 0x2560, 0x2550, 0x256C, 0x2567, 0x2568, 0x2564, 0x2565, 0x2559,
    0x2558, 0x2552, 0x2553, 0x256B, 0x256A, 0x2518, 0x250C, 0x2588, 0x2584, 0x258C, 0x2590, 0x2580,
    0x03B1, 0x00DF, 0x0393, 0x03C0, 0x03A3, 0x03C3, 0x00B5, 0x03C4, 0x03A6, 0x0398, 0x03A9, 0x03B4,
    0x221E, 0x03C6, 0x03B5, 0x2229, 0x2261, 0x00B1, 0x2265, 0x2264, 0x2320, 0x2321, 0x00F7, 0x2248,
    0x00B0, 0x2219, 0x00B7, 0x221A, 0x207F, 0x00B2, 0x25A0, 0x00A0};

static bool is_separator(char character)
{
    return character == '/' || character == '\\';
}

bool zip_normalize_name(char out[static ZIP_MAX_NAME], struct span path)
{
    size_t length = 0;
    for (size_t start = 0, end = 0; start < path.length; start = ++end) {
        while (end < path.length && !is_separator(path.start[end]))
            end++;
        const struct span part = {path.start + start, end - start};
        if (span_equals(part, "..")) {
            while (length > 0 && out[--length] != '/') {
            }
        } else if (part.length > 0 && !span_equals(part, ".")) {
            if (length + 1 + part.length >= ZIP_MAX_NAME)
                return false;
            if (length > 0)
                out[length++] = '/';
            memcpy(out + length, part.start, part.length);
            length += part.length;
        }
    }
    out[length] = '\0';
    return true;
}

/* Many programs write UTF-8 without setting the flag for it, so the bytes decide. */
static bool is_utf8(struct span text)
{
    size_t pending = 0;
    for (size_t i = 0; i < text.length; i++) {
        const unsigned byte = (unsigned char)text.start[i];
        if ((byte >> 6 == 2) != (pending > 0))
            return false;
        pending =
            pending > 0 ? pending - 1 : (size_t)(byte >= 0xC0) + (byte >= 0xE0) + (byte >= 0xF0);
    }
    return pending == 0;
}

void zip_decode_name(struct buffer *out, struct span stored)
{
    if (is_utf8(stored)) {
        buffer_add(out, stored.start, stored.length);
        return;
    }
    for (size_t i = 0; i < stored.length; i++) {
        const unsigned byte = (unsigned char)stored.start[i];
        buffer_add_utf8(out, byte < 128 ? byte : code_page_437[byte - 128]);
    }
}

static bool add_alias(struct zip_names *names, struct span path, uint32_t member)
{
    char alias[ZIP_MAX_NAME];
    if (!zip_normalize_name(alias, path))
        return true;
    ascii_lower_string(alias);
    if (!ARRAY_RESERVE(&names->alias_members, 1))
        return false;
    const uint32_t number = name_table_add(&names->aliases, span_of(alias));
    if (number == names->alias_members.count)
        names->alias_members.items[names->alias_members.count++] = member;
    return number != NO_INDEX;
}

uint32_t zip_names_add(struct zip_names *names, const char *name, struct span stored)
{
    const uint32_t member = name_table_add(&names->exact, span_of(name));
    return member != NO_INDEX && add_alias(names, span_of(name), member) &&
                   add_alias(names, stored, member)
               ? member
               : NO_INDEX;
}

uint32_t zip_names_find(const struct zip_names *names, const char *path)
{
    char name[ZIP_MAX_NAME];
    if (!zip_normalize_name(name, span_of(path)))
        return NO_INDEX;
    const uint32_t member = name_table_find(&names->exact, span_of(name));
    if (member != NO_INDEX)
        return member;
    ascii_lower_string(name);
    const uint32_t alias = name_table_find(&names->aliases, span_of(name));
    return alias == NO_INDEX ? NO_INDEX : names->alias_members.items[alias];
}

void zip_names_free(struct zip_names *names)
{
    name_table_free(&names->exact);
    name_table_free(&names->aliases);
    ARRAY_FREE(&names->alias_members);
}
