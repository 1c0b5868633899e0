/* command_output.h - asks another program on this host a quick question. */
#ifndef TERM_COMMAND_OUTPUT_H
#define TERM_COMMAND_OUTPUT_H

#include <stdbool.h>
#include <stddef.h>

/*
 * Runs `arguments`, which end with NULL, without a shell and away from the terminal, and puts the
 * start of its output in `text`. Returns false if it wrote nothing, or took over half a second.
 */
bool command_output(char *text, size_t size, const char *const *arguments);

#endif
