/* manual_test.c - the help, the man page, the completions and the docs, against the program. */
#include "app/cli/options.h"
#include "app/viewer/keys.h"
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

static bool names_option(const char *text, const char *prefix, const char *name)
{
    char word[64];
    text_format(word, sizeof word, "%s%s", prefix, name);
    for (; (text = strstr(text, word)) != NULL; text++) {
        if (!strchr("abcdefghijklmnopqrstuvwxyz-", text[strlen(word)]))
            return true;
    }
    return false;
}

static void assert_names_no_other(const char *text, const char *prefix, const char *source)
{
    for (; (text = strstr(text, prefix)) != NULL; text += strlen(prefix)) {
        const char *name = text + strlen(prefix);
        bool is_known = *name < 'a' || *name > 'z';
        for (size_t i = 0; i < option_spec_count; i++) {
            const char *own = option_specs[i].name;
            is_known |= own && strncmp(name, own, strlen(own)) == 0;
        }
        ck_assert_msg(is_known || strncmp(name, "no-", 3) == 0, "%s names %.20s", source, text);
    }
}

START_TEST(every_option_is_everywhere_and_no_other_is)
{
    static const char *const sources[][2] = {
        {"ttymesh --help", "--"},
        {"cat \"$TOP/docs/ttymesh.1\"", "--"},
        {"cat \"$TOP/contrib/completions/ttymesh.bash\"", "--"},
        {"cat \"$TOP/contrib/completions/_ttymesh\"", "--"},
        {"cat \"$TOP/contrib/completions/ttymesh.fish\"", " -l "},
    };
    for (size_t source = 0; source < COUNT_OF(sources); source++) {
        struct buffer storage = {0};
        const char *text = plain(&storage, output_of("%s", sources[source][0]));
        for (const struct option_spec *option = option_specs;
             option < option_specs + option_spec_count; option++) {
            ck_assert_msg(!option->name || names_option(text, sources[source][1], option->name),
                          "%s lacks %s", sources[source][0], option->name);
            /* Each choice that is a plain word. */
            for (const char *word = option->lists_valid ? option->valid : ""; *word;
                 word += strspn(word, ", ")) {
                char choice[32];
                text_format(choice, sizeof choice, "%.*s", (int)strcspn(word, ", :("), word);
                word += *word == '(' ? strcspn(word, ")") + 1 : strcspn(word, ", ");
                ck_assert_msg(choice[0] < 'a' || strstr(text, choice), "%s lacks %s",
                              sources[source][0], choice);
            }
        }
        assert_names_no_other(text, sources[source][1], sources[source][0]);
        buffer_free(&storage);
    }
}
END_TEST

START_TEST(every_key_is_in_the_help_and_the_man_page)
{
    static const char *const sources[] = {"ttymesh --help", "cat \"$TOP/docs/ttymesh.1\""};
    for (size_t source = 0; source < COUNT_OF(sources); source++) {
        struct buffer storage = {0};
        const char *text = plain(&storage, output_of("%s", sources[source]));
        for (size_t i = 0; i < binding_count; i++) {
            char entry[64];
            text_format(entry, sizeof entry, source == 0 ? " %s " : ".TP .B \"%s\" ",
                        bindings[i].label);
            ck_assert_msg(strstr(text, entry), "%s lacks %s", sources[source], entry);
        }
        buffer_free(&storage);
    }
}
END_TEST

START_TEST(the_examples_in_the_docs_run)
{
    (void)output_of("ln -s \"$MODELS\" models; sed -n '/^```scene/,/^```/{/^```/!p;}' "
                    "\"$TOP/docs/scenes.md\" >example.scene; "
                    "{ sed -n '/^```sh/,/^```/p' \"$TOP/README.md\" \"$TOP\"/docs/*.md; sed -n "
                    "'/^\\.EX/,/^\\.EE/{s/\\\\//g;p;}' \"$TOP/docs/ttymesh.1\"; } | grep '^ttymesh "
                    "' >examples");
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

SUITE("manual", every_option_is_everywhere_and_no_other_is,
      every_key_is_in_the_help_and_the_man_page, the_examples_in_the_docs_run,
      the_previewer_takes_any_file_name)
