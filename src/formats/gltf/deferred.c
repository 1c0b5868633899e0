#include "formats/gltf/deferred.h"

#include <assert.h>
#include <errno.h>
#include <unistd.h>

enum { BLOCK_BYTES = 256 << 10, MAX_READ_BYTES = 4 << 20 };

bool gltf_defer_rest(struct gltf_file *file)
{
    struct buffer *contents = &file->contents;
    const uint64_t size = source_size(file->ctx->source);
    assert(size != UNKNOWN_SIZE && size >= contents->count);
    const size_t rest = (size_t)MIN(size - contents->count, SIZE_MAX / 2);
    file->deferred_start = contents->count;
    file->bytes_read += rest;
    return gltf_check_alloc(
        file, ARRAY_EXTEND(contents, rest) &&
                  ARRAY_PAD(&file->fetched_blocks, divide_round_up(rest, BLOCK_BYTES), 0));
}

/*
 * Whether the bytes lie in the deferred part. If so, `*offset` is set to their place in the file.
 */
static bool is_deferred(const struct gltf_file *file, struct span bytes, size_t *offset)
{
    *offset = (size_t)((uintptr_t)bytes.start - (uintptr_t)file->contents.items);
    return file->fetched_blocks.count > 0 && bytes.length > 0 && *offset >= file->deferred_start &&
           *offset < file->contents.count;
}

/* A failure ends the whole load, even if the bytes were only wanted for a texture. */
static bool read_at(struct gltf_file *file, char *out, size_t offset, size_t length)
{
    const int descriptor = source_plain_descriptor(file->ctx->source);
    const struct load_options *options = file->ctx->options;
    for (size_t done = 0; done < length;) {
        const ssize_t got = pread(descriptor, out + done, MIN(length - done, MAX_READ_BYTES),
                                  (off_t)(offset + done));
        if (got < 0 && errno == EINTR)
            continue;
        file->is_exhausted = true;
        if (got < 0)
            return error_from_errno(file->ctx->error, errno);
        if (got == 0)
            return gltf_fail(file, "the file was cut short while it was being read");
        done += (size_t)got;
        file->bytes_fetched += (size_t)got;
        if (options->progress && !options->progress(options->progress_context,
                                                    MIN(file->bytes_fetched, file->contents.count),
                                                    file->contents.count))
            return gltf_fail(file, "loading was cancelled");
        file->is_exhausted = false;
    }
    return true;
}

bool gltf_fetch(struct gltf_file *file, struct span bytes)
{
    size_t offset = 0;
    if (!is_deferred(file, bytes, &offset))
        return true;
    const size_t start = file->deferred_start;
    const size_t end = divide_round_up(offset + bytes.length - start, BLOCK_BYTES);
    for (size_t block = (offset - start) / BLOCK_BYTES; block < end; block++) {
        const struct range range = range_of_job(block, BLOCK_BYTES, file->contents.count - start);
        if (!file->fetched_blocks.items[block] &&
            !read_at(file, file->contents.items + start + range.first, start + range.first,
                     range.end - range.first))
            return false;
        file->fetched_blocks.items[block] = true;
    }
    return true;
}

bool gltf_fetch_into(struct gltf_file *file, struct span *bytes, void *room)
{
    size_t offset = 0;
    /* Small tables share their blocks, and are not worth a system call each. */
    if (bytes->length < BLOCK_BYTES || !is_deferred(file, *bytes, &offset))
        return gltf_fetch(file, *bytes);
    bytes->start = room;
    return read_at(file, room, offset, bytes->length);
}
