/* threemf_program_test.c - 3MF in the whole program: its unit on the screen, and Assimp's part. */
#include "../support/zip_writer.h"
#include "tty.h"

#ifdef HAVE_EXPAT

/* One triangle, in inches. */
static void given_3mf(const char *name)
{
    struct buffer model = {0};
    buffer_printf(&model,
                  "<model unit='inch'><resources><object id='1' name='%s'><mesh><vertices>"
                  "<vertex x='-9' y='-9' z='2'/><vertex x='9' y='-9' z='2'/>"
                  "<vertex x='0' y='30' z='2'/></vertices><triangles><triangle v1='0' v2='1' "
                  "v3='2'/></triangles></mesh></object></resources>"
                  "<build><item objectid='1'/></build></model>",
                  name);
    struct zip_writer zip = {.method = 8, .flags = 8}; /* the sizes come after the data */
    zip_writer_add(&zip, "[Content_Types].xml", span_of("<Types/>"));
    zip_writer_add(
        &zip, "_rels/.rels",
        span_of("<Relationships><Relationship Id='r' Target='/3D/3dmodel.model' Type='http://"
                "schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel'/></Relationships>"));
    zip_writer_add(&zip, "3D/3dmodel.model", span_of_buffer(&model));
    ck_assert(file_write("a.3mf", zip_writer_finish(&zip)));
    zip_writer_free(&zip);
    buffer_free(&model);
}

START_TEST(lengths_on_the_screen_have_their_unit)
{
    given_3mf("plate");
    assert_contains(output_of("cat a.3mf | ttymesh --color-by=y --color=none -"), "y, in");
    struct tty tty;
    tty_start(&tty, 80, 21, VIEW "--up=y --eye=0,0,5 --target=0,0,0 --ortho=-10,10,-5,5,0,9 a.3mf");
    tty_await_text(&tty, "a.3mf");
    tty_type_and_await(&tty, "\033[<0;45;9M\033[<0;45;9m", "A 1.125, 0.75, 2 in");
    tty_await_text(&tty, "face 1, object plate");
    tty_type_and_await(&tty, "\r" LEFT LEFT DOWN DOWN "\r", "distance 2.5 in");
    tty_close(&tty);
}
END_TEST

START_TEST(malformed_xml_is_left_to_assimp)
{
    given_3mf("nut & bolt");
    assert_fails(run("cat a.3mf | ttymesh --info -"), 1, "3D/3dmodel.model:1: malformed XML");
#ifdef HAVE_ASSIMP
    const struct ran ran = run("ttymesh --info --json a.3mf");
    assert_contains(ran.err, "Assimp has read the file instead");
    assert_near(json_member(ran.out, "area"), 351, 1e-3);
#endif
}
END_TEST

SUITE("3mf", lengths_on_the_screen_have_their_unit, malformed_xml_is_left_to_assimp)

#else

START_TEST(the_version_says_that_expat_is_missing)
{
    assert_contains(output_of("ttymesh --version"), "expat: no");
#ifdef HAVE_ASSIMP
    assert_near(json_member(output_of("ttymesh -i --json " CASES "3mf_touching_parts.3mf"), "area"),
                520, 1e-3);
#endif
}
END_TEST

SUITE("3mf", the_version_says_that_expat_is_missing)

#endif
