/* pictures.h - opening and drawing models in one line, failing the test if that fails. */
#ifndef TESTS_PICTURES_H
#define TESTS_PICTURES_H

#include "../harness/harness.h"
#include "../support/rig.h"

/* Through this, world x and y from -1 to 1 fill the picture, and z from 1 to -1 is depth 0 to 1. */
#define STRAIGHT_ON "--eye=0,0,1 --target=0,0,0 --ortho=-1,1,-1,1,0,2 "

void open_text(struct rig *rig, const char *options, const char *path, const char *text);
void open_file(struct rig *rig, const char *options, const char *path);
const struct mesh *mesh_of(const struct rig *rig);

/* The error for a file that must not open. Valid until the next call. */
const char *refusal_of(const char *path, struct span bytes);

/* One sample a pixel, into the rig's render target. */
const struct image *draw_image(struct rig *rig, int32_t width, int32_t height);
const struct grid *draw_cells(struct rig *rig, int32_t columns, int32_t rows);
void draw_depths(struct rig *rig, int32_t width, int32_t height, float_array *depths);

/* The same without the application: square samples, lines one sample wide, a black background. */
struct render_params params_for(const struct rig *rig, int32_t width, int32_t height);

/* Draws on one thread, into a canvas on which a label's letter takes one sample. */
const struct canvas *draw_samples(struct rig *rig, const struct render_params *params);

/* The pixel at a place from -1 to 1, with y up. */
struct rgba pixel_at(const struct image *image, double x, double y);
size_t drawn_pixels(const struct image *image);

/* Whether the color is mostly red, green or blue: 0, 1 or 2. Else -1. */
int32_t dominant_channel(struct rgba color);

#endif
