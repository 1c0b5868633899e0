#include "shell.h"

#include <stdarg.h>
#include <stdio.h>
#include <sys/wait.h>

static struct ran run_list(const char *pattern, va_list arguments) PRINTF_LIKE(1, 0);

static struct ran run_list(const char *pattern, va_list arguments)
{
    static struct buffer out;
    static struct buffer err;
    char command[8192];
    (void)vsnprintf(command, sizeof command, pattern, arguments);
    given_file(".command", command);
    const int status =
        system("sh ./.command >.out 2>.err </dev/null"); /* NOLINT(cert-env33-c): the point */
    ck_assert(WIFEXITED(status) && file_read(&out, ".out") && file_read(&err, ".err"));
    return (struct ran){WEXITSTATUS(status), buffer_text(&out), buffer_text(&err)};
}

struct ran run(const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    const struct ran ran = run_list(pattern, arguments);
    va_end(arguments);
    return ran;
}

const char *output_of(const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    const struct ran ran = run_list(pattern, arguments);
    va_end(arguments);
    ck_assert_msg(ran.status == 0 && ran.err[0] == '\0', "%.200s: exit %d: %.1500s%.500s", pattern,
                  ran.status, ran.err, ran.out);
    return ran.out;
}

double json_member(const char *json, const char *key)
{
    char quoted[64];
    text_format(quoted, sizeof quoted, "\"%s\":", key);
    assert_contains(json, quoted);
    const char *value = strstr(json, quoted) + strlen(quoted);
    return strtod(value + strspn(value, "["), NULL);
}

void given_box(const char *path, double width, size_t missing)
{
    struct buffer obj = {0};
    box_add_obj(&obj, (struct vec3){0}, (struct vec3){width, 1, 1}, missing);
    ck_assert(file_write(path, span_of_buffer(&obj)));
    buffer_free(&obj);
}

void assert_fails(struct ran ran, int status, const char *cause)
{
    ck_assert_msg(ran.status == status, "exit %d: %s", ran.status, ran.err);
    assert_contains(ran.err, cause);
}
