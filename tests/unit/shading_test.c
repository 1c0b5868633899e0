/* shading_test.c - the colors of surfaces, lines and points, in each style. */
#include "formats/image/png.h"
#include "pictures.h"
#include "pipeline/vertex.h"

#define SQUARE "v -0.8 -0.8 0\nv 0.8 -0.8 0\nv 0.8 0.8 0\nv -0.8 0.8 0\n"
#define SQUARE_UVS "vt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n"

static bool is_same(struct rgba a, struct rgba b)
{
    return abs(a.r - b.r) <= 1 && abs(a.g - b.g) <= 1 && abs(a.b - b.b) <= 1 && a.a == b.a;
}

static struct rgba drawn_at(const char *options, const char *obj, double x, double y)
{
    struct rig rig;
    open_text(&rig, options, "a.obj", obj);
    const struct rgba color = pixel_at(draw_image(&rig, 100, 100), x, y);
    rig_close(&rig);
    return color;
}

START_TEST(a_cube_shows_three_faces_of_one_shade_each)
{
    struct rig rig;
    open_file(&rig, "", MODELS "cube.obj");
    const struct image *image = draw_image(&rig, 160, 120);
    struct rgba shades[4] = {{0}};
    size_t count = 1;
    for (size_t i = 0; i < image->pixels.count; i++) {
        size_t known = 0;
        while (known < count && !is_same(shades[known], image->pixels.items[i]))
            known++;
        ck_assert_uint_lt(known, 4);
        shades[known] = image->pixels.items[i];
        count = MAX(count, known + 1);
    }
    ck_assert_uint_eq(count, 4);
    for (size_t i = 1; i < 4; i++)
        ck_assert_int_gt(abs(color_luma(shades[i]) - color_luma(shades[i % 3 + 1])), 15);
    rig_close(&rig);
}
END_TEST

START_TEST(both_sides_are_lit_and_either_can_be_culled)
{
    const struct rgba front = drawn_at(STRAIGHT_ON, SQUARE "f 1 2 3 4\n", 0, 0);
    ck_assert(is_same(drawn_at(STRAIGHT_ON, SQUARE "f 4 3 2 1\n", 0, 0), front));
    ck_assert(is_same(
        drawn_at(STRAIGHT_ON "--cull=back --scale=-1,1,1", SQUARE "f 1 2 3 4\n", 0, 0), front));
    ck_assert_uint_eq(drawn_at(STRAIGHT_ON "--cull=back", SQUARE "f 4 3 2 1\n", 0, 0).a, 0);
    ck_assert_uint_eq(drawn_at(STRAIGHT_ON "--cull=front", SQUARE "f 1 2 3 4\n", 0, 0).a, 0);
    ck_assert_int_lt(color_luma(drawn_at(STRAIGHT_ON "--light=85,0", SQUARE "f 1 2 3 4\n", 0, 0)),
                     color_luma(front) - 40);
}
END_TEST

START_TEST(a_highlight_has_the_specular_color_and_falls_off_with_the_angle)
{
    given_file("m.mtl", "newmtl sharp\nKd 0 0 0\nKs 0.5 0.25 0\nNs 60\n"
                        "newmtl broad\nKd 0 0 0\nKs 0.5 0.5 0.5\nNs 30\n");
    const char *const sharp = "mtllib m.mtl\nusemtl sharp\n" SQUARE "f 1 2 3 4\n";
    const char *const broad = "mtllib m.mtl\nusemtl broad\n" SQUARE "f 1 2 3 4\n";
    ck_assert(
        is_same(drawn_at(STRAIGHT_ON "--light=0,0", sharp, 0, 0), (struct rgba){128, 64, 0, 255}));
    /* The halfway vector is 10 degrees off, and cos(10)^60 is 0.4 of the light: 82 in sRGB. */
    assert_near(drawn_at(STRAIGHT_ON "--light=20,0", sharp, 0, 0).r, 82, 3);
    /* Half the exponent gives half the light. */
    assert_near(drawn_at(STRAIGHT_ON "--light=0,0", broad, 0, 0).r, 92, 1.5);
}
END_TEST

START_TEST(a_transparent_face_keeps_its_color)
{
    given_file("m.mtl", "newmtl solid\nKd 0.3 0.5 0.7\nnewmtl glass\nKd 0.3 0.5 0.7\nd 0.5\n");
    const struct rgba solid =
        drawn_at(STRAIGHT_ON, "mtllib m.mtl\nusemtl solid\n" SQUARE "f 1 2 3 4\n", 0, 0);
    const struct rgba glass =
        drawn_at(STRAIGHT_ON, "mtllib m.mtl\nusemtl glass\n" SQUARE "f 1 2 3 4\n", 0, 0);
    assert_near(glass.r, solid.r, 2.5);
    assert_near(glass.g, solid.g, 2.5);
    assert_near(glass.b, solid.b, 2.5);
}
END_TEST

START_TEST(normals_and_color_channels_are_properties_by_name)
{
    struct rig rig;
    open_text(&rig, "", "a.ply",
              "ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\n"
              "property float z\nproperty float nx\nproperty float ny\nproperty float nz\n"
              "property uchar red\nproperty uchar green\nproperty uchar blue\n"
              "property float heat\nend_header\n0 0 0 0.48 0.6 0.64 10 20 30 7.5\n");
    static const char *const names[] = {"nx", "ny", "nz", "red", "green", "blue", "heat"};
    static const double values[] = {0.48, 0.6, 0.64, 10, 20, 30, 7.5};
    const struct mesh *mesh = mesh_of(&rig);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_near(property_value(mesh, property_find(mesh, names[i]), 0), values[i], 1e-6);
    ck_assert(property_find(mesh, "nw").table == PROPERTY_ABSENT);
    rig_close(&rig);
}
END_TEST

START_TEST(every_row_of_the_style_table_is_complete)
{
    for (style_id id = 0; id < style_count(); id++) {
        const struct style_desc *style = style_at(id);
        ck_assert_uint_eq(style_find(style->name), id);
        ck_assert_msg(!style->shade == style_is_line_art(id), "%s: fill and shade", style->name);
        if (style->shade == shade_lit)
            ck_assert(style->normals != STYLE_NORMALS_NONE && style->colors != STYLE_COLORS_NONE);
        for (const struct legend_entry *entry = style->legend; entry && entry->name; entry++)
            ck_assert_int_ge(entry->tag, TAG_CUT);
    }
    ck_assert_uint_eq(style_find("no such style"), NO_INDEX);
}
END_TEST

START_TEST(normals_stay_right_under_uneven_scale_and_mirroring)
{
    const struct rgba transformed = drawn_at(STRAIGHT_ON "--scale=-2,1,0.5",
                                             "v -0.5 -1 -1\nv 0.5 -1 1\nv 0 1 0\nf 1 2 3\n", 0, 0);
    ck_assert(is_same(transformed,
                      drawn_at(STRAIGHT_ON, "v 1 -1 -0.5\nv -1 -1 0.5\nv 0 1 0\nf 3 2 1\n", 0, 0)));
}
END_TEST

START_TEST(the_files_normals_win_only_when_they_are_sound)
{
    const char *const options = STRAIGHT_ON "--style=normals";
    ck_assert(is_same(drawn_at(options, SQUARE "vn 0.6 0 0.8\nf 1//1 2//1 3//1 4//1\n", 0, 0),
                      (struct rgba){204, 128, 230, 255}));
    ck_assert(is_same(drawn_at(options, SQUARE "vn 0 0 0\nf 1//1 2//1 3//1 4//1\n", 0, 0),
                      (struct rgba){128, 128, 255, 255}));
    ck_assert(is_same(drawn_at(options, SQUARE "vn 1 0 0\nf 1//1 2//1 3//1 4//1\n", 0, 0),
                      (struct rgba){128, 128, 255, 255}));
}
END_TEST

/* Red at the top left, green at the top right, blue below; or a board of single texels. */
static void given_texture(bool is_checkered)
{
    struct image image = {0};
    ck_assert(image_resize(&image, 256, 256));
    for (size_t i = 0; i < image.pixels.count; i++) {
        const bool is_top = i / 256 < 128;
        const uint8_t gray = (i / 256 + i) % 2 ? 255 : 0;
        image.pixels.items[i] =
            is_checkered ? (struct rgba){gray, gray, gray, 255}
                         : (struct rgba){is_top && i % 256 < 128 ? 255 : 0,
                                         is_top && i % 256 >= 128 ? 255 : 0, is_top ? 0 : 255, 255};
    }
    struct buffer png = {0};
    ck_assert(image_encode_png(&png, &image, &(struct error){0}));
    ck_assert(file_write("t.png", span_of_buffer(&png)));
    given_file("t.mtl", "newmtl t\nKs 0 0 0\nmap_Kd t.png\n");
    buffer_free(&png);
    image_free(&image);
}

START_TEST(a_textures_colors_land_where_its_coordinates_say)
{
    given_texture(false);
    const char *const square = "mtllib t.mtl\nusemtl t\n" SQUARE SQUARE_UVS;
    ck_assert_int_eq(dominant_channel(drawn_at(STRAIGHT_ON, square, -0.4, 0.4)), 0);
    ck_assert_int_eq(dominant_channel(drawn_at(STRAIGHT_ON, square, 0.4, 0.4)), 1);
    ck_assert_int_eq(dominant_channel(drawn_at(STRAIGHT_ON, square, 0.4, -0.4)), 2);

    /* The middle of this floor is 5 away, so it appears at -0.2; an affine map would say -0.56. */
    const char *const floor =
        "mtllib t.mtl\nusemtl t\nv -1 -1 -1\nv 1 -1 -1\nv 1 -1 -9\nv -1 -1 -9\n" SQUARE_UVS;
    const char *const camera = "--eye=0,0,0 --target=0,0,-1 --fov=90";
    ck_assert_int_eq(dominant_channel(drawn_at(camera, floor, -0.08, -0.25)), 2);
    ck_assert_int_eq(dominant_channel(drawn_at(camera, floor, -0.08, -0.16)), 0);
}
END_TEST

START_TEST(a_texture_is_moved_by_its_offset)
{
    given_texture(false);
    given_file("t.mtl", "newmtl t\nKs 0 0 0\nmap_Kd -o 0.25 0.25 t.png\n");
    const char *const square = "mtllib t.mtl\nusemtl t\n" SQUARE SQUARE_UVS;
    ck_assert_int_eq(dominant_channel(drawn_at(STRAIGHT_ON, square, -0.2, -0.2)), 1);
    ck_assert_int_eq(dominant_channel(drawn_at(STRAIGHT_ON, square, -0.6, -0.2)), 0);
}
END_TEST

START_TEST(a_fine_texture_is_averaged_in_linear_light)
{
    given_texture(true);
    given_file("g.mtl", "newmtl g\nKs 0 0 0\nKd 0.7354 0.7354 0.7354\n");
    const struct rgba gray =
        drawn_at(STRAIGHT_ON, "mtllib g.mtl\nusemtl g\n" SQUARE "f 1 2 3 4\n", 0, 0);
    for (int32_t i = 0; i < 5; i++)
        ck_assert(is_same(
            drawn_at(STRAIGHT_ON, "mtllib t.mtl\nusemtl t\n" SQUARE SQUARE_UVS, 0.02 * i, 0.1),
            gray));
}
END_TEST

START_TEST(the_first_face_looks_alike_beside_a_pane_that_it_shows_through)
{
    given_file("m.mtl", "newmtl red\nKd 1 0 0\nd 0.5\nnewmtl blue\nKd 0 0 1\n");
#define WALL "mtllib m.mtl\nv -1 -1 -0.5\nv 3 -1 -0.5\nv -1 3 -0.5\nusemtl blue\nf 1 2 3\n"
    const char *const both = WALL SQUARE "usemtl red\nf 4 5 6 7\n";
    ck_assert(is_same(drawn_at(STRAIGHT_ON, both, 0.95, 0), drawn_at(STRAIGHT_ON, WALL, 0.95, 0)));
    ck_assert(is_same(drawn_at(STRAIGHT_ON, both, 0.95, 0), drawn_at(STRAIGHT_ON, both, -0.95, 0)));
}
END_TEST

START_TEST(a_glow_is_not_shown_where_it_could_pass_for_a_defect)
{
    given_file("m.mtl", "newmtl lamp\nKd 0.2 0.2 0.2\nKe 1 0 0\n");
    const char *const lamp = "mtllib m.mtl\nusemtl lamp\n" SQUARE "f 1 2 3 4\n";
    ck_assert_int_eq(dominant_channel(drawn_at(STRAIGHT_ON, lamp, 0, 0)), 0);
    ck_assert(is_same(drawn_at(STRAIGHT_ON "--style=defects", lamp, 0, 0),
                      drawn_at(STRAIGHT_ON "--style=defects", SQUARE "f 1 2 3 4\n", 0, 0)));
}
END_TEST

START_TEST(dots_take_the_materials_of_their_faces)
{
    given_file("m.mtl", "newmtl red\nKd 1 0 0\nnewmtl green\nKd 0 1 0\n");
    const char *const two =
        "mtllib m.mtl\nv -0.51 0.01 0\nv -1 1 0\nv -1 -1 1\nv 0.51 0.01 0\nv 1 1 0\nv 1 -1 1\n"
        "usemtl red\nf 1 2 3\nusemtl green\nf 4 5 6\n";
    ck_assert_int_eq(dominant_channel(drawn_at(STRAIGHT_ON "--style=points", two, -0.51, 0.01)), 0);
    ck_assert_int_eq(dominant_channel(drawn_at(STRAIGHT_ON "--style=points", two, 0.51, 0.01)), 1);
}
END_TEST

START_TEST(transparent_faces_show_what_is_behind_in_any_order)
{
    given_file("m.mtl", "newmtl red\nKd 1 0 0\nd 0.5\nnewmtl blue\nKd 0 0 1\n");
#define LAYERS "mtllib m.mtl\n" SQUARE "v 0 -1 -0.5\nv 1 -1 -0.5\nv 1 1 -0.5\nv 0 1 -0.5\n"
    const struct rgba both =
        drawn_at(STRAIGHT_ON, LAYERS "usemtl red\nf 1 2 3 4\nusemtl blue\nf 5 6 7 8\n", 0.4, 0);
    ck_assert(both.r > 100 && both.b > 100 && both.g < 60 && both.a == 255);
    ck_assert(
        is_same(both, drawn_at(STRAIGHT_ON,
                               LAYERS "usemtl blue\nf 5 6 7 8\nusemtl red\nf 1 2 3 4\n", 0.4, 0)));
    assert_near(drawn_at(STRAIGHT_ON, LAYERS "usemtl red\nf 1 2 3 4\n", -0.4, 0).a, 128, 1.5);
}
END_TEST

START_TEST(occlusion_darkens_a_valley_only)
{
    const char *const valley = "v -1 -1 0.9\nv 0 -1 -0.9\nv 1 -1 0.9\nv -1 1 0.9\nv 0 1 -0.9\nv 1 "
                               "1 0.9\nf 1 2 5 4\nf 2 3 6 5\n";
    ck_assert(is_same(drawn_at(STRAIGHT_ON, valley, 0.6, 0),
                      drawn_at(STRAIGHT_ON "--no-occlusion", valley, 0.6, 0)));
    ck_assert_int_lt(color_luma(drawn_at(STRAIGHT_ON, valley, 0.01, 0)),
                     color_luma(drawn_at(STRAIGHT_ON "--no-occlusion", valley, 0.01, 0)) - 30);
}
END_TEST

/* The fraction of a segment along which a line is drawn. */
static double fraction_drawn(struct rig *rig, struct vec3 from, struct vec3 to)
{
    (void)draw_image(rig, 300, 300);
    const struct view view = view_state_view(&rig->state, 1);
    double fraction = 0;
    for (int32_t step = 20; step < 80; step++) {
        const struct vec3 at = perspective_divide(mat4_transform(
            &view.projection_matrix,
            mat4_transform(&view.view_matrix, vec4_point(vec3_lerp(from, to, step / 100.0)))));
        bool is_drawn = false;
        for (int32_t i = 0; i < 9; i++)
            is_drawn |=
                canvas_tag_row(&rig->target.canvas,
                               (size_t)((int32_t)((1 - at.y) * 150) + i / 3 -
                                        1))[(int32_t)((at.x + 1) * 150) + i % 3 - 1] == TAG_LINE;
        fraction += is_drawn / 60.0;
    }
    return fraction;
}

START_TEST(hidden_edges_and_diagonals_are_absent_and_visible_ones_unbroken)
{
    const struct vec3 near_corner = {0.5, 0.5, 0.5};
    const struct vec3 far_corner = {-0.5, -0.5, -0.5};
    static const char *const styles[] = {"--style=hidden", "--edges", "--style=wire"};
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        struct rig rig;
        open_file(&rig, styles[i], MODELS "cube.obj");
        for (size_t axis = 0; axis < 3; axis++) {
            assert_near(fraction_drawn(&rig, near_corner, vec3_sub(near_corner, vec3_axis(axis))),
                        1, 1e-9);
            assert_near(fraction_drawn(&rig, far_corner, vec3_add(far_corner, vec3_axis(axis))),
                        i == 2, 0.1);
        }
        assert_near(fraction_drawn(&rig, near_corner, (struct vec3){-0.5, -0.5, 0.5}), 0, 0.15);
        assert_near(
            fraction_drawn(&rig, (struct vec3){-0.5, 0.5, 0.5}, (struct vec3){0.5, -0.5, 0.5}), 0,
            0.15);
        rig_close(&rig);
    }
}
END_TEST

START_TEST(a_dense_mesh_shows_through_its_edges)
{
    struct buffer obj = {0};
    torus_add_obj(&obj, (struct torus){400, 200, 0});
    struct rig rig;
    open_text(&rig, "--view=front", "torus.obj", buffer_text(&obj));
    const int32_t plain = color_luma(pixel_at(draw_image(&rig, 64, 64), 0.6, 0));
    rig.state.options.edges = true;
    const int32_t edged = color_luma(pixel_at(draw_image(&rig, 64, 64), 0.6, 0));
    ck_assert_msg(edged < plain && 4 * edged > 3 * plain, "%d of %d", edged, plain);
    rig_close(&rig);
    buffer_free(&obj);
}
END_TEST

START_TEST(a_line_passes_through_the_colors_between_its_ends)
{
    const char *const line = "v -0.9 0.01 0 1 0 0\nv 0.9 0.01 0 0 0 1\nl 1 2\n";
    ck_assert_int_eq(dominant_channel(drawn_at(STRAIGHT_ON, line, -0.8, 0.01)), 0);
    ck_assert_int_eq(dominant_channel(drawn_at(STRAIGHT_ON, line, 0.8, 0.01)), 2);
    assert_near(drawn_at(STRAIGHT_ON "--color-by=x", line, 0, 0.01).g, color_map_sample(0.5F).g, 6);
}
END_TEST

START_TEST(a_wall_shows_behind_many_panes)
{
    given_file("m.mtl", "newmtl glass\nKd 1 1 1\nd 0.01\nnewmtl wall\nKd 0 0 1\n");
    struct buffer obj = {0};
    buffer_add_text(&obj, "mtllib m.mtl\n");
    for (int32_t i = 0; i < 7; i++) {
        buffer_printf(&obj, "usemtl %s\n", i == 0 ? "wall" : "glass");
        box_add_obj(&obj, (struct vec3){-1, -1, 0.1 * i}, (struct vec3){1, 1, 0.1 * i + 0.05}, 0);
    }
    ck_assert_uint_eq(drawn_at(STRAIGHT_ON, buffer_text(&obj), 0.3, 0).a, 255);
    buffer_free(&obj);
}
END_TEST

START_TEST(a_smooth_body_is_drawn_by_its_silhouette_alone)
{
    struct rig rig;
    open_file(&rig, "--style=hidden", MODELS "parts/ball.obj");
    const size_t drawn = drawn_pixels(draw_image(&rig, 200, 200));
    ck_assert(drawn > 480 && drawn < 1100);
    rig_close(&rig);
}
END_TEST

START_TEST(depth_shows_in_wires_and_in_its_own_style)
{
    const char *const slope = "v -0.9 0.01 0.9\nv 0.9 0.01 -0.9\nv 0 -0.9 0\nf 1 2 3\n";
    ck_assert_int_gt(color_luma(drawn_at(STRAIGHT_ON "--style=wire", slope, -0.7, 0.01)),
                     color_luma(drawn_at(STRAIGHT_ON "--style=wire", slope, 0.7, 0.01)) + 100);
    ck_assert_int_gt(color_luma(drawn_at(STRAIGHT_ON "--style=depth", slope, -0.6, -0.1)),
                     color_luma(drawn_at(STRAIGHT_ON "--style=depth", slope, 0.6, -0.1)) + 100);
}
END_TEST

START_TEST(a_point_cloud_closes_its_gaps_and_shows_its_shape)
{
    struct buffer obj = {0};
    torus_add_obj(&obj, (struct torus){360, 160, 0});
    struct rig rigs[2];
    open_text(&rigs[0], "", "a.obj", buffer_text(&obj));
    *strchr(obj.items, 'f') = '\0';
    open_text(&rigs[1], "", "a.obj", obj.items);
    const struct image *solid = draw_image(&rigs[0], 300, 200);
    const struct image *cloud = draw_image(&rigs[1], 300, 200);
    double gaps = 0;
    double difference = 0;
    for (size_t i = 0; i < solid->pixels.count; i++) {
        gaps += solid->pixels.items[i].a > cloud->pixels.items[i].a;
        difference +=
            solid->pixels.items[i].a
                ? abs(color_luma(solid->pixels.items[i]) - color_luma(cloud->pixels.items[i]))
                : 0;
    }
    ck_assert_double_lt(gaps / (double)drawn_pixels(solid), 0.005);
    ck_assert_double_lt(difference / (double)drawn_pixels(solid), 20);
    rig_close(&rigs[0]);
    rig_close(&rigs[1]);
    buffer_free(&obj);
}
END_TEST

SUITE("shading", a_highlight_has_the_specular_color_and_falls_off_with_the_angle,
      a_transparent_face_keeps_its_color, normals_and_color_channels_are_properties_by_name,
      every_row_of_the_style_table_is_complete, a_texture_is_moved_by_its_offset,
      a_glow_is_not_shown_where_it_could_pass_for_a_defect, dots_take_the_materials_of_their_faces,
      the_first_face_looks_alike_beside_a_pane_that_it_shows_through,
      a_cube_shows_three_faces_of_one_shade_each, both_sides_are_lit_and_either_can_be_culled,
      normals_stay_right_under_uneven_scale_and_mirroring,
      the_files_normals_win_only_when_they_are_sound,
      a_textures_colors_land_where_its_coordinates_say, a_fine_texture_is_averaged_in_linear_light,
      transparent_faces_show_what_is_behind_in_any_order, occlusion_darkens_a_valley_only,
      hidden_edges_and_diagonals_are_absent_and_visible_ones_unbroken,
      a_dense_mesh_shows_through_its_edges, a_line_passes_through_the_colors_between_its_ends,
      a_wall_shows_behind_many_panes, a_smooth_body_is_drawn_by_its_silhouette_alone,
      depth_shows_in_wires_and_in_its_own_style, a_point_cloud_closes_its_gaps_and_shows_its_shape)
