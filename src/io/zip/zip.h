/*
 * zip.h - the directory of a ZIP archive, ZIP64 included (PKWARE's APPNOTE.TXT).
 *
 * Nothing is extracted: zip_member.h reads a member in place. Once it is open, any number of
 * threads may find and open members of one archive.
 *
 * minizip would do this job, but Debian 12's version misreads the sizes and offsets of ZIP64.
 */
#ifndef IO_ZIP_ZIP_H
#define IO_ZIP_ZIP_H

#include "io/source.h"
#include "io/zip/zip_names.h"

/* A regular file in the archive. Folders and symbolic links are left out. */
struct zip_member {
    const char *name; /* see zip_names.h */
    uint64_t size;    /* as declared; reading checks it */
    uint64_t packed_size;
    uint64_t header_offset;
    uint32_t crc;
    uint16_t method;
    bool is_encrypted;
};

struct zip {
    ARRAY(struct zip_member) members; /* in the directory's order, each name once */
    struct zip_names names;
    int descriptor; /* our own; or -1, and then `bytes` holds the whole archive */
    struct buffer bytes;
    uint64_t size;
};

bool zip_has_signature(struct span head);

/*
 * Reads the directory of the archive in `source`, which is unread and may be closed afterwards. A
 * plain file is used in place; any other source is read into memory. Only an archive that has
 * opened needs zip_close.
 */
bool zip_open(struct zip *zip, struct source *source, struct error *error);
void zip_close(struct zip *zip);

/* The member at this path, or else one whose path differs only in letter case; or NULL. */
const struct zip_member *zip_find(const struct zip *zip, const char *path);

/* Copies bytes of the archive itself. It fails if they are not all there. */
bool zip_read_at(const struct zip *zip, uint64_t offset, void *out, size_t count,
                 struct error *error);

#endif
