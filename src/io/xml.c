/*
 * Expat is given the document a tag at a time. Whenever it has just finished one inside the root,
 * the simple tags that follow go through xml_scan_simple_tag instead. Those are nearly all of a
 * mesh, and leaving whole empty elements out changes nothing else for expat.
 */
#include "io/xml.h"

#include "base/name_table.h"

#include <assert.h>

#ifdef HAVE_EXPAT

#include <expat.h>

enum { WINDOW_BYTES = 4096 };

struct parser {
    const struct xml_format *format;
    void *context;
    struct error *error;
    enum xml_outcome outcome;

    XML_Parser expat;
    uint64_t bytes_fed;
    uint64_t bytes_reported; /* up to the end of the last tag or text that expat has reported */
    bool reported_tag;       /* that was a tag */
    uint64_t lines_bypassed;

    const struct xml_rule *open[XML_MAX_DEPTH]; /* NULL for an element that is being skipped */
    size_t depth;
    struct name_table foreign_prefixes;
    struct xml_tag tag;
    struct buffer values;
};

static bool note_foreign_prefixes(struct parser *parser)
{
    for (size_t i = 0; parser->format->knows_namespace && i < parser->tag.attribute_count; i++) {
        const struct xml_attribute *attribute = &parser->tag.attributes[i];
        const struct span prefix = xml_declared_prefix(attribute->name);
        if (prefix.length > 0 && !parser->format->knows_namespace(attribute->value) &&
            name_table_add(&parser->foreign_prefixes, prefix) == NO_INDEX)
            return error_no_memory(parser->error);
    }
    return true;
}

static const struct xml_rule *find_rule(const struct parser *parser, uint32_t parent)
{
    const struct span name = parser->tag.name;
    const struct span local = xml_local_name(name);
    if (local.length < name.length &&
        name_table_find(&parser->foreign_prefixes,
                        (struct span){name.start, name.length - local.length - 1}) != NO_INDEX)
        return NULL;
    for (size_t i = 0; i < parser->format->rule_count; i++) {
        const struct xml_rule *rule = &parser->format->rules[i];
        if (rule->parent == parent && xml_name_is(local, rule->name))
            return rule;
    }
    return NULL;
}

static bool open_element(struct parser *parser)
{
    if (parser->depth == XML_MAX_DEPTH)
        return error_set(parser->error, NO_LOCATION, "XML elements are nested more than %d deep",
                         XML_MAX_DEPTH);
    const struct xml_rule *rule = NULL;
    if (parser->depth == 0) {
        if (!note_foreign_prefixes(parser))
            return false;
        rule = find_rule(parser, XML_DOCUMENT);
    } else if (parser->open[parser->depth - 1]) {
        rule = find_rule(parser, parser->open[parser->depth - 1]->state);
    }
    parser->open[parser->depth++] = rule;
    return !rule || !rule->start || rule->start(parser->context, &parser->tag);
}

static bool close_element(struct parser *parser)
{
    const struct xml_rule *rule = parser->open[--parser->depth];
    return !rule || !rule->end || rule->end(parser->context);
}

/* The error has its cause already. */
static void fail(struct parser *parser, enum xml_outcome outcome)
{
    parser->outcome = outcome;
    parser->error->location = XML_GetCurrentLineNumber(parser->expat) + parser->lines_bypassed;
}

static void finish_event(struct parser *parser, bool is_tag, bool succeeded)
{
    parser->reported_tag = is_tag;
    parser->bytes_reported = (uint64_t)XML_GetCurrentByteIndex(parser->expat) +
                             (uint64_t)XML_GetCurrentByteCount(parser->expat);
    if (!succeeded) {
        fail(parser, XML_FAILED);
        (void)XML_StopParser(parser->expat, XML_FALSE);
    }
}

/* The values are copied, since expat's own have no padding. */
static bool take_tag(struct parser *parser, const char *name, const char **pairs)
{
    size_t count = 0;
    size_t bytes = SOURCE_PADDING;
    for (; pairs[2 * count]; count++)
        bytes += strlen(pairs[2 * count + 1]) + 1;
    if (count > XML_MAX_ATTRIBUTES)
        return error_set(parser->error, NO_LOCATION, "an XML tag has more than %d attributes",
                         XML_MAX_ATTRIBUTES);
    parser->values.count = 0;
    if (!ARRAY_PAD(&parser->values, bytes, 0))
        return error_no_memory(parser->error);

    parser->tag.name = span_of(name);
    parser->tag.attribute_count = count;
    char *copy = parser->values.items;
    for (size_t i = 0; i < count; i++) {
        const size_t length = strlen(pairs[2 * i + 1]);
        memcpy(copy, pairs[2 * i + 1], length + 1);
        parser->tag.attributes[i] = (struct xml_attribute){span_of(pairs[2 * i]), {copy, length}};
        copy += length + 1;
    }
    return true;
}

/* Expat may report a little more after it has been stopped. */
static void on_start(void *context, const char *name, const char **pairs)
{
    struct parser *parser = context;
    if (parser->outcome == XML_COMPLETE)
        finish_event(parser, true, take_tag(parser, name, pairs) && open_element(parser));
}

static void on_end(void *context, const char *name)
{
    (void)name;
    struct parser *parser = context;
    if (parser->outcome == XML_COMPLETE)
        finish_event(parser, true, close_element(parser));
}

static void on_text(void *context, const char *text, int length)
{
    struct parser *parser = context;
    if (parser->outcome != XML_COMPLETE)
        return;
    const struct xml_rule *rule = parser->open[parser->depth - 1];
    finish_event(parser, false,
                 !rule || !rule->text ||
                     rule->text(parser->context, (struct span){text, (size_t)length}));
}

static void on_doctype(void *context, const char *name, const char *system_id,
                       const char *public_id, int has_internal_subset)
{
    (void)name, (void)system_id, (void)public_id, (void)has_internal_subset;
    struct parser *parser = context;
    finish_event(parser, false,
                 error_set(parser->error, NO_LOCATION,
                           "XML with a DOCTYPE is refused, since its entities could expand "
                           "without bound"));
}

/* No bytes mean the end of the document. */
static void feed_expat(struct parser *parser, struct span bytes)
{
    parser->bytes_fed += bytes.length;
    const enum XML_Status status =
        XML_Parse(parser->expat, bytes.start, (int)bytes.length, bytes.length == 0);
    const enum XML_Error code = XML_GetErrorCode(parser->expat);
    if (parser->outcome != XML_COMPLETE)
        return;
    if (status != XML_STATUS_OK && code == XML_ERROR_NO_MEMORY) {
        (void)error_no_memory(parser->error);
        fail(parser, XML_FAILED);
    } else if (status != XML_STATUS_OK) {
        (void)error_set(parser->error, NO_LOCATION, "malformed XML: %s",
                        bytes.length == 0 ? "it is cut short" : XML_ErrorString(code));
        fail(parser, XML_MALFORMED);
    } else if (parser->bytes_fed - parser->bytes_reported > XML_MAX_TAG_BYTES) {
        (void)error_set(parser->error, NO_LOCATION, "an XML tag or comment is longer than %d MiB",
                        XML_MAX_TAG_BYTES >> 20);
        fail(parser, XML_FAILED);
    }
}

/* Returns the number of bytes that it has read. */
static size_t read_simple_tags(struct parser *parser, struct span bytes)
{
    /* The last '>' of the window keeps the scanner within it. */
    const char *end = bytes.start + MIN(bytes.length, WINDOW_BYTES);
    while (end > bytes.start && end[-1] != '>')
        end--;
    const char *done = bytes.start;
    while (done < end && parser->outcome == XML_COMPLETE) {
        const char *at = done;
        uint64_t lines = 0;
        for (; xml_is_space(*at); at++)
            lines += *at == '\n';
        at = xml_scan_simple_tag(&parser->tag, at);
        if (!at)
            break;
        done = at;
        parser->lines_bypassed += lines;
        if (!open_element(parser) || !close_element(parser))
            fail(parser, XML_FAILED);
    }
    return (size_t)(done - bytes.start);
}

/* Returns false at the end of the source. */
static bool read_some(struct parser *parser, struct source *source)
{
    const size_t pending = (size_t)(parser->bytes_fed - parser->bytes_reported);
    struct span bytes = source_peek(source, pending + WINDOW_BYTES);
    size_t used = pending == 0 && parser->reported_tag && parser->depth > 0 && bytes.length > 0
                      ? read_simple_tags(parser, bytes)
                      : 0;
    if (used == 0) {
        /*
         * Expat scans an unfinished tag again each time, so each try doubles it, up to the limit.
         */
        const size_t least = MIN(pending, XML_MAX_TAG_BYTES - pending);
        bytes.length = MIN(bytes.length, least + WINDOW_BYTES);
        const char *tag_end =
            least < bytes.length ? memchr(bytes.start + least, '>', bytes.length - least) : NULL;
        used = tag_end ? (size_t)(tag_end + 1 - bytes.start) : bytes.length;
        feed_expat(parser, (struct span){bytes.start, used});
    }
    source_skip(source, used);
    return used > 0;
}

static void *allocate(size_t size)
{
    return memory_alloc(1, size);
}

static void *reallocate(void *block, size_t size)
{
    return memory_resize(block, 1, size);
}

/* The source has turned UTF-16 into UTF-8 already, so the declaration counts only for Latin-1. */
static const char *encoding_of(struct source *source)
{
    enum { DECLARATION_BYTES = 64 };
    struct span head = source_peek(source, DECLARATION_BYTES);
    head.length = MIN(head.length, DECLARATION_BYTES);
    return span_contains(head, "ISO-8859-1") ? "ISO-8859-1" : "UTF-8";
}

/* A damaged source gives malformed XML before its checksum, at the end, gives the true cause. */
static void skip_to_end(struct source *source)
{
    for (size_t length; (length = source_peek(source, 1).length) > 0;)
        source_skip(source, length);
}

enum xml_outcome xml_read(struct source *source, const struct xml_format *format, void *context,
                          struct error *error)
{
    assert(source && format && error);
    static const XML_Memory_Handling_Suite memory = {allocate, reallocate, memory_free};
    struct parser parser = {.format = format, .context = context, .error = error};
    parser.expat = XML_ParserCreate_MM(encoding_of(source), &memory, NULL);
    if (!parser.expat) {
        (void)error_no_memory(error);
        return XML_FAILED;
    }
    XML_SetUserData(parser.expat, &parser);
    XML_SetElementHandler(parser.expat, on_start, on_end);
    XML_SetCharacterDataHandler(parser.expat, on_text);
    XML_SetStartDoctypeDeclHandler(parser.expat, on_doctype);
    while (parser.outcome == XML_COMPLETE && read_some(&parser, source)) {
    }
    XML_ParserFree(parser.expat);
    name_table_free(&parser.foreign_prefixes);
    buffer_free(&parser.values);

    if (parser.outcome == XML_MALFORMED)
        skip_to_end(source);
    if (!source_error(source))
        return parser.outcome;
    *error = *source_error(source);
    return XML_FAILED;
}

#else

enum xml_outcome xml_read(struct source *source, const struct xml_format *format, void *context,
                          struct error *error)
{
    assert(source && format && error);
    (void)source, (void)format, (void)context;
    (void)error_set(error, NO_LOCATION,
                    "reading XML needs expat, and this ttymesh was built without it");
    return XML_FAILED;
}

#endif
