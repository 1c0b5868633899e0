#include "harness.h"

#include "image/color.h"

#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

/* Only against a hang: no test passes or fails by how long it takes. */
enum { TIMEOUT_SECONDS = 600 };

static SRunner *runner;
static char root[] = "/tmp/ttymesh-test-XXXXXX";

static void enter_own_folder(void)
{
    char folder[sizeof root + 16];
    text_format(folder, sizeof folder, "%s/XXXXXX", root);
    ck_assert(mkdtemp(folder) && chdir(folder) == 0 && setenv("HOME", folder, 1) == 0);
}

void harness_add(const char *name, const TTest *const *tests, size_t count)
{
    Suite *suite = suite_create(name);
    TCase *all = tcase_create(name);
    tcase_set_timeout(all, TIMEOUT_SECONDS);
    tcase_add_checked_fixture(all, enter_own_folder, NULL);
    for (size_t i = 0; i < count; i++)
        tcase_add_test(all, tests[i]);
    suite_add_tcase(suite, all);
    if (!runner)
        runner = srunner_create(NULL);
    srunner_add_suite(runner, suite);
}

void assert_point_near(struct vec3 got, struct vec3 wanted, double tolerance)
{
    ck_assert_msg(vec3_distance(got, wanted) <= tolerance,
                  "%.9g, %.9g, %.9g is not %.9g, %.9g, %.9g", got.x, got.y, got.z, wanted.x,
                  wanted.y, wanted.z);
}

void given_file(const char *path, const char *text)
{
    ck_assert(file_write(path, span_of(text)));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

static bool has_needed_programs(void)
{
    char command[256];
    text_format(command, sizeof command,
                "for p in %s; do command -v $p >/dev/null || { echo \"skipped: $p is not "
                "installed\"; exit 1; }; done",
                harness_needs);
    return system(command) == 0; /* NOLINT(cert-env33-c): our own words */
}

/* Nothing of the user's terminal or settings may reach a test. */
static void set_environment(void)
{
    static const char *const unwanted[] = {
        "COLORTERM",     "NO_COLOR",        "COLORFGBG",      "LC_ALL",
        "LC_CTYPE",      "LC_TERMINAL",     "TMUX",           "STY",
        "XTERM_VERSION", "TERM_PROGRAM",    "SSH_CONNECTION", "SSH_CLIENT",
        "SSH_TTY",       "XDG_CONFIG_HOME", "LINES",          "COLUMNS"};
    for (size_t i = 0; i < COUNT_OF(unwanted); i++)
        (void)unsetenv(unwanted[i]);
    char path[8192];
    text_format(path, sizeof path, "%s:%s:/usr/sbin", BUILD_DIR, getenv("PATH"));
    (void)setenv("PATH", path, 1);
    (void)setenv("TERM", "xterm-256color", 1);
    (void)setenv("LANG", "C.UTF-8", 1);
    (void)setenv("TOP", SOURCE_DIR, 1);
    (void)setenv("MODELS", MODELS, 1);
}

int main(void)
{
    set_environment();
    color_tables_init();
    if (harness_needs[0] && !has_needed_programs())
        return EXIT_SKIPPED;
    if (!mkdtemp(root))
        return EXIT_FAILURE;
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    (void)nftw(root, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
