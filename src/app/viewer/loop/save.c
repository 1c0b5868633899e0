#include "app/viewer/loop/save.h"

#include "app/commands/output.h"
#include "app/commands/snapshot.h"

#include <assert.h>
#include <stdlib.h>

/* Along the longer side of a saved image. */
enum { SAVED_PIXELS = 1600 };

/* The picture is framed like the screen without any panel. */
static struct render_request request_for(const struct viewer *viewer,
                                         const struct destination *destination)
{
    const struct extent cells = viewer_full_extent(viewer);
    const double scale = SAVED_PIXELS / fmax(cells.width, cells.height * cells.unit_aspect);
    struct render_request request =
        snapshot_request(&viewer->state, &viewer->settings->display, destination, viewer->pool);
    request.extent = cells;
    if (output_is_image(destination->kind)) {
        request.extent =
            (struct extent){(int32_t)fmax(round(cells.width * scale), 1),
                            (int32_t)fmax(round(cells.height * cells.unit_aspect * scale), 1), 1};
        /* It gets the screen's background, which its lines were chosen to suit. */
        request.glyph_options.background = viewer_glyph_options(viewer).background;
        request.glyph_options.background_kind = BACKGROUND_PAINTED;
    }
    return request;
}

/* Files that have not been browsed to may use any file, so none is known to be safe to replace. */
static bool write_file(struct buffer *path, const char *pattern, const char *input,
                       const struct buffer *bytes, struct error *error)
{
    if (!pattern)
        return output_save_numbered(path, input, bytes, error);
    /* No shell has seen the pattern, and a folder called ~ is dangerous to remove. */
    const char *home = getenv("HOME");
    if (home && home[0] && strncmp(pattern, "~/", 2) == 0) {
        buffer_add_text(path, home);
        pattern++;
    }
    output_add_path(path, pattern, input);
    return output_create(path, bytes, error);
}

void save_view(struct viewer *viewer, const char *pattern)
{
    assert(viewer->has_model);
    struct destination destination = {.kind = pattern ? output_kind_of(pattern) : OUTPUT_PNG,
                                      .caps = viewer->caps,
                                      .columns = viewer->columns,
                                      .rows = viewer->rows};
    destination.caps.depth = COLORS_TRUE;
    const struct render_request request = request_for(viewer, &destination);
    struct render_target target = {0};
    struct buffer bytes = {0};
    struct buffer path = {0};
    struct error error = {0};
    if (snapshot_encode(&bytes, &target, &request, &destination, &error) &&
        write_file(&path, pattern, model_path(viewer->state.model), &bytes, &error))
        viewer_set_message(viewer, "saved %s", buffer_text(&path));
    else
        viewer_set_message(viewer, "not saved: %s", error.cause);
    render_target_free(&target);
    buffer_free(&bytes);
    buffer_free(&path);
}
