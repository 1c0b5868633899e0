/*
 * library.h - shared libraries that are loaded when first needed.
 *
 * Most runs need none of them, and each would add to the start of every preview. configure finds
 * their names as the linker would have recorded them, so their functions are as in their headers.
 */
#ifndef BASE_LIBRARY_H
#define BASE_LIBRARY_H

#include "base/error.h"

#include <dlfcn.h>

/* NULL if it fails. Any thread may ask any number of times, and nothing is ever unloaded. */
void *library_open(const char *name, struct error *error);

#define LIBRARY_SYMBOL(function) #function

/* `function`, as its header declares it, from what library_open gave. */
#define FROM(library, function) ((__typeof__(function) *)dlsym(library, LIBRARY_SYMBOL(function)))

#endif
