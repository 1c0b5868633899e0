#include "app/cli/help.h"

#include "app/options/table.h"
#include "app/viewer/actions/bindings.h"

#include <assert.h>

enum { WIDTH = 79, MEANING_COLUMN = 29 };

/* Adds `text` in the column of meanings, continuing a line that is `used` columns long. */
static void add_wrapped(struct buffer *out, size_t used, const char *text)
{
    for (; *text; used = 0) {
        size_t length = strlen(text);
        if (length > WIDTH - MEANING_COLUMN) {
            for (length = WIDTH - MEANING_COLUMN; text[length] != ' '; length--)
                assert(length > 0);
        }
        if (used >= MEANING_COLUMN) {
            buffer_add_char(out, '\n');
            used = 0;
        }
        buffer_printf(out, "%*s%.*s\n", (int)(MEANING_COLUMN - used), "", (int)length, text);
        text += length + (text[length] == ' ');
    }
}

static void add_option(struct buffer *out, const struct option_spec *spec)
{
    const size_t start = out->count;
    if (spec->letter)
        buffer_printf(out, "  -%c, --%s", spec->letter, spec->name);
    else
        buffer_printf(out, "      --%s", spec->name);
    if (spec->operand)
        buffer_printf(out, " %s", spec->operand);

    struct buffer meaning = {0};
    buffer_add_text(&meaning, spec->meaning);
    if (spec->operand && !spec->valid) {
        buffer_add_text(&meaning, ": ");
        option_add_valid(&meaning, spec);
    }
    add_wrapped(out, out->count - start, buffer_text(&meaning));
    out->failed |= meaning.failed;
    buffer_free(&meaning);
}

void help_add_usage(struct buffer *out)
{
    buffer_add_text(
        out, "Usage: ttymesh [OPTION]... FILE...\n"
             "View 3D meshes in the terminal. A FILE is a mesh (OBJ, STL, PLY, OFF and more),\n"
             "a scene, a folder of them, or - for standard input.\n");
    const struct option_group *group = NULL;
    for (size_t i = 0; (group = options_group_at(i)) != NULL; i++) {
        if (group->title)
            buffer_printf(out, "\n%s:\n", group->title);
        for (size_t row = 0; row < group->count; row++)
            add_option(out, &group->specs[row]);
    }
    const struct key_help keys = bindings_help(KEY_NEEDS_ALL);
    for (const struct key_help_line *line = keys.lines; line < keys.lines + keys.count; line++) {
        if (line->label[0]) {
            buffer_printf(out, "  %s", line->label);
            add_wrapped(out, 2 + strlen(line->label), line->meaning);
        } else {
            buffer_printf(out, "\nKeys: %s\n", line->meaning);
        }
    }
    buffer_add_text(
        out, "\nExit status: 0 done, 1 a file could not be read or written, 2 wrong usage.\n");
}
