/* completion.h - completes a partly typed option or value, for shells and for the viewer. */
#ifndef APP_OPTIONS_COMPLETION_H
#define APP_OPTIONS_COMPLETION_H

#include "scene/scene.h"

#include "base/buffer.h"

/*
 * `words` are those of a command line after the program's name, and the last is being typed. Adds
 * a line for each word that could replace the last; that of an option goes on with a tab and its
 * meaning. Returns false, and adds nothing, if a file name belongs there.
 *
 * `scene` may be NULL. If it is given, choices that depend on the model are offered too.
 */
bool options_complete(struct buffer *out, const char *const *words, size_t count,
                      const struct scene *scene);

#endif
