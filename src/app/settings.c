#include "settings.h"

const char *const style_names[STYLES + 1] = {"smooth", "flat",  "wire",    "hidden",
                                             "points", "depth", "normals", "defects"};
const char *const cull_names[CULL_KINDS + 1] = {"none", "back", "front"};
const char *const glyph_names[GLYPH_SETS + 1] = {"ascii",   "half",  "blocks", "sextant",
                                                 "braille", "sixel", "kitty"};
const char *const depth_names[COLOR_DEPTHS + 1] = {"none", "16", "256", "true"};
const char *const background_names[BACKGROUND_COLOR + 1] = {"auto", "dark", "light"};
const char *const camera_names[CAMERA_MODES + 1] = {"orbit", "fly",    "path",
                                                    "first", "second", "third"};

struct settings settings_default(void)
{
    return (struct settings){
        .reads_config = true,
        .display = {.glyphs = AUTOMATIC, .depth = AUTOMATIC, .fps = 60},
        .look = look_default(),
        .aim = {.view = AUTOMATIC, .camera = camera_default()},
    };
}
