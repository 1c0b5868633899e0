AM_CPPFLAGS = -include config.h -I$(srcdir)/include -DPKGLIBEXECDIR='"$(pkglibexecdir)"' \
	$(CURSES_CFLAGS) $(ZLIB_CFLAGS) $(IMAGE_CFLAGS)
AM_CFLAGS = $(OWN_CFLAGS)
LDADD = libttymesh.a $(CURSES_LIBS) $(ZLIB_LIBS)

# The program. All but main is in an archive that the tests link too; it is not installed.

bin_PROGRAMS = ttymesh
ttymesh_SOURCES = src/app/main.c
noinst_LIBRARIES = libttymesh.a
# These are compiled once more for each wider instruction set.
KERNEL = \
	src/render/kernel/cover.c src/render/kernel/fill.c src/render/kernel/lanes.h \
	src/render/kernel/light.c src/render/kernel/locate.c src/render/kernel/loops.h \
	src/render/kernel/narrow.h src/render/kernel/occlude.c src/render/kernel/project.c \
	src/render/kernel/table.c
libttymesh_a_SOURCES = \
	include/ttymesh/base/array.h include/ttymesh/base/buffer.h include/ttymesh/base/canvas.h \
	include/ttymesh/base/color.h include/ttymesh/base/common.h include/ttymesh/base/error.h \
	include/ttymesh/base/image.h include/ttymesh/base/library.h include/ttymesh/base/machine.h \
	include/ttymesh/base/memory.h include/ttymesh/base/names.h include/ttymesh/base/pool.h \
	include/ttymesh/base/text.h \
	src/base/array.c src/base/buffer.c src/base/canvas.c src/base/color.c src/base/error.c \
	src/base/image.c src/base/library.c src/base/machine.c src/base/memory.c src/base/names.c \
	src/base/pool.c src/base/text.c \
	include/ttymesh/math/box.h include/ttymesh/math/matrix.h include/ttymesh/math/vector.h \
	src/math/box.c src/math/matrix.c \
	include/ttymesh/mesh/build.h include/ttymesh/mesh/clusters.h include/ttymesh/mesh/edges.h \
	include/ttymesh/mesh/levels.h include/ttymesh/mesh/measure.h include/ttymesh/mesh/mesh.h \
	include/ttymesh/mesh/normals.h include/ttymesh/mesh/prisms.h include/ttymesh/mesh/shape.h \
	include/ttymesh/mesh/spacing.h include/ttymesh/mesh/texture.h include/ttymesh/mesh/weld.h \
	src/mesh/build.c src/mesh/clusters.c src/mesh/ears.c src/mesh/ears.h src/mesh/edges.c \
	src/mesh/groups.h src/mesh/levels.c src/mesh/measure.c src/mesh/mesh.c src/mesh/normals.c \
	src/mesh/prisms.c src/mesh/prune.c src/mesh/prune.h src/mesh/shape.c src/mesh/simplify.c \
	src/mesh/simplify.h src/mesh/spacing.c src/mesh/texture.c src/mesh/triangulate.c \
	src/mesh/triangulate.h src/mesh/weld.c \
	include/ttymesh/scene/camera.h include/ttymesh/scene/hull.h include/ttymesh/scene/pose.h \
	include/ttymesh/scene/scene.h include/ttymesh/scene/transform.h \
	include/ttymesh/scene/view.h \
	src/scene/camera.c src/scene/guide.c src/scene/guide.h src/scene/hull.c src/scene/pose.c \
	src/scene/scene.c src/scene/transform.c src/scene/view.c \
	include/ttymesh/formats/image_file.h include/ttymesh/formats/load.h \
	include/ttymesh/formats/relay.h include/ttymesh/formats/warnings.h \
	src/formats/binary.h src/formats/blocks.c src/formats/blocks.h \
	src/formats/colors.c src/formats/colors.h src/formats/companion.c \
	src/formats/companion.h src/formats/digits.h src/formats/formats.c src/formats/formats.h \
	src/formats/helper.c src/formats/helper.h src/formats/image_decode.c \
	src/formats/image_encode.c src/formats/layer.h src/formats/load.c src/formats/mtl.c \
	src/formats/mtl.h src/formats/obj.c src/formats/obj_chunk.c src/formats/obj_chunk.h \
	src/formats/off.c src/formats/ply.c \
	src/formats/ply_bulk.c src/formats/ply_bulk.h \
	src/formats/ply_header.c src/formats/ply_header.h \
	src/formats/ply_record.c src/formats/ply_record.h src/formats/reader.c \
	src/formats/reader.h src/formats/readers.h src/formats/relay.c src/formats/scanner.c \
	src/formats/scanner.h src/formats/scene_file.c src/formats/scene_file.h \
	src/formats/source.c src/formats/source.h src/formats/source_gzip.c \
	src/formats/source_open.c src/formats/source_unicode.c src/formats/stl_binary.c \
	src/formats/stl_text.c src/formats/textures.c src/formats/textures.h \
	src/formats/warnings.c \
	include/ttymesh/render/clip.h include/ttymesh/render/coloring.h \
	include/ttymesh/render/look.h include/ttymesh/render/render.h \
	src/render/bands.c src/render/bins.c src/render/clip.c src/render/coloring.c \
	src/render/drawing.c src/render/facet.h src/render/finish.c src/render/frame.c \
	src/render/frame.h src/render/grid.c src/render/grid.h src/render/ink.c src/render/ink.h \
	src/render/items.c src/render/kernel.c src/render/kernel.h src/render/light.c \
	src/render/light.h src/render/look.c src/render/overlays.c src/render/paint.c \
	src/render/paint.h src/render/pick.c src/render/points.c src/render/points.h \
	src/render/projector.c src/render/projector.h src/render/raster.c src/render/raster.h \
	src/render/render.c src/render/renderer.h src/render/section.c src/render/section.h \
	src/render/shade.c src/render/shade.h src/render/surface.c src/render/surface.h \
	src/render/visibility.c src/render/visibility.h $(KERNEL) \
	include/ttymesh/cells/ansi.h include/ttymesh/cells/glyphs.h include/ttymesh/cells/grid.h \
	include/ttymesh/cells/palette.h include/ttymesh/cells/pixels.h \
	include/ttymesh/cells/update.h \
	src/cells/ansi.c src/cells/glyphs.c src/cells/grid.c src/cells/kitty.c \
	src/cells/lettering.c src/cells/likeness.c src/cells/likeness.h src/cells/match.c \
	src/cells/match.h src/cells/match_ascii.c src/cells/match_blocks.c src/cells/match_parts.c \
	src/cells/mosaic.c src/cells/mosaic.h src/cells/palette.c src/cells/sixel.c \
	src/cells/update.c \
	include/ttymesh/term/abilities.h include/ttymesh/term/input.h include/ttymesh/term/pacer.h \
	include/ttymesh/term/terminal.h \
	src/term/abilities.c src/term/events.c src/term/frames.c src/term/input.c src/term/pacer.c \
	src/term/painter.c src/term/painter.h src/term/screen.c src/term/screen.h \
	src/term/signals.c src/term/signals.h src/term/state.h src/term/terminal.c \
	src/term/terminfo.c src/term/terminfo.h \
	src/app/arguments.c src/app/arguments.h src/app/batch.c src/app/batch.h src/app/config.c \
	src/app/config.h src/app/diagnose.c src/app/diagnose.h src/app/easel.c src/app/easel.h \
	src/app/facts.c src/app/facts.h src/app/facts_text.c src/app/help.c src/app/help.h \
	src/app/helper_path.c src/app/helper_path.h src/app/json.c src/app/json.h src/app/layout.c \
	src/app/layout.h src/app/legend.c src/app/legend.h src/app/model.c src/app/model.h \
	src/app/options.c src/app/options.h src/app/options_camera.c src/app/options_picture.c \
	src/app/output.c src/app/output.h src/app/paths.c src/app/paths.h src/app/report.c \
	src/app/report.h src/app/settings.c src/app/settings.h src/app/still.c src/app/still.h \
	src/app/studio.c src/app/studio.h src/app/trace.c src/app/trace.h src/app/values.c \
	src/app/values.h \
	src/app/viewer/actions.h src/app/viewer/appearance.c src/app/viewer/box.c \
	src/app/viewer/box.h src/app/viewer/commands.c src/app/viewer/dials.c \
	src/app/viewer/dials.h src/app/viewer/inspect.c src/app/viewer/keys.c \
	src/app/viewer/keys.h src/app/viewer/lens.c src/app/viewer/loop.c src/app/viewer/loop.h \
	src/app/viewer/mouse.c src/app/viewer/objects.c src/app/viewer/objects.h \
	src/app/viewer/panels.c src/app/viewer/panels.h src/app/viewer/retell.c \
	src/app/viewer/retell.h src/app/viewer/shelf.c src/app/viewer/shelf.h \
	src/app/viewer/stagehand.c src/app/viewer/stagehand.h src/app/viewer/status.c \
	src/app/viewer/status.h src/app/viewer/steer.c src/app/viewer/viewer.c \
	src/app/viewer/viewer.h

if WITH_AVX2
noinst_LIBRARIES += libavx2.a libavx512.a
libavx2_a_SOURCES = $(KERNEL)
libavx2_a_CFLAGS = $(AM_CFLAGS) -mavx2 -DFOR_AVX2
libavx512_a_SOURCES = $(KERNEL)
libavx512_a_CFLAGS = $(AM_CFLAGS) -mavx512dq -DFOR_AVX512
LDADD += libavx2.a libavx512.a
endif

if WITH_ASSIMP
pkglibexec_PROGRAMS = ttymesh-assimp
ttymesh_assimp_SOURCES = src/helper/files.c src/helper/files.h src/helper/main.c \
	src/helper/send.c src/helper/send.h src/math/matrix.c
ttymesh_assimp_CPPFLAGS = $(AM_CPPFLAGS) $(ASSIMP_CFLAGS)
ttymesh_assimp_LDADD = $(ASSIMP_LIBS)
endif

# What is installed beside it.

dist_man_MANS = docs/ttymesh.1

modelsdir = $(pkgdatadir)/models
dist_models_DATA = \
	models/bricks.png models/cube.obj models/gear.obj models/house.mtl models/house.obj \
	models/knot.obj models/letter-f.obj models/robot.scene
partsdir = $(modelsdir)/parts
dist_parts_DATA = \
	models/parts/ball.obj models/parts/cone.obj models/parts/rod.obj

previewsdir = $(pkgdatadir)/previews
dist_previews_DATA = contrib/previews/yazi.toml
dist_previews_SCRIPTS = contrib/previews/lf-previewer contrib/previews/ranger-scope.sh
dist_bin_SCRIPTS = contrib/previews/ttymesh-preview

bashdir = $(datadir)/bash-completion/completions
bash_DATA = completions/ttymesh
zshdir = $(datadir)/zsh/site-functions
dist_zsh_DATA = contrib/completions/_ttymesh
fishdir = $(datadir)/fish/vendor_completions.d
dist_fish_DATA = contrib/completions/ttymesh.fish

completions/ttymesh: contrib/completions/ttymesh.bash
	$(AM_V_GEN)$(MKDIR_P) completions && cp -f $(srcdir)/contrib/completions/ttymesh.bash $@

deb: all
	MAKE='$(MAKE)' $(srcdir)/contrib/make-deb $(VERSION) $(LOADED_LIBRARIES)

# Tests, fuzzers and benchmarks.

TEST_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/src -DSOURCE_DIR='"$(abs_srcdir)"' \
	-DBUILD_DIR='"$(abs_builddir)"'

check_LIBRARIES = tests/libsupport.a
tests_libsupport_a_CPPFLAGS = $(TEST_CPPFLAGS)
tests_libsupport_a_SOURCES = \
	tests/support/rig.c tests/support/rig.h tests/support/samples.c tests/support/samples.h \
	tests/support/validate.c tests/support/validate.h

check_PROGRAMS =
TEST_LDADD = tests/libsupport.a $(LDADD) $(CHECK_LIBS)
HARNESS = tests/harness/harness.c tests/harness/harness.h

if WITH_CHECK
check_PROGRAMS += tests/unit-tests
tests_unit_tests_CPPFLAGS = $(TEST_CPPFLAGS) $(CHECK_CFLAGS)
tests_unit_tests_LDADD = $(TEST_LDADD) $(IMAGE_LIBS)
tests_unit_tests_SOURCES = \
	tests/harness/harness.c tests/harness/harness.h \
	tests/unit/base_test.c tests/unit/cases_test.c tests/unit/clip_test.c \
	tests/unit/glyphs_test.c tests/unit/input_test.c tests/unit/keys_test.c \
	tests/unit/matrix_test.c tests/unit/misreads_test.c tests/unit/pacer_test.c \
	tests/unit/pictures.c tests/unit/pictures.h tests/unit/pixels_test.c \
	tests/unit/ply_bulk_test.c tests/unit/prisms_test.c \
	tests/unit/raster_test.c tests/unit/readers_test.c \
	tests/unit/scene_test.c tests/unit/section_test.c tests/unit/shading_test.c \
	tests/unit/tables_test.c tests/unit/textures_test.c tests/unit/views_test.c

if WITH_MESA
check_PROGRAMS += tests/mesa-tests
tests_mesa_tests_CPPFLAGS = $(TEST_CPPFLAGS) $(CHECK_CFLAGS) $(MESA_CFLAGS)
tests_mesa_tests_LDADD = $(TEST_LDADD) $(MESA_LIBS)
tests_mesa_tests_SOURCES = $(HARNESS) tests/mesa/mesa_test.c tests/mesa/reference.c \
	tests/mesa/reference.h tests/unit/pictures.c
endif

if WITH_VTERM
check_PROGRAMS += tests/program-tests tests/ssh-tests tests/tmux-tests
TTY = $(HARNESS) tests/program/shell.c tests/program/tty.c
tests_ssh_tests_CPPFLAGS = $(tests_program_tests_CPPFLAGS)
tests_ssh_tests_LDADD = $(tests_program_tests_LDADD)
tests_ssh_tests_SOURCES = $(TTY) tests/remote/ssh_test.c
tests_tmux_tests_CPPFLAGS = $(tests_program_tests_CPPFLAGS)
tests_tmux_tests_LDADD = $(tests_program_tests_LDADD)
tests_tmux_tests_SOURCES = $(TTY) tests/remote/tmux_test.c
tests_program_tests_CPPFLAGS = $(TEST_CPPFLAGS) $(CHECK_CFLAGS) $(VTERM_CFLAGS)
tests_program_tests_LDADD = $(TEST_LDADD) $(VTERM_LIBS)
tests_program_tests_SOURCES = \
	tests/harness/harness.c tests/harness/harness.h \
	tests/program/batch_test.c tests/program/files_test.c tests/program/helper_test.c \
	tests/program/manual_test.c tests/program/shell.c \
	tests/program/shell.h tests/program/terminal_test.c tests/program/tty.c tests/program/tty.h \
	tests/program/viewer_test.c
endif
else
check-local:
	@echo 'The tests need Check; ./dev check installs it.' >&2; exit 1
endif

TESTS = $(check_PROGRAMS)

EXTRA_PROGRAMS = tests/fuzz-parsers
tests_fuzz_parsers_SOURCES = tests/fuzz/parsers.c
tests_fuzz_parsers_CPPFLAGS = $(TEST_CPPFLAGS)
tests_fuzz_parsers_LDFLAGS = -fsanitize=fuzzer
tests_fuzz_parsers_LDADD = tests/libsupport.a $(LDADD)

EXTRA_PROGRAMS += tests/benchmark
tests_benchmark_CPPFLAGS = $(TEST_CPPFLAGS) $(MESA_CFLAGS) $(CHAFA_CFLAGS)
tests_benchmark_LDADD = tests/libsupport.a $(LDADD) $(MESA_LIBS) $(CHAFA_LIBS)
tests_benchmark_SOURCES = \
	tests/bench/bench.h tests/bench/frames.c tests/bench/glyphs.c tests/bench/loading.c \
	tests/bench/main.c tests/bench/meshes.c \
	tests/mesa/reference.c

# The only C++ here, so configure does not ask for a compiler.
tests/tinyobj-peer: tests/bench/tinyobj_peer.cpp
	$(AM_V_GEN)$(MKDIR_P) tests && c++ -O2 -o $@ $(srcdir)/tests/bench/tinyobj_peer.cpp -ltinyobjloader

# It writes about 1 GB of meshes.
bench: all tests/benchmark$(EXEEXT) tests/tinyobj-peer
	@folder=$$(mktemp -d) && trap 'rm -rf "$$folder"' EXIT && \
	cd "$$folder" && '$(abs_builddir)/tests/benchmark$(EXEEXT)'

.PHONY: bench deb

CLEANFILES = $(EXTRA_PROGRAMS) completions/ttymesh tests/tinyobj-peer
EXTRA_DIST = LICENSE README.md contrib dev docs tests/bench/tinyobj_peer.cpp tests/cases \
	tests/fixtures tests/fuzz/run
