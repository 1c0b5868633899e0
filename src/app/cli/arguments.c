#include "app/cli/arguments.h"

#include "app/options/apply.h"
#include "app/options/table.h"

#include <assert.h>

struct words {
    const char *const *next, *const *end;
};

static const char *take_word(struct words *words)
{
    return words->next < words->end ? *words->next++ : NULL;
}

/* `word` is what follows the two dashes. */
static bool read_long(struct settings *settings, const char *word, struct words *rest,
                      struct error *error)
{
    const struct span name = {word, strcspn(word, "=")};
    struct option_use use;
    if (!options_look_up(&use, name, error))
        return false;
    if (word[name.length] == '=')
        use.value = word + name.length + 1;
    else if (use.spec->operand)
        use.value = take_word(rest);
    return options_store(settings, use, error);
}

static bool refuse_letter(char letter, struct error *error)
{
    struct buffer list = {0};
    for (size_t i = 0; options_at(i); i++) {
        if (options_at(i)->letter)
            buffer_printf(&list, "%s-%c", list.count > 0 ? ", " : "", options_at(i)->letter);
    }
    (void)error_set(error, NO_LOCATION,
                    "unknown option -%c; the short ones are %s; --help lists all", letter,
                    buffer_text(&list));
    buffer_free(&list);
    return false;
}

/* Switches may share one dash. The first letter that takes a value takes the rest of the word. */
static bool read_letters(struct settings *settings, const char *letters, struct words *rest,
                         struct error *error)
{
    for (; *letters; letters++) {
        struct option_use use = {.spec = options_find_letter(*letters)};
        if (!use.spec)
            return refuse_letter(*letters, error);
        if (use.spec->operand) {
            use.value = letters[1] ? letters + 1 + (letters[1] == '=') : take_word(rest);
            return options_store(settings, use, error);
        }
        if (!options_store(settings, use, error))
            return false;
    }
    return true;
}

bool arguments_read(struct settings *settings, const char *const *words, size_t count,
                    struct error *error)
{
    assert(words);
    struct words rest = {words, words + count};
    bool options_ended = false;
    for (const char *word; (word = take_word(&rest)) != NULL;) {
        if (options_ended || word[0] != '-' || word[1] == '\0') {
            if (!ARRAY_PUSH(&settings->operands, word))
                return error_no_memory(error);
        } else if (strcmp(word, "--") == 0) {
            options_ended = true;
        } else if (!(word[1] == '-' ? read_long(settings, word + 2, &rest, error)
                                    : read_letters(settings, word + 1, &rest, error))) {
            return false;
        }
    }
    return true;
}

static bool read_config_line(struct settings *settings, char *line, struct error *error)
{
    if (line[0] == '\0' || line[0] == '#')
        return true;
    struct option_use use;
    if (!options_parse_line(&use, line, error))
        return false;
    if (use.spec->is_command_line_only)
        return error_set(error, NO_LOCATION, "--%s belongs on the command line", use.spec->name);
    return options_store(settings, use, error);
}

bool arguments_read_config(struct settings *settings, char *text, struct error *error)
{
    static const char byte_order_mark[] = "\xEF\xBB\xBF";
    assert(text);
    text += strncmp(text, byte_order_mark, 3) == 0 ? 3 : 0;
    for (file_location number = 1; *text; number++) {
        char *line = text;
        text += strcspn(text, "\r\n");
        const size_t ending = strncmp(text, "\r\n", 2) == 0 ? 2 : *text != '\0';
        *text = '\0';
        text += ending;
        if (!read_config_line(settings, options_trim(line), error)) {
            error->location = number;
            return false;
        }
    }
    return true;
}

bool arguments_check(const struct settings *settings, struct error *error)
{
    const bool is_image = settings->output && output_is_image(output_kind_of(settings->output));
    if (settings->operands.count == 0)
        return error_set(error, NO_LOCATION, "no file is named; try ttymesh FILE, or --help");
    if (settings->as_json && !settings->shows_info && !settings->traces)
        return error_set(error, NO_LOCATION, "--json goes with --info or --trace");
    if (!options_check_view(settings, error))
        return false;
    if (!is_image && MAX(settings->display.width, settings->display.height) > MAX_CELLS_A_SIDE)
        return error_set(error, NO_LOCATION, "--size takes at most %d cells a side",
                         MAX_CELLS_A_SIDE);
    return true;
}
