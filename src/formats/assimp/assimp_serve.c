#include "formats/assimp/assimp_serve.h"

#include "base/path.h"

#include <errno.h>
#include <sys/socket.h>

enum { MAX_CHUNK_BYTES = 1 << 20 };

/* False if the other process has gone. Its exit status will say why. */
static bool send_all(int socket, const void *bytes, size_t count)
{
    for (size_t done = 0; done < count;) {
        const ssize_t sent = send(socket, (const char *)bytes + done, count - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return false;
        done += (size_t)MAX(sent, 0);
    }
    return true;
}

static bool send_chunk(int socket, const char *bytes, uint32_t length)
{
    return send_all(socket, &length, sizeof length) && send_all(socket, bytes, length);
}

static bool send_source(const struct file_server *server, struct source *source)
{
    for (struct span bytes; (bytes = source_peek(source, 1)).length > 0;) {
        const uint32_t length = (uint32_t)MIN(bytes.length, MAX_CHUNK_BYTES);
        if (!send_chunk(server->socket, bytes.start, length))
            return true;
        source_skip(source, length);
    }
    if (source_error(source)) {
        *server->model->error = *source_error(source);
        return false;
    }
    (void)send_chunk(server->socket, NULL, 0);
    return true;
}

bool assimp_serve_file(const struct file_server *server, struct span path)
{
    const struct read_context *model = server->model;
    if (path.length == strlen(model->path) && memcmp(path.start, model->path, path.length) == 0)
        return send_source(server, model->source);

    /* Assimp has put the model's folder in front of the name. */
    const size_t folder = (size_t)(path_basename(model->path) - model->path);
    struct sidecar file;
    struct error ignored;
    if (path.length <= folder || memcmp(path.start, model->path, folder) != 0 ||
        !reader_open_sidecar(model, &file, (struct span){path.start + folder, path.length - folder},
                             SIDECAR_EXACT_PATH, DECODE_NOTHING, &ignored)) {
        (void)send_chunk(server->socket, NULL, 0);
        return true;
    }
    const bool sent = send_source(server, file.source);
    source_close(file.source);
    return sent || error_set_file(model->error, file.path);
}
