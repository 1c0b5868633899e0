/* shell.h - runs commands as a user would type them, with the built ttymesh first on the PATH. */
#ifndef TESTS_SHELL_H
#define TESTS_SHELL_H

#include "../harness/harness.h"

/* The strings last until the next command. */
struct ran {
    int status;
    const char *out, *err;
};

struct ran run(const char *pattern, ...) PRINTF_LIKE(1, 2);

/* The output of a command that must succeed and say nothing on standard error. */
const char *output_of(const char *pattern, ...) PRINTF_LIKE(1, 2);

void assert_fails(struct ran ran, int status, const char *cause);

/* An OBJ file of a box from the origin, 1 high and deep, without its last `missing` faces. */
void given_box(const char *path, double width, size_t missing);

/* The first number after "key": in a line of JSON. */
double json_member(const char *json, const char *key);

#endif
