#include "app/cli/arguments.h"

#include "app/cli/options.h"
#include "app/commands/output.h"

enum { LONGEST_NAME = 32 };

/* A switch that is on by default is in the table under its negative name. */
static struct span without_no(struct span name)
{
    const bool has_no = name.length > 3 && memcmp(name.start, "no-", 3) == 0;
    return has_no ? (struct span){name.start + 3, name.length - 3} : name;
}

static bool spans_match(struct span a, struct span b)
{
    return a.length == b.length && memcmp(a.start, b.start, a.length) == 0;
}

static const struct option_spec *find_long(struct span name)
{
    for (const struct option_spec *option = option_specs; option < option_specs + option_spec_count;
         option++) {
        if (option->name &&
            (option->operand ? spans_match(name, span_of(option->name))
                             : spans_match(without_no(name), without_no(span_of(option->name)))))
            return option;
    }
    return NULL;
}

/* Levenshtein's. */
static size_t edit_distance(struct span typed, const char *name)
{
    size_t row[LONGEST_NAME + 1];
    const size_t length = strlen(name);
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (size_t i = 0; i < typed.length; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 0; j < length; j++) {
            const size_t replaced = diagonal + (typed.start[i] != name[j]);
            diagonal = row[j + 1];
            row[j + 1] = MIN(replaced, MIN(row[j], row[j + 1]) + 1);
        }
    }
    return row[length];
}

static size_t suggestion_cost(struct span typed, const char *name)
{
    const bool is_prefix =
        typed.length <= strlen(name) && memcmp(typed.start, name, typed.length) == 0;
    return is_prefix ? 1 : edit_distance(typed, name);
}

static bool refuse_unknown(struct span typed, struct error *error)
{
    size_t least = SIZE_MAX;
    for (size_t i = 0; i < option_spec_count; i++)
        least =
            option_specs[i].name ? MIN(least, suggestion_cost(typed, option_specs[i].name)) : least;
    struct buffer nearest = {0};
    for (size_t i = 0; i < option_spec_count && nearest.count < 100; i++) {
        if (option_specs[i].name && suggestion_cost(typed, option_specs[i].name) == least)
            buffer_printf(&nearest, "%s--%s", nearest.count > 0 ? ", " : "", option_specs[i].name);
    }
    (void)error_set(error, NO_LOCATION, "unknown option --%.*s; the nearest: %s; --help lists all",
                    SPAN_ARGS(typed), buffer_text(&nearest));
    buffer_free(&nearest);
    return false;
}

static bool apply(struct settings *settings, const struct option_spec *option, const char *value,
                  bool turns_on, struct error *error)
{
    if (!option->operand) {
        memcpy((char *)settings + option->flag, &turns_on, sizeof turns_on);
        return !value || error_set(error, NO_LOCATION, "--%s takes no value", option->name);
    }
    if (!value)
        return error_set(error, NO_LOCATION, "--%s takes %s", option->name, option->valid);
    return option->read(settings, value) ||
           error_set(error, NO_LOCATION, "--%s takes %s, not '%.80s'", option->name, option->valid,
                     value);
}

struct words {
    const char *const *next, *const *end;
};

static const char *take_word(struct words *words)
{
    return words->next < words->end ? *words->next++ : NULL;
}

static bool read_long(struct settings *settings, const char *word, struct words *rest,
                      struct error *error)
{
    const struct span name = {word, strcspn(word, "=")};
    const struct option_spec *option = find_long(name);
    if (!option)
        return refuse_unknown(name, error);
    const char *value = word[name.length] == '=' ? word + name.length + 1 : NULL;
    return apply(settings, option, value || !option->operand ? value : take_word(rest),
                 without_no(name).length == name.length, error);
}

static bool read_letters(struct settings *settings, const char *letters, struct words *rest,
                         struct error *error)
{
    for (; *letters; letters++) {
        const struct option_spec *option = option_specs;
        while (option < option_specs + option_spec_count && option->letter != *letters)
            option++;
        if (option == option_specs + option_spec_count)
            return error_set(error, NO_LOCATION,
                             "unknown option -%c; the short ones are -p, -o, -i, -s, -g, -h and "
                             "-V; --help lists all",
                             *letters);
        if (option->operand)
            return apply(settings, option,
                         letters[1] ? letters + 1 + (letters[1] == '=') : take_word(rest), true,
                         error);
        (void)apply(settings, option, NULL, true, error);
    }
    return true;
}

bool arguments_read(struct settings *settings, const char *const *words, size_t count,
                    struct error *error)
{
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

/* Cuts off blanks at both ends, and then one pair of quotes. */
static char *trim(char *text)
{
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t\r", text[length - 1]))
        length--;
    const bool is_quoted = length >= 2 && strchr("\"'", text[0]) && text[length - 1] == text[0];
    text[length - is_quoted] = '\0';
    return text + is_quoted;
}

static bool read_config_line(struct settings *settings, char *line, struct error *error)
{
    if (line[0] == '\0' || line[0] == '#')
        return true;
    line += strncmp(line, "--", 2) == 0 ? 2 : 0;
    const struct span name = {line, strcspn(line, "= \t")};
    const struct option_spec *option = find_long(name);
    if (!option)
        return refuse_unknown(name, error);
    if (span_is_one_of(without_no(name), "output trace diagnose list-formats help version config"))
        return error_set(error, NO_LOCATION, "--%s belongs on the command line", option->name);
    char *value = line + name.length + strspn(line + name.length, " \t");
    return apply(settings, option, *value ? trim(value + (*value == '=')) : NULL,
                 without_no(name).length == name.length, error);
}

bool arguments_read_config(struct settings *settings, char *text, struct error *error)
{
    text += strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
    for (file_location number = 1; *text; number++) {
        char *line = text;
        text += strcspn(text, "\r\n");
        const size_t ending = strncmp(text, "\r\n", 2) == 0 ? 2 : *text != '\0';
        *text = '\0';
        text += ending;
        if (!read_config_line(settings, trim(line), error)) {
            error->location = number;
            return false;
        }
    }
    return true;
}

static bool is_perspective(const struct camera_options *aim)
{
    if (aim->has_projection)
        return aim->camera.projection == PROJECTION_PERSPECTIVE;
    return aim->view == AUTOMATIC || aim->view >= VIEW_ONE_POINT;
}

bool arguments_check(const struct settings *settings, struct error *error)
{
    const struct camera_options *aim = &settings->camera_options;
    const bool is_image = settings->output && output_kind_of(settings->output) >= OUTPUT_PNG;
    if (settings->operands.count == 0)
        return error_set(error, NO_LOCATION, "no file is named; try ttymesh FILE, or --help");
    if (settings->as_json && !settings->shows_info && !settings->traces)
        return error_set(error, NO_LOCATION, "--json goes with --info or --trace");
    if (aim->has_eye && aim->has_target && !(vec3_distance(aim->eye, aim->camera.target) > 0))
        return error_set(error, NO_LOCATION, "--eye and --target are the same point");
    if (aim->camera.far <= aim->camera.near)
        return error_set(error, NO_LOCATION, "--far must be beyond --near");
    if (is_perspective(aim) && (aim->camera.near <= 0 || aim->camera.far <= 0))
        return error_set(error, NO_LOCATION, "in perspective, --near and --far must be above 0");
    if (!is_image && MAX(settings->display.width, settings->display.height) > MAX_CELLS_A_SIDE)
        return error_set(error, NO_LOCATION, "--size takes at most %d cells a side",
                         MAX_CELLS_A_SIDE);
    return true;
}
