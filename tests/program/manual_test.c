/* manual_test.c - checks the help, the man page and the docs against the program. */
#include "app/options/table.h"
#include "app/viewer/actions/bindings.h"
#include "shell.h"

/* Without roff's escapes, and with runs of white space as one blank. */
static const char *plain(struct buffer *out, const char *text)
{
    for (; *text; text++) {
        if (text[0] == '\\' && text[1] == 'f')
            text += 2;
        else if (text[0] == '\\' && text[1] == '&')
            text++;
        else if (*text != '\\' && !(strchr(" \n", *text) && strchr(" \n", text[1])))
            buffer_add_char(out, (char)(*text == '\n' ? ' ' : *text));
    }
    return buffer_text(out);
}

static bool names_option(const char *text, const char *name)
{
    char word[64];
    text_format(word, sizeof word, "--%s", name);
    for (; (text = strstr(text, word)) != NULL; text++) {
        if (!strchr("abcdefghijklmnopqrstuvwxyz-", text[strlen(word)]))
            return true;
    }
    return false;
}

static void assert_names_no_other(const char *text, const char *source)
{
    for (; (text = strstr(text, "--")) != NULL; text += 2) {
        const struct span name = {text + 2, strspn(text + 2, "abcdefghijklmnopqrstuvwxyz-")};
        ck_assert_msg(name.length == 0 || options_find(name), "%s names %.20s", source, text);
    }
}

START_TEST(the_help_and_the_man_page_have_every_option_and_no_other)
{
    static const char *const sources[] = {"ttymesh --help", "cat \"$TOP/docs/ttymesh.1\""};
    for (size_t source = 0; source < COUNT_OF(sources); source++) {
        struct buffer storage = {0};
        const char *text = plain(&storage, output_of("%s", sources[source]));
        for (size_t i = 0; options_at(i); i++) {
            const struct option_spec *spec = options_at(i);
            ck_assert_msg(names_option(text, spec->name), "%s lacks %s", sources[source],
                          spec->name);
            const char *choice = NULL;
            for (size_t j = 0; (choice = option_choice(spec, NULL, j)) != NULL; j++)
                ck_assert_msg(strstr(text, choice), "%s lacks %s", sources[source], choice);
        }
        assert_names_no_other(text, sources[source]);
        buffer_free(&storage);
    }
}
END_TEST

START_TEST(the_program_completes_names_and_values_and_leaves_files_to_the_shell)
{
    static const char *const cases[][2] = {
        {"--sty", "--style\thow surfaces are drawn\n"},
        {"a.obj --style=w", "--style=wire\n"},
        {"--cull ''", "none\nback\nfront\n"},
        {"-pg b", "blocks\nbraille\n"},
        {"-gbr", "-gbraille\n"},
        {"--up -", "-y\n-z\n-x\n"},
        {"--camera=f", "--camera=fly\n--camera=file:\n--camera=first:\n"},
        {"--no-ed", "--no-edges\tundo --edges\n"},
        {"--zoom ''", ""},
        {"--nothing=", ""},
    };
    static const char *const files[] = {"''",       "--edges a",         "-o ''", "--output=a",
                                        "-- --sty", "--ramp --style ''", ""};
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        ck_assert_str_eq(output_of("ttymesh --complete -- %s", cases[i][0]), cases[i][1]);
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const struct ran ran = run("ttymesh --complete -- %s", files[i]);
        ck_assert_msg(ran.status == 1 && !ran.out[0] && !ran.err[0], "for %s", files[i]);
    }
}
END_TEST

START_TEST(every_key_is_in_the_help_and_the_man_page)
{
    static const char *const sources[] = {"ttymesh --help", "cat \"$TOP/docs/ttymesh.1\""};
    for (size_t source = 0; source < COUNT_OF(sources); source++) {
        struct buffer storage = {0};
        const char *text = plain(&storage, output_of("%s", sources[source]));
        const struct key_help help = bindings_help(KEY_NEEDS_ALL);
        for (size_t i = 0; i < help.count; i++) {
            char entry[64];
            text_format(entry, sizeof entry, source == 0 ? " %s " : ".TP .B \"%s\" ",
                        help.lines[i].label);
            ck_assert_msg(!help.lines[i].label[0] || strstr(text, entry), "%s lacks %s",
                          sources[source], entry);
        }
        buffer_free(&storage);
    }
}
END_TEST

START_TEST(the_examples_in_the_docs_run)
{
    (void)output_of(
        "ln -s \"$MODELS\" models; "
        "sed -n '/^```scene/,/^```/{/^```/!p;}' \"$TOP/docs/scenes.md\" >example.scene; "
        "grep -E '^[vf]( -?[0-9.]+){3}$' \"$TOP/docs/pipeline.md\" >triangle.obj; "
        "{ sed -n '/^```sh/,/^```/p' \"$TOP/README.md\" \"$TOP\"/docs/*.md; "
        "sed -n '/^\\.EX/,/^\\.EE/{s/\\\\//g;p;}' \"$TOP/docs/ttymesh.1\"; } | "
        "grep -E '^(ttymesh |camera=)' >examples");
    ck_assert_int_gt(strtol(output_of("grep -c . examples"), NULL, 10), 15);
    (void)output_of("sh -e examples >/dev/null");
}
END_TEST

START_TEST(the_previewer_takes_any_file_name)
{
    const char *const names =
        "for name in -rf.obj 'a b.OBJ' '$(touch hit)\"*.obj' 'line\nbreak.obj'; do";
    ck_assert_str_eq(
        output_of(
            "%s cp -- \"$MODELS/cube.obj\" \"$name\"; sh \"$TOP/contrib/previews/ttymesh-preview\" "
            "\"$name\" 30 9 | grep -c ''; done; [ ! -e hit ]",
            names),
        "9\n9\n9\n9\n");
    ck_assert_int_eq(run("sh \"$TOP/contrib/previews/ttymesh-preview\" \"$TOP/LICENSE\"").status,
                     1);
}
END_TEST

SUITE("manual", the_help_and_the_man_page_have_every_option_and_no_other,
      the_program_completes_names_and_values_and_leaves_files_to_the_shell,
      every_key_is_in_the_help_and_the_man_page, the_examples_in_the_docs_run,
      the_previewer_takes_any_file_name)
