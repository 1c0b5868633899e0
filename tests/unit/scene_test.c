#include "pictures.h"

#define HEAD "ttymesh-scene 1\nmesh dot dot.obj\n"

static void given_dot(void)
{
    given_file("dot.obj", "v 1 0 0\n");
}

static struct vec3 last_dot(struct rig *rig, double time)
{
    rig->state.time = time;
    ck_assert(view_state_update_pose(&rig->state));
    return mat4_transform_point(&ARRAY_LAST(&rig->state.pose.instances)->model_matrix,
                                (struct vec3){1, 0, 0});
}

START_TEST(transforms_act_in_order_and_from_the_inside_out)
{
    given_dot();
    struct rig rig;
    open_text(&rig, "", "a.scene",
              HEAD "object outer translate 0 0 5\n use dot scale 2 rotate 90 0 0 1\n shear 1 0 0 0 "
                   "0 0\nend\n");
    assert_point_near(last_dot(&rig, 0), (struct vec3){2, 2, 5}, 1e-12);
    rig_close(&rig);
}
END_TEST

START_TEST(tracks_interpolate_and_repeat)
{
    given_dot();
    struct rig rig;
    open_text(
        &rig, "", "a.scene",
        HEAD
        "object a\n use dot\n animate translate\n key 0 0 0 0\n key 2 0 4 0\n key 3 0 4 9\nend\n");
    assert_point_near(last_dot(&rig, 0.5), (struct vec3){1, 1, 0}, 1e-12);
    assert_point_near(last_dot(&rig, 2.5), (struct vec3){1, 4, 4.5}, 1e-12);
    assert_point_near(last_dot(&rig, 3.5), (struct vec3){1, 1, 0}, 1e-12);
    rig_close(&rig);
}
END_TEST

START_TEST(instances_share_one_mesh)
{
    given_dot();
    struct rig rig;
    open_text(
        &rig, "", "a.scene",
        HEAD "define two\n use dot\n use dot color #ff0000\nend\nuse two\nuse two color #0000ff\n");
    ck_assert_uint_eq(rig.model->scene.shapes.count, 1);
    ck_assert_uint_eq(model_count(rig.model, ELEMENT_POINT), 4);
    ck_assert_int_eq(dominant_channel(ARRAY_LAST(&rig.state.pose.instances)->color), 0);
    rig_close(&rig);
}
END_TEST

START_TEST(errors_name_the_line)
{
    static const char *const faults[][2] = {
        {"ttymesh-scene 2\n", "a.scene:1: this ttymesh reads scenes of version 1"},
        {HEAD "use dot rotate 90 0 0 0\n", "a.scene:3: rotate takes"},
        {HEAD "define loop\nuse loop\nend\n", "a.scene:4: 'loop' uses itself"},
        {HEAD "object a\nuse dot\n", "a.scene:3: this block has no 'end'"},
        {HEAD "mesh gone gone.obj\n", "a.scene:3: cannot read 'gone.obj'"},
        {HEAD "mesh self b.scene\n", "cycle"},
        {HEAD "camera 0 eye 1 1 1 target 1 1 1\n", "a.scene:3: the eye and the target"},
    };
    given_dot();
    given_file("b.scene", HEAD "use dot\n");
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        assert_contains(refusal_of("a.scene", span_of(faults[i][0])), faults[i][1]);
}
END_TEST

START_TEST(deep_nesting_and_doubling_are_refused)
{
    given_dot();
    struct buffer text = {0};
    buffer_add_text(&text, HEAD "define d0\nuse dot\nend\n");
    for (int32_t i = 1; i < 28; i++)
        buffer_printf(&text, "define d%d\nuse d%d\nuse d%d\nend\n", i, i - 1, i - 1);
    buffer_add_text(&text, "use d27\n");
    assert_contains(refusal_of("a.scene", span_of_buffer(&text)), "more than 250000");
    buffer_clear(&text);
    buffer_add_text(&text, HEAD);
    for (int32_t i = 0; i < 100; i++)
        buffer_add_text(&text, "object a\n");
    assert_contains(refusal_of("a.scene", span_of_buffer(&text)), "more than 64 deep");
    buffer_free(&text);
}
END_TEST

START_TEST(the_camera_path_meets_its_keys_without_a_kink)
{
    struct rig rig;
    open_file(&rig, "--camera=path", MODELS "robot.scene");
    for (size_t i = 0; i < rig.model->scene.camera_path.count; i++) {
        const struct waypoint *key = &rig.model->scene.camera_path.items[i];
        struct vec3 eyes[3];
        for (size_t side = 0; side < 3; side++) {
            rig.state.time = key->time + ((double)side - 1) * 1e-3;
            eyes[side] = view_state_view(&rig.state, 1).eye;
        }
        assert_point_near(eyes[1], key->eye, 1e-9);
        assert_point_near(vec3_lerp(eyes[0], eyes[2], 0.5), key->eye, 1e-5);
    }
    rig_close(&rig);
}
END_TEST

START_TEST(person_cameras_keep_their_places_as_the_robot_walks)
{
    struct rig rig;
    open_file(&rig, "--camera=first:robot", MODELS "robot.scene");
    for (int32_t second = 0; second < 16; second += 3) {
        rig.state.time = second;
        ck_assert(view_state_update_pose(&rig.state));
        struct mat4 to_robot;
        ck_assert(mat4_invert(
            &to_robot, rig.state.pose.instances.items[rig.state.camera.subject].model_matrix));
        struct vec3 eyes[CAMERA_MODES];
        double facing[CAMERA_MODES];
        for (enum camera_mode mode = CAMERA_FIRST_PERSON; mode < CAMERA_MODES; mode++) {
            rig.state.camera.mode = mode;
            const struct view view = view_state_view(&rig.state, 1);
            eyes[mode] = mat4_transform_point(&to_robot, view.eye);
            facing[mode] = -mat4_transform_direction(&to_robot, view.axes.back).z;
        }
        assert_point_near(eyes[CAMERA_FIRST_PERSON], (struct vec3){0, 2.3, 0.5}, 0.4);
        ck_assert(facing[CAMERA_FIRST_PERSON] > 0.9);
        ck_assert(eyes[CAMERA_SECOND_PERSON].z > 2 && facing[CAMERA_SECOND_PERSON] < -0.9);
        ck_assert(eyes[CAMERA_THIRD_PERSON].z < -2 && facing[CAMERA_THIRD_PERSON] > 0.8);
    }
    rig_close(&rig);
}
END_TEST

START_TEST(a_quick_track_beside_a_slow_one_stays_in_view)
{
    struct rig rig;
    open_text(
        &rig, "", "a.scene",
        "ttymesh-scene 1\nmesh cube " MODELS "cube.obj\n"
        "object quick\nuse cube\nanimate translate\nkey 0 0 0 0\nkey 0.5 0 20 0\nkey 1 0 0 0\nend\n"
        "object slow\nuse cube\nanimate translate\nkey 0 0 0 0\nkey 12 1 0 0\nend\n");
    assert_near(rig.state.fit_bounds.box.max.y, 20.5, 1e-9);
    rig_close(&rig);
}
END_TEST

START_TEST(late_motion_stays_in_view_in_a_large_scene)
{
    struct buffer scene = {0};
    buffer_add_text(&scene, "ttymesh-scene 1\nmesh cube " MODELS "cube.obj\nobject late\nuse cube\n"
                            "animate translate\nkey 0 0 0 0\nkey 9 0 0 0\nkey 12 0 20 0\nend\n");
    for (size_t i = 0; i < 12000; i++)
        buffer_add_text(&scene, "use cube\n");
    struct rig rig;
    open_text(&rig, "", "a.scene", buffer_text(&scene));
    assert_near(rig.state.fit_bounds.box.max.y, 20.5, 1e-9);
    rig_close(&rig);
    buffer_free(&scene);
}
END_TEST

SUITE("scene", late_motion_stays_in_view_in_a_large_scene,
      a_quick_track_beside_a_slow_one_stays_in_view,
      transforms_act_in_order_and_from_the_inside_out, tracks_interpolate_and_repeat,
      instances_share_one_mesh, errors_name_the_line, deep_nesting_and_doubling_are_refused,
      the_camera_path_meets_its_keys_without_a_kink,
      person_cameras_keep_their_places_as_the_robot_walks)
