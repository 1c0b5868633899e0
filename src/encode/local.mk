libttymesh_a_SOURCES += \
	src/encode/ansi.c \
	src/encode/ansi.h \
	src/encode/diff.c \
	src/encode/diff.h \
	src/encode/image_protocol.c \
	src/encode/image_protocol.h \
	src/encode/iterm.c \
	src/encode/iterm.h \
	src/encode/kitty.c \
	src/encode/kitty.h \
	src/encode/lossy_cells.c \
	src/encode/lossy_cells.h \
	src/encode/median_cut.c \
	src/encode/median_cut.h \
	src/encode/sixel.c \
	src/encode/sixel.h

UNIT_TESTS += \
	tests/unit/diff_test.c \
	tests/unit/pixels_test.c
