#include "pictures.h"

enum { VERTICES = 9001, FACES = 12000 };

/* An empty list at the end of each record changes no table, but rules out taking them in bulk. */
struct ply_form {
    bool is_big_endian, has_doubles, has_lists;
};

static void add_bytes(struct buffer *ply, struct ply_form form, const void *value, size_t size)
{
    const bool swaps = form.is_big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    for (size_t i = 0; i < size; i++)
        buffer_add(ply, (const char *)value + (swaps ? size - 1 - i : i), 1);
}

static void add_header(struct buffer *ply, struct ply_form form)
{
    const char *const list = form.has_lists ? "property list uchar int other\n" : "";
    const char *const type = form.has_doubles ? "double" : "float";
    buffer_printf(ply,
                  "ply\nformat binary_%s_endian 1.0\nelement vertex %d\nproperty uchar blue\n"
                  "property %s z\nproperty %s x\nproperty %s y\nproperty short heat\n"
                  "property float nx\nproperty float ny\nproperty float nz\nproperty uchar red\n"
                  "property uchar green\nproperty uchar alpha\n%selement face %d\n"
                  "property uchar flags\nproperty list uchar int vertex_indices\n%send_header\n",
                  form.is_big_endian ? "big" : "little", VERTICES, type, type, type, list, FACES,
                  list);
}

static void add_vertex(struct buffer *ply, struct ply_form form, size_t number, uint64_t *seed)
{
    add_bytes(ply, form, &(uint8_t){(uint8_t)random_next(seed)}, 1);
    for (size_t axis = 0; axis < 3; axis++) {
        const double value = number % 1000 == 0 ? (double)NAN : random_between(seed, 5e5, 5e5 + 9);
        if (form.has_doubles)
            add_bytes(ply, form, &value, sizeof value);
        else
            add_bytes(ply, form, &(float){(float)value}, sizeof(float));
    }
    add_bytes(ply, form, &(int16_t){(int16_t)(300 - (int32_t)number)}, sizeof(int16_t));
    for (size_t axis = 0; axis < 3; axis++)
        add_bytes(ply, form, &(float){number == 7 ? INFINITY : (float)random_between(seed, -1, 1)},
                  sizeof(float));
    for (size_t i = 0; i < 3; i++)
        add_bytes(ply, form, &(uint8_t){(uint8_t)random_next(seed)}, 1);
}

static void open_form(struct rig *rig, struct ply_form form)
{
    struct buffer ply = {0};
    uint64_t seed = 3;
    add_header(&ply, form);
    for (size_t i = 0; i < VERTICES; i++) {
        add_vertex(&ply, form, i, &seed);
        buffer_add(&ply, "", form.has_lists);
    }
    for (size_t i = 0; i < FACES; i++) {
        buffer_add(&ply, "\7\3", 2);
        for (size_t corner = 0; corner < 3; corner++)
            add_bytes(&ply, form, &(uint32_t){random_next(&seed) % (VERTICES + 5)},
                      sizeof(uint32_t));
        buffer_add(&ply, "", form.has_lists);
    }
    ck_assert(rig_open(rig, "", "a.ply", span_of_buffer(&ply)));
    buffer_free(&ply);
}

#define assert_same_table(a, b, table)                                                             \
    ck_assert_msg((a)->table.count > 0 && (a)->table.count == (b)->table.count &&                  \
                      memcmp((const void *)(a)->table.items, (const void *)(b)->table.items,       \
                             (a)->table.count * sizeof *(a)->table.items) == 0,                    \
                  "%s differ", #table)

START_TEST(records_in_bulk_give_the_same_tables_as_one_by_one)
{
    for (size_t kind = 0; kind < 4; kind++) {
        struct rig bulk;
        struct rig singly;
        open_form(&bulk, (struct ply_form){kind & 1, kind & 2, false});
        open_form(&singly, (struct ply_form){kind & 1, kind & 2, true});
        const struct mesh *a = mesh_of(&bulk);
        const struct mesh *b = mesh_of(&singly);
        assert_same_table(a, b, positions);
        assert_same_table(a, b, normals);
        assert_same_table(a, b, vertex_colors);
        assert_same_table(a, b, scalars.items[0]);
        assert_same_table(a, b, corners);
        assert_point_near(a->origin, b->origin, 1e-12);
        assert_point_near(a->bounds.max, b->bounds.max, 1e-12);
        assert_near(a->scalars.items[0].items[1000], -700, 1e-9);
        const struct warning *lost = &bulk.model->report.warnings.kinds[WARNING_BAD_VERTEX];
        ck_assert_uint_eq(lost->count, 10);
        rig_close(&bulk);
        rig_close(&singly);
    }
}
END_TEST

START_TEST(a_bad_vertex_among_many_is_named_by_its_offset)
{
    struct buffer ply = {0};
    buffer_add_text(&ply, "ply\nformat binary_little_endian 1.0\nelement vertex 600\n"
                          "property float x\nproperty float y\nproperty float z\nend_header\n");
    const size_t body = ply.count;
    for (size_t i = 0; i < (size_t)3 * 600; i++)
        add_bytes(&ply, (struct ply_form){0}, &(float){i == 3 * 500 + 1 ? NAN : (float)i},
                  sizeof(float));
    struct rig rig;
    ck_assert(rig_open(&rig, "", "a.ply", span_of_buffer(&ply)));
    ck_assert_uint_eq(rig.model->report.warnings.kinds[WARNING_BAD_VERTEX].first.location,
                      body + sizeof(float[500][3]));
    rig_close(&rig);
    buffer_free(&ply);
}
END_TEST

SUITE("ply_bulk", records_in_bulk_give_the_same_tables_as_one_by_one,
      a_bad_vertex_among_many_is_named_by_its_offset)
