/* shapes.h - makes a 3MF object's mesh into shapes of the scene, one for each solid volume. */
#ifndef FORMATS_THREEMF_SHAPES_H
#define FORMATS_THREEMF_SHAPES_H

#include "formats/threemf/texture_baker.h"

/*
 * Gives each volume its shape and drops those with nothing to show, once. Where no slicer has
 * listed any, the whole mesh is one. A shape holds only the vertices that it uses.
 */
bool shapes_make(struct object *object, struct texture_baker *baker);

/* Whether something in this role is shown. If leaving it out changes the model, this warns. */
bool role_is_shown(enum role role, const struct read_context *ctx);

#endif
