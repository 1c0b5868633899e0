/* zip_member.h - reads one member of a ZIP archive as a source. */
#ifndef IO_ZIP_ZIP_MEMBER_H
#define IO_ZIP_ZIP_MEMBER_H

#include "io/zip/zip.h"

/*
 * The member must be stored, or compressed with deflate, xz or zstd, within the limit of
 * decompress.h. Otherwise this returns NULL with an error.
 *
 * `decoding` applies to the member's contents, as it would to a file. The source fails if those
 * do not have the declared size and checksum, so check source_error after reading to the end. It
 * may outlive an archive that is a plain file, but not one that is in memory.
 */
struct source *zip_open_member(const struct zip *zip, const struct zip_member *member,
                               enum source_decoding decoding, struct progress progress,
                               struct error *error);

#endif
