AM_CPPFLAGS = -include config.h -I$(srcdir)/src -DPKGLIBEXECDIR='"$(pkglibexecdir)"' \
	$(CURSES_CFLAGS) $(ZLIB_CFLAGS) $(OPTIONAL_CFLAGS) $(IMAGE_CFLAGS)
AM_CFLAGS = $(OWN_CFLAGS)
LDADD = libttymesh.a $(CURSES_LIBS) $(ZLIB_LIBS) $(OPTIONAL_LIBS) $(IMAGE_LIBS) $(MESHOPTIMIZER_LIBS)

# The program. All but main is in an archive that the tests link too; it is not installed.

bin_PROGRAMS = ttymesh
ttymesh_SOURCES = src/app/main.c
noinst_LIBRARIES = libttymesh.a

# Each folder adds its sources and its tests to these.
libttymesh_a_SOURCES =
UNIT_TESTS =
PROGRAM_TESTS =
include src/base/local.mk
include src/math/local.mk
include src/image/local.mk
include src/mesh/local.mk
include src/scene/local.mk
include src/camera/local.mk
include src/io/local.mk
include src/formats/local.mk
include src/pipeline/local.mk
include src/render/local.mk
include src/cells/local.mk
include src/encode/local.mk
include src/glyphs/local.mk
include src/term/local.mk
include src/app/local.mk

if WITH_AVX2
noinst_LIBRARIES += libavx2.a libavx512.a
libavx2_a_SOURCES = $(SIMD_SOURCES)
libavx2_a_CFLAGS = $(AM_CFLAGS) -mavx2 -DFOR_AVX2
libavx512_a_SOURCES = $(SIMD_SOURCES)
libavx512_a_CFLAGS = $(AM_CFLAGS) -mavx512dq -DFOR_AVX512
LDADD += libavx2.a libavx512.a
endif

include src/assimp_import/local.mk

# What is installed beside it.

dist_man_MANS = docs/ttymesh.1

modelsdir = $(pkgdatadir)/models
dist_models_DATA = \
	models/bricks.png models/cube.obj models/fish.gltf \
	models/gear.obj models/house.mtl models/house.obj \
	models/knot.obj models/letter-f.obj models/robot.scene models/triangle.obj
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
	MAKE='$(MAKE)' $(srcdir)/contrib/make-deb $(VERSION)

# Tests, fuzzers and benchmarks.

TEST_CPPFLAGS = $(AM_CPPFLAGS) -DSOURCE_DIR='"$(abs_srcdir)"' \
	-DBUILD_DIR='"$(abs_builddir)"'

check_LIBRARIES = tests/libsupport.a
tests_libsupport_a_CPPFLAGS = $(TEST_CPPFLAGS)
tests_libsupport_a_SOURCES = \
	tests/support/rig.c tests/support/rig.h tests/support/samples.c tests/support/samples.h \
	tests/support/validate.c tests/support/validate.h \
	tests/support/glb_writer.c tests/support/glb_writer.h \
	tests/support/threemf_writer.c tests/support/threemf_writer.h \
	tests/support/zip_writer.c tests/support/zip_writer.h

check_PROGRAMS =
TEST_LDADD = tests/libsupport.a $(LDADD) $(CHECK_LIBS)
HARNESS = tests/harness/harness.c tests/harness/harness.h

if WITH_CHECK
check_PROGRAMS += tests/unit-tests
tests_unit_tests_CPPFLAGS = $(TEST_CPPFLAGS) $(CHECK_CFLAGS)
tests_unit_tests_LDADD = $(TEST_LDADD)
tests_unit_tests_SOURCES = $(HARNESS) tests/unit/pictures.c tests/unit/pictures.h $(UNIT_TESTS)

if WITH_MESA
check_PROGRAMS += tests/mesa-tests
tests_mesa_tests_CPPFLAGS = $(TEST_CPPFLAGS) $(CHECK_CFLAGS) $(MESA_CFLAGS)
tests_mesa_tests_LDADD = $(TEST_LDADD) $(MESA_LIBS)
tests_mesa_tests_SOURCES = $(HARNESS) tests/mesa/mesa_test.c tests/mesa/reference.c \
	tests/mesa/reference.h tests/unit/pictures.c
endif

if WITH_VTERM
check_PROGRAMS += tests/program-tests tests/ssh-tests tests/tmux-tests tests/screen-tests
TTY = $(HARNESS) tests/program/shell.c tests/program/shell.h tests/program/tty.c \
	tests/program/tty.h
tests_ssh_tests_CPPFLAGS = $(tests_program_tests_CPPFLAGS)
tests_ssh_tests_LDADD = $(tests_program_tests_LDADD)
tests_ssh_tests_SOURCES = $(TTY) tests/remote/ssh_test.c
tests_tmux_tests_CPPFLAGS = $(tests_program_tests_CPPFLAGS)
tests_tmux_tests_LDADD = $(tests_program_tests_LDADD)
tests_tmux_tests_SOURCES = $(TTY) tests/remote/tmux_test.c
tests_screen_tests_CPPFLAGS = $(tests_program_tests_CPPFLAGS)
tests_screen_tests_LDADD = $(tests_program_tests_LDADD)
tests_screen_tests_SOURCES = $(TTY) tests/remote/gnu_screen_test.c
tests_program_tests_CPPFLAGS = $(TEST_CPPFLAGS) $(CHECK_CFLAGS) $(VTERM_CFLAGS)
tests_program_tests_LDADD = $(TEST_LDADD) $(VTERM_LIBS)
tests_program_tests_SOURCES = $(TTY) $(PROGRAM_TESTS)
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
	tests/bench/link.c tests/bench/main.c tests/bench/meshes.c tests/bench/skinning.c \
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
