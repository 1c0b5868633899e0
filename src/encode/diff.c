#include "encode/diff.h"

#include <assert.h>

/* A move to the right takes four bytes, and an erasure at least as many. */
enum { MAX_GAP_TO_OVERWRITE = 3, MIN_RUN_TO_ERASE = 10 };

struct diff_writer {
    struct buffer *out;
    struct sgr_state sgr;
    int32_t column, row; /* of the cursor; the column is -1 when unknown */
    int32_t columns;
};

static void add_control(struct buffer *out, int32_t count, char final)
{
    buffer_add_text(out, "\033[");
    if (count != 1)
        buffer_add_decimal(out, (uint32_t)count);
    buffer_add_char(out, final);
}

/* Whether writing a space now would leave this cell as it is. */
static bool matches_space(const struct cell *cell, const struct sgr_state *sgr)
{
    return cell->glyph == ' ' && cell->bg == sgr->background && !sgr->is_reversed;
}

static void move_to(struct diff_writer *writer, const struct cell *shown, int32_t column,
                    int32_t row)
{
    const int32_t gap = column - writer->column;
    if (writer->column < 0 || row != writer->row || gap < 0) {
        buffer_add_text(writer->out, "\033[");
        buffer_add_decimal(writer->out, (uint32_t)row + 1);
        if (column > 0) {
            buffer_add_char(writer->out, ';');
            buffer_add_decimal(writer->out, (uint32_t)column + 1);
        }
        buffer_add_char(writer->out, 'H');
    } else {
        bool overwrites = gap <= MAX_GAP_TO_OVERWRITE;
        for (int32_t i = writer->column; overwrites && i < column; i++)
            overwrites = matches_space(&shown[i], &writer->sgr);
        if (overwrites)
            buffer_add(writer->out, "   ", (size_t)gap);
        else
            add_control(writer->out, gap, 'C');
    }
    writer->column = column;
    writer->row = row;
}

/* Erases a run of blanks if that is shorter than writing them. Returns its length, or 0. */
static int32_t erase_blanks(struct diff_writer *writer, struct cell *shown,
                            const struct cell *wanted, int32_t count)
{
    int32_t run = 0;
    int32_t changed = 0;
    for (; run < count && cell_is_blank(&wanted[run]); run++)
        changed = cell_is_blank(&shown[run]) ? changed : run + 1;
    if (changed < (run == count ? MAX_GAP_TO_OVERWRITE : MIN_RUN_TO_ERASE))
        return 0;
    ansi_set_sgr(writer->out, &writer->sgr, ansi_sgr_for_cell(&writer->sgr, wanted));
    add_control(writer->out, run == count ? 1 : changed, run == count ? 'K' : 'X');
    memcpy(shown, wanted, (size_t)run * sizeof *shown);
    return run;
}

/*
 * A font's glyph can overhang its cell. So the blank cell at each end of a run that is about to be
 * blanked is marked as changed, and gets rewritten too.
 */
static void mark_spills(struct cell *shown, const struct cell *wanted, int32_t columns)
{
    bool was_wiped = false;
    for (int32_t column = 0; column < columns; column++) {
        const bool is_wiped = !cell_is_blank(&shown[column]) && cell_is_blank(&wanted[column]);
        if (is_wiped != was_wiped && column > 0 && cell_is_blank(&wanted[column - is_wiped]))
            shown[column - is_wiped].glyph = '?';
        was_wiped = is_wiped;
    }
}

static void diff_row(struct diff_writer *writer, struct cell *shown, const struct cell *wanted,
                     int32_t row)
{
    const int32_t columns = writer->columns;
    mark_spills(shown, wanted, columns);
    for (int32_t column = 0; column < columns;) {
        if (cell_is_blank(&shown[column]) && cell_is_blank(&wanted[column]))
            shown[column] = wanted[column];
        if (wanted[column].glyph == GLYPH_CONTINUED ||
            cells_are_equal(&shown[column], &wanted[column])) {
            column++;
            continue;
        }
        move_to(writer, shown, column, row);
        const int32_t erased =
            erase_blanks(writer, shown + column, wanted + column, columns - column);
        column += erased;
        if (erased > 0)
            continue;
        shown[column] = wanted[column];
        ansi_put_cell(writer->out, &writer->sgr, &shown[column]);
        /* Terminals disagree on the widths of unusual text, and on the cursor after a full row. */
        const bool has_uncertain_width =
            wanted[column].flags & CELL_TEXT && wanted[column].glyph >= 0x2E80;
        if (++column < columns && wanted[column].glyph == GLYPH_CONTINUED) {
            shown[column] = wanted[column];
            column++;
        }
        writer->column = has_uncertain_width || column == columns ? -1 : column;
    }
}

bool diff_encode(struct buffer *out, struct grid *shown, const struct grid *wanted,
                 size_t max_bytes)
{
    assert(shown->columns == wanted->columns && shown->rows == wanted->rows);
    struct diff_writer writer = {out, SGR_DEFAULT, -1, 0, wanted->columns};
    const size_t start = out->count;
    int32_t row = 0;
    for (; row < wanted->rows && out->count - start <= max_bytes; row++)
        diff_row(&writer, grid_row(shown, row), grid_row(wanted, row), row);
    ansi_set_sgr(out, &writer.sgr, SGR_DEFAULT);
    return row == wanted->rows;
}
