#include "formats/threemf/threemf.h"

#include "formats/assimp/assimp_client.h"
#include "formats/threemf/build_items.h"
#include "formats/threemf/model_part.h"
#include "formats/threemf/slicer_config.h"
#include "io/binary.h"

#include <assert.h>

/* Within a local header of a ZIP archive. */
enum { NAME_LENGTH_AT = 26, NAME_AT = 30 };

/* Whether one of the local headers in `bytes` names a .3mf file. */
static bool has_3mf_member(struct span bytes)
{
    enum { SUFFIX_BYTES = 4 };
    for (size_t at = 0; at + NAME_AT <= bytes.length; at++) {
        if (memcmp(bytes.start + at, "PK\3\4", 4) != 0)
            continue;
        const size_t end =
            at + NAME_AT + binary_u16(bytes.start + at + NAME_LENGTH_AT, ORDER_LITTLE_ENDIAN);
        if (end <= bytes.length &&
            span_equals((struct span){bytes.start + end - SUFFIX_BYTES, SUFFIX_BYTES}, ".3mf"))
            return true;
    }
    return false;
}

/* Slicers put their thumbnails before the model, which may then be beyond the head. */
static bool starts_with_content_types(struct span bytes)
{
    return bytes.length > NAME_AT &&
           span_starts_with((struct span){bytes.start + NAME_AT, bytes.length - NAME_AT},
                            "[Content_Types].xml");
}

bool threemf_probe(const struct file_head *head)
{
    if (!file_head_starts_with(head, "PK\3\4"))
        return false;
    /* An archive of 3MF files shows their members' names too, if it stores them uncompressed. */
    return span_equals(head->extension, "3mf") || starts_with_content_types(head->bytes) ||
           (span_contains(head->bytes, "3D/3dmodel.model") && !has_3mf_member(head->bytes));
}

static enum xml_outcome read_model_parts(struct document *document)
{
    document->build.part = package_find_root(&document->package);
    if (document->build.part == NO_INDEX ||
        !document_add_model_part(document, document->build.part))
        return XML_FAILED;
    enum xml_outcome outcome = XML_COMPLETE;
    for (size_t i = 0; outcome == XML_COMPLETE && i < document->model_parts.count; i++)
        outcome = model_part_read(document, document->model_parts.items[i]);
    return outcome;
}

/*
 * Scripts that write 3MF often forget to escape a name, and Assimp's parser lets that pass. It
 * needs the source unread, which only a plain file still is.
 */
static bool retry_with_assimp(const struct read_context *ctx)
{
    if (!ctx->options->assimp_program || source_plain_descriptor(ctx->source) < 0)
        return false;
    const struct error ours = *ctx->error;
    if (!assimp_read(ctx)) {
        *ctx->error = ours;
        return false;
    }
    warnings_add(ctx->warnings, WARNING_IGNORED_PROPERTY, NO_LOCATION,
                 "%s; Assimp has read the file instead, and may get parts and colors wrong",
                 ours.cause);
    return true;
}

bool threemf_read(const struct read_context *ctx)
{
    assert(ctx->source && ctx->options);
    if (!HAS_XML_PARSER)
        return ctx->options->assimp_program
                   ? assimp_read(ctx)
                   : error_set(ctx->error, NO_LOCATION,
                               "reading 3MF needs expat, and this ttymesh was built without it");
    struct document document = {0};
    if (!package_open(&document.package, ctx))
        return false;
    color_tables_init();
    const enum xml_outcome outcome = read_model_parts(&document);
    const bool loaded = outcome == XML_COMPLETE && slicer_config_apply(&document) &&
                        build_items_add_to_scene(&document);
    if (loaded)
        reader_set_unit(ctx, document.unit);
    document_free(&document);
    return outcome == XML_MALFORMED ? retry_with_assimp(ctx) : loaded;
}
