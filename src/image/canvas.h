/* canvas.h - what the renderer makes and the glyph sets read: samples, their meaning, labels. */
#ifndef IMAGE_CANVAS_H
#define IMAGE_CANVAS_H

#include "base/rect.h"
#include "image/image.h"

/* What a sample shows, for glyphs that tell by shape what others tell by colour. */
enum sample_tag {
    TAG_NONE,
    TAG_CONTOUR, /* a surface at a silhouette or crease */
    TAG_GUIDE,   /* a faint line that is not part of the model */
    TAG_LINE,
    TAG_CUT, /* from here on, the more telling comes later */
    TAG_BACK_FACE,
    TAG_HOLE,
    TAG_NONMANIFOLD,
    TAG_COUNT,
};

/* What stands for the marks from TAG_CUT on, where there is no colour. */
static inline char sample_tag_letter(enum sample_tag tag)
{
    return "=bOX"[tag - TAG_CUT];
}

/* Stands for a patch of the label's colour. */
#define LABEL_SWATCH "\177"

struct label {
    int32_t column, row;
    struct rgba color;
    char text[48];      /* ASCII */
    char swatch_letter; /* stands for the swatch where there is no colour */
};

/* A zeroed canvas is empty. */
struct canvas {
    struct image image;  /* opacity is coverage, and the other bytes are premultiplied by it */
    ARRAY(uint8_t) tags; /* an enum mark for each sample */
    ARRAY(struct label) labels;
    int32_t cell_width, cell_height; /* the samples that one character takes */
};

/* Forgets the labels, and leaves the samples' values to the caller. */
bool canvas_resize(struct canvas *canvas, size_t width, size_t height);
void canvas_free(struct canvas *canvas);

/* Makes the samples in `area` transparent and unmarked. */
void canvas_clear(struct canvas *canvas, struct rect area);

/* Adds `label`, moved and cut short as needed to lie within the samples of `area`. */
void canvas_add_label(struct canvas *canvas, struct rect area, struct label label);

/*
 * Makes an ordinary image of the samples, over `backdrop` if that is set. With `halves`, each
 * pixel is the mean of two by two samples.
 */
bool canvas_resolve(struct image *image, const struct canvas *canvas, bool downsample,
                    struct rgba background);

static inline uint8_t *canvas_tag_row(const struct canvas *canvas, size_t y)
{
    return canvas->tags.items + y * canvas->image.width;
}

#endif
