/* xml_tag.h - an XML start tag with its attributes, and a fast scanner for the simplest ones. */
#ifndef IO_XML_TAG_H
#define IO_XML_TAG_H

#include "base/span.h"

#include <string.h>

enum { XML_MAX_ATTRIBUTES = 128 };

struct xml_attribute {
    struct span name;
    struct span value; /* then a byte that is no digit, and SOURCE_PADDING readable bytes in all */
};

/* Names include their prefixes. All is in UTF-8, and valid until the next tag is read. */
struct xml_tag {
    struct span name;
    size_t attribute_count;
    struct xml_attribute attributes[XML_MAX_ATTRIBUTES];
};

/* Unlike span_equals, this minds letter case, as XML does. */
static inline bool xml_name_is(struct span name, const char *word)
{
    return name.length == strlen(word) && memcmp(name.start, word, name.length) == 0;
}

/* An attribute's value. If the tag lacks it, the result is empty. */
static inline struct span xml_value(const struct xml_tag *tag, const char *name)
{
    for (size_t i = 0; i < tag->attribute_count; i++) {
        if (xml_name_is(tag->attributes[i].name, name))
            return tag->attributes[i].value;
    }
    return (struct span){"", 0};
}

/* What follows the prefix and its colon; the whole name if it has none. */
struct span xml_local_name(struct span name);

/* The prefix that an attribute so named binds: "p" for "xmlns:p". Empty for any other. */
struct span xml_declared_prefix(struct span attribute_name);

/* Takes the first word, and the white space before it, off `text`. Empty if there is none. */
struct span xml_take_word(struct span *text);

static inline bool xml_is_space(char character)
{
    return character == ' ' || character == '\n' || character == '\t' || character == '\r';
}

/*
 * Reads a tag such as <vertex x="1" y="2"/>: of an empty element, in printable ASCII, with double
 * quotes and no references. Returns its end, or NULL for anything else, which is then for a real
 * parser to judge. It never reads past the first '>' from `at` on, and there must be one.
 */
const char *xml_scan_simple_tag(struct xml_tag *tag, const char *at);

#endif
