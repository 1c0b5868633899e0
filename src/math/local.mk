libttymesh_a_SOURCES += \
	src/math/box.c \
	src/math/box.h \
	src/math/matrix.c \
	src/math/matrix.h \
	src/math/vector.h

UNIT_TESTS += \
	tests/unit/matrix_test.c
