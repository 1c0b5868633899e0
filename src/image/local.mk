libttymesh_a_SOURCES += \
	src/image/canvas.c \
	src/image/canvas.h \
	src/image/color.c \
	src/image/color.h \
	src/image/image.c \
	src/image/image.h \
	src/image/texture.c \
	src/image/texture.h

UNIT_TESTS += \
	tests/unit/image_test.c
