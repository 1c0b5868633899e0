#include "app/viewer/panels/status_line.h"

#include "app/commands/console.h"

static void add_unfitted(struct buffer *out, const struct view_state *state)
{
    const struct unfitted unfitted = view_state_unfitted(state);
    const uint64_t count = unfitted.outliers + unfitted.unused;
    if (count == 0)
        return;
    buffer_add_text(out, "  ");
    console_format_count(out, count);
    buffer_printf(out, " stray%s outside (A)", count == 1 ? "" : "s");
}

static void add_summary(struct buffer *out, const struct viewer *viewer)
{
    static const char *const nouns[ELEMENT_KINDS] = {"triangle", "line", "point"};
    static const char *const cameras[CAMERA_MODES] = {[CAMERA_FLY] = "fly",
                                                      [CAMERA_PATH] = "path",
                                                      [CAMERA_FILE] = "the file's",
                                                      [CAMERA_FIRST_PERSON] = "first person",
                                                      [CAMERA_SECOND_PERSON] = "second person",
                                                      [CAMERA_THIRD_PERSON] = "third person"};
    const struct view_state *state = &viewer->state;
    for (enum element kind = 0; kind < ELEMENT_KINDS; kind++) {
        const uint64_t count = model_count(state->model, kind);
        if (count > 0) {
            console_format_count(out, count);
            buffer_printf(out, " %s%s", nouns[kind], count == 1 ? "" : "s");
            break;
        }
    }
    add_unfitted(out, state);
    if (view_state_has_animation(state))
        buffer_printf(out, "  %.1f s", state->time);
    if (state->options.style != render_options_default().style)
        buffer_printf(out, "  style: %s", style_at(state->options.style)->name);
    if (state->camera.mode != CAMERA_ORBIT)
        buffer_printf(out, "  camera: %s", cameras[state->camera.mode]);
}

static void add_link(struct buffer *out, struct link_stats link)
{
    buffer_printf(out, "%.0f fps  %.0f kB/s  round trip ", link.frames_per_second,
                  link.bytes_per_second / 1e3);
    if (isnan(link.round_trip))
        buffer_add_text(out, "unknown");
    else
        buffer_printf(out, "%.0f ms", link.round_trip * 1e3);
}

static bool cannot_show_chosen_glyphs(const struct viewer *viewer)
{
    const int32_t glyphs = viewer->settings->display.glyphs;
    return glyphs != AUTOMATIC && !term_caps_can_show(&viewer->caps, glyphs);
}

static void add_message(struct buffer *out, const struct viewer *viewer)
{
    if (viewer->message[0])
        buffer_add_text(out, viewer->message);
    else if (viewer->has_crosshair)
        buffer_add_text(out, "arrows aim, Enter picks, Esc leaves");
    else if (cannot_show_chosen_glyphs(viewer))
        buffer_printf(out, "%s; using cells",
                      term_caps_why_not(&viewer->caps, viewer->settings->display.glyphs));
    else if (viewer->has_model && view_state_section_misses(&viewer->state))
        view_state_describe_section_miss(out, &viewer->state);
    else if (viewer->has_model)
        add_summary(out, viewer);
}

static void write_or_shorten(struct grid *grid, struct rect area, const char *text,
                             struct cell style)
{
    static const char cut[] = "...";
    const int32_t width = text_columns(cut);
    (void)grid_write(grid, area, text, style);
    if (text_columns(text) > area.width && area.width > 2 * width)
        (void)grid_write(grid, (struct rect){area.x + area.width - width, area.y, width, 1}, cut,
                         style);
}

/* A line that is too long scrolls, so that the cursor stays in sight. */
static void draw_prompt(struct grid *grid, const struct viewer *viewer, struct cell dim)
{
    const struct prompt *prompt = &viewer->prompt;
    char before[PROMPT_MAX_BYTES + 1];
    text_format(before, sizeof before, ":%.*s", (int)prompt->cursor, prompt->text);
    const char *shown = before;
    while (*shown && text_columns(shown) >= grid->columns)
        (void)utf8_decode(&shown);
    struct rect rest = {0, grid->rows - 1, grid->columns, 1};
    const int32_t cursor = grid_write(grid, rest, shown, BLANK_CELL);
    rest = (struct rect){cursor, rest.y, grid->columns - cursor, 1};
    rest.x += grid_write(grid, rest, prompt->text + prompt->cursor, BLANK_CELL) + 3;
    rest.width = grid->columns - rest.x;

    struct buffer hint = {0};
    prompt_add_hint(&hint, prompt, viewer_scene(viewer));
    if (rest.width > 0)
        write_or_shorten(grid, rest, buffer_text(&hint), dim);
    buffer_free(&hint);
    /* The cursor is a cell in reverse video. */
    for (int32_t x = cursor; x < grid->columns; x++) {
        struct cell *cell = &grid_row(grid, rest.y)[x];
        if (x > cursor && cell->glyph != GLYPH_CONTINUED)
            break;
        *cell = (struct cell){cell->glyph, DEFAULT_BG, DEFAULT_FG, CELL_TEXT};
    }
}

void status_line_draw(struct grid *grid, const struct viewer *viewer, const char *title,
                      struct link_stats link)
{
    if (grid->rows < 2)
        return;
    const enum color_depth depth = viewer_glyph_options(viewer).depth;
    /* A middle grey is legible on any background. */
    const struct cell dim = {' ', depth >= COLORS_256 ? CELL_INDEXED + 244 : DEFAULT_FG, DEFAULT_BG,
                             0};
    if (viewer->prompt.is_open) {
        draw_prompt(grid, viewer, dim);
        return;
    }
    struct buffer message = {0};
    struct buffer hint = {0};
    add_message(&message, viewer);
    if (viewer->shows_link)
        add_link(&hint, link);
    else
        buffer_add_text(&hint, "? keys  q quit");

    /* When room is short, the priority is: a message, the title, the hint, the summary. */
    const int32_t message_width = viewer->message[0] ? text_columns(buffer_text(&message)) + 2 : 0;
    struct rect rest = {1, grid->rows - 1, grid->columns - 2, 1};
    const int32_t name_width = message_width + text_columns(title) > rest.width
                                   ? 0
                                   : grid_write(grid, rest, title, BLANK_CELL) + 2;
    rest.x += name_width;
    rest.width -= name_width;
    const int32_t hint_width = text_columns(buffer_text(&hint));
    if (message_width + hint_width <= rest.width) {
        (void)grid_write(grid,
                         (struct rect){rest.x + rest.width - hint_width, rest.y, hint_width, 1},
                         buffer_text(&hint), dim);
        rest.width -= hint_width + 2;
    }
    if (name_width == 0 && message_width == 0)
        write_or_shorten(grid, rest, title, BLANK_CELL);
    else
        write_or_shorten(grid, rest, buffer_text(&message), message_width ? BLANK_CELL : dim);
    buffer_free(&message);
    buffer_free(&hint);
}
