/* image_file.h - the former path of the header below, until its last user has moved. */
#include "formats/image/image_file.h"
