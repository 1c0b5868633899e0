#include "io/folder_cache.h"

#include "base/text.h"
#include "io/letter_case.h"

#include <assert.h>
#include <dirent.h>

enum {
    MAX_NAME_BYTES = 1024,
    /* Past both, a new folder empties the cache. A few huge ones are kept, as they cost most. */
    MAX_CACHED_NAMES = 1 << 18,
    MIN_CACHED_FOLDERS = 16,
};

static void free_listing(struct folder_listing *listing)
{
    name_table_free(&listing->lower_names);
    name_table_free(&listing->names);
}

static bool add_entry(struct folder_listing *listing, const char *name)
{
    char lower[MAX_NAME_BYTES];
    text_format(lower, sizeof lower, "%s", name);
    ascii_lower_string(lower);
    const uint32_t number = name_table_add(&listing->lower_names, span_of(lower));
    return number != NO_INDEX && (number < listing->names.strings.count ||
                                  name_table_add(&listing->names, span_of(name)) != NO_INDEX);
}

static bool list_folder(struct folder_listing *listing, struct span path)
{
    char *copy = span_copy(path.length > 0 ? path : span_of("."));
    DIR *folder = copy ? opendir(copy) : NULL;
    memory_free(copy);
    if (!folder)
        return false;
    bool ok = true;
    for (const struct dirent *entry; ok && (entry = readdir(folder)) != NULL;)
        ok = add_entry(listing, entry->d_name);
    (void)closedir(folder);
    return ok;
}

static const struct folder_listing *listing_of(struct folder_cache *cache, struct span path)
{
    const uint32_t known = name_table_find(&cache->paths, path);
    if (known < cache->listings.count)
        return &cache->listings.items[known];
    struct folder_listing listing = {0};
    const bool is_listed = list_folder(&listing, path);
    if (is_listed && cache->name_count > MAX_CACHED_NAMES &&
        cache->listings.count > MIN_CACHED_FOLDERS)
        folder_cache_free(cache);
    if (!is_listed || !ARRAY_RESERVE(&cache->listings, 1) ||
        name_table_add(&cache->paths, path) == NO_INDEX) {
        free_listing(&listing);
        return NULL;
    }
    cache->name_count += listing.names.strings.count;
    cache->listings.items[cache->listings.count++] = listing;
    return ARRAY_LAST(&cache->listings);
}

bool folder_cache_match_case(struct folder_cache *cache, struct span folder, char *name)
{
    assert(cache && name);
    const struct folder_listing *listing =
        strlen(name) < MAX_NAME_BYTES ? listing_of(cache, folder) : NULL;
    if (!listing)
        return false;
    char lower[MAX_NAME_BYTES];
    text_format(lower, sizeof lower, "%s", name);
    ascii_lower_string(lower);
    const uint32_t number = name_table_find(&listing->lower_names, span_of(lower));
    const bool is_found = number < listing->names.strings.count;
    if (is_found)
        memcpy(name, listing->names.strings.items[number], strlen(lower));
    return is_found;
}

void folder_cache_free(struct folder_cache *cache)
{
    for (size_t i = 0; i < cache->listings.count; i++)
        free_listing(&cache->listings.items[i]);
    ARRAY_FREE(&cache->listings);
    name_table_free(&cache->paths);
    cache->name_count = 0;
}
