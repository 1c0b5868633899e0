#include "io/zip/zip.h"

#include "io/binary.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* The sizes of the records' fixed parts. Offsets within them are written where they are read. */
enum {
    END_BYTES = 22,
    END64_LOCATOR_BYTES = 20,
    END64_BYTES = 56,
    ENTRY_BYTES = 46,
    MAX_COMMENT_BYTES = UINT16_MAX,
};

enum { EXTRA_ZIP64 = 0x0001, EXTRA_UNICODE_PATH = 0x7075 };

struct directory {
    uint64_t offset, size;
    bool is_split; /* the archive has several files */
};

static uint16_t u16(const char *bytes)
{
    return binary_u16(bytes, ORDER_LITTLE_ENDIAN);
}

static uint32_t u32(const char *bytes)
{
    return binary_u32(bytes, ORDER_LITTLE_ENDIAN);
}

static uint64_t u64(const char *bytes)
{
    return binary_u64(bytes, ORDER_LITTLE_ENDIAN);
}

static bool fail_corrupt(struct error *error)
{
    return error_set(error, NO_LOCATION, "the ZIP archive's directory is corrupt");
}

bool zip_has_signature(struct span head)
{
    return head.length >= 4 &&
           (memcmp(head.start, "PK\3\4", 4) == 0 || memcmp(head.start, "PK\5\6", 4) == 0);
}

bool zip_read_at(const struct zip *zip, uint64_t offset, void *out, size_t count,
                 struct error *error)
{
    assert(zip && out && error);
    if (offset > zip->size || count > zip->size - offset)
        return fail_corrupt(error);
    if (zip->descriptor < 0) {
        memcpy(out, zip->bytes.items + offset, count);
        return true;
    }
    for (size_t done = 0; done < count;) {
        const ssize_t got =
            pread(zip->descriptor, (char *)out + done, count - done, (off_t)(offset + done));
        if (got == 0)
            return error_set(error, NO_LOCATION, "the ZIP archive has shrunk while it was read");
        if (got < 0 && errno != EINTR)
            return error_from_errno(error, errno);
        done += (size_t)MAX(got, 0);
    }
    return true;
}

static bool read_end64(const struct zip *zip, const char *locator, struct directory *directory,
                       struct error *error)
{
    char end[END64_BYTES] = "";
    if (!zip_read_at(zip, u64(locator + 8), end, sizeof end, error))
        return false;
    *directory = (struct directory){u64(end + 48), u64(end + 40), u32(end + 16) != 0};
    return memcmp(end, "PK\6\6", 4) == 0 || fail_corrupt(error);
}

/* The end record is followed by a comment of any length, so it is searched for from the back. */
static bool parse_tail(const struct zip *zip, struct span tail, struct directory *directory,
                       struct error *error)
{
    for (size_t after = END_BYTES; after <= tail.length; after++) {
        const char *end = tail.start + tail.length - after;
        if (memcmp(end, "PK\5\6", 4) != 0 || u16(end + 20) > after - END_BYTES)
            continue;
        if (end - tail.start >= END64_LOCATOR_BYTES &&
            memcmp(end - END64_LOCATOR_BYTES, "PK\6\7", 4) == 0)
            return read_end64(zip, end - END64_LOCATOR_BYTES, directory, error);
        *directory = (struct directory){u32(end + 16), u32(end + 12), u16(end + 4) != 0};
        return true;
    }
    return error_set(error, NO_LOCATION, "the ZIP archive is cut short: it has no directory");
}

static bool find_directory(const struct zip *zip, struct directory *directory, struct error *error)
{
    const size_t length =
        (size_t)MIN(zip->size, END64_LOCATOR_BYTES + END_BYTES + MAX_COMMENT_BYTES);
    char *tail = memory_alloc(length, 1);
    if (!tail)
        return error_no_memory(error);
    const bool found = zip_read_at(zip, zip->size - length, tail, length, error) &&
                       parse_tail(zip, (struct span){tail, length}, directory, error);
    memory_free(tail);
    if (found && directory->is_split)
        return error_set(error, NO_LOCATION, "this ZIP archive is split over several files");
    return found && (directory->size <= zip->size || fail_corrupt(error));
}

/* The data of the extra field with this id; empty if there is none. */
static struct span find_extra(struct span extras, uint16_t id)
{
    for (size_t at = 0; at + 4 <= extras.length; at += 4U + u16(extras.start + at + 2)) {
        const size_t length = u16(extras.start + at + 2);
        if (u16(extras.start + at) == id && at + 4 + length <= extras.length)
            return (struct span){extras.start + at + 4, length};
    }
    return span_of("");
}

/* A field that is all ones has its true value next in the ZIP64 extra field. */
static uint64_t take_wide_value(const char *field, struct span *zip64)
{
    if (u32(field) != UINT32_MAX || zip64->length < 8)
        return u32(field);
    const uint64_t value = u64(zip64->start);
    *zip64 = (struct span){zip64->start + 8, zip64->length - 8};
    return value;
}

static struct zip_member parse_member(const char *entry, struct span extras)
{
    struct zip_member member = {
        .crc = u32(entry + 16), .method = u16(entry + 10), .is_encrypted = u16(entry + 8) & 1};
    struct span zip64 = find_extra(extras, EXTRA_ZIP64);
    member.size = take_wide_value(entry + 24, &zip64);
    member.packed_size = take_wide_value(entry + 20, &zip64);
    member.header_offset = take_wide_value(entry + 42, &zip64);
    return member;
}

static bool is_regular_file(const char *entry, struct span name)
{
    enum { SYSTEM_UNIX = 3, TYPE_MASK = 0xF000, TYPE_LINK = 0xA000 };
    const bool is_link = entry[5] == SYSTEM_UNIX && (u16(entry + 40) & TYPE_MASK) == TYPE_LINK;
    return !is_link && name.length > 0 && !strchr("/\\", name.start[name.length - 1]);
}

/* Of two entries with one name the later counts, as it would after extracting both. */
static bool add_member(struct zip *zip, struct zip_member member, struct span stored,
                       struct span extras)
{
    enum { VERSION_AND_CRC_BYTES = 5 };
    const struct span unicode = find_extra(extras, EXTRA_UNICODE_PATH);
    struct buffer decoded = {0};
    zip_decode_name(&decoded, unicode.length > VERSION_AND_CRC_BYTES
                                  ? (struct span){unicode.start + VERSION_AND_CRC_BYTES,
                                                  unicode.length - VERSION_AND_CRC_BYTES}
                                  : stored);
    char name[ZIP_MAX_NAME];
    const bool is_usable = zip_normalize_name(name, span_of(buffer_text(&decoded))) && name[0];
    const bool had_memory = !decoded.failed && ARRAY_RESERVE(&zip->members, 1);
    buffer_free(&decoded);
    if (!is_usable || !had_memory)
        return had_memory;

    const uint32_t number = zip_names_add(&zip->names, name, stored);
    if (number == NO_INDEX)
        return false;
    member.name = zip->names.exact.strings.items[number];
    zip->members.items[number] = member;
    zip->members.count += number == zip->members.count;
    return true;
}

/* The declared number of entries is ignored: some writers let it wrap at 65,536. */
static bool parse_directory(struct zip *zip, struct span rest, struct error *error)
{
    /* Members that share their data could expand without bound, each within its own limit. */
    uint64_t unclaimed = zip->size;
    while (rest.length > 0) {
        const char *entry = rest.start;
        if (rest.length < ENTRY_BYTES || memcmp(entry, "PK\1\2", 4) != 0)
            return fail_corrupt(error);
        const size_t length =
            (size_t)ENTRY_BYTES + u16(entry + 28) + u16(entry + 30) + u16(entry + 32);
        if (length > rest.length)
            return fail_corrupt(error);
        rest = (struct span){rest.start + length, rest.length - length};

        const struct span name = {entry + ENTRY_BYTES, u16(entry + 28)};
        const struct span extras = {name.start + name.length, u16(entry + 30)};
        const struct zip_member member = parse_member(entry, extras);
        if (member.packed_size > unclaimed)
            return fail_corrupt(error);
        unclaimed -= member.packed_size;
        if (is_regular_file(entry, name) && !add_member(zip, member, name, extras))
            return error_no_memory(error);
    }
    return true;
}

static bool read_directory(struct zip *zip, struct error *error)
{
    struct directory directory = {0};
    if (!find_directory(zip, &directory, error))
        return false;
    const size_t size = (size_t)MIN(directory.size, SIZE_MAX);
    char *bytes = memory_alloc(size, 1);
    if (!bytes)
        return error_no_memory(error);
    const bool ok = zip_read_at(zip, directory.offset, bytes, size, error) &&
                    parse_directory(zip, (struct span){bytes, size}, error);
    memory_free(bytes);
    return ok;
}

static bool take_contents(struct zip *zip, struct source *source, struct error *error)
{
    if (source_plain_descriptor(source) >= 0) {
        zip->size = source_size(source);
        zip->descriptor = fcntl(source_plain_descriptor(source), F_DUPFD_CLOEXEC, 0);
        return zip->descriptor >= 0 || error_from_errno(error, errno);
    }
    if (!source_read_all(source, &zip->bytes)) {
        *error = *source_error(source);
        return false;
    }
    zip->size = zip->bytes.count;
    return true;
}

bool zip_open(struct zip *zip, struct source *source, struct error *error)
{
    assert(zip && source && error);
    *zip = (struct zip){.descriptor = -1};
    if (take_contents(zip, source, error) && read_directory(zip, error))
        return true;
    zip_close(zip);
    return false;
}

void zip_close(struct zip *zip)
{
    if (zip->descriptor >= 0)
        (void)close(zip->descriptor);
    zip->descriptor = -1;
    ARRAY_FREE(&zip->members);
    zip_names_free(&zip->names);
    buffer_free(&zip->bytes);
}

const struct zip_member *zip_find(const struct zip *zip, const char *path)
{
    assert(zip && path);
    const uint32_t number = zip_names_find(&zip->names, path);
    return number == NO_INDEX ? NULL : &zip->members.items[number];
}
