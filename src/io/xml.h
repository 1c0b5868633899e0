/*
 * xml.h - reads an XML document as a stream, with expat, calling a function for each known element.
 *
 * A format is a table of rules. An element that no rule matches is skipped with all that it holds.
 * A document type declaration is refused, so no entity can expand or name another file.
 */
#ifndef IO_XML_H
#define IO_XML_H

#include "io/source.h"
#include "io/xml_tag.h"

#ifdef HAVE_EXPAT
enum { HAS_XML_PARSER = true };
#else
enum { HAS_XML_PARSER = false };
#endif

enum {
    XML_MAX_DEPTH = 64,
    XML_MAX_TAG_BYTES = 16 << 20, /* of a comment too */
};

/* The `parent` of the rule for the root element. A format numbers its own states from 1. */
enum { XML_DOCUMENT = 0 };

/* Each function may be NULL. One that returns false has set the error that xml_read was given. */
struct xml_rule {
    uint32_t parent;  /* the state of the enclosing element */
    uint32_t state;   /* the state within this one */
    const char *name; /* without a prefix */
    bool (*start)(void *context, const struct xml_tag *tag);
    bool (*end)(void *context);

    /* Gets the text in pieces. White space before an empty-element tag may be left out. */
    bool (*text)(void *context, struct span text);
};

struct xml_format {
    const struct xml_rule *rules; /* tried in order, so put the most frequent first */
    size_t rule_count;

    /* No rule matches a prefix that the root binds to a namespace for which this is false. */
    bool (*knows_namespace)(struct span uri); /* NULL to know all */
};

enum xml_outcome {
    XML_COMPLETE,
    XML_MALFORMED, /* the source is intact, but is not well-formed XML */
    XML_FAILED,    /* the source, a rule's function, a limit or memory stopped it */
};

/*
 * Reads all of `source`, which should have DECODE_UNICODE. Unless the outcome is XML_COMPLETE, the
 * error is set, with the line if there is one. Without HAS_XML_PARSER it always fails.
 */
enum xml_outcome xml_read(struct source *source, const struct xml_format *format, void *context,
                          struct error *error);

#endif
