libttymesh_a_SOURCES += \
	src/cells/glyphs.c \
	src/cells/glyphs.h \
	src/cells/grid.c \
	src/cells/grid.h \
	src/cells/match.c \
	src/cells/match.h \
	src/cells/match_ascii.c \
	src/cells/match_blocks.c \
	src/cells/match_parts.c \
	src/cells/mosaic.c \
	src/cells/mosaic.h \
	src/cells/palette.c \
	src/cells/palette.h

UNIT_TESTS += \
	tests/unit/glyphs_test.c
