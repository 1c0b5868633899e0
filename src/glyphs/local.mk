libttymesh_a_SOURCES += \
	src/glyphs/bitmap_font.c \
	src/glyphs/bitmap_font.h \
	src/glyphs/glyphs.c \
	src/glyphs/glyphs.h \
	src/glyphs/match.c \
	src/glyphs/match.h \
	src/glyphs/match_ascii.c \
	src/glyphs/match_blocks.c \
	src/glyphs/match_canvas.c \
	src/glyphs/match_parts.c

UNIT_TESTS += \
	tests/unit/glyphs_test.c
