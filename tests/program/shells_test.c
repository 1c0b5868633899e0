/*
 * shells_test.c - what T prints, and the completion scripts, in each real shell that is installed.
 */
#include "tty.h"

static bool is_installed(const char *shell)
{
    return run("command -v %.*s", (int)strcspn(shell, " "), shell).status == 0;
}

START_TEST(what_t_prints_is_the_same_words_in_every_shell)
{
    static const char *const shells[] = {"sh", "bash --norc", "zsh -f -o extendedglob -o rcquotes",
                                         "fish --no-config"};
    static const char name[] = "'a\\'; touch ran #''$(touch ran)`b` \"*\xC3\xA9{c,d}(e)~!\\";
    char text[512];
    text_format(text, sizeof text,
                "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\n"
                "property float z\nproperty float %s\nend_header\n0 0 0 1\n1 1 1 2\n",
                name);
    given_file("a.ply", text);
    struct tty tty;
    tty_start(&tty, 250, 24, VIEW "--ramp=' \\' a.ply");
    tty_await_text(&tty, "2 points");
    tty_type(&tty, "yBTq");
    ck_assert_int_eq(tty_await_exit(&tty), 0);
    const char *line = strstr(buffer_text(&tty.received), "--color-by");
    ck_assert_ptr_nonnull(line);
    text_format(text, sizeof text, "printf '%%s\\n' %.*s\n", (int)strcspn(line, "\r\n"), line);
    given_file("script", text);
    tty_close(&tty);

    text_format(text, sizeof text, "--color-by=%s\n--ramp= \\\n--color=256\n--background=#101216\n",
                name);
    for (size_t i = 0; i < COUNT_OF(shells); i++) {
        if (is_installed(shells[i]))
            ck_assert_str_eq(output_of("%s script && [ ! -e ran ]", shells[i]), text);
    }
}
END_TEST

/* Types at the prompt of a shell in which the completion has been loaded. */
static void assert_completes(const char *command)
{
    static const char *const cases[][2] = {
        {"--sty", "ttymesh --style"},
        {"--style=wi", "ttymesh --style=wire"},
        {"-g br", "ttymesh -g braille"},
        {"--camera=th", "ttymesh --camera=third:"},
        {"--edges mon", "ttymesh --edges monkey.obj"},
        {"--output=mon", "ttymesh --output=monkey.obj"},
        {"'$(touch ran)' --cull fr", "--cull front"},
    };
    if (!is_installed(command))
        return;
    given_file("monkey.obj", "");
    char text[256];
    struct tty tty;
    text_format(text, sizeof text, "exec %s", command);
    tty_start(&tty, 100, 40, text);
    tty_type_and_await(&tty, "source ./setup; echo is\"\"ready\r", "isready");
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        text_format(text, sizeof text, "\025ttymesh %s\t", cases[i][0]);
        tty_type_and_await(&tty, text, cases[i][1]);
    }
    tty_close(&tty);
    (void)output_of("[ ! -e ran ]");
}

START_TEST(bash_completes_options_values_and_files)
{
    given_file("setup", "unset HISTFILE; . \"$TOP/contrib/completions/ttymesh.bash\"\n");
    assert_completes("bash --norc --noprofile");
}
END_TEST

START_TEST(zsh_completes_options_values_and_files)
{
    given_file("setup", "bindkey -e; autoload -U compinit; compinit -u -D\n"
                        "fpath+=(\"$TOP/contrib/completions\"); autoload -U _ttymesh\n"
                        "compdef _ttymesh ttymesh\n");
    assert_completes("zsh -f");
}
END_TEST

START_TEST(fish_completes_options_values_and_files)
{
    given_file("setup", "source $TOP/contrib/completions/ttymesh.fish\n"
                        "set -g fish_autosuggestion_enabled 0\n");
    assert_completes("fish --no-config --private");
}
END_TEST

SUITE("shells", what_t_prints_is_the_same_words_in_every_shell,
      bash_completes_options_values_and_files, zsh_completes_options_values_and_files,
      fish_completes_options_values_and_files)
