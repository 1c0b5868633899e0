#include "app/options/settings.h"

#include <assert.h>

struct settings settings_default(void)
{
    return (struct settings){
        .reads_config = true,
        .display = {.glyphs = AUTOMATIC, .color_depth = AUTOMATIC, .fps = 60},
    };
}

void settings_free(struct settings *settings)
{
    ARRAY_FREE(&settings->operands);
}

enum output_kind output_kind_of(const char *path)
{
    static const char *const extensions[] = {[OUTPUT_TEXT] = ".txt",
                                             [OUTPUT_ANSI] = ".ans",
                                             [OUTPUT_PNG] = ".png",
                                             [OUTPUT_PFM] = ".pfm"};
    assert(path);
    const char *dot = strrchr(path, '.');
    for (enum output_kind kind = OUTPUT_TEXT; dot && kind < COUNT_OF(extensions); kind++) {
        if (span_equals(span_of(dot), extensions[kind]))
            return kind;
    }
    return OUTPUT_UNKNOWN;
}
