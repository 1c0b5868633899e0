libttymesh_a_SOURCES += \
	src/pipeline/clip.c \
	src/pipeline/clip.h

UNIT_TESTS += \
	tests/unit/clip_test.c
