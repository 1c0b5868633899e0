#include "app/viewer/files/file_list.h"

#include "app/commands/console.h"
#include "app/options/option.h"
#include "base/path.h"

#include <assert.h>

/* `errors` may be NULL. */
static path_list list_paths(const struct settings *settings, const struct load_options *options,
                            struct buffer *errors)
{
    path_list paths = {0};
    for (size_t i = 0; i < settings->operands.count; i++) {
        struct error error = {0};
        if (!paths_add_operand(&paths, settings->operands.items[i], options, &error) && errors)
            console_format_error(errors, &error);
    }
    if (!settings->is_together)
        paths_sort_if_globbed(&paths);
    return paths;
}

void file_list_open(struct file_list *list, const struct settings *settings,
                    const struct load_options *options, struct buffer *errors)
{
    *list = (struct file_list){settings, list_paths(settings, options, errors), 0};
}

void file_list_close(struct file_list *list)
{
    paths_free(&list->paths);
}

size_t file_list_count(const struct file_list *list)
{
    return list->settings->is_together ? 1 : list->paths.count;
}

struct range file_list_current(const struct file_list *list)
{
    assert(list->current < list->paths.count);
    return list->settings->is_together ? (struct range){0, list->paths.count}
                                       : (struct range){list->current, list->current + 1};
}

/* Where `path` is in the list, or where it would be in natural order. */
static size_t index_for(const path_list *paths, const char *path)
{
    size_t before = 0;
    for (size_t i = 0; i < paths->count; i++) {
        if (strcmp(paths->items[i], path) == 0)
            return i;
        before += text_compare_natural(paths->items[i], path) < 0;
    }
    return before;
}

static bool has_at(const path_list *paths, size_t index, const char *path)
{
    return index < paths->count && strcmp(paths->items[index], path) == 0;
}

/* Returns false if the current file has gone. If all have, the old list is kept. */
static bool list_again(struct file_list *list, const struct load_options *options)
{
    path_list paths = list_paths(list->settings, options, NULL);
    if (paths.count == 0) {
        paths_free(&paths);
        return true;
    }
    const char *current = list->paths.items[list->current];
    /* A file may be named twice, so its old index is tried first. */
    if (!has_at(&paths, list->current, current))
        list->current = index_for(&paths, current);
    const bool is_there = has_at(&paths, list->current, current);
    paths_free(&list->paths);
    list->paths = paths;
    return is_there;
}

bool file_list_step(struct file_list *list, const struct load_options *options, int32_t step)
{
    assert(list->current < list->paths.count);
    const bool is_gone = !list->settings->is_together && !list_again(list, options);
    /* The next file has already moved up into the place of one that is gone. */
    list->current = (size_t)wrap_index((int32_t)list->current, step - (is_gone && step > 0),
                                       (int32_t)file_list_count(list));
    return file_list_count(list) > 1 || is_gone;
}

void file_list_add_title(struct buffer *out, const struct file_list *list)
{
    assert(list->current < list->paths.count);
    const char *path = list->paths.items[list->current];
    buffer_add_text(out, strcmp(path, "-") == 0 ? "standard input" : path_basename(path));
    if (list->paths.count > 1 && list->settings->is_together)
        buffer_printf(out, " and %zu more", list->paths.count - 1);
    else if (list->paths.count > 1)
        buffer_printf(out, " (%zu/%zu)", list->current + 1, list->paths.count);
}
