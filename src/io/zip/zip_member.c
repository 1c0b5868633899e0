#include "io/zip/zip_member.h"

#include "io/binary.h"
#include "io/decompress.h"
#include "io/source_filter.h"
#include "io/source_open.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <zlib.h>

enum { LOCAL_HEADER_BYTES = 30, METHOD_STORED = 0 };

struct checksum {
    uint32_t declared;
    uLong so_far;
};

/* Sets `codec`, to NULL for a stored member. */
static bool choose_codec(const struct zip_member *member, const struct codec **codec,
                         struct error *error)
{
    static const struct {
        uint16_t method;
        const char *name;
        const struct codec *codec;
    } methods[] = {
        {8, "deflate", &codec_deflate},
        {9, "Deflate64", NULL},
        {12, "bzip2", NULL},
        {14, "LZMA", NULL},
        {93, "zstd", &codec_zstd},
        {95, "xz", &codec_xz},
        {98, "PPMd", NULL},
    };
    if (member->is_encrypted)
        return error_set(error, NO_LOCATION, "this member of the ZIP archive is encrypted");
    const char *name = "an unknown method";
    *codec = NULL;
    for (size_t i = 0; i < COUNT_OF(methods); i++) {
        if (methods[i].method == member->method) {
            *codec = methods[i].codec;
            name = methods[i].name;
        }
    }
    return *codec || member->method == METHOD_STORED ||
           error_set(error, NO_LOCATION,
                     "this member of the ZIP archive is compressed with %s, which is not read; "
                     "try `7z e -so ARCHIVE MEMBER | ttymesh -`",
                     name);
}

/* The local header repeats the directory's entry, but its extra fields have their own length. */
static bool find_data(const struct zip *zip, const struct zip_member *member, uint64_t *offset,
                      struct error *error)
{
    char header[LOCAL_HEADER_BYTES];
    if (!zip_read_at(zip, member->header_offset, header, sizeof header, error))
        return false;
    *offset = member->header_offset + sizeof header + binary_u16(header + 26, ORDER_LITTLE_ENDIAN) +
              binary_u16(header + 28, ORDER_LITTLE_ENDIAN);
    return (memcmp(header, "PK\3\4", 4) == 0 && *offset + member->packed_size <= zip->size) ||
           error_set(error, NO_LOCATION, "the ZIP archive is corrupt: the member is not in place");
}

/* The check comes with the last byte, so a reader that stops there still learns of a fault. */
static size_t produce_checked(struct source *source, char *out, size_t capacity)
{
    struct checksum *checksum = source->state;
    const uint64_t left = source->size - source->produced;
    const size_t wanted = (size_t)MIN(MIN(capacity, left), INT32_MAX);
    const size_t count = source_read(source->inner, out, wanted);
    checksum->so_far = crc32(checksum->so_far, (const Bytef *)out, (uInt)count);
    if (count == wanted && (count < left || (checksum->so_far == checksum->declared &&
                                             source_peek(source->inner, 1).length == 0)))
        return count;
    (void)error_set(&source->error, NO_LOCATION,
                    "the ZIP archive is corrupt: the member's size or checksum is wrong");
    return source_fail(source);
}

static struct source *add_check(struct source *inner, const struct zip_member *member)
{
    struct source *source = source_create(produce_checked, sizeof(struct checksum), inner);
    if (!source)
        return NULL;
    ((struct checksum *)source->state)->declared = member->crc;
    source->size = member->size;
    source->ends_in_checksum = true;
    return source;
}

struct source *zip_open_member(const struct zip *zip, const struct zip_member *member,
                               enum source_decoding decoding, struct progress progress,
                               struct error *error)
{
    assert(zip && member && error);
    const struct codec *codec = NULL;
    uint64_t offset = 0;
    if (!choose_codec(member, &codec, error) ||
        !decompress_check_expansion("ZIP", member->packed_size, member->size, error) ||
        !find_data(zip, member, &offset, error))
        return NULL;

    struct source *source = NULL;
    if (zip->descriptor < 0) {
        source = source_open_raw_memory(
            (struct span){zip->bytes.items + offset, (size_t)member->packed_size});
    } else {
        const int descriptor = fcntl(zip->descriptor, F_DUPFD_CLOEXEC, 0);
        if (descriptor < 0) {
            (void)error_from_errno(error, errno);
            return NULL;
        }
        source = source_adopt_range(descriptor, offset, member->packed_size, progress);
    }
    if (source && codec)
        source = source_filter_decompress(source, codec);
    source = source ? source_add_decoding(add_check(source, member), decoding) : NULL;
    if (!source)
        (void)error_no_memory(error);
    return source;
}
