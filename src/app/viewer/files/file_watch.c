#include "app/viewer/files/file_watch.h"

#include <assert.h>

static const double POLL_SECONDS = 0.25;

void file_watch_set(struct file_watch *watch, const path_list *paths, bool are_stale)
{
    assert(paths != &watch->paths);
    paths_free(&watch->paths);
    for (size_t i = 0; i < paths->count; i++)
        (void)paths_add(&watch->paths, paths->items[i]);
    watch->polled_fingerprint = paths_fingerprint(&watch->paths);
    /* Any other number makes the next poll ask for a reload. */
    watch->loaded_fingerprint = watch->polled_fingerprint + are_stale;
}

bool file_watch_poll(struct file_watch *watch, double now)
{
    if (now < watch->poll_at)
        return false;
    watch->poll_at = now + POLL_SECONDS;
    const uint64_t before = watch->polled_fingerprint;
    watch->polled_fingerprint = paths_fingerprint(&watch->paths);
    return watch->polled_fingerprint != watch->loaded_fingerprint &&
           watch->polled_fingerprint == before;
}

void file_watch_free(struct file_watch *watch)
{
    paths_free(&watch->paths);
}

/* A writer may pause anywhere, even where what it has written so far is a valid file. */
bool file_watch_looks_half_written(const struct model *fresh, const struct model *old)
{
    static const enum warning_kind signs[] = {WARNING_TRUNCATED, WARNING_COUNT_MISMATCH,
                                              WARNING_BAD_INDEX, WARNING_BAD_ELEMENT};
    for (size_t i = 0; i < COUNT_OF(signs); i++) {
        if (fresh->report.warnings.kinds[signs[i]].count > 0 &&
            old->report.warnings.kinds[signs[i]].count == 0)
            return true;
    }
    return model_count(fresh, ELEMENT_FACE) == 0 && model_count(old, ELEMENT_FACE) > 0;
}
