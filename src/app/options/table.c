#include "app/options/table.h"

#include <assert.h>

enum { MAX_NAME_LENGTH = 32 };

const struct option_group *options_group_at(size_t index)
{
    static const struct option_group *const groups[] = {
        &run_options,    &display_options,   &appearance_options,
        &camera_options, &transform_options, &limit_options,
    };
    return index < COUNT_OF(groups) ? groups[index] : NULL;
}

const struct option_spec *options_at(size_t index)
{
    const struct option_group *group = NULL;
    for (size_t i = 0; (group = options_group_at(i)) != NULL; i++) {
        if (index < group->count)
            return &group->specs[index];
        index -= group->count;
    }
    return NULL;
}

/* Unlike values, names are case-sensitive. */
static bool is_same_name(struct span a, struct span b)
{
    return a.length == b.length && memcmp(a.start, b.start, a.length) == 0;
}

const struct option_spec *options_find(struct span name)
{
    const struct option_spec *spec = NULL;
    for (size_t i = 0; (spec = options_at(i)) != NULL; i++) {
        const struct span own = span_of(spec->name);
        if (spec->operand ? is_same_name(name, own)
                          : is_same_name(option_positive_name(name), option_positive_name(own)))
            break;
    }
    return spec;
}

const struct option_spec *options_find_letter(char letter)
{
    assert(letter != '\0');
    const struct option_spec *spec = NULL;
    for (size_t i = 0; (spec = options_at(i)) != NULL; i++) {
        if (spec->letter == letter)
            break;
    }
    return spec;
}

const struct option_spec *options_find_key(int32_t key)
{
    const struct option_spec *spec = NULL;
    for (size_t i = 0; key != 0 && (spec = options_at(i)) != NULL; i++) {
        if (spec->key.next == key || spec->key.previous == key)
            break;
    }
    return spec;
}

/* The Levenshtein distance, keeping one row of its matrix at a time. */
static size_t edit_distance(struct span typed, const char *name)
{
    size_t row[MAX_NAME_LENGTH + 1];
    const size_t length = strlen(name);
    assert(length <= MAX_NAME_LENGTH);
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

/* An abbreviation counts as one typing mistake, however much it leaves out. */
static size_t suggestion_cost(struct span typed, const char *name)
{
    const bool is_prefix =
        typed.length <= strlen(name) && memcmp(typed.start, name, typed.length) == 0;
    return is_prefix ? 1 : edit_distance(typed, name);
}

static bool refuse_unknown(struct span typed, struct error *error)
{
    size_t min_cost = SIZE_MAX;
    for (size_t i = 0; options_at(i); i++)
        min_cost = MIN(min_cost, suggestion_cost(typed, options_at(i)->name));
    struct buffer nearest = {0};
    for (size_t i = 0; options_at(i) && nearest.count < 100; i++) {
        if (suggestion_cost(typed, options_at(i)->name) == min_cost)
            buffer_printf(&nearest, "%s--%s", nearest.count > 0 ? ", " : "", options_at(i)->name);
    }
    (void)error_set(error, NO_LOCATION, "unknown option --%.*s; the nearest: %s; --help lists all",
                    SPAN_ARGS(typed), buffer_text(&nearest));
    buffer_free(&nearest);
    return false;
}

bool options_look_up(struct option_use *use, struct span name, struct error *error)
{
    *use = (struct option_use){.spec = options_find(name),
                               .is_negated = option_positive_name(name).length != name.length};
    if (use->spec)
        return true;
    (void)refuse_unknown(name, error);
    return false;
}

char *options_trim(char *text)
{
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t\r", text[length - 1]))
        length--;
    const bool is_quoted = length >= 2 && strchr("\"'", text[0]) && text[length - 1] == text[0];
    text[length - is_quoted] = '\0';
    return text + is_quoted;
}

bool options_parse_line(struct option_use *use, char *line, struct error *error)
{
    assert(line);
    line += strncmp(line, "--", 2) == 0 ? 2 : 0;
    const struct span name = {line, strcspn(line, "= \t")};
    if (!options_look_up(use, name, error))
        return false;
    char *value = line + name.length + strspn(line + name.length, " \t");
    use->value = *value ? options_trim(value + (*value == '=')) : NULL;
    return true;
}
