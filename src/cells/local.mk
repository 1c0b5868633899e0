libttymesh_a_SOURCES += \
	src/cells/grid.c \
	src/cells/grid.h \
	src/cells/mosaic.c \
	src/cells/mosaic.h \
	src/cells/palette.c \
	src/cells/palette.h

UNIT_TESTS += \
	tests/unit/grid_test.c
