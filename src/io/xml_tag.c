#include "io/xml_tag.h"

#include <assert.h>

struct span xml_local_name(struct span name)
{
    for (size_t i = 0; i < name.length; i++) {
        if (name.start[i] == ':')
            return (struct span){name.start + i + 1, name.length - i - 1};
    }
    return name;
}

struct span xml_declared_prefix(struct span attribute_name)
{
    return span_starts_with(attribute_name, "xmlns:") ? xml_local_name(attribute_name)
                                                      : span_of("");
}

struct span xml_take_word(struct span *text)
{
    assert(text);
    size_t first = 0;
    while (first < text->length && xml_is_space(text->start[first]))
        first++;
    size_t end = first;
    while (end < text->length && !xml_is_space(text->start[end]))
        end++;
    const struct span word = {text->start + first, end - first};
    *text = (struct span){text->start + end, text->length - end};
    return word;
}

static bool is_letter(char character)
{
    return (unsigned char)((character | 0x20) - 'a') < 26;
}

/* Empty if no name starts here. */
static struct span name_at(const char *start)
{
    const char *at = start;
    if (is_letter(*at)) {
        while (is_letter(*at) || (*at >= '0' && *at <= ':') || *at == '_')
            at++;
    }
    return (struct span){start, (size_t)(at - start)};
}

/* The first test takes in every character of a plain number. */
static bool is_plain_value(char character)
{
    return (character > '&' && character < '<') || (character > '>' && character <= '~') ||
           character == ' ' || character == '#';
}

const char *xml_scan_simple_tag(struct xml_tag *tag, const char *at)
{
    if (*at != '<')
        return NULL;
    tag->name = name_at(at + 1);
    if (tag->name.length == 0)
        return NULL;
    at += 1 + tag->name.length;
    size_t count = 0;
    while (*at == ' ' && count < XML_MAX_ATTRIBUTES) {
        const struct span name = name_at(++at);
        if (name.length == 0)
            continue;
        at += name.length;
        if (at[0] != '=' || at[1] != '"')
            return NULL;
        const char *value = at + 2;
        at = value;
        while (is_plain_value(*at))
            at++;
        if (*at != '"')
            return NULL;
        tag->attributes[count++] = (struct xml_attribute){name, {value, (size_t)(at - value)}};
        at++;
    }
    tag->attribute_count = count;
    return at[0] == '/' && at[1] == '>' ? at + 2 : NULL;
}
