/*
 * options_test.c - the option tables: their rows, their order, and applying them to a live viewer.
 */
#include "app/cli/arguments.h"
#include "app/options/table.h"
#include "test_viewer.h"

/* Valid until the next call. */
static const char *exported(struct viewer *viewer)
{
    static char text[1024];
    struct buffer line = {0};
    add_exported_options(&line, viewer);
    text_format(text, sizeof text, "%s", buffer_text(&line));
    buffer_free(&line);
    return text;
}

static void assert_same_view(const char *options, const char *plainer)
{
    struct test_viewer fixture;
    char wanted[1024];
    text_format(wanted, sizeof wanted, "%s",
                exported(open_viewer(&fixture, plainer, MODELS "robot.scene")));
    close_viewer(&fixture);
    ck_assert_str_eq(exported(open_viewer(&fixture, options, MODELS "robot.scene")), wanted);
    close_viewer(&fixture);
}

START_TEST(every_row_is_complete_and_has_its_own_name)
{
    size_t view_options = 0;
    for (size_t i = 0; options_at(i); i++) {
        const struct option_spec *spec = options_at(i);
        ck_assert_ptr_eq(options_find(span_of(spec->name)), spec);
        ck_assert(!spec->letter || options_find_letter(spec->letter) == spec);
        ck_assert_msg(!spec->flag != !spec->set, "--%s needs a flag or a set", spec->name);
        ck_assert(!spec->operand || spec->valid || option_choice(spec, NULL, 0));
        ck_assert(!spec->key.next || (spec->key.help && strlen(spec->key.help) <= 25 &&
                                      (spec->key.step || spec->flag || spec->format)));
        view_options += option_changes_view(spec);
    }
    ck_assert_uint_le(view_options + MAX_TRANSFORMS, MAX_VIEW_OPTIONS);
}
END_TEST

START_TEST(the_order_of_options_matters_only_where_they_clash)
{
    assert_same_view("--eye=5,6,7 --orbit=10,20", "--orbit=10,20");
    assert_same_view("--orbit=10,20 --eye=5,6,7", "--eye=5,6,7");
    assert_same_view("--eye=5,6,7 --orbit=10,20 --view=top", "--view=top");
    assert_same_view("--eye=5,6,7 --distance=2 --target=1,0,0", "--target=1,0,0 --eye=5,6,7");
    assert_same_view("--projection=perspective --roll=9 --zoom=2 --view=top",
                     "--orbit=0,90 --roll=9 --zoom=2");
    assert_same_view("--projection=cabinet --ortho=-1,1,-1,1,1,9", "--ortho=-1,1,-1,1,1,9");
    assert_same_view("--fov=20 --camera=first:robot", "--camera=first:robot --fov=20");
    assert_same_view("--camera=first:nobody --color-by=nothing --camera=orbit --color-by=none", "");
    assert_same_view("--up=+Z", "--up=0,0,1");
}
END_TEST

START_TEST(an_option_means_the_same_in_the_running_viewer)
{
    static const char *const options[] = {"--style=wire",
                                          "--cull=back",
                                          "--edges",
                                          "--axes",
                                          "--grid",
                                          "--box",
                                          "--no-occlusion",
                                          "--light=1,2",
                                          "--section=y:25%",
                                          "--color-by=height",
                                          "--renderer=reference",
                                          "--glyphs=half",
                                          "--color=16",
                                          "--background=#102030",
                                          "--cell-aspect=1.5",
                                          "--up=z",
                                          "--orbit=10,20",
                                          "--roll=5",
                                          "--target=1,2,3",
                                          "--eye=9,8,7",
                                          "--distance=30",
                                          "--zoom=2",
                                          "--view=two-point",
                                          "--projection=cabinet",
                                          "--shift=0.1,0.2",
                                          "--fov=50",
                                          "--near=2",
                                          "--far=90",
                                          "--frustum=-1,1,-1,1,2,90",
                                          "--ortho=-9,9,-9,9,1,90",
                                          "--camera=third:robot",
                                          "--time=2",
                                          "--layout=quad"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        /* In the viewer the camera keeps its fit, so the distance is given. */
        const bool refits = strstr(options[i], "--up") || strstr(options[i], "--view");
        const char *start = refits ? "" : "--distance=20";
        struct test_viewer fixture;
        char words[128];
        char text[1024];
        text_format(words, sizeof words, "%s %s", start, options[i]);
        text_format(text, sizeof text, "%s",
                    exported(open_viewer(&fixture, words, MODELS "robot.scene")));
        close_viewer(&fixture);

        struct viewer *viewer = open_viewer(&fixture, start, MODELS "robot.scene");
        ck_assert_msg(strcmp(exported(viewer), text) != 0, "T does not show %s", options[i]);
        ck_assert_msg(viewer_apply_option(viewer, options[i]), "%s", viewer->message);
        ck_assert_str_eq(exported(viewer), text);
        ck_assert_int_eq(viewer->redraw, REDRAW_PICTURE);
        close_viewer(&fixture);
    }
}
END_TEST

START_TEST(a_live_transform_adds_to_the_others_until_the_view_is_reset)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "--translate=1,0,0", MODELS "cube.obj");
    ck_assert(viewer_apply_option(viewer, "scale 4"));
    assert_point_near(viewer->state.bounds.max, (struct vec3){6, 2, 2}, 1e-12);
    assert_contains(exported(viewer), "--translate=1,0,0 --scale=4,4,4\n");
    press(viewer, "r");
    assert_point_near(viewer->state.bounds.max, (struct vec3){1.5, 0.5, 0.5}, 1e-12);
    close_viewer(&fixture);
}
END_TEST

START_TEST(a_live_option_is_not_overridden_by_what_the_camera_was_doing)
{
    struct test_viewer fixture;
    struct viewer *viewer =
        open_viewer(&fixture, "--camera=third:robot --zoom=3", MODELS "robot.scene");
    ck_assert(viewer_apply_option(viewer, "eye=9,8,7"));
    assert_point_near(viewer_view(viewer).eye, (struct vec3){9, 8, 7}, 1e-9);
    press(viewer, "++");
    ck_assert(viewer_apply_option(viewer, "distance=20"));
    assert_near(viewer_view(viewer).distance, 20, 1e-9);
    ck_assert(viewer_apply_option(viewer, "frustum=-1,1,-1,1,2,90") &&
              viewer_apply_option(viewer, "near=5"));
    assert_near(viewer_view(viewer).near, 5, 1e-9);
    close_viewer(&fixture);
}
END_TEST

START_TEST(a_refused_option_changes_nothing_and_says_why)
{
    static const char *const mistakes[][2] = {{"zoom=0", "--zoom takes a factor"},
                                              {"cell-aspect 99", "from 0.1 to 10, not '99'"},
                                              {"color-by=heat", "height, x, y, z here"},
                                              {"camera=third:nobody", "objects here are: cube"},
                                              {"far=1", "beyond --near"},
                                              {"style", "takes smooth, flat"},
                                              {"json", "only on the command line"},
                                              {"stlye=wire", "the nearest: --style"}};
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "--near=2", MODELS "cube.obj");
    char before[1024];
    text_format(before, sizeof before, "%s", exported(viewer));
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        ck_assert(!viewer_apply_option(viewer, mistakes[i][0]));
        assert_contains(viewer->message, mistakes[i][1]);
        ck_assert_str_eq(exported(viewer), before);
    }
    close_viewer(&fixture);
}
END_TEST

START_TEST(keys_toggle_and_cycle_their_rows_and_t_prints_the_result)
{
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "--distance=9", MODELS "cube.obj");
    press(viewer, "mmmMEEex#bOXXy4gG");
    ck_assert_str_eq(exported(viewer),
                     "--up=0,1,0 --orbit=30,20 --target=0,0,0 --distance=9 --layout=quad "
                     "--style=wire --cull=front --edges --axes --grid --box --no-occlusion "
                     "--section=y:0 --color-by='height' --glyphs=ascii\n");
    press(viewer, "MMEex#bOXXyyyy4");
    ck_assert_str_eq(exported(viewer),
                     "--up=0,1,0 --orbit=30,20 --target=0,0,0 --distance=9 --glyphs=ascii\n");
    close_viewer(&fixture);
}
END_TEST

START_TEST(values_are_read_as_the_manual_says)
{
    struct rig rig;
    open_file(&rig, "-s=9x3 --max-memory=2G --max-rate=1.5M --section=x:25%", MODELS "cube.obj");
    ck_assert(rig.settings.display.width == 9 && rig.settings.display.height == 3);
    ck_assert_uint_eq(rig.settings.max_memory, (size_t)2 << 30);
    ck_assert_double_eq(rig.settings.display.max_rate, 1.5e6);
    ck_assert_double_eq(rig.state.options.section.position, -0.25);

    char config[] = "edges\noutput a.png\n";
    ck_assert(!arguments_read_config(&rig.settings, config, &rig.error));
    ck_assert_str_eq(rig.error.cause, "--output belongs on the command line");
    ck_assert_uint_eq(rig.error.location, 2);

    const char *const scale = "--scale=1";
    for (size_t i = 0; i < MAX_TRANSFORMS; i++)
        ck_assert(arguments_read(&rig.settings, &scale, 1, &rig.error));
    ck_assert(!arguments_read(&rig.settings, &scale, 1, &rig.error));
    rig_close(&rig);
}
END_TEST

SUITE("options", every_row_is_complete_and_has_its_own_name,
      the_order_of_options_matters_only_where_they_clash,
      an_option_means_the_same_in_the_running_viewer,
      a_live_transform_adds_to_the_others_until_the_view_is_reset,
      a_live_option_is_not_overridden_by_what_the_camera_was_doing,
      a_refused_option_changes_nothing_and_says_why,
      keys_toggle_and_cycle_their_rows_and_t_prints_the_result, values_are_read_as_the_manual_says)
