/* canvas.h - the renderer's output: samples, a tag for each, and text labels over them. */
#ifndef IMAGE_CANVAS_H
#define IMAGE_CANVAS_H

#include "base/rect.h"
#include "image/image.h"

#include <assert.h>

/* What a sample shows, so that output without colour can tell it by the choice of character. */
enum sample_tag {
    TAG_NONE,
    TAG_CONTOUR, /* a surface at a silhouette or crease */
    TAG_GUIDE,   /* a faint line that is not part of the model */
    TAG_LINE,
    TAG_CUT, /* of this and the following tags, a later one takes priority */
    TAG_BACK_FACE,
    TAG_INVERTED_SHELL,
    TAG_HOLE,
    TAG_NONMANIFOLD,
    TAG_COUNT,
};

/* The character that shows a tag without colour. Only TAG_CUT and later tags have one. */
static inline char sample_tag_letter(enum sample_tag tag)
{
    assert(tag >= TAG_CUT && tag < TAG_COUNT);
    return "=bIOX"[tag - TAG_CUT];
}

/* In a label's text, this character is drawn as a patch of the label's colour. */
#define LABEL_SWATCH "\177"

struct label {
    int32_t column, row;
    struct rgba color;
    char text[48];      /* ASCII */
    char swatch_letter; /* replaces LABEL_SWATCH where there is no colour */
};

/* A zeroed canvas is empty. */
struct canvas {
    struct image image;  /* alpha is coverage; the colours are premultiplied by it */
    ARRAY(uint8_t) tags; /* an enum sample_tag for each sample */
    ARRAY(struct label) labels;
    int32_t cell_width, cell_height; /* of one character, in samples */
};

/* Removes the labels. The samples and tags are uninitialized afterwards. */
bool canvas_resize(struct canvas *canvas, size_t width, size_t height);
void canvas_free(struct canvas *canvas);

/* Makes the samples in `area`, which must lie within the canvas, transparent and untagged. */
void canvas_clear(struct canvas *canvas, struct rect area);

/* Adds `label`, moved and truncated as needed to lie within `area`, which is in samples. */
void canvas_add_label(struct canvas *canvas, struct rect area, struct label label);

/*
 * Converts the samples to an image that is not premultiplied. It is composited over `background`
 * unless that is zero. With `downsample`, each pixel is the mean of two by two samples.
 */
bool canvas_resolve(struct image *image, const struct canvas *canvas, bool downsample,
                    struct rgba background);

static inline uint8_t *canvas_tag_row(const struct canvas *canvas, size_t y)
{
    return canvas->tags.items + y * canvas->image.width;
}

#endif
