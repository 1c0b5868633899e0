libttymesh_a_SOURCES += \
	src/encode/ansi.c \
	src/encode/ansi.h \
	src/encode/kitty.c \
	src/encode/lettering.c \
	src/encode/lossy_cells.c \
	src/encode/lossy_cells.h \
	src/encode/pixels.h \
	src/encode/sixel.c \
	src/encode/update.c \
	src/encode/update.h

UNIT_TESTS += \
	tests/unit/pixels_test.c
