/* The source filter that turns UTF-16 and UTF-32 into UTF-8, and drops a byte-order mark. */
#include "io/source_filter.h"

enum { SNIFF_BYTES = 512, BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD };

struct encoding {
    size_t width;
    bool big_endian;
};

struct input_decoder {
    struct encoding encoding;
    char pending[UTF8_MAX_BYTES]; /* the last character, until all of it has been output */
    size_t pending_count, pending_sent;
};

static uint32_t unit_at(const char *bytes, struct encoding encoding)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | (unsigned char)bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

/* A byte-order mark alone proves nothing: a binary STL file may have one in its header. */
static bool is_encoded_as(struct span head, struct encoding encoding)
{
    const size_t units = MIN(head.length, SNIFF_BYTES) / encoding.width;
    size_t ascii = 0;
    for (size_t i = 0; i < units; i++) {
        const uint32_t unit = unit_at(head.start + i * encoding.width, encoding);
        if (unit < '\t' || unit > 0x10FFFF)
            return false;
        ascii += unit < 0x80;
    }
    return units > 0 && (unit_at(head.start, encoding) == BYTE_ORDER_MARK || ascii > units * 3 / 4);
}

static bool decode_next(struct source *inner, struct input_decoder *decoder)
{
    const struct encoding encoding = decoder->encoding;
    const struct span ahead = source_peek(inner, 2 * encoding.width);
    if (ahead.length < encoding.width)
        return false;
    uint32_t code = unit_at(ahead.start, encoding);
    const uint32_t next =
        ahead.length >= 2 * encoding.width ? unit_at(ahead.start + encoding.width, encoding) : 0;
    const bool paired = code >> 10 == 0xD800 >> 10 && next >> 10 == 0xDC00 >> 10;
    if (paired)
        code = 0x10000 + ((code & 0x3FF) << 10 | (next & 0x3FF));
    source_skip(inner, encoding.width << paired);
    decoder->pending_count = utf8_encode(decoder->pending, code > 0x10FFFF ? REPLACEMENT : code);
    decoder->pending_sent = 0;
    return true;
}

static size_t produce_utf8(struct source *source, char *out, size_t capacity)
{
    struct input_decoder *decoder = source->state;
    size_t count = 0;
    while (count < capacity &&
           (decoder->pending_sent < decoder->pending_count || decode_next(source->inner, decoder)))
        out[count++] = decoder->pending[decoder->pending_sent++];
    return count;
}

/* A NUL in the first 84 bytes suggests a binary STL, whose header must keep its length. */
static struct source *skip_bom(struct source *source)
{
    const struct span head = source_peek(source, SNIFF_BYTES);
    if (head.length >= 3 && memcmp(head.start, "\xEF\xBB\xBF", 3) == 0 &&
        !memchr(head.start, '\0', MIN(head.length, 84)))
        source_skip(source, 3);
    return source;
}

struct source *source_filter_unicode(struct source *inner)
{
    static const struct encoding encodings[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(encodings); i++) {
        if (!is_encoded_as(source_peek(inner, SNIFF_BYTES), encodings[i]))
            continue;
        struct source *source = source_create(produce_utf8, sizeof(struct input_decoder), inner);
        if (!source)
            return NULL;
        ((struct input_decoder *)source->state)->encoding = encodings[i];
        return skip_bom(source);
    }
    return skip_bom(inner);
}
