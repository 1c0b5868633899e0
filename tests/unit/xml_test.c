/* xml_test.c - the XML reader: its rules, its limits, and that its two scanners agree. */
#include "../harness/harness.h"
#include "io/xml.h"

#ifdef HAVE_EXPAT

static struct buffer events;
static struct error error;

static bool note_start(void *context, const struct xml_tag *tag)
{
    (void)context;
    buffer_printf(&events, "(%.*s", SPAN_ARGS(tag->name));
    for (size_t i = 0; i < tag->attribute_count; i++)
        buffer_printf(&events, " %.*s=%.*s", SPAN_ARGS(tag->attributes[i].name),
                      SPAN_ARGS(tag->attributes[i].value));
    return xml_value(tag, "fail").length == 0 || error_set(&error, NO_LOCATION, "as asked");
}

static bool note_end(void *context)
{
    (void)context;
    buffer_add_char(&events, ')');
    return true;
}

static bool note_text(void *context, struct span text)
{
    (void)context;
    buffer_add(&events, text.start, text.length);
    return true;
}

static bool is_ours(struct span uri)
{
    return span_equals(uri, "ours");
}

static enum xml_outcome parse(struct span text)
{
    static const struct xml_rule rules[] = {{XML_DOCUMENT, 1, "r", .start = NULL},
                                            {1, 2, "a", note_start, note_end, note_text}};
    static const struct xml_format format = {rules, COUNT_OF(rules), is_ours};
    buffer_clear(&events);
    struct source *source = source_open_memory(text);
    const enum xml_outcome outcome = xml_read(source, &format, NULL, &error);
    source_close(source);
    return outcome;
}

START_TEST(elements_reach_their_rules_however_they_are_written)
{
    static const char *const cases[][2] = {
        {"<r><a x=\"1\" y=\"-2.5\"/>\r\n\t<a /></r>", "(a x=1 y=-2.5)(a)"},
        {"<r><a x = '1'\n y=\"&lt;&#65;>\"></a><a x=\"\"/></r>", "(a x=1 y=<A>)(a x=)"},
        {"<r><!-- <a/> <a/> --><a>1<![CDATA[<a/><a/>]]>2</a><?p <a/><a/> ?></r>", "(a1<a/><a/>2)"},
        {"<r><b><a/></b><A/><a><a/></a></r>", "(a)"},
        {"<r xmlns:p='ours' xmlns:q='theirs'><p:a/><q:a/><u:a/></r>", "(p:a)(u:a)"},
        {"<?xml version='1.0' encoding='iso-8859-1'?><r><a x=\"\xE9\"/></r>", "(a x=\xC3\xA9)"},
        {"\xEF\xBB\xBF<?xml version='1.0' encoding='utf-16'?><r><a/></r>", "(a)"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert_msg(parse(span_of(cases[i][0])) == XML_COMPLETE, "%zu: %s", i, error.cause);
        ck_assert_str_eq(buffer_text(&events), cases[i][1]);
    }
}
END_TEST

START_TEST(faults_have_their_lines)
{
    static const struct {
        const char *text;
        enum xml_outcome outcome;
        file_location line;
        const char *cause;
    } cases[] = {
        {"<r>\n<a/>\n<a/>\n</b>", XML_MALFORMED, 4, "mismatched"},
        {"<r>\n<a/>\n<a x=\"&\"/></r>", XML_MALFORMED, 3, "malformed"},
        {"<r>\n<a x=\"1\"y=\"2\"/></r>", XML_MALFORMED, 2, "malformed"},
        {"<r/><a/>", XML_MALFORMED, 1, "junk"},
        {"<r>\n<a/>\n<a", XML_MALFORMED, 3, "cut short"},
        {"<r>\n<a/>\n<a fail=\"1\"/></r>", XML_FAILED, 3, "as asked"},
        {"<r>\n<a/>\n<a fail='1'/></r>", XML_FAILED, 3, "as asked"},
        {"<!DOCTYPE r [<!ENTITY e 'x'>]><r>&e;</r>", XML_FAILED, 1, "DOCTYPE"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        ck_assert_msg(parse(span_of(cases[i].text)) == cases[i].outcome, "case %zu", i);
        ck_assert_msg(error.location == cases[i].line, "case %zu: %d", i, (int)error.location);
        assert_contains(error.cause, cases[i].cause);
    }
}
END_TEST

static enum xml_outcome parse_repeated(const char *before, const char *pattern, size_t count,
                                       const char *after)
{
    struct buffer text = {0};
    buffer_add_text(&text, before);
    for (size_t i = 0; i < count; i++) {
        buffer_add_text(&text, pattern);
        if (span_equals(span_of(pattern), " x"))
            buffer_printf(&text, "%zu=\"\"", i);
    }
    buffer_add_text(&text, after);
    const enum xml_outcome outcome = parse(span_of_buffer(&text));
    buffer_free(&text);
    return outcome;
}

START_TEST(limits_hold_and_long_documents_lose_nothing)
{
    ck_assert_int_eq(parse_repeated("<r>", "<a x=\"12\"/> <a/><a x='3'/>", 20000, "</r>"),
                     XML_COMPLETE);
    ck_assert_uint_eq(events.count, 20000 * strlen("(a x=12)(a)(a x=3)"));

    ck_assert_int_eq(parse_repeated("", "<r>", XML_MAX_DEPTH, ""), XML_MALFORMED);
    ck_assert_int_eq(parse_repeated("", "<r>", XML_MAX_DEPTH, "<a/>"), XML_FAILED);
    assert_contains(error.cause, "nested more than 64");
    ck_assert_int_eq(parse_repeated("<r><b", " x", XML_MAX_ATTRIBUTES, "/></r>"), XML_COMPLETE);
    ck_assert_int_eq(parse_repeated("<r><b", " x", XML_MAX_ATTRIBUTES + 1, "/></r>"), XML_FAILED);
    assert_contains(error.cause, "128 attributes");
    ck_assert_int_eq(
        parse_repeated("<r><!--", ">>>>>>>>>>>>>>>>", XML_MAX_TAG_BYTES / 16 + 1, "--></r>"),
        XML_FAILED);
    assert_contains(error.cause, "16 MiB");
}
END_TEST

SUITE("xml", elements_reach_their_rules_however_they_are_written, faults_have_their_lines,
      limits_hold_and_long_documents_lose_nothing)

#endif
