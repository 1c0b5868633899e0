#include "base/library.h"

void *library_open(const char *name, struct error *error)
{
    void *library = dlopen(name, RTLD_LAZY);
    if (!library)
        (void)error_set(error, NO_LOCATION, "a library is missing: %s", dlerror());
    return library;
}
