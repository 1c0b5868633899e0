#include "app/options/completion.h"

#include "app/options/table.h"

#include <assert.h>

static bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

/* The option whose value will be the word after `word`, or NULL. */
static const struct option_spec *option_awaiting_value(const char *word)
{
    if (starts_with(word, "--")) {
        const struct option_spec *spec = options_find(span_of(word + 2));
        return spec && spec->operand ? spec : NULL;
    }
    for (const char *letter = word + 1; word[0] == '-' && *letter; letter++) {
        const struct option_spec *spec = options_find_letter(*letter);
        if (spec && spec->operand)
            return letter[1] == '\0' ? spec : NULL;
    }
    return NULL;
}

/* The value starts at `word + start`, and what is before it is repeated on every line. */
static bool add_values(struct buffer *out, const struct option_spec *spec, const char *word,
                       size_t start, const struct scene *scene)
{
    const char *choice = NULL;
    for (size_t i = 0; (choice = option_choice(spec, scene, i)) != NULL; i++) {
        if (starts_with(choice, word + start)) {
            buffer_add(out, word, start);
            text_add_sanitized(out, choice);
            buffer_add_char(out, '\n');
        }
    }
    return !spec->takes_file;
}

/* To keep the list short, the opposite of a switch is offered only once it is being typed. */
static void add_names(struct buffer *out, const char *typed)
{
    const struct option_spec *spec = NULL;
    for (size_t i = 0; (spec = options_at(i)) != NULL; i++) {
        if (starts_with(spec->name, typed))
            buffer_printf(out, "--%s\t%s\n", spec->name, spec->meaning);
        if (spec->operand || spec->stage <= OPTION_COMMAND)
            continue;
        const char *positive = option_positive_name(span_of(spec->name)).start;
        if (positive != spec->name && typed[0] && starts_with(positive, typed))
            buffer_printf(out, "--%s\tundo --%s\n", positive, spec->name);
        if (positive == spec->name && starts_with(typed, "no-") && starts_with(positive, typed + 3))
            buffer_printf(out, "--no-%s\tundo --%s\n", spec->name, spec->name);
    }
}

static bool complete_option(struct buffer *out, const char *word, const struct scene *scene)
{
    const bool is_long = word[1] == '-';
    const size_t equals = strcspn(word, "=");
    if (word[1] == '\0' || (is_long && word[equals] == '\0')) {
        add_names(out, word + 1 + is_long);
        return true;
    }
    const struct option_spec *spec =
        is_long ? options_find((struct span){word + 2, equals - 2}) : options_find_letter(word[1]);
    const size_t start = is_long || equals == 2 ? equals + (word[equals] == '=') : 2;
    return !spec || add_values(out, spec, word, start, scene);
}

bool options_complete(struct buffer *out, const char *const *words, size_t count,
                      const struct scene *scene)
{
    assert(count > 0);
    const struct option_spec *awaiting = NULL;
    for (size_t i = 0; i + 1 < count; i++) {
        if (!awaiting && strcmp(words[i], "--") == 0)
            return false;
        awaiting = awaiting ? NULL : option_awaiting_value(words[i]);
    }
    const char *word = words[count - 1];
    if (awaiting)
        return add_values(out, awaiting, word, 0, scene);
    return word[0] == '-' && complete_option(out, word, scene);
}
