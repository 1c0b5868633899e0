/* elements_test.c - the exact faces, lines and attributes that each format's statements give. */
#include "../harness/harness.h"
#include "formats/load.h"

#define OBJ_CORNERS "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\n"
#define PLY_XYZ "property float x\nproperty float y\nproperty float z\n"
/* Two rows of three vertices, in the order of a triangle strip. */
#define PLY_LADDER(elements)                                                                       \
    "ply\nformat ascii 1.0\nelement vertex 6\n" PLY_XYZ elements                                   \
    "end_header\n0 1 0\n0 0 0\n1 1 0\n1 0 0\n2 1 0\n2 0 0\n"
#define PLY_LISTS(element) "element " element " 1\nproperty list int int vertex_indices\n"

static struct scene scene;
static struct load_report report;

/* The mesh is valid until the next call. */
static const struct mesh *read_bytes(struct span bytes)
{
    scene_free(&scene);
    report = (struct load_report){0};
    const bool loaded = load_bytes(&scene, "model", bytes, &(struct load_options){0}, &report);
    ck_assert_msg(loaded, "%s", report.error.cause);
    return &scene.shapes.items[0]->mesh;
}

static const struct mesh *read_text(const char *text)
{
    return read_bytes(span_of(text));
}

/* `wanted` lists the indices, each followed by a space. */
static void assert_indices(const index_array *indices, const char *wanted)
{
    struct buffer text = {0};
    for (size_t i = 0; i < indices->count; i++)
        buffer_printf(&text, "%u ", indices->items[i]);
    ck_assert_str_eq(buffer_text(&text), wanted);
    buffer_free(&text);
}

static void assert_rgb(struct rgba color, uint32_t wanted)
{
    ck_assert_uint_eq((uint32_t)(color.r << 16 | color.g << 8 | color.b), wanted);
}

static void add_little_endian(struct buffer *out, uint32_t value, size_t size)
{
    for (size_t i = 0; i < size; i++)
        buffer_add_char(out, (char)(value >> 8 * i));
}

START_TEST(all_triangles_of_a_ply_strip_face_the_same_way)
{
    const struct mesh *mesh = read_text(PLY_LADDER(PLY_LISTS("tristrips")) "6 0 1 2 3 4 5\n");
    assert_indices(&mesh->corners, "0 1 2 2 1 3 2 3 4 4 3 5 ");
    for (size_t face = 0; face < 4; face++)
        assert_point_near(mesh_face_vector_area(mesh, face), (struct vec3){0, 0, 0.5}, 0);

    /* A restart begins the alternation again; degenerate triangles keep it going. */
    mesh = read_text(PLY_LADDER(PLY_LISTS("tristrips")) "8 0 1 2 -1 2 3 4 5\n");
    assert_indices(&mesh->corners, "0 1 2 2 3 4 4 3 5 ");
    mesh = read_text(PLY_LADDER(PLY_LISTS("tristrips")) "8 0 1 2 2 3 3 4 5\n");
    assert_indices(&mesh->corners, "0 1 2 4 3 5 ");
}
END_TEST

START_TEST(a_list_in_a_ply_edge_is_a_polyline)
{
    assert_indices(&read_text(PLY_LADDER(PLY_LISTS("edge")) "3 0 2 5\n")->lines, "0 2 2 5 ");
}
END_TEST

START_TEST(part_of_a_ply_normal_is_a_scalar)
{
    const struct mesh *mesh = read_text("ply\nformat ascii 1.0\nelement vertex 1\n" PLY_XYZ
                                        "property float nx\nend_header\n0 0 0 7\n");
    ck_assert_uint_eq(mesh->normals.count, 0);
    ck_assert_uint_eq(mesh->scalars.count, 1);
    ck_assert_float_eq(mesh->scalars.items[0].items[0], 7);
}
END_TEST

START_TEST(a_binary_ply_keeps_its_polygons_up_to_where_it_is_cut)
{
    static const uint32_t faces[][5] = {{3, 0, 1, 2}, {4, 0, 1, 3, 2}, {3, 1, 3, 2}};
    struct buffer ply = {0};
    buffer_add_text(&ply, "ply\nformat binary_little_endian 1.0\nelement vertex 4\n"
                          "property uchar x\nproperty uchar y\nelement face 3\n"
                          "property list uchar int vertex_indices\nend_header\n\1\1\2\1\1\2\2\2");
    for (size_t face = 0; face < COUNT_OF(faces); face++) {
        for (size_t i = 0; i <= faces[face][0]; i++)
            add_little_endian(&ply, faces[face][i], i == 0 ? 1 : 4);
    }
    assert_indices(&read_bytes(span_of_buffer(&ply))->corners, "0 1 2 0 1 3 2 1 3 2 ");
    ply.count--;
    assert_indices(&read_bytes(span_of_buffer(&ply))->corners, "0 1 2 0 1 3 2 ");
    assert_contains(report.warnings.kinds[WARNING_TRUNCATED].first.cause, "after 2 of 3 face");
    buffer_free(&ply);
}
END_TEST

START_TEST(an_index_equal_to_the_vertex_count_is_out_of_range)
{
    const struct mesh *mesh = read_text("OFF\n3 2 0\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n3 0 1 3\n");
    assert_indices(&mesh->corners, "0 1 2 ");
    ck_assert_uint_eq(report.warnings.kinds[WARNING_BAD_INDEX].first.location, 7);
}
END_TEST

START_TEST(obj_blocks_of_triangles_may_follow_a_polygon)
{
    enum { TRIANGLES = 40000 }; /* more than two blocks */
    struct buffer obj = {0};
    buffer_add_text(&obj, OBJ_CORNERS "f 1 2 4 3\n");
    for (size_t i = 0; i < TRIANGLES; i++)
        buffer_add_text(&obj, "f 1 2 3\n");
    const struct mesh *mesh = read_bytes(span_of_buffer(&obj));
    ck_assert_uint_eq(mesh_face_count(mesh), 1 + TRIANGLES);
    ck_assert_uint_eq(mesh_first_corner(mesh, TRIANGLES), 1 + 3 * TRIANGLES);
    buffer_free(&obj);
}
END_TEST

START_TEST(an_obj_group_in_a_later_block_is_named_after_its_object)
{
    enum { TRIANGLES = 40000 };
    struct buffer obj = {0};
    buffer_add_text(&obj, OBJ_CORNERS "o body\n");
    for (size_t i = 0; i < TRIANGLES; i++)
        buffer_add_text(&obj, "f 1 2 3\n");
    buffer_add_text(&obj, "g arm\nf 1 2 3\n");
    const struct mesh *mesh = read_bytes(span_of_buffer(&obj));
    const struct submesh *last = ARRAY_LAST(&mesh->submeshes);
    ck_assert_uint_eq(last->first[ELEMENT_FACE], TRIANGLES);
    ck_assert_str_eq(mesh->object_names.strings.items[last->object], "body/arm");
    buffer_free(&obj);
}
END_TEST

START_TEST(a_relative_obj_index_counts_back_in_its_own_table)
{
    const struct mesh *mesh =
        read_text(OBJ_CORNERS "vt 0 0\nvt 1 0\nvn 0 0 1\nf -3/-1/-1 -2/-2/-1 -1/-1/-1\n");
    assert_indices(&mesh->corners, "1 2 3 ");
    assert_indices(&mesh->corner_uvs, "1 0 1 ");
    assert_indices(&mesh->corner_normals, "0 0 0 ");
}
END_TEST

START_TEST(a_number_may_have_any_length)
{
    struct buffer obj = {0};
    buffer_printf(&obj, "v 25%0900de-901 0 0\n", 0);
    ck_assert_double_eq(read_bytes(span_of_buffer(&obj))->bounds.max.x, 2.5);
    buffer_free(&obj);
}
END_TEST

START_TEST(a_scene_lasts_as_long_as_its_longest_track)
{
    given_file("a.obj", OBJ_CORNERS);
    (void)read_text("ttymesh-scene 1\nmesh a a.obj\nuse a\nanimate translate\nkey 0 0 0 0\n"
                    "key 5 1 0 0\nanimate translate\nkey 0 0 0 0\nkey 2 0 1 0\n");
    ck_assert_double_eq(scene.duration, 5);
}
END_TEST

START_TEST(obj_smoothing_is_off_or_a_group)
{
    const struct mesh *mesh =
        read_text(OBJ_CORNERS "s 1\nf 1 2 3\ns 0\nf 1 2 3\ns 2\nf 1 2 3\ns off\nf 1 2 3\n");
    uint32_t groups[4];
    for (size_t face = 0; face < COUNT_OF(groups); face++)
        groups[face] = mesh_submesh_of(mesh, ELEMENT_FACE, face)->smoothing;
    ck_assert(groups[1] == SMOOTHING_OFF && groups[3] == SMOOTHING_OFF);
    ck_assert(groups[0] != SMOOTHING_OFF && groups[2] != SMOOTHING_OFF && groups[0] != groups[2]);
}
END_TEST

START_TEST(each_mtl_statement_sets_its_own_property)
{
    given_file("a.mtl", "newmtl a\nKd 1 0 0\nKs 0 1 0\nKe 0 0 1\nNs 40\n"
                        "map_Kd -s 2 3 -o 0.25 0.5 -clamp on missing.png\n");
    const struct mesh *mesh =
        read_text("mtllib a.mtl\nusemtl a\n" OBJ_CORNERS "vt 0.125 0.75\nf 1/1 2/1 3/1\n");
    const struct material *material = &mesh->materials.items[0];
    assert_rgb(material->diffuse, 0xFF0000);
    assert_rgb(material->specular, 0x00FF00);
    assert_rgb(material->emission, 0x0000FF);
    const struct texture_map *map = &material->maps[MAP_COLOR];
    ck_assert(material->shininess == 40);
    ck_assert(map->sampler.wrap_u == WRAP_CLAMP && map->sampler.wrap_v == WRAP_CLAMP);
    ck_assert(map->u_row.x == 2 && map->v_row.y == 3);
    ck_assert(map->u_row.z == 0.25F && map->v_row.z == 0.5F);
    ck_assert(mesh->uvs.items[0].x == 0.125F && mesh->uvs.items[0].y == 0.75F);
}
END_TEST

START_TEST(an_off_vertex_has_a_weight_then_a_normal_then_a_color)
{
    const struct mesh *mesh = read_text("CN4OFF\n1 0 0\n2 4 6 2  0 0 1  255 51 0 255\n");
    assert_point_near(mesh_position(mesh, 0), (struct vec3){1, 2, 3}, 0);
    assert_point_near(vec3_from_float(mesh->normals.items[0]), (struct vec3){0, 0, 1}, 0);
    assert_rgb(mesh->vertex_colors.items[0], 0xFF3300);
    /* A texture coordinate comes last, and is not the opacity. */
    mesh = read_text("STCOFF\n1 0 0\n0 0 0  255 51 0  0.5 0.5\n");
    ck_assert_uint_eq(mesh->vertex_colors.items[0].a, 255);
}
END_TEST

START_TEST(off_vertices_may_share_lines)
{
    static const char *const files[] = {
        "OFF\n4 1 0\n0 0 0  2 0 0\n0 3 0  0 0 4\n3 1 2 3\n",
        "OFF\n4 1 0\n0 0 0  2 0 0  0 3 0  0 0 4\n3 1 2 3\n",
        "OFF 4 1 0  0 0 0  2 0 0\r\n# more\r\n0 3 0  0 0 4\r\n3 1 2 3 255 0 0\r\n",
        "OFF\n4 1 0\n0 0 0\n2 0 0  0 3\n0  0 0 4\n3 1 2 3\n",
        "OFF\n4 0 0\n0 0 0  2 0 0\n0 3 0  0 0 4",
        "COFF\n4 1 0\n0 0 0 1 1 1 1  2 0 0 1 1 1 1\n0 3 0 1 1 1 1  0 0 4 1 1 1 1\n3 1 2 3\n",
        /* These are undeclared colours, although the third line could pass for a face. */
        "OFF\n4 1 0\n0 0 0 1 1 1\n0 3 0 1 1 1\n2 0 0 1 1 1\n0 0 4 1 1 1\n3 1 2 3\n",
        "OFF\n4 0 0\n0 0 0 9 9 9\n0 3 0 9 9 9\n2 0 0 9 9 9\n0 0 4 9 9 9\n",
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const struct mesh *mesh = read_text(files[i]);
        ck_assert_msg(mesh->positions.count == 4, "%s", files[i]);
        assert_point_near(mesh->bounds.max, (struct vec3){2, 3, 4}, 0);
        assert_indices(&mesh->corners, strstr(files[i], "4 1 0") ? "1 2 3 " : "");
        ck_assert_uint_eq(report.warnings.kinds[WARNING_TRUNCATED].count, 0);
    }
}
END_TEST

START_TEST(the_layout_of_a_large_off_file_is_told_by_its_end)
{
    enum { LINES = 30000 };
    for (uint32_t per_line = 1; per_line <= 2; per_line++) {
        struct buffer off = {0};
        buffer_printf(&off, "OFF\n%u 1 0\n", LINES * per_line);
        for (size_t i = 0; i < LINES; i++)
            buffer_printf(&off, "%zu 0 0 0 7 0\n", i);
        buffer_add_text(&off, "3 0 1 2\n");
        const struct mesh *mesh = read_bytes(span_of_buffer(&off));
        assert_point_near(mesh->bounds.max, (struct vec3){LINES - 1, 7.0 * (per_line - 1), 0}, 0);
        assert_indices(&mesh->corners, "0 1 2 ");
        buffer_free(&off);
    }
}
END_TEST

static const char *material_name(const struct mesh *mesh, size_t face)
{
    return mesh->material_names.strings.items[mesh_submesh_of(mesh, ELEMENT_FACE, face)->material];
}

START_TEST(a_hash_in_a_material_name_is_a_comment_only_if_the_library_says_so)
{
    static const struct {
        const char *used, *name;
        uint32_t color;
    } faces[] = {
        {"Material # 1", "Material # 1", 0xFF0000},
        {"Material # 2", "Material # 2", 0x00FF00},
        {"Wall # A", "Wall # A", 0x0000FF},
        {"Wall # B", "Wall # B", 0xFFFF00},
        {"plain # top", "plain", 0x00FFFF},
        {"plain # 12", "plain", 0x00FFFF},
        {"noted", "noted", 0xFF00FF},
        {"noted # again", "noted", 0xFF00FF},
    };
    given_file("Part # 1.mtl", "newmtl Material # 1\nKd 1 0 0\nnewmtl Material # 2\nKd 0 1 0\n"
                               "newmtl Wall # A\nKd 0 0 1\nnewmtl Wall # B\nKd 1 1 0\n"
                               "newmtl plain\nKd 0 1 1\nnewmtl noted # 7\nKd 1 0 1\n");
    struct buffer obj = {0};
    buffer_add_text(&obj, "mtllib Part # 1.mtl\n" OBJ_CORNERS);
    for (size_t i = 0; i < COUNT_OF(faces); i++)
        buffer_printf(&obj, "usemtl %s\nf 1 2 3\n", faces[i].used);
    buffer_add_text(&obj, "usemtl Material # 3\nf 1 2 3\n");
    const struct mesh *mesh = read_bytes(span_of_buffer(&obj));
    for (size_t i = 0; i < COUNT_OF(faces); i++) {
        ck_assert_str_eq(material_name(mesh, i), faces[i].name);
        assert_rgb(mesh_material_of(mesh, mesh_submesh_of(mesh, ELEMENT_FACE, i))->diffuse,
                   faces[i].color);
    }
    ck_assert_uint_eq(mesh->materials.count, 7);
    assert_contains(report.warnings.kinds[WARNING_MATERIAL].first.cause, "'Material # 3' is in no");
    buffer_free(&obj);
}
END_TEST

START_TEST(numbered_objects_stay_apart)
{
    const struct mesh *mesh = read_text(OBJ_CORNERS "o Part # 1\nf 1 2 3\no Part # 2\nf 1 2 3\n"
                                                    "o lid # the top\nf 1 2 3\n");
    ck_assert_uint_eq(mesh->object_names.strings.count, 3);
    ck_assert_str_eq(mesh->object_names.strings.items[1], "Part # 2");
    ck_assert_str_eq(mesh->object_names.strings.items[2], "lid");
    mesh = read_text("solid Part #1\nfacet\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendfacet\n"
                     "endsolid Part #1\n");
    ck_assert_str_eq(mesh->object_names.strings.items[0], "Part #1");
}
END_TEST

START_TEST(an_mtl_color_may_be_cie_xyz)
{
    /* sRGB's red, the D65 white point at half its luminance, and a grey. */
    given_file("a.mtl", "newmtl a\nKd xyz 0.4124 0.2126 0.0193\nKs xyz 0.4753 0.5 0.5445\n"
                        "Ke xyz 0.2\n");
    const struct material *material =
        read_text("mtllib a.mtl\nusemtl a\n" OBJ_CORNERS "f 1 2 3\n")->materials.items;
    assert_rgb(material->diffuse, 0xFF0000);
    assert_rgb(material->specular, 0xBCBCBC);
    assert_rgb(material->emission, 0x7C7C7C);
}
END_TEST

START_TEST(a_ply_property_that_is_not_shown_is_named)
{
    (void)read_text(PLY_LADDER(PLY_LISTS("face") "property int flags\nproperty float stress\n"
                                                 "property float alpha\n") "3 0 1 2 0 5 1\n");
    const struct warning *warning = &report.warnings.kinds[WARNING_IGNORED_PROPERTY];
    assert_contains(warning->first.cause, "face property 'stress'");
    ck_assert_uint_eq(warning->count, 2);
}
END_TEST

START_TEST(a_ply_polygon_past_the_limit_is_refused_by_its_count_alone)
{
    ck_assert(!load_bytes(&scene, "a.ply", span_of(PLY_LADDER(PLY_LISTS("face")) "1000001 0 1 2\n"),
                          &(struct load_options){0}, &report));
    assert_contains(report.error.cause, "more than 1000000 corners");
}
END_TEST

static struct rgba stl_facet_color(const char *header, uint16_t attribute)
{
    enum { ONE = 0x3F800000 };
    static const uint32_t words[] = {1, 0, 0, 0, 0, 0, 0, ONE, 0, 0, 0, ONE, 0};
    struct buffer stl = {0};
    buffer_printf(&stl, "%-80s", header);
    for (size_t i = 0; i < COUNT_OF(words); i++)
        add_little_endian(&stl, words[i], 4);
    add_little_endian(&stl, attribute, 2);
    const struct mesh *mesh = read_bytes(span_of_buffer(&stl));
    buffer_free(&stl);
    ck_assert_uint_eq(mesh->face_colors.count, 1);
    return mesh->face_colors.items[0];
}

START_TEST(stl_facet_colors_follow_viscam_or_materialise)
{
    assert_rgb(stl_facet_color("", 0x801F), 0x0000FF);
    assert_rgb(stl_facet_color("COLOR=\x11\x22\x33\xFF", 0x001F), 0xFF0000);
    assert_rgb(stl_facet_color("COLOR=\x11\x22\x33\xFF", 0x801F), 0x112233);
}
END_TEST

START_TEST(every_block_of_a_binary_stl_keeps_its_own_vertices)
{
    enum { TRIANGLES = 13000 }; /* more than two blocks */
    struct buffer stl = {0};
    buffer_printf(&stl, "%80s", "");
    add_little_endian(&stl, TRIANGLES, 4);
    for (size_t i = 0; i < TRIANGLES; i++) {
        const float z = (float)i;
        const float numbers[] = {0, 0, 1, 0, 0, z, 1, 0, z, 0, 1, z};
        uint32_t words[COUNT_OF(numbers)];
        memcpy(words, numbers, sizeof words);
        for (size_t word = 0; word < COUNT_OF(words); word++)
            add_little_endian(&stl, words[word], 4);
        add_little_endian(&stl, 0, 2);
    }
    const struct mesh *mesh = read_bytes(span_of_buffer(&stl));
    for (size_t i = 0; i < TRIANGLES; i += 999)
        assert_point_near(mesh_position(mesh, mesh->corners.items[3 * i + 1]),
                          (struct vec3){1, 0, (double)i}, 0);
    buffer_free(&stl);
}
END_TEST

START_TEST(an_unfinished_stl_facet_does_not_widen_the_bounds)
{
    const struct mesh *mesh =
        read_text("solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\n"
                  "vertex 0 1 0\nendloop\nendfacet\nfacet normal 0 0 1\nouter loop\n"
                  "vertex 9 9 9\n");
    assert_point_near(mesh->bounds.max, (struct vec3){1, 1, 0}, 0);
}
END_TEST

SUITE("elements", all_triangles_of_a_ply_strip_face_the_same_way,
      a_list_in_a_ply_edge_is_a_polyline, part_of_a_ply_normal_is_a_scalar,
      a_binary_ply_keeps_its_polygons_up_to_where_it_is_cut,
      an_index_equal_to_the_vertex_count_is_out_of_range,
      obj_blocks_of_triangles_may_follow_a_polygon,
      an_obj_group_in_a_later_block_is_named_after_its_object,
      a_relative_obj_index_counts_back_in_its_own_table, a_number_may_have_any_length,
      a_scene_lasts_as_long_as_its_longest_track, obj_smoothing_is_off_or_a_group,
      each_mtl_statement_sets_its_own_property,
      an_off_vertex_has_a_weight_then_a_normal_then_a_color, off_vertices_may_share_lines,
      the_layout_of_a_large_off_file_is_told_by_its_end,
      a_hash_in_a_material_name_is_a_comment_only_if_the_library_says_so,
      numbered_objects_stay_apart, an_mtl_color_may_be_cie_xyz,
      a_ply_property_that_is_not_shown_is_named,
      a_ply_polygon_past_the_limit_is_refused_by_its_count_alone,
      stl_facet_colors_follow_viscam_or_materialise,
      every_block_of_a_binary_stl_keeps_its_own_vertices,
      an_unfinished_stl_facet_does_not_widen_the_bounds)
