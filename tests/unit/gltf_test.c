/* gltf_test.c - glTF's geometry: accessors, primitives and nodes, and what is refused. */
#include "gltf_files.h"

static void assert_table(const index_array *table, const char *wanted)
{
    struct buffer text = {0};
    for (size_t i = 0; i < table->count; i++)
        buffer_add_decimal(&text, table->items[i]);
    ck_assert_str_eq(buffer_text(&text), wanted);
    buffer_free(&text);
}

START_TEST(every_primitive_mode_gives_the_specifications_elements)
{
    static const char *const wanted[] = {"",       "012345",       "011223344550", "0112233445",
                                         "012345", "012132234354", "120230340450"};
    for (size_t mode = 0; mode < COUNT_OF(wanted); mode++) {
        struct glb_writer writer = {0};
        GLB_FLOATS(&writer, 3, 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0, 0, 2, 0, 1, 2, 0);
        char json[128];
        text_format(json, sizeof json,
                    "'meshes':[{'primitives':[{'attributes':{'POSITION':0},'mode':%zu}]}]", mode);
        struct rig rig;
        open_glb(&rig, "", &writer, json);
        const struct mesh *mesh = mesh_of(&rig);
        assert_table(mode < 4 ? &mesh->lines : &mesh->corners, wanted[mode]);
        ck_assert_uint_eq(mesh_element_count(mesh, ELEMENT_POINT), mode == 0 ? 6 : 0);
        rig_close(&rig);
    }
}
END_TEST

START_TEST(integers_are_signed_or_not_and_normalized_or_not)
{
    static const struct {
        const char *members;
        struct vec3 wanted;
    } cases[] = {
        {"'componentType':5120", {-128, -1, 127}},
        {"'componentType':5120,'normalized':true", {-1, -1.0 / 127, 1}},
        {"'componentType':5121,'normalized':true", {128.0 / 255, 1, 127.0 / 255}},
        {"'componentType':5122", {-128, 127, -32768}},
        {"'componentType':5122,'normalized':true", {-128.0 / 32767, 127.0 / 32767, -1}},
        {"'componentType':5123", {65408, 127, 32768}},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        char members[128];
        text_format(members, sizeof members, "%s,'type':'VEC3','count':2,'byteOffset':2",
                    cases[i].members);
        struct glb_writer writer = {0};
        glb_add_rows(&writer, (struct span){"..\0\0\0\0\0\0..\200\377\177\0\0\200", 16}, 8,
                     members);
        struct rig rig;
        open_glb(&rig, "", &writer,
                 "'meshes':[{'primitives':[{'attributes':{'POSITION':0},'mode':1}]}]");
        assert_point_near(mesh_position(mesh_of(&rig), 1), cases[i].wanted, 1e-6);
        rig_close(&rig);
    }
}
END_TEST

#define SPARSE(count)                                                                              \
    "'componentType':5126,'type':'VEC3','count':3,'sparse':{'count':" #count                       \
    ",'indices':{'bufferView':1,'componentType':5125},'values':{'bufferView':2}}"

static void add_sparse_triangle(struct glb_writer *writer, const char *members, uint32_t row)
{
    static const float corners[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
    glb_add_rows(writer, (struct span){(const char *)corners, sizeof corners}, 0, members);
    GLB_INDICES(writer, row);
    GLB_FLOATS(writer, 3, 0, 5, 7);
}

START_TEST(a_sparse_accessor_replaces_rows)
{
    struct glb_writer writer = {0};
    struct rig rig;
    add_sparse_triangle(&writer, SPARSE(1), 2);
    open_glb(&rig, "", &writer, PLAIN_MESH);
    assert_bounds(&rig, (struct vec3){0, 0, 0}, (struct vec3){1, 5, 7});
    rig_close(&rig);
    add_sparse_triangle(&writer, SPARSE(1), 3);
    assert_contains(refusal_of_glb(&writer, PLAIN_MESH), "sparse accessor 0 is out of range");
    add_sparse_triangle(&writer, SPARSE(2), 2);
    assert_contains(refusal_of_glb(&writer, PLAIN_MESH), "reaches outside buffer view 1");
}
END_TEST

START_TEST(only_used_vertices_count_and_a_bad_index_loses_only_its_face)
{
    struct glb_writer writer = {0};
    GLB_FLOATS(&writer, 3, 9, 9, 9, 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0);
    GLB_INDICES(&writer, 1, 2, 3, 1, 2, 5);
    GLB_INDICES(&writer, 3, 2, 4);
    struct rig rig;
    open_glb(&rig, "", &writer,
             "'meshes':[{'primitives':[{'attributes':{'POSITION':0},'indices':1},"
             "{'attributes':{'POSITION':0},'indices':2}]}]");
    ck_assert_uint_eq(mesh_of(&rig)->positions.count, 4);
    assert_table(&mesh_of(&rig)->corners, "012213");
    assert_bounds(&rig, (struct vec3){0, 0, 0}, (struct vec3){1, 1, 0});
    assert_contains(warning_of(&rig, WARNING_BAD_INDEX), "index 5 is out of range for 5 vertices");
    rig_close(&rig);
}
END_TEST

START_TEST(nodes_compose_in_double_and_keep_their_names)
{
    struct glb_writer writer = {0};
    add_triangle(&writer);
    struct rig rig;
    open_glb(&rig, "", &writer,
             PLAIN_MESH ",'scene':1,'scenes':[{'nodes':[2]},{'nodes':[0]}],'nodes':["
                        "{'name':'far','matrix':[1,0,0,0,0,0,1,0,0,-1,0,0,123456789.25,0,0,1],"
                        "'children':[1]},"
                        "{'name':'caf\351','mesh':0,'translation':[0,0,1],'scale':[2,3,1],"
                        "'rotation':[0,0,0.70710678,0.70710678]},{'mesh':0}]");
    assert_bounds(&rig, (struct vec3){123456786.25, -1, 0}, (struct vec3){123456789.25, -1, 2});
    const struct scene *scene = &rig.model->scene;
    ck_assert_uint_eq(scene->nodes.items[scene_find_node(scene, "caf\303\251")].parent,
                      scene_find_node(scene, "far"));
    rig_close(&rig);
}
END_TEST

START_TEST(gpu_instances_act_before_their_node)
{
    struct glb_writer writer = {0};
    add_triangle(&writer);
    GLB_FLOATS(&writer, 3, 0, 0, 1, 5, 0, 0);
    GLB_FLOATS(&writer, 4, 0, 0, 0, 1, 1, 0, 0, 0);
    GLB_FLOATS(&writer, 3, 1, 1, 1, 1, 3, 1);
    struct rig rig;
    open_glb(&rig, "", &writer,
             PLAIN_MESH
             ",'nodes':[{'mesh':0,'scale':[2,2,2],'extensions':{'EXT_mesh_gpu_instancing'"
             ":{'attributes':{'TRANSLATION':1,'ROTATION':2,'SCALE':3}}}}]");
    ck_assert_uint_eq(model_count(rig.model, ELEMENT_FACE), 2);
    ck_assert_uint_eq(rig.model->scene.shapes.count, 1);
    assert_bounds(&rig, (struct vec3){0, -6, 0}, (struct vec3){12, 2, 2});
    rig_close(&rig);
}
END_TEST

START_TEST(repeated_primitives_and_equal_meshes_are_stored_once)
{
    enum { CORNERS = 300000, REPEATS = 100 };
    uint32_t *corners = memory_alloc(CORNERS, sizeof *corners);
    for (uint32_t i = 0; i < CORNERS; i++)
        corners[i] = i % 3;
    struct glb_writer writer = {0};
    add_triangle(&writer);
    glb_add_indices(&writer, corners, CORNERS);
    memory_free(corners);
    struct buffer json = {0};
    for (size_t i = 0; i < 2 * REPEATS; i++)
        buffer_printf(&json, "%s%s{'attributes':{'POSITION':0},'indices':1}",
                      i == REPEATS ? "]}," : (const char *[]){"'meshes':[", ","}[i > 0],
                      i % REPEATS == 0 ? "{'primitives':[" : "");
    buffer_add_text(&json, "]}]");
    struct rig rig;
    open_glb(&rig, "", &writer, buffer_text(&json));
    const struct scene *scene = &rig.model->scene;
    ck_assert_uint_eq(model_count(rig.model, ELEMENT_FACE), 2 * REPEATS * CORNERS / 3);
    ck_assert_uint_eq(scene->shapes.count, 2);
    ck_assert_uint_eq(scene->shapes.items[0]->mesh.corners.count +
                          scene->shapes.items[1]->mesh.corners.count,
                      5 * CORNERS);
    rig_close(&rig);
    buffer_free(&json);
}
END_TEST

START_TEST(a_large_file_on_disk_gives_the_same_tables_as_in_memory)
{
    enum { VERTICES = 90000 };
    float *numbers = memory_alloc(VERTICES, 3 * sizeof *numbers);
    uint32_t *corners = memory_alloc(VERTICES, sizeof *corners);
    uint64_t seed = 1;
    for (uint32_t i = 0; i < 3 * VERTICES; i++) {
        numbers[i] = (float)random_between(&seed, -1, 1);
        corners[i / 3] = VERTICES - 1 - i / 3;
    }
    struct glb_writer writer = {0};
    glb_add_floats(&writer, 3, numbers, (size_t)3 * VERTICES);
    glb_add_indices(&writer, corners, VERTICES);
    GLB_INDICES(&writer, 70000, 5, 40000);
    struct buffer file = {0};
    glb_finish(&writer,
               "'meshes':[{'primitives':[{'attributes':{'POSITION':0,'NORMAL':0},'indices':1},"
               "{'attributes':{'POSITION':0},'indices':2}]}]",
               &file);
    ck_assert(file_write("a.glb", span_of_buffer(&file)));
    for (size_t on_disk = 0; on_disk < 2; on_disk++) {
        struct rig rig;
        ck_assert(rig_open(&rig, "", "a.glb", on_disk ? (struct span){0} : span_of_buffer(&file)));
        const struct mesh *mesh = mesh_of(&rig);
        const void *wanted = numbers;
        const void *const tables[] = {mesh->positions.items, mesh->normals.items};
        for (size_t i = 0; i < COUNT_OF(tables); i++)
            ck_assert(memcmp(tables[i], wanted, VERTICES * sizeof(struct vec3f)) == 0);
        ck_assert(mesh->positions.items[VERTICES + 2].y == numbers[120001]);
        ck_assert_uint_eq(mesh->corners.items[0], VERTICES - 1);
        ck_assert_uint_eq(*ARRAY_LAST(&mesh->corners), VERTICES + 2);
        rig_close(&rig);
    }
    buffer_free(&file);
    memory_free(numbers);
    memory_free(corners);
}
END_TEST

static const char *text_file(const char *asset, const char *uri)
{
    static char text[512];
    text_format(text, sizeof text,
                "{'asset':{%s}," PLAIN_MESH ",'buffers':[{'byteLength':9,'uri':'%s'}],"
                "'bufferViews':[{'buffer':0,'byteLength':9}],"
                "'accessors':[{'bufferView':0,'componentType':5121,'type':'VEC3','count':3}]}",
                asset, uri);
    for (char *quote = text; (quote = strchr(quote, '\'')) != NULL;)
        *quote = '"';
    return text;
}

START_TEST(buffers_come_from_data_uris_and_escaped_names)
{
    /* The first bytes are those of a byte-order mark, which must not be taken for one. */
    ck_assert(file_write("a b.bin", (struct span){"\377\376\0\1\0\0\0\1\7", 9}));
    static const char *const uris[] = {"a%20b.bin", "data:;base64,//4AAQAAAAEH",
                                       "data:application/gltf-buffer;base64,%2F_4AAQAAAAEH",
                                       "data:,%FF%FE%00%01%00%00%00%01%07"};
    for (size_t i = 0; i < COUNT_OF(uris); i++) {
        struct rig rig;
        open_text(&rig, "", "a.gltf", text_file("'version':'2.1'", uris[i]));
        assert_bounds(&rig, (struct vec3){0, 0, 0}, (struct vec3){255, 254, 7});
        rig_close(&rig);
    }
    static const char *const refused[][3] = {
        {"'version':'2.0'", "data:;base64,//4AAQAA", "buffer 0 is cut short: it has 6 of 9 bytes"},
        {"'version':'2.0'", "data:;base64,//4AAQAAAAE*", "not valid base64"},
        {"'version':'2.0'", "gone.bin", "cannot read 'gone.bin'"},
        {"'version':'3.0'", "a b.bin", "needs glTF version 3.0"},
        {"'version':'2.1','minVersion':'2.1'", "a b.bin", "needs glTF version 2.1"},
        {"'version'", "a b.bin", "the JSON is not valid"},
    };
    for (size_t i = 0; i < COUNT_OF(refused); i++)
        assert_contains(refusal_of("a.gltf", span_of(text_file(refused[i][0], refused[i][1]))),
                        refused[i][2]);
}
END_TEST

START_TEST(bad_references_and_unknown_requirements_are_refused_by_name)
{
    static const char *const cases[][2] = {
        {PLAIN_MESH ",'extensionsRequired':['ACME_voxels']", "needs the extension ACME_voxels"},
        {PLAIN_MESH ",'extensionsRequired':['KHR_draco_mesh_compression']",
         "KHR_draco_mesh_compression needs Assimp"},
        {"'meshes':{}", "version 1.0 needs Assimp"},
        {PLAIN_MESH ",'nodes':[{'mesh':1}]", "index 1 is out of range for 'meshes', which has 1"},
        {PLAIN_MESH ",'nodes':[{'mesh':-1}]", "index -1 is out of range"},
        {PLAIN_MESH ",'nodes':[{'mesh':0,'scale':[1,1]}]", "transform of node 0"},
        {PLAIN_MESH ",'nodes':[{'children':[1]},{'children':[0]}]", "cycle"},
        {PLAIN_MESH ",'nodes':[{'children':[0]}],'scenes':[{'nodes':[0]}]", "cycle"},
        {PLAIN_MESH ",'nodes':[{}]", "no mesh to show"},
        {"'meshes':[{'primitives':[{'attributes':{'POSITION':0},'mode':7}]}]", "unknown mode"},
        {"'meshes':[{'primitives':[{'attributes':{'POSITION':1}}]}]", "accessor 1 has the wrong"},
        {"'meshes':[{'primitives':[{'attributes':{'POSITION':0},'indices':1}]}]", "not unsigned"},
        {"'meshes':[{'primitives':[{'attributes':{'POSITION':2}}]}]", "accessor 2 reaches outside"},
        {PLAIN_MESH ",'accessors':[{'componentType':5126,'type':'VEC3','count':2000000000}]",
         "expands beyond the limit"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        struct glb_writer writer = {0};
        add_triangle(&writer);
        GLB_FLOATS(&writer, 1, 0, 1, 2);
        glb_add_rows(&writer, (struct span){"123456789", 9}, 0,
                     "'componentType':5121,'type':'VEC3','count':3,'byteOffset':1");
        assert_contains(refusal_of_glb(&writer, cases[i][0]), cases[i][1]);
    }
}
END_TEST

/* Each of `levels` nodes has the next as a child `fan` times. */
static const char *refusal_of_tree(size_t levels, size_t fan)
{
    struct glb_writer writer = {0};
    add_triangle(&writer);
    struct buffer json = {0};
    buffer_add_text(&json, PLAIN_MESH ",'nodes':[");
    for (size_t i = 1; i <= levels; i++) {
        for (size_t j = 0; j < fan; j++)
            buffer_printf(&json, "%s%zu", j == 0 ? "{'children':[" : ",", i);
        buffer_add_text(&json, "]},");
    }
    buffer_add_text(&json, "{}]");
    const char *cause = refusal_of_glb(&writer, buffer_text(&json));
    buffer_free(&json);
    return cause;
}

START_TEST(deep_and_exploding_trees_are_refused_at_their_limits)
{
    assert_contains(refusal_of_tree(999, 1), "no mesh to show");
    assert_contains(refusal_of_tree(1000, 1), "nested more than 1000 deep");
    assert_contains(refusal_of_tree(30, 10), "more than 1000000 nodes");
}
END_TEST

START_TEST(extensions_that_change_only_the_look_get_one_warning)
{
    struct glb_writer writer = {0};
    add_triangle(&writer);
    struct rig rig;
    open_glb(&rig, "", &writer,
             PLAIN_MESH ",'extensionsRequired':['KHR_texture_basisu'],'extensionsUsed':"
                        "['KHR_materials_unlit','KHR_texture_basisu','KHR_materials_sheen']");
    assert_contains(warning_of(&rig, WARNING_UNSUPPORTED),
                    ": KHR_texture_basisu, KHR_materials_sheen;");
    ck_assert_uint_eq(rig.model->report.warnings.kinds[WARNING_UNSUPPORTED].count, 1);
    rig_close(&rig);
}
END_TEST

SUITE("gltf", every_primitive_mode_gives_the_specifications_elements,
      integers_are_signed_or_not_and_normalized_or_not, a_sparse_accessor_replaces_rows,
      only_used_vertices_count_and_a_bad_index_loses_only_its_face,
      nodes_compose_in_double_and_keep_their_names, gpu_instances_act_before_their_node,
      repeated_primitives_and_equal_meshes_are_stored_once,
      a_large_file_on_disk_gives_the_same_tables_as_in_memory,
      buffers_come_from_data_uris_and_escaped_names,
      bad_references_and_unknown_requirements_are_refused_by_name,
      deep_and_exploding_trees_are_refused_at_their_limits,
      extensions_that_change_only_the_look_get_one_warning)
