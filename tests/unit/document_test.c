/* document_test.c - models and their files, switching between them, and what is shown of them. */
#include "app/commands/json.h"
#include "app/commands/mesh_info.h"
#include "app/commands/output.h"
#include "app/commands/snapshot.h"
#include "app/viewer/files/file_list.h"
#include "app/viewer/files/file_watch.h"
#include "pictures.h"

#include <sys/stat.h>
#include <unistd.h>

#define SCENE "ttymesh-scene 1\nmesh cube " MODELS "cube.obj\n"

static struct model *model_of(const char *path, const char *text)
{
    struct model *model = model_create();
    given_file(path, text);
    ck_assert(model && model_add_file(model, path, (struct load_options){0}));
    return model;
}

static void replace_model(struct rig *rig, const char *scene)
{
    struct model *model = model_of("next.scene", scene);
    ck_assert(view_state_replace_model(&rig->state, model));
    model_destroy(rig->model);
    rig->model = model;
}

START_TEST(a_similar_model_keeps_the_camera_and_a_far_larger_one_is_fitted)
{
    struct rig rig;
    open_text(&rig, "--section=x:25%", "a.scene", SCENE "use cube\n");
    const double distance = view_state_view(&rig.state, 1).distance;
    replace_model(&rig, SCENE "use cube scale 2\n");
    assert_near(view_state_view(&rig.state, 1).distance, distance, 1e-9);
    assert_near(rig.state.options.section.position, -0.25, 1e-9);
    replace_model(&rig, SCENE "use cube scale 10\n");
    assert_near(view_state_view(&rig.state, 1).distance, 10 * distance, 1e-6);
    assert_near(rig.state.options.section.position, -2.5, 1e-9);
    rig_close(&rig);
}
END_TEST

static bool is_hidden(const struct rig *rig, const char *name)
{
    return rig->state.pose.instances.items[scene_find_node(&rig->model->scene, name)].hidden;
}

START_TEST(a_node_hides_its_descendants_and_stays_hidden_only_under_its_name)
{
    struct rig rig;
    open_text(&rig, "", "a.scene",
              SCENE "object arm\nobject hand\nuse cube\nend\nend\nobject leg\nuse cube\nend\n");
    const struct scene *scene = &rig.model->scene;
    ck_assert(hidden_set_hide_node(&rig.state.pose.hidden, scene, scene_find_node(scene, "arm")));
    ck_assert(view_state_update_pose(&rig.state));
    ck_assert(is_hidden(&rig, "hand") && !is_hidden(&rig, "leg"));
    replace_model(&rig, SCENE "object arm\nuse cube\nend\n");
    ck_assert(is_hidden(&rig, "arm"));
    replace_model(&rig, SCENE "object wing\nuse cube\nend\n");
    ck_assert(!is_hidden(&rig, "wing"));
    rig_close(&rig);
}
END_TEST

START_TEST(the_main_node_is_one_that_moves_and_an_eased_track_starts_slowly)
{
    struct rig rig;
    open_text(&rig, "--time=1", "a.scene",
              SCENE "object house\nuse cube\nuse cube\nuse cube\nend\nobject bird\nuse cube\n"
                    "animate translate eased\nkey 0 0 0 0\nkey 4 32 0 0\nend\n");
    const uint32_t node = scene_main_node(&rig.model->scene);
    ck_assert_str_eq(scene_node_name(&rig.model->scene, node), "bird");
    /* Smoothstep of a quarter is 5/32. */
    assert_near(rig.state.pose.instances.items[node].model_matrix.at[0][3], 5, 1e-12);
    rig_close(&rig);
}
END_TEST

START_TEST(files_are_sorted_only_if_a_shell_did_and_get_colors_only_together)
{
    path_list paths = {0};
    ck_assert(paths_add(&paths, "s10.obj") && paths_add(&paths, "s2.obj"));
    paths_sort_if_globbed(&paths);
    ck_assert_str_eq(paths.items[0], "s2.obj");
    ck_assert(paths_add(&paths, "s1.obj"));
    paths_sort_if_globbed(&paths);
    ck_assert_str_eq(paths.items[2], "s1.obj");

    given_file("s2.obj", "v 0 0 0\n");
    given_file("s10.obj", "v 1 0 0\n");
    for (size_t count = 1; count <= 2; count++) {
        struct model *model =
            model_load(&paths, (struct range){0, count}, (struct load_options){0});
        const struct rgba last = ARRAY_LAST(&model->scene.nodes)->color;
        ck_assert_int_eq(color_is_set(last), count == 2);
        ck_assert(count == 1 ||
                  memcmp(&last, &model->scene.nodes.items[0].color, sizeof last) != 0);
        model_destroy(model);
    }
    paths_free(&paths);
}
END_TEST

START_TEST(stepping_from_a_file_that_is_gone_skips_no_other)
{
    const struct load_options options = {0};
    struct settings settings = settings_default();
    struct file_list list;
    ck_assert(ARRAY_PUSH(&settings.operands, "."));
    given_file("1.obj", "");
    given_file("2.obj", "");
    given_file("3.obj", "");
    file_list_open(&list, &settings, &options, NULL);
    ck_assert_int_eq(unlink("1.obj"), 0);
    ck_assert(file_list_step(&list, &options, 1));
    ck_assert_str_eq(list.paths.items[list.current], "./2.obj");
    file_list_close(&list);
    settings_free(&settings);
}
END_TEST

START_TEST(a_watched_file_is_reloaded_once_it_has_stopped_changing)
{
    struct model *model = model_of("a.obj", "v 0 0 0\n");
    struct file_watch watch = {0};
    file_watch_set(&watch, &model->sources, false);
    ck_assert(!file_watch_poll(&watch, 0));
    given_file("a.obj", "v 0 0 0\nv 1");
    ck_assert(!file_watch_poll(&watch, 1));
    given_file("a.obj", "v 0 0 0\nv 1 1 1\n");
    ck_assert(!file_watch_poll(&watch, 2) && !file_watch_poll(&watch, 2.2));
    ck_assert(file_watch_poll(&watch, 2.3));
    file_watch_set(&watch, &model->sources, false);
    ck_assert(!file_watch_poll(&watch, 3));
    file_watch_set(&watch, &model->sources, true);
    ck_assert(file_watch_poll(&watch, 4));
    file_watch_free(&watch);
    model_destroy(model);
}
END_TEST

START_TEST(a_described_background_keeps_the_exact_color_and_is_painted_in_a_png)
{
    struct rig rig;
    open_file(&rig, "--background=dark", MODELS "cube.obj");
    struct term_caps caps = {.background = {0, 43, 54, 255}, .background_is_exact = true};
    struct glyph_options options = display_glyph_options(&rig.settings.display, &caps, 0);
    ck_assert(options.background.g == 43 && options.background_kind == BACKGROUND_KNOWN);
    caps.background = (struct rgba){253, 246, 227, 255};
    options = display_glyph_options(&rig.settings.display, &caps, 0);
    ck_assert(options.background.g == 0 && options.background_kind == BACKGROUND_GUESSED);

    const struct destination png = {OUTPUT_PNG, .columns = 80, .rows = 24};
    options = snapshot_request(&rig.state, &rig.settings.display, &png, NULL).glyph_options;
    ck_assert_int_eq(options.background_kind, BACKGROUND_PAINTED);
    rig_close(&rig);
}
END_TEST

START_TEST(the_highest_value_of_a_legend_is_the_brightest_letter_on_either_background)
{
    static const char *const options[] = {"--color=none --color-by=y --background=dark",
                                          "--color=none --color-by=y --background=light"};
    for (size_t is_light = 0; is_light < 2; is_light++) {
        struct rig rig;
        open_file(&rig, options[is_light], MODELS "cube.obj");
        ck_assert_uint_eq(grid_row(draw_cells(&rig, 60, 20), 1)[59].glyph, is_light ? '.' : '@');
        rig_close(&rig);
    }
}
END_TEST

START_TEST(a_closed_mesh_that_faces_inward_is_called_inside_out)
{
    struct rig rig;
    struct mesh_info info;
    open_text(&rig, "", "a.obj",
              "v 0 0 0\nv 6 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\nf 1 4 2\nf 1 3 4\nf 2 4 3\n");
    ck_assert(mesh_info_gather(&info, &rig.state, NULL));
    ck_assert(info.watertight && info.is_inside_out);
    assert_near(info.volume, 1, 1e-6);
    mesh_info_free(&info);
    rig_close(&rig);
}
END_TEST

START_TEST(json_numbers_read_back_exactly_and_are_no_longer_than_that_needs)
{
    struct buffer text = {0};
    json_numbers(&text, (double[]){0.1, 0.1 + 0.2, -0.0, INFINITY}, 4);
    ck_assert_str_eq(buffer_text(&text), "[0.1,0.30000000000000004,0,null]");
    buffer_free(&text);
}
END_TEST

START_TEST(a_replaced_output_keeps_its_permissions)
{
    struct buffer bytes = {0};
    struct error error = {0};
    struct stat status;
    given_file("a.txt", "old");
    buffer_add_text(&bytes, "newer");
    ck_assert(chmod("a.txt", 0600) == 0 && output_replace("a.txt", &bytes, &error));
    ck_assert(stat("a.txt", &status) == 0 && status.st_size == 5);
    ck_assert_uint_eq(status.st_mode & 0777, 0600);
    buffer_free(&bytes);
}
END_TEST

SUITE("document", a_similar_model_keeps_the_camera_and_a_far_larger_one_is_fitted,
      a_node_hides_its_descendants_and_stays_hidden_only_under_its_name,
      the_main_node_is_one_that_moves_and_an_eased_track_starts_slowly,
      files_are_sorted_only_if_a_shell_did_and_get_colors_only_together,
      stepping_from_a_file_that_is_gone_skips_no_other,
      a_watched_file_is_reloaded_once_it_has_stopped_changing,
      a_described_background_keeps_the_exact_color_and_is_painted_in_a_png,
      the_highest_value_of_a_legend_is_the_brightest_letter_on_either_background,
      a_closed_mesh_that_faces_inward_is_called_inside_out,
      json_numbers_read_back_exactly_and_are_no_longer_than_that_needs,
      a_replaced_output_keeps_its_permissions)
