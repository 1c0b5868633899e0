#include "formats/threemf/package.h"

#include "base/path.h"
#include "io/decompress.h"
#include "io/zip/zip_member.h"

#include <assert.h>
#include <inttypes.h>

bool package_open(struct package *package, const struct read_context *ctx)
{
    assert(package && ctx->source);
    *package = (struct package){.ctx = ctx};
    if (!zip_has_signature(source_peek(ctx->source, 4)))
        return error_set(ctx->error, NO_LOCATION, "a 3MF file is a ZIP archive, and this is none");
    return zip_open(&package->zip, ctx->source, ctx->error);
}

void package_close(struct package *package)
{
    zip_close(&package->zip);
}

uint32_t package_find(const struct package *package, struct span uri)
{
    char path[ZIP_MAX_NAME];
    if (!zip_normalize_name(path, uri))
        return NO_INDEX;
    const uint32_t part = zip_names_find(&package->zip.names, path);
    if (part != NO_INDEX)
        return part;
    path_unescape(path);
    return zip_names_find(&package->zip.names, path);
}

struct source *package_open_part(struct package *package, uint32_t part,
                                 enum source_decoding decoding, struct error *error)
{
    assert(part < package->zip.members.count);
    const struct zip_member *member = &package->zip.members.items[part];
    package->bytes_opened += MIN(member->size, UINT64_MAX - package->bytes_opened);
    if (!decompress_check_expansion("ZIP", package->zip.size, package->bytes_opened, error))
        return NULL;
    return zip_open_member(&package->zip, member, decoding, reader_progress(package->ctx), error);
}

enum xml_outcome package_read_xml(struct package *package, uint32_t part,
                                  const struct xml_format *format, void *context)
{
    struct error *error = package->ctx->error;
    struct source *source = package_open_part(package, part, DECODE_UNICODE, error);
    const enum xml_outcome outcome = source ? xml_read(source, format, context, error) : XML_FAILED;
    source_close(source);
    if (outcome == XML_COMPLETE)
        return outcome;

    const struct error within = *error;
    char line[32] = "";
    if (within.location != NO_LOCATION)
        text_format(line, sizeof line, ":%" PRIu64, within.location);
    (void)error_set(error, NO_LOCATION, "%.100s%s: %s", package->zip.members.items[part].name, line,
                    within.cause);
    return outcome;
}

struct root_search {
    const struct package *package;
    uint32_t part;
};

static bool on_relationship(void *context, const struct xml_tag *tag)
{
    struct root_search *search = context;
    if (search->part == NO_INDEX && span_contains(xml_value(tag, "Type"), "/3dmodel"))
        search->part = package_find(search->package, xml_value(tag, "Target"));
    return true;
}

uint32_t package_find_root(struct package *package)
{
    enum { IN_RELATIONSHIPS = 1, IN_RELATIONSHIP };
    static const struct xml_rule rules[] = {
        {XML_DOCUMENT, IN_RELATIONSHIPS, "Relationships", .start = NULL},
        {IN_RELATIONSHIPS, IN_RELATIONSHIP, "Relationship", .start = on_relationship},
    };
    static const struct xml_format format = {rules, COUNT_OF(rules), NULL};

    struct root_search search = {package, NO_INDEX};
    const uint32_t relationships = package_find(package, span_of("_rels/.rels"));
    if (relationships != NO_INDEX &&
        package_read_xml(package, relationships, &format, &search) == XML_FAILED)
        return NO_INDEX;
    /* Slicers look only in the usual place, so some writers get the relationships wrong. */
    if (search.part == NO_INDEX)
        search.part = package_find(package, span_of("3D/3dmodel.model"));
    if (search.part == NO_INDEX)
        (void)error_set(package->ctx->error, NO_LOCATION,
                        "this is no 3MF file: the ZIP archive holds no 3D model part");
    return search.part;
}
