/*
 * package.h - the ZIP archive of a 3MF file, whose members are called parts.
 *
 * A part is known by its number among the archive's members. Errors name the part.
 */
#ifndef FORMATS_THREEMF_PACKAGE_H
#define FORMATS_THREEMF_PACKAGE_H

#include "formats/reader.h"
#include "io/xml.h"
#include "io/zip/zip.h"

struct package {
    const struct read_context *ctx;
    struct zip zip;
    uint64_t bytes_opened; /* all parts share one limit on expansion */
};

/* Only a package that has opened needs package_close. */
bool package_open(struct package *package, const struct read_context *ctx);
void package_close(struct package *package);

/* The part at `uri`, which may have percent escapes; or NO_INDEX. */
uint32_t package_find(const struct package *package, struct span uri);

/* The part that holds the root model; or NO_INDEX, with the context's error set. */
uint32_t package_find_root(struct package *package);

/* Returns NULL with `error` set. The caller closes the source. */
struct source *package_open_part(struct package *package, uint32_t part,
                                 enum source_decoding decoding, struct error *error);

/* Like xml_read, with the context's error. */
enum xml_outcome package_read_xml(struct package *package, uint32_t part,
                                  const struct xml_format *format, void *context);

#endif
