/* gltf_motion_test.c - glTF's skins, morph targets, animations and cameras. */
#include "gltf_files.h"
#include "test_viewer.h"

#define CLIP(name, path, node, sampler)                                                            \
    "{'name':'" name "','samplers':[{" sampler                                                     \
    "}],'channels':[{'sampler':0,'target':{'node':" #node ",'path':'" path "'}}]}"

/* A triangle that is stored at z = 9, with keys at 1 and 3 seconds. */
/* clang-format off */
static const char moving_triangle[] =
    PLAIN_MESH ",'nodes':[{'name':'part','mesh':0,'translation':[0,0,9]}],'animations':["
    CLIP("line", "translation", 0, "'input':1,'output':2") ","
    CLIP("step", "translation", 0, "'input':1,'output':2,'interpolation':'STEP'") ","
    CLIP("cubic", "translation", 0, "'input':1,'output':3,'interpolation':'CUBICSPLINE'") ","
    CLIP("turn", "rotation", 0, "'input':1,'output':4") ","
    CLIP("grow", "scale", 0, "'input':1,'output':2") ","
    CLIP("broken", "translation", 0, "'input':1,'output':3") "]";
/* clang-format on */

static void add_motion(struct glb_writer *writer)
{
    add_triangle(writer);
    GLB_FLOATS(writer, 1, 1, 3);
    GLB_FLOATS(writer, 3, 2, 0, 0, 6, 0, 0);
    GLB_FLOATS(writer, 3, 99, 0, 0, 2, 0, 0, 8, 0, 0, 16, 0, 0, 6, 0, 0, 99, 0, 0);
    /* From no turn to 120 degrees about z, which is given by its negative. */
    GLB_FLOATS(writer, 4, 0, 0, 0, 1, 0, 0, -0.8660254F, -0.5F);
}

static void given_glb(const char *path, struct glb_writer *writer, const char *members)
{
    struct buffer file = {0};
    glb_finish(writer, members, &file);
    ck_assert(file_write(path, span_of_buffer(&file)));
    buffer_free(&file);
}

START_TEST(keys_are_stepped_linear_spherical_or_cubic_and_repeat)
{
    static const struct {
        const char *options;
        struct vec3 corner; /* where (1, 0, 0) is */
    } cases[] = {
        {"", {1, 0, 9}},
        {"--animation=step", {1, 0, 9}},
        {"--time=0", {3, 0, 0}},
        {"--time=1.5", {4, 0, 0}},
        {"--time=3", {7, 0, 0}},
        {"--time=4.5", {4, 0, 0}},
        {"--time=2.9 --animation=step", {3, 0, 0}},
        {"--time=3 --animation=1", {7, 0, 0}},
        {"--time=1.5 --animation=cubic", {1 + 2.625 + 2.25 - 1.5, 0, 0}},
        {"--time=1.5 --animation=turn", {0.8660254, 0.5, 9}},
        {"--time=2 --animation=grow", {4, 0, 9}},
        {"--time=2 --animation=broken", {1, 0, 9}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct glb_writer writer = {0};
        add_motion(&writer);
        struct rig rig;
        open_glb(&rig, cases[i].options, &writer, moving_triangle);
        assert_point_near(mat4_transform_point(&rig.state.pose.instances.items[1].model_matrix,
                                               (struct vec3){1, 0, 0}),
                          cases[i].corner, 1e-6);
        assert_contains(warning_of(&rig, WARNING_ANIMATION), "do not match its times");
        rig_close(&rig);
    }
}
END_TEST

START_TEST(the_view_fits_the_whole_motion_of_the_chosen_animation)
{
    struct glb_writer writer = {0};
    add_motion(&writer);
    given_glb("a.glb", &writer, moving_triangle);
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "--time=0", "a.glb");
    assert_point_near(viewer->state.bounds.min, (struct vec3){2, 0, 0}, 1e-9);
    assert_point_near(viewer->state.bounds.max, (struct vec3){7, 1, 0}, 1e-9);
    press(viewer, "YYYY");
    assert_point_near(viewer->state.bounds.max, (struct vec3){6, 0, 9}, 1e-9);
    struct buffer words = {0};
    add_exported_options(&words, viewer);
    assert_contains(buffer_text(&words), "--time=0 --animation=grow");
    press(viewer, " ");
    ck_assert(viewer->state.is_playing);
    ck_assert_str_eq(
        scene_node_name(&viewer->state.model->scene, scene_main_node(&viewer->state.model->scene)),
        "part");
    buffer_free(&words);
    close_viewer(&fixture);

    struct rig rig;
    ck_assert(!rig_open(&rig, "--animation=6", "a.glb", (struct span){0}));
    assert_contains(rig.error.cause, "line, step, cubic");
    rig_close(&rig);
}
END_TEST

/*
 * Corner 0 follows joint 0, corner 1 joint 1, and corner 2 both, through a second set. Joint 1 is
 * bound at x = 1 and rests at (1, 0, 2); its clip takes it to z = 6. A morph target adds 1 to the y
 * of corner 2.
 */
static void given_skinned_triangle(const char *joints)
{
    struct glb_writer writer = {0};
    add_triangle(&writer);
    GLB_FLOATS(&writer, 4, 0, 7, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0);
    GLB_FLOATS(&writer, 4, 1, 0, 0, 0, 1, 0, 0, 0, 0.25F, 0, 0, 0);
    GLB_FLOATS(&writer, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1);
    GLB_FLOATS(&writer, 4, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.25F);
    GLB_FLOATS(&writer, 16, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0,
               0, 0, 1, 0, -1, 0, 0, 1);
    GLB_FLOATS(&writer, 3, 0, 0, 0, 0, 0, 0, 0, 1, 0);
    GLB_FLOATS(&writer, 1, 0, 1);
    GLB_FLOATS(&writer, 3, 1, 0, 2, 1, 0, 6);
    char json[1024];
    /* clang-format off */
    text_format(json, sizeof json,
                "'meshes':[{'weights':[9],'primitives':[{'targets':[{'POSITION':6}],'attributes':"
                "{'POSITION':0,'JOINTS_0':1,'WEIGHTS_0':2,'JOINTS_1':3,'WEIGHTS_1':4}}]}],"
                "'nodes':[{'mesh':0,'skin':0,'weights':[2],'scale':[0,0,0]},"
                "{'translation':[10,0,0],'children':[2]},{'translation':[1,0,2]}],"
                "'scenes':[{'nodes':[0]}],'skins':[{'joints':[%s],'inverseBindMatrices':5}],"
                "'animations':[" CLIP("bend", "translation", 2, "'input':7,'output':8") ","
                CLIP("morph", "weights", 0, "'input':7,'output':7") "]", joints);
    /* clang-format on */
    given_glb("a.glb", &writer, json);
}

static struct vec3 posed_corner(const struct rig *rig, size_t corner)
{
    const struct instance *instance = &rig->state.pose.instances.items[1];
    return mat4_transform_point(&instance->model_matrix,
                                mesh_position(&instance->shape->mesh, corner));
}

START_TEST(a_skin_follows_its_joints_alone_after_it_is_morphed)
{
    given_skinned_triangle("1,2");
    struct rig rig;
    open_file(&rig, "", "a.glb");
    assert_point_near(posed_corner(&rig, 0), (struct vec3){10, 0, 0}, 1e-6);
    assert_point_near(posed_corner(&rig, 1), (struct vec3){11, 0, 2}, 1e-6);
    assert_point_near(posed_corner(&rig, 2), (struct vec3){10, 3, 1}, 1e-6);
    rig_close(&rig);
    open_file(&rig, "--time=0.5", "a.glb");
    assert_bounds(&rig, (struct vec3){10, 0, 0}, (struct vec3){11, 3, 4});
    rig_close(&rig);
    open_file(&rig, "--time=0.5 --animation=morph", "a.glb");
    assert_point_near(posed_corner(&rig, 2), (struct vec3){10, 1.5, 1}, 1e-6);
    rig_close(&rig);

    given_file("a.scene", "ttymesh-scene 1\nmesh a a.glb\nuse a\nuse a translate 0 -5 0\n");
    open_file(&rig, "--time=1", "a.scene");
    assert_bounds(&rig, (struct vec3){10, -5, 0}, (struct vec3){11, 3, 6});
    rig_close(&rig);

    given_skinned_triangle("1");
    assert_contains(refusal_of("a.glb", (struct span){0}), "uses joint 1, but skin 0 has only 1");
}
END_TEST

START_TEST(a_frame_does_not_depend_on_the_frames_before_it)
{
    static const char *const styles[] = {"--zoom=3", "--style=hidden", "--animation=puff --edges"};
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        char options[64];
        struct rig rigs[2];
        for (size_t j = 0; j < 2; j++) {
            text_format(options, sizeof options, "%s --time=%s", styles[i], j ? "0.9" : "0.3");
            open_file(&rigs[j], options, MODELS "fish.gltf");
        }
        const struct rgba *wanted = draw_image(&rigs[1], 60, 40)->pixels.items;
        const size_t size = sizeof *wanted * 60 * 40;
        ck_assert_mem_ne(draw_image(&rigs[0], 60, 40)->pixels.items, wanted, size);
        rigs[0].state.time = 0.9;
        ck_assert(view_state_update_pose(&rigs[0].state));
        ck_assert(memcmp(draw_image(&rigs[0], 60, 40)->pixels.items, wanted, size) == 0);
        rig_close(&rigs[0]);
        rig_close(&rigs[1]);
    }
}
END_TEST

/* The first camera looks down z, rolled a quarter turn to the left. The second looks along -x. */
static void given_cameras(void)
{
    struct glb_writer writer = {0};
    add_triangle(&writer);
    given_glb("a.glb", &writer,
              PLAIN_MESH
              ",'cameras':[{'type':'perspective','perspective':{'yfov':1,'znear':1}},"
              "{'type':'orthographic','name':'side','orthographic':{'ymag':3,'znear':2}}],"
              "'nodes':[{'mesh':0},{'name':'main','camera':0,'translation':[1,2,5],"
              "'rotation':[0,0,1,1]},"
              "{'camera':1,'translation':[7,0,0],'rotation':[0,1,0,1]}]");
}

START_TEST(the_files_cameras_keep_their_place_roll_and_lens)
{
    given_cameras();
    struct rig rig;
    open_file(&rig, "--camera=file:main", "a.glb");
    struct view view = view_state_view(&rig.state, 1);
    assert_point_near(view.eye, (struct vec3){1, 2, 5}, 1e-9);
    assert_point_near(view.axes.up, (struct vec3){-1, 0, 0}, 1e-9);
    assert_near(view.half_height / view.distance, tan(0.5), 1e-9);
    rig_close(&rig);
    open_file(&rig, "--camera=file:1", "a.glb");
    view = view_state_view(&rig.state, 1);
    assert_point_near(view.axes.back, (struct vec3){1, 0, 0}, 1e-9);
    ck_assert(view.parallel && view.near == 2);
    assert_near(view.half_height, 3, 1e-9);
    rig_close(&rig);
    ck_assert(!rig_open(&rig, "--camera=file:2", "a.glb", (struct span){0}));
    assert_contains(rig.error.cause, "main, side");
    rig_close(&rig);
}
END_TEST

START_TEST(the_camera_key_visits_each_of_the_files_cameras)
{
    given_cameras();
    struct test_viewer fixture;
    struct viewer *viewer = open_viewer(&fixture, "", "a.glb");
    press(viewer, "ccc");
    assert_point_near(viewer_view(viewer).eye, (struct vec3){1, 2, 5}, 1e-9);
    struct buffer words = {0};
    add_exported_options(&words, viewer);
    assert_contains(buffer_text(&words), "--roll=90");
    press(viewer, "c");
    assert_point_near(viewer_view(viewer).eye, (struct vec3){7, 0, 0}, 1e-9);
    press(viewer, "c");
    ck_assert(viewer->state.camera.mode == CAMERA_FIRST_PERSON && !viewer_view(viewer).parallel);
    press(viewer, "C");
    assert_point_near(viewer_view(viewer).eye, (struct vec3){7, 0, 0}, 1e-9);
    buffer_free(&words);
    close_viewer(&fixture);
}
END_TEST

SUITE("gltf_motion", keys_are_stepped_linear_spherical_or_cubic_and_repeat,
      the_view_fits_the_whole_motion_of_the_chosen_animation,
      a_skin_follows_its_joints_alone_after_it_is_morphed,
      a_frame_does_not_depend_on_the_frames_before_it,
      the_files_cameras_keep_their_place_roll_and_lens,
      the_camera_key_visits_each_of_the_files_cameras)
