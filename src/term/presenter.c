#include "term/presenter.h"

#include "base/machine.h"
#include "term/screen.h"

#include <assert.h>

/* Reports of clicks and drags, in the SGR form. */
#define MOUSE_ON "\033[?1002h\033[?1006h"
#define MOUSE_OFF "\033[?1002l\033[?1006l"
#define WRAP_ON "\033[?7h"
#define WRAP_OFF "\033[?7l"
/* Synchronized output: the terminal shows nothing of what lies between these until it has all. */
#define SYNC_BEGIN "\033[?2026h"
#define SYNC_END "\033[?2026l"

void presenter_free(struct presenter *presenter)
{
    painter_free(&presenter->painter);
}

const char *presenter_reset_sequence(const struct term_caps *caps)
{
    if (caps->is_like_xterm)
        return SYNC_END "\033[0m" MOUSE_OFF WRAP_ON;
    return caps->speaks_ansi ? "\033[0m" WRAP_ON : "";
}

void presenter_clear(struct presenter *presenter)
{
    struct link *link = presenter->link;
    link_drain_or_discard(link);
    tiles_erase(&presenter->painter.tiles, &link->queue);
    if (link->caps->speaks_ansi)
        buffer_add_text(&link->queue, WRAP_ON);
    if (link->caps->is_like_xterm)
        buffer_add_text(&link->queue, MOUSE_ON);
    (void)link_drain(link, LINK_SHORT_WAIT);
    screen_clear();
    presenter->backend = BACKEND_NONE;
}

void presenter_leave(struct presenter *presenter)
{
    struct link *link = presenter->link;
    link_drain_or_discard(link);
    buffer_add_text(&link->queue, presenter_reset_sequence(link->caps));
    /*
     * Without an alternate screen, an image would stay, and the prompt would be on the last line.
     */
    const bool has_image = tiles_are_shown(&presenter->painter.tiles);
    tiles_erase(&presenter->painter.tiles, &link->queue);
    if (link->caps->speaks_ansi)
        buffer_printf(&link->queue, "\033[%dH\033[2%c", MAX(presenter->painter.shown.rows, 1),
                      has_image ? 'J' : 'K');
    presenter->backend = BACKEND_NONE;
}

/* ncurses cannot keep to a byte budget, which matters for colour; it paints all the rest. */
static enum backend backend_for(const struct term_caps *caps, const struct term_frame *frame)
{
    if (frame->protocol)
        return BACKEND_ANSI;
    const bool has_color = frame->depth != COLORS_NONE && caps->speaks_ansi;
    return has_color ? BACKEND_ANSI : BACKEND_CURSES;
}

/* Returns false if memory ran out. */
static bool switch_backend(struct presenter *presenter, const struct term_frame *frame)
{
    const enum backend wanted = backend_for(presenter->link->caps, frame);
    /* Cells and images take each other's place, but one protocol may not cover another's images. */
    const bool changes_protocol = frame->image &&
                                  frame->protocol != presenter->painter.tiles.protocol &&
                                  tiles_are_shown(&presenter->painter.tiles);
    if (wanted == presenter->backend && !changes_protocol)
        return true;
    if (presenter->backend != BACKEND_NONE)
        presenter_clear(presenter);
    if (!painter_reset(&presenter->painter, frame->grid->columns, frame->grid->rows))
        return false;
    presenter->backend = wanted;
    /* With wrapping on, a glyph in the last cell would scroll some terminals. */
    if (wanted == BACKEND_ANSI)
        buffer_add_text(&presenter->link->queue, WRAP_OFF);
    return true;
}

/* ncurses does not say how many bytes it writes, so this returns how many we would have. */
static size_t paint_with_curses(struct presenter *presenter, const struct term_frame *frame)
{
    struct buffer ours = {0};
    (void)painter_paint_cells(&presenter->painter, &ours, frame, SIZE_MAX);
    const size_t bytes = ours.count;
    buffer_free(&ours);
    if (bytes > 0) {
        (void)link_drain(presenter->link, LINK_SHORT_WAIT);
        screen_paint(frame->grid);
    }
    return bytes;
}

/* Returns whether the screen will then show the frame exactly. */
static bool paint_with_ansi(struct presenter *presenter, const struct term_frame *frame)
{
    struct painter *painter = &presenter->painter;
    struct link *link = presenter->link;
    const size_t budget = pacer_budget(&link->pacer, monotonic_seconds());
    const struct tiles *tiles = &painter->tiles;
    const bool covers_old_image =
        frame->image && memcmp(&frame->image_cells, &tiles->tiling.cells, sizeof(struct rect)) == 0;
    if (!covers_old_image && link->caps->keeps_images && tiles_are_shown(tiles) &&
        !tiles->protocol->erase) {
        buffer_add_text(&link->queue, "\033[2J");
        link->queue.failed |= !painter_reset(painter, frame->grid->columns, frame->grid->rows);
        if (link->queue.failed)
            return false;
    }
    if (!frame->image && frame->is_moving) {
        painter_paint_cells_lossy(painter, &link->queue, frame, budget);
        return false;
    }
    if (!frame->image)
        return painter_paint_cells(painter, &link->queue, frame, budget);
    return painter_paint_pixels(painter, &link->queue, frame, link->caps,
                                frame->is_moving ? SIZE_MAX : budget) &&
           !frame->is_moving;
}

enum show_result presenter_show(struct presenter *presenter, const struct term_frame *frame)
{
    assert(frame->grid && (!frame->image || frame->protocol));
    if (!switch_backend(presenter, frame))
        return SHOW_FAILED;

    struct buffer *queue = &presenter->link->queue;
    const bool is_synchronized = presenter->link->caps->has_synchronized_output;
    const bool uses_curses = presenter->backend == BACKEND_CURSES;
    const size_t frame_start = queue->count;
    buffer_add_text(queue, is_synchronized ? SYNC_BEGIN : "");
    const size_t content_start = queue->count;
    const size_t curses_bytes = uses_curses ? paint_with_curses(presenter, frame) : 0;
    const bool is_exact = uses_curses || paint_with_ansi(presenter, frame);
    if (queue->failed) {
        /* The painter no longer knows what is on the screen. */
        queue->count = MIN(queue->count, frame_start);
        queue->failed = false;
        presenter_clear(presenter);
        return SHOW_FAILED;
    }
    if (curses_bytes == 0 && queue->count == content_start) {
        queue->count = frame_start; /* Nothing has changed, so nothing is sent. */
    } else {
        /* The queue was emptied before ncurses wrote, so `frame_start` then means nothing. */
        const size_t bytes = uses_curses ? curses_bytes : queue->count - frame_start;
        const char *end = is_synchronized ? SYNC_END : "";
        buffer_add_text(queue, end);
        link_send_frame(presenter->link, bytes + strlen(end));
    }
    return is_exact ? SHOW_EXACT : SHOW_INEXACT;
}
