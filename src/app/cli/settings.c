#include "app/cli/settings.h"

const char *const style_names[STYLE_COUNT + 1] = {"smooth", "flat",  "wire",    "hidden",
                                                  "points", "depth", "normals", "defects"};
const char *const cull_names[CULL_MODE_COUNT + 1] = {"none", "back", "front"};
const char *const glyph_names[GLYPH_SET_COUNT + 1] = {"ascii",   "half",  "blocks", "sextant",
                                                      "braille", "sixel", "kitty"};
const char *const color_depth_names[COLOR_DEPTH_COUNT + 1] = {"none", "16", "256", "true"};
const char *const background_names[BACKGROUND_COLOR + 1] = {"auto", "dark", "light"};
const char *const camera_names[CAMERA_MODES + 1] = {"orbit", "fly",    "path",
                                                    "first", "second", "third"};

struct settings settings_default(void)
{
    return (struct settings){
        .reads_config = true,
        .display = {.glyphs = AUTOMATIC, .color_depth = AUTOMATIC, .fps = 60},
        .render_options = render_options_default(),
        .camera_options = {.view = AUTOMATIC, .camera = camera_default()},
    };
}
