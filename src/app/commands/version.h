/* version.h - the text of --version: the version, and which optional parts were built in. */
#ifndef APP_COMMANDS_VERSION_H
#define APP_COMMANDS_VERSION_H

#include "base/buffer.h"

void version_add_text(struct buffer *out);

#endif
