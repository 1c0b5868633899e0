/* image_file.h - the former home of these declarations, until its last user has moved. */
#include "formats/image/decode.h"
#include "formats/image/pfm.h"
#include "formats/image/png.h"
