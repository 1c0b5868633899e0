#include "shell.h"

const char harness_needs[] = "";

static void given_mesh(const char *path, struct buffer *obj)
{
    ck_assert(file_write(path, span_of_buffer(obj)));
    buffer_free(obj);
}

START_TEST(wrong_usage_gets_status_2_and_the_valid_choices)
{
    static const char *const mistakes[][2] = {
        {"--style=wir", "smooth, flat, wire"},
        {"--stlye=wire", "--style"},
        {"-z", "-p, -o"},
        {"--size 0x5", "WxH"},
        {"--eye=1,2,3 --target 1,2,3", "same point"},
        {"--eye=0,0,0", "give --target"},
        {"--near=2 --far=1", "beyond"},
        {"--near=-1", "above 0"},
        {"--json", "--info or --trace"},
        {"-o a.gif", ".txt, .ans, .png or .pfm"},
        {"--camera=first:nobody", "objects here are: cube"},
        {"--color-by=heat", "height, x, y, z"},
        {"--zoom=nan", "--zoom takes"},
        {"--edges=yes", "no value"},
        {"--fov", "--fov takes"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++)
        assert_fails(run("ttymesh \"$MODELS/cube.obj\" %s", mistakes[i][0]), 2, mistakes[i][1]);
    assert_fails(run("ttymesh"), 2, "no file");
}
END_TEST

START_TEST(print_gives_just_the_rows_asked_for_and_no_escape_but_sgr)
{
    static const char *const sets[] = {"ascii", "half", "blocks", "sextant", "braille"};
    static const char *const depths[] = {"none", "16", "256", "true"};
    for (size_t i = 0; i < COUNT_OF(sets) * COUNT_OF(depths); i++) {
        size_t rows = 0;
        size_t escapes = 0;
        for (const char *at =
                 output_of("ttymesh -s31x13 -g %s --color %s --axes \"$MODELS/knot.obj\"",
                           sets[i / 4], depths[i % 4]);
             *at; at++) {
            rows += *at == '\n';
            escapes += *at == '\033';
            if (*at == '\033')
                ck_assert(at[1] == '[' && at[2 + strspn(at + 2, "0123456789;")] == 'm');
        }
        ck_assert_uint_eq(rows, 13);
        ck_assert_int_eq(escapes > 0, i % 4 > 0);
    }
}
END_TEST

START_TEST(print_gives_pixels_when_asked)
{
    assert_contains(output_of("ttymesh -g sixel -s 10x4 \"$MODELS/cube.obj\""), "q\"1;1;80;64");
    assert_contains(output_of("ttymesh -g kitty -s 10x4 \"$MODELS/cube.obj\""), "\033_Ga=T");
}
END_TEST

START_TEST(measures_of_known_shapes_are_right)
{
    struct buffer obj = {0};
    box_add_obj(&obj, (struct vec3){1, 1, 1}, (struct vec3){3, 4, 6}, 0);
    given_mesh("box.obj", &obj);
    assert_contains(
        output_of("ttymesh --info --json box.obj"),
        "{\"file\":\"box.obj\",\"format\":\"obj\",\"vertices\":8,\"faces\":6,\"triangles\":12,"
        "\"edges\":12,\"lines\":0,\"points\":0,"
        "\"bbox_min\":[1,1,1],\"bbox_max\":[3,4,6],\"area\":62,\"volume\":30,\"holes\":0,"
        "\"boundary_edges\":0,"
        "\"nonmanifold_edges\":0,"
        "\"flipped_faces\":0,\"degenerate_faces\":0,\"components\":1,\"watertight\":true,");
    assert_contains(output_of("ttymesh -i box.obj"), "size        2 x 3 x 5\n");
    assert_contains(output_of("ttymesh -i --json --scale=-2,1,1 box.obj"),
                    "\"area\":94,\"volume\":60,");

    torus_add_obj(&obj, (struct torus){200, 100, 0});
    given_mesh("torus.obj", &obj);
    const char *torus = output_of("ttymesh -i --json torus.obj");
    assert_near(json_member(torus, "area"), 8 * M_PI * M_PI, 0.05);
    assert_near(json_member(torus, "volume"), 4 * M_PI * M_PI, 0.05);
}
END_TEST

START_TEST(defects_of_known_shapes_are_counted_and_drawn)
{
    const struct vec3 ones = {1, 1, 1};
    struct buffer obj = {0};
    box_add_obj(&obj, (struct vec3){0}, ones, 1);
    given_mesh("open.obj", &obj);
    assert_contains(
        output_of("ttymesh -i --json open.obj"),
        "\"area\":5,\"volume\":null,\"holes\":1,\"boundary_edges\":4,\"nonmanifold_edges\":0");
    const char *picture = output_of("ttymesh --style=defects open.obj");
    ck_assert(strstr(picture, "OOOOO") && strstr(picture, "bbbbb") && strstr(picture, "hole OO") &&
              strstr(picture, "non-manifold XX"));

    for (int32_t i = 0; i < 1200; i++)
        box_add_obj(&obj, (struct vec3){2 * i, 0, 0}, (struct vec3){2 * i + 1, 1, 1}, 1);
    given_mesh("crates.obj", &obj);
    assert_contains(output_of("ttymesh -i crates.obj"), "1,200 holes\n");

    box_add_obj(&obj, (struct vec3){0}, ones, 0);
    box_add_obj(&obj, (struct vec3){1, 1, 0}, (struct vec3){2, 2, 1}, 0);
    given_mesh("pair.obj", &obj);
    assert_contains(output_of("ttymesh -i --json pair.obj"),
                    "\"boundary_edges\":0,\"nonmanifold_edges\":1,\"flipped_faces\":0,\"degenerate_"
                    "faces\":0,\"components\":1,\"watertight\":false");
    assert_contains(output_of("ttymesh --style=defects --view=right pair.obj"), "XXXXX");

    box_add_obj(&obj, (struct vec3){0}, ones, 1);
    buffer_add_text(&obj, "f -6 -5 -1 -2\nv 5 0 0\nv 6 0 0\nv 7 0 0\nf -1 -2 -3\n");
    given_mesh("flipped.obj", &obj);
    assert_contains(output_of("ttymesh -i --json flipped.obj"),
                    "\"flipped_faces\":1,\"degenerate_faces\":1,\"components\":2");
}
END_TEST

START_TEST(overlays_sections_and_colour_maps_carry_their_numbers)
{
    const char *picture =
        output_of("ttymesh --grid --box --layout=quad -s 120x40 \"$MODELS/letter-f.obj\"");
    ck_assert(strstr(picture, "grid 1") && strstr(picture, "x 3.2") && strstr(picture, "y 5") &&
              strstr(picture, "z 1.7"));
    ck_assert(strstr(picture, "front") && strstr(picture, "top") && strstr(picture, "right") &&
              strstr(picture, "free"));
    assert_contains(
        output_of("ttymesh --box --rotate=45,0,1,0 -s 120x40 \"$MODELS/parts/ball.obj\""), "x 1 ");
    assert_contains(output_of("ttymesh --section=z:0.25 \"$MODELS/cube.obj\""),
                    "====================");
    const struct ran beside = run("ttymesh --section=z:120%% \"$MODELS/cube.obj\"");
    ck_assert_ptr_null(strstr(beside.out, "=="));
    assert_fails(beside, 0, "warning: the section misses the model, whose z runs from -0.5 to 0.5");

    assert_contains(output_of("ttymesh --color-by=y --translate=0,512345,0 \"$MODELS/cube.obj\""),
                    " 512345.5 @@");
    given_file("heat.ply", "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty "
                           "float y\nproperty float z\nproperty float heat\n"
                           "element face 1\nproperty list uchar int vertex_indices\nend_header\n0 "
                           "0 0 -40\n1 0 0 60\n0 1 0 260\n3 0 1 2\n");
    picture = output_of("ttymesh --color-by heat heat.ply");
    ck_assert(strstr(picture, "heat") && strstr(picture, "260 @@") && strstr(picture, "110 ") &&
              strstr(picture, "-40 .."));
}
END_TEST

START_TEST(trace_lays_out_the_textbook_example)
{
    const char *const options = "--trace=0,0,20 --frustum=-4,4,-3,3,5,80 --eye=0,0,14 "
                                "--target=0,0,0 --rotate=30,1,1,1 \"$MODELS/cube.obj\"";
    const char *text = output_of("ttymesh %s", options);
    assert_contains(text, "1.1384  -0.3050   0.4167   0.0000\n");
    assert_contains(text, "010110   outside right, bottom, near\n");
    assert_near(json_member(output_of("ttymesh --json %s", options), "mvp"), 1.1384, 1e-4);
}
END_TEST

START_TEST(each_camera_gives_its_own_picture_at_each_time)
{
    ck_assert_str_eq(
        output_of("for c in path first:robot second:robot third:robot; do for t in 0 2.3 5; do "
                  "ttymesh --print --camera=$c --time=$t \"$MODELS/robot.scene\" | cksum; done; "
                  "done | sort -u | grep -c ."),
        "12\n");
}
END_TEST

START_TEST(a_broken_file_does_not_stop_the_others)
{
    (void)output_of("mkdir run && cd run && cp \"$MODELS/cube.obj\" step_10.obj && cp step_10.obj "
                    "step_2.obj && : >step_3.obj && : >notes.txt");
    const struct ran ran = run("ttymesh -i --json run");
    assert_fails(ran, 1, "ttymesh: run/step_3.obj: the file is empty\n");
    ck_assert(strstr(ran.out, "step_2") && strstr(ran.out, "step_2") < strstr(ran.out, "step_10"));
    assert_near(
        json_member(output_of("ttymesh -i --json --together run/step_2.obj run/step_10.obj"),
                    "faces"),
        12, 0.5);
    assert_near(json_member(output_of("gzip <run/step_2.obj | ttymesh -i --json -"), "faces"), 6,
                0.5);
}
END_TEST

START_TEST(inputs_of_one_name_are_kept_apart_by_their_extension)
{
    given_box("a.obj", 1, 0);
    given_box("a.stl", 2, 0);
    ck_assert_str_eq(output_of("ttymesh -o 'out/{name}-{ext}.txt' a.obj a.stl; ls out"),
                     "a-obj.txt\na-stl.txt\n");
}
END_TEST

START_TEST(a_glb_that_is_cut_short_is_called_so)
{
#ifdef HAVE_JANSSON
    assert_fails(run("printf 'glTF\\2\\0\\0\\0\\0\\1\\0\\0....JSON' >a.glb; ttymesh a.glb"), 1,
                 "cut short");
#else
    ck_assert_int_eq(run("printf glTF >a.glb; ttymesh a.glb").status, 1);
#endif
}
END_TEST

START_TEST(outputs_are_whole_and_never_replace_an_input)
{
    (void)output_of("cp \"$MODELS\"/house.* \"$MODELS\"/bricks.png \"$MODELS/cube.obj\" . && cp "
                    "cube.obj mesh.txt");
    ck_assert_str_eq(output_of("ttymesh -s 32x16 -o 'thumbs/{name}.png' *.obj && ls -A thumbs"),
                     "cube.png\nhouse.png\n");
    ck_assert_mem_eq(output_of("ttymesh -s 3x2 -o a.pfm cube.obj && cat a.pfm"), "Pf\n3 2\n-1", 9);
    (void)output_of("ttymesh -o a.txt cube.obj && ttymesh -p cube.obj | cmp - a.txt && ttymesh -o "
                    "a.ans cube.obj && ttymesh -p --color=true cube.obj | cmp - a.ans");

    assert_fails(run("ttymesh -o ./mesh.txt mesh.txt"), 1, "not overwritten");
    assert_fails(run("ttymesh -o bricks.png house.obj"), 1, "not overwritten");
    assert_fails(run("ttymesh -o one.png cube.obj house.obj"), 2, "{name}");
    assert_fails(run("cp cube.obj cube.off; ttymesh -o '{name}.png' cube.obj cube.off"), 1,
                 "try {name}-{ext}");
    assert_fails(run("echo old >big.png; ulimit -f 1; ttymesh -o big.png house.obj"), 1,
                 "big.png: File too large");
    ck_assert_str_eq(output_of("cat big.png; cmp mesh.txt cube.obj; ls -A | grep -c ttymesh; true"),
                     "old\n0\n");
    ck_assert_str_eq(output_of("(ttymesh -s 900x900 --color=true house.obj; echo $? >status) | "
                               "head -c 1 >/dev/null; cat status"),
                     "1\n");
}
END_TEST

START_TEST(no_output_replaces_a_file_that_any_input_uses_in_any_order)
{
    static const char *const orders[] = {".", "house.obj house.off z.off",
                                         "house.off house.obj z.off", "house.off z.off house.obj"};
    given_file("house.obj",
               "mtllib house.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n");
    given_file("house.mtl", "newmtl a\nmap_Kd house.png\n");
    (void)output_of(
        "printf 'OFF\\n3 1 0\\n0 0 0\\n1 0 0\\n0 1 0\\n3 0 1 2\\n' | tee z.off >house.off; "
        "cp \"$MODELS/bricks.png\" house.png; ttymesh -s 8x8 -o wanted.png z.off");
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        given_file("z.png", "stale");
        assert_fails(run("ttymesh -s 8x8 -o '{name}.png' %s", orders[i]), 1,
                     "house.png: this is one of the inputs");
        ck_assert_str_eq(
            output_of("cmp house.png \"$MODELS/bricks.png\" && cmp z.png wanted.png && "
                      "ls -A | grep -c ttymesh; true"),
            "0\n");
    }
}
END_TEST

START_TEST(held_outputs_each_get_their_own_picture_and_clashes_are_named)
{
    given_box("a.obj", 1, 0);
    given_box("b.obj", 3, 0);
    given_box("c.obj", 9, 0);
    /* Hard links are separate outputs, and a symbolic link is the file that it leads to. */
    (void)output_of(
        "echo old >a.txt; ln a.txt b.txt; ln a.txt c.txt; ttymesh -o '{name}.txt' ?.obj && "
        "for n in a b c; do ttymesh -p $n.obj | cmp - $n.txt || exit; done");
    assert_fails(run("ln -sf a.txt b.txt; ttymesh -o '{name}.txt' ?.obj"), 1,
                 "b.obj: b.txt is already the output of a.obj\n");
    assert_fails(run("mkdir d; cp c.obj d/a.obj; ttymesh -o 'new/{name}.txt' a.obj d"), 1,
                 "d/a.obj: new/a.txt is already the output of a.obj\n");
    (void)output_of("ttymesh -p a.obj | cmp - a.txt && cmp a.txt new/a.txt");
}
END_TEST

START_TEST(the_name_of_an_input_never_chooses_another_folder)
{
    given_box("...obj", 1, 0);
    given_box("..obj", 1, 0);
    given_box("bare", 1, 0);
    ck_assert_str_eq(
        output_of("ttymesh -o 'a/{name}/t.txt' ...obj; ttymesh -o 'b/.{name}/t.txt' ..obj; "
                  "ttymesh -o '{ext}/c/t.txt' bare; mkdir d; ttymesh -o 'd/../e/t.txt' bare; "
                  "find . -name t.txt | LC_ALL=C sort"),
        "./a/__/t.txt\n./b/__/t.txt\n./c/t.txt\n./e/t.txt\n");
}
END_TEST

START_TEST(no_escape_from_a_file_or_its_name_gets_through)
{
    given_file("\033[2J.obj", "o \033]0;title\a\nmtllib \033[31m\n\033[5n\n");
    (void)output_of("cat \"$MODELS/gear.obj\" >>\"$(ls)\"");
    const struct ran ran =
        run("ttymesh -i ./*.obj; ttymesh -i --json ./*.obj; ttymesh --camera=first:x ./*.obj");
    ck_assert(strstr(ran.out, "title") && strstr(ran.err, "warning") &&
              !strpbrk(ran.out, "\033\a") && !strpbrk(ran.err, "\033\a"));
}
END_TEST

START_TEST(the_memory_limit_is_an_error_that_names_its_option)
{
    assert_fails(run("ttymesh --max-memory=100k \"$MODELS/knot.obj\""), 1, "--max-memory");
}
END_TEST

START_TEST(the_configuration_gives_defaults_and_its_errors_name_the_line)
{
    (void)output_of("mkdir -p .config/ttymesh other/ttymesh && cp \"$TOP/tests/fixtures/config\" "
                    "other/ttymesh && ln -s \"$MODELS/cube.obj\" .");
    ck_assert_str_eq(output_of("XDG_CONFIG_HOME=$PWD/other ttymesh cube.obj | grep -c ''"), "12\n");
    given_file(".config/ttymesh/config", "\xEF\xBB\xBF# mine\r\n\r\n--size=20x7\r\nedges\r\n");
    ck_assert_str_eq(
        output_of("for o in '' -s9x3 --no-config; do ttymesh $o cube.obj | grep -c ''; done"),
        "7\n3\n24\n");
    (void)output_of(
        "ttymesh --no-edges cube.obj >a; ttymesh --no-config -s20x7 cube.obj | cmp - a");
    given_file(".config/ttymesh/config", "edges\n\nstyle = shiny\n");
    assert_fails(run("ttymesh cube.obj"), 2, "config:3: --style takes smooth");
}
END_TEST

SUITE("batch", wrong_usage_gets_status_2_and_the_valid_choices,
      print_gives_just_the_rows_asked_for_and_no_escape_but_sgr, print_gives_pixels_when_asked,
      measures_of_known_shapes_are_right, defects_of_known_shapes_are_counted_and_drawn,
      overlays_sections_and_colour_maps_carry_their_numbers, trace_lays_out_the_textbook_example,
      each_camera_gives_its_own_picture_at_each_time, a_broken_file_does_not_stop_the_others,
      inputs_of_one_name_are_kept_apart_by_their_extension, a_glb_that_is_cut_short_is_called_so,
      outputs_are_whole_and_never_replace_an_input,
      no_output_replaces_a_file_that_any_input_uses_in_any_order,
      held_outputs_each_get_their_own_picture_and_clashes_are_named,
      the_name_of_an_input_never_chooses_another_folder,
      no_escape_from_a_file_or_its_name_gets_through,
      the_memory_limit_is_an_error_that_names_its_option,
      the_configuration_gives_defaults_and_its_errors_name_the_line)
