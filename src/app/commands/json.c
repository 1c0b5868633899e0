#include "app/commands/json.h"

#include "base/text.h"

#include <assert.h>
#include <inttypes.h>
#include <stdlib.h>

void json_begin(struct buffer *out, const char *file)
{
    buffer_add_text(out, "{\"file\":");
    text_add_json(out, file);
}

void json_end(struct buffer *out)
{
    buffer_add_text(out, "}\n");
}

void json_key(struct buffer *out, const char *key)
{
    buffer_printf(out, ",\"%s\":", key);
}

void json_count(struct buffer *out, const char *key, uint64_t count)
{
    json_key(out, key);
    buffer_printf(out, "%" PRIu64, count);
}

void json_number(struct buffer *out, double number)
{
    char text[32] = "null";
    for (int digits = 15; isfinite(number) && digits <= 17; digits++) {
        text_format(text, sizeof text, "%.*g", digits, number + 0.0);
        if (strtod(text, NULL) == number)
            break;
    }
    buffer_add_text(out, text);
}

void json_numbers(struct buffer *out, const double *numbers, size_t count)
{
    assert(count > 0);
    for (size_t i = 0; i < count; i++) {
        buffer_add_char(out, i == 0 ? '[' : ',');
        json_number(out, numbers[i]);
    }
    buffer_add_char(out, ']');
}

void json_vec3(struct buffer *out, const char *key, struct vec3 v)
{
    json_key(out, key);
    json_numbers(out, (double[]){v.x, v.y, v.z}, 3);
}
