/* glyphs.h - moved; this stays until its users include the new path. */
#include "glyphs/glyphs.h"
