/*
 * images.h - a glTF file's images, as textures.
 *
 * Materials only ask for images. Once the meshes are built, those that were asked for are decoded,
 * once each and on all threads.
 */
#ifndef FORMATS_GLTF_IMAGES_H
#define FORMATS_GLTF_IMAGES_H

#include "formats/gltf/file.h"

/* Starts zeroed. */
struct gltf_images {
    ARRAY(struct image_request) requests;
    index_array numbers; /* of the requests, at 2 * image + has_alpha; or NO_INDEX */
};

void gltf_images_free(struct gltf_images *images);

/*
 * Sets `*request` to a number that stands in a material's texture map until gltf_attach_textures.
 * Without `has_alpha` the image is made opaque, so that its mipmaps keep every texel's color.
 */
bool gltf_request_image(struct gltf_images *images, struct gltf_file *file, const json_t *reference,
                        bool has_alpha, uint32_t *request);

/* Reports every file that the model names, so that no output replaces one if reading then fails. */
bool gltf_note_sidecars(struct gltf_file *file);

/* Gives the scene's shapes from `first_shape` on their textures. A bad image is only a warning. */
bool gltf_attach_textures(struct gltf_images *images, struct gltf_file *file, size_t first_shape);

#endif
