/* harness.h - Check, with each test in a process and an empty folder of its own. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include "../support/samples.h"

#include <check.h>
#include <stdlib.h>

#define MODELS SOURCE_DIR "/models/"
#define CASES SOURCE_DIR "/tests/cases/"
#define FIXTURES SOURCE_DIR "/tests/fixtures/"

/* Registers the tests of one file with the runner, before main starts. */
#define SUITE(name, ...)                                                                           \
    __attribute__((constructor)) static void add_suite(void)                                       \
    {                                                                                              \
        const TTest *const tests[] = {__VA_ARGS__};                                                \
        harness_add(name, tests, COUNT_OF(tests));                                                 \
    }

void harness_add(const char *name, const TTest *const *tests, size_t count);

/* The exit status by which automake knows a skipped test program. */
enum { EXIT_SKIPPED = 77 };

/* A program that needs other programs defines this: a list for `command -v`, or "". */
extern const char harness_needs[];

#define assert_near(got, wanted, tolerance) ck_assert_double_eq_tol(got, wanted, tolerance)
#define assert_contains(text, part)                                                                \
    ck_assert_msg(strstr(text, part) != NULL, "no '%s' in: %.1500s", part, text)

void assert_point_near(struct vec3 got, struct vec3 wanted, double tolerance);

/* Writes a file in the test's folder. */
void given_file(const char *path, const char *text);

#endif
