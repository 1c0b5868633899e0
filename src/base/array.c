#include "base/array.h"

#include <assert.h>
#include <string.h>

bool array_grow(void *items_address, size_t *capacity, size_t count, size_t extra, size_t size)
{
    assert(count <= *capacity);
    if (extra > SIZE_MAX - count)
        return false;
    void *items = NULL;
    memcpy(&items, items_address, sizeof items);

    const size_t needed = count + extra;
    size_t new_capacity = MAX(needed, *capacity + *capacity / 2 + 8);
    void *grown = memory_resize(items, new_capacity, size);
    if (!grown) {
        /* Close to the limit, a smaller step may still fit. */
        new_capacity = needed + needed / 32;
        grown = memory_resize(items, new_capacity, size);
    }
    if (!grown)
        return false;
    memcpy(items_address, &grown, sizeof grown);
    *capacity = new_capacity;
    return true;
}

bool array_fill(void *items, size_t *count, size_t total, size_t size, uint8_t byte)
{
    assert(total >= *count);
    memset((char *)items + *count * size, byte, (total - *count) * size);
    *count = total;
    return true;
}
