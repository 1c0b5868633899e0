#include "app/cli/help.h"

#include "app/cli/options.h"
#include "app/document/assimp_path.h"
#include "app/viewer/keys.h"

enum { WIDTH = 79, MEANING_COLUMN = 29 };

/* Continues a line that is `used` columns long. */
static void add_wrapped(struct buffer *out, size_t used, const char *text)
{
    for (; *text; used = 0) {
        size_t length = strlen(text);
        if (length > WIDTH - MEANING_COLUMN) {
            for (length = WIDTH - MEANING_COLUMN; text[length] != ' ';)
                length--;
        }
        if (used >= MEANING_COLUMN) {
            buffer_add_char(out, '\n');
            used = 0;
        }
        buffer_printf(out, "%*s%.*s\n", (int)(MEANING_COLUMN - used), "", (int)length, text);
        text += length + (text[length] == ' ');
    }
}

static void add_option(struct buffer *out, const struct option_spec *option)
{
    const size_t start = out->count;
    if (option->letter)
        buffer_printf(out, "  -%c, --%s", option->letter, option->name);
    else
        buffer_printf(out, "      --%s", option->name);
    if (option->operand)
        buffer_printf(out, " %s", option->operand);
    add_wrapped(out, out->count - start, option->lists_valid ? option->valid : option->meaning);
}

void help_add_usage(struct buffer *out)
{
    buffer_add_text(
        out, "Usage: ttymesh [OPTION]... FILE...\n"
             "View 3D meshes in the terminal. A FILE is a mesh (OBJ, STL, PLY, OFF and more),\n"
             "a scene, a folder of them, or - for standard input.\n");
    for (const struct option_spec *option = option_specs; option < option_specs + option_spec_count;
         option++) {
        if (option->name)
            add_option(out, option);
        else
            buffer_printf(out, "\n%s:\n", option->meaning);
    }
    buffer_add_text(out, "\nKeys:\n");
    for (const struct binding *binding = bindings; binding < bindings + binding_count; binding++) {
        buffer_printf(out, "  %s", binding->label);
        add_wrapped(out, 2 + strlen(binding->label), binding->meaning);
    }
    buffer_add_text(
        out, "\nExit status: 0 done, 1 a file could not be read or written, 2 wrong usage.\n");
}

void help_add_version(struct buffer *out)
{
#ifdef MESHOPTIMIZER
    const char *levels = "yes";
#else
    const char *levels = "no";
#endif
    buffer_printf(out, "ttymesh %s\nAssimp formats: %s\nCoarser levels: %s\n", PACKAGE_VERSION,
                  assimp_importer_path() ? "yes" : "no", levels);
}
