#include "app/viewer/prompt.h"

#include "app/options/completion.h"
#include "app/options/table.h"
#include "term/input.h"

#include <assert.h>

#define CONTROL(letter) ((letter) - 'A' + 1)

enum { DELETE = 127 };

static void set_text(struct prompt *prompt, const char *text, size_t length)
{
    prompt->cursor = MIN(length, sizeof prompt->text - 1);
    memcpy(prompt->text, text, prompt->cursor);
    prompt->text[prompt->cursor] = '\0';
}

void prompt_open(struct prompt *prompt)
{
    prompt->is_open = true;
    prompt->is_cycling = false;
    prompt->history_depth = 0;
    set_text(prompt, "", 0);
}

/* The option's name in a line, whose dashes are optional. */
static struct span name_in(const char *line)
{
    line += strspn(line, " -");
    return (struct span){line, strcspn(line, "= ")};
}

/* The lines that `line` can be completed to. A name that takes a value ends in "=". */
static struct name_table list_completions(const char *line, const struct scene *scene)
{
    const struct span name = name_in(line);
    const char *rest = name.start + name.length;
    char word[PROMPT_MAX_BYTES + 4];
    text_format(word, sizeof word, "--%.*s%s%s", (int)name.length, name.start, *rest ? "=" : "",
                rest + strspn(rest, "= "));
    struct buffer lines = {0};
    (void)options_complete(&lines, (const char *[]){word}, 1, scene);

    struct name_table completions = {0};
    for (const char *at = buffer_text(&lines); *at; at += strcspn(at, "\n") + 1) {
        const struct option_spec *spec =
            options_find((struct span){at + 2, strcspn(at + 2, "=\t")});
        if (!spec || spec->stage == OPTION_STARTUP)
            continue;
        text_format(word, sizeof word, "%.*s%s", (int)strcspn(at + 2, "\t\n"), at + 2,
                    spec->operand && !*rest ? "=" : "");
        (void)name_table_add(&completions, span_of(word));
    }
    buffer_free(&lines);
    return completions;
}

static bool continues_character(char byte)
{
    return ((uint8_t)byte & 0xC0) == 0x80;
}

static size_t common_prefix(const struct name_table *table)
{
    const char *first = table->strings.items[0];
    size_t length = strlen(first);
    for (size_t i = 1; i < table->strings.count; i++) {
        size_t same = 0;
        while (same < length && table->strings.items[i][same] == first[same])
            same++;
        length = same;
    }
    while (length > 0 && continues_character(first[length]))
        length--;
    return length;
}

/* Tab adds what all completions have in common. If that is nothing, it steps through them. */
static void complete(struct prompt *prompt, const struct scene *scene)
{
    if (!prompt->is_cycling)
        memcpy(prompt->stem, prompt->text, sizeof prompt->stem);
    struct name_table completions = list_completions(prompt->stem, scene);
    const size_t count = completions.strings.count;
    const size_t typed = strlen(name_in(prompt->stem).start);
    if (count == 1 || (count > 1 && common_prefix(&completions) > typed)) {
        set_text(prompt, completions.strings.items[0], common_prefix(&completions));
    } else if (count > 1) {
        prompt->cycle_index = prompt->is_cycling ? (prompt->cycle_index + 1) % count : 0;
        prompt->is_cycling = true;
        const char *line = completions.strings.items[prompt->cycle_index];
        set_text(prompt, line, strlen(line));
    }
    name_table_free(&completions);
}

static void recall(struct prompt *prompt, size_t depth)
{
    const char *line = depth > 0 ? prompt->history[depth - 1] : "";
    prompt->history_depth = depth;
    set_text(prompt, line, strlen(line));
}

static void remember(struct prompt *prompt)
{
    if (prompt->history_count > 0 && strcmp(prompt->history[0], prompt->text) == 0)
        return;
    memmove(prompt->history + 1, prompt->history, sizeof prompt->history - sizeof prompt->text);
    memcpy(prompt->history[0], prompt->text, sizeof prompt->text);
    prompt->history_count = MIN(prompt->history_count + 1, PROMPT_HISTORY_LINES);
}

static size_t previous_character(const struct prompt *prompt)
{
    size_t at = prompt->cursor - (prompt->cursor > 0);
    while (at > 0 && continues_character(prompt->text[at]))
        at--;
    return at;
}

static size_t next_character(const struct prompt *prompt)
{
    size_t at = prompt->cursor + (prompt->text[prompt->cursor] != '\0');
    while (continues_character(prompt->text[at]))
        at++;
    return at;
}

static size_t previous_word(const struct prompt *prompt)
{
    size_t at = previous_character(prompt);
    while (at > 0 && !strchr("=,: ", prompt->text[at - 1]))
        at--;
    return at;
}

static void erase_back_to(struct prompt *prompt, size_t start)
{
    char *rest = prompt->text + prompt->cursor;
    memmove(prompt->text + start, rest, strlen(rest) + 1);
    prompt->cursor = start;
}

static void insert(struct prompt *prompt, char character)
{
    char *rest = prompt->text + prompt->cursor;
    if (strlen(prompt->text) + 1 == sizeof prompt->text)
        return;
    memmove(rest + 1, rest, strlen(rest) + 1);
    *rest = character;
    prompt->cursor++;
}

/* The keys are readline's. */
static void edit(struct prompt *prompt, int32_t key)
{
    if (key == DELETE || key == CONTROL('H'))
        erase_back_to(prompt, previous_character(prompt));
    else if (key == CONTROL('W'))
        erase_back_to(prompt, previous_word(prompt));
    else if (key == CONTROL('U'))
        erase_back_to(prompt, 0);
    else if (key == KEY_IS_LEFT)
        prompt->cursor = previous_character(prompt);
    else if (key == KEY_IS_RIGHT)
        prompt->cursor = next_character(prompt);
    else if (key == KEY_IS_HOME || key == CONTROL('A'))
        prompt->cursor = 0;
    else if (key == KEY_IS_END || key == CONTROL('E'))
        prompt->cursor = strlen(prompt->text);
    else if (key == KEY_IS_UP && prompt->history_depth < prompt->history_count)
        recall(prompt, prompt->history_depth + 1);
    else if (key == KEY_IS_DOWN && prompt->history_depth > 0)
        recall(prompt, prompt->history_depth - 1);
    else if (key >= ' ' && key <= UINT8_MAX)
        insert(prompt, (char)key);
}

bool prompt_handle_key(struct prompt *prompt, int32_t key, const struct scene *scene)
{
    assert(prompt->is_open);
    if (key == KEY_IS_TAB) {
        complete(prompt, scene);
        return false;
    }
    prompt->is_cycling = false;
    prompt->is_open = key != KEY_IS_ENTER && key != KEY_IS_ESCAPE;
    edit(prompt, key);
    if (key != KEY_IS_ENTER || prompt->text[strspn(prompt->text, " ")] == '\0')
        return false;
    remember(prompt);
    return true;
}

void prompt_add_hint(struct buffer *out, const struct prompt *prompt, const struct scene *scene)
{
    if (prompt->text[0] == '\0') {
        buffer_add_text(out, "a long option, such as style=wire; Tab completes, Esc cancels");
        return;
    }
    struct name_table completions =
        list_completions(prompt->is_cycling ? prompt->stem : prompt->text, scene);
    const size_t count = completions.strings.count;
    const struct span name = name_in(count == 1 ? completions.strings.items[0] : prompt->text);
    const struct option_spec *spec = options_find(name);
    const bool has_value = name_in(prompt->text).length < strlen(name_in(prompt->text).start);
    if (spec && (count == 0 || (count == 1 && !has_value))) {
        buffer_printf(out, "%.*s%s%s: %s", SPAN_ARGS(name), spec->operand ? "=" : "",
                      spec->operand ? spec->operand : "", spec->meaning);
    } else {
        /* The list starts at the one that the next Tab will show. */
        for (size_t i = 0; i < count; i++) {
            const size_t index = prompt->is_cycling ? (prompt->cycle_index + 1 + i) % count : i;
            const char *line = completions.strings.items[index];
            const size_t length = strcspn(line, "=");
            if (line[length] == '=' && line[length + 1] != '\0')
                buffer_printf(out, "%s  ", line + length + 1);
            else
                buffer_printf(out, "%.*s  ", (int)length, line);
        }
    }
    name_table_free(&completions);
}
