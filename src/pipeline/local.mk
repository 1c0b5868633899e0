libttymesh_a_SOURCES += \
	src/pipeline/clip.c \
	src/pipeline/clip.h \
	src/pipeline/framebuffer.c \
	src/pipeline/framebuffer.h \
	src/pipeline/matrices.c \
	src/pipeline/matrices.h \
	src/pipeline/pipeline.c \
	src/pipeline/pipeline.h \
	src/pipeline/rasterize.c \
	src/pipeline/rasterize.h \
	src/pipeline/vertex.c \
	src/pipeline/vertex.h

UNIT_TESTS += \
	tests/unit/clip_test.c \
	tests/unit/pipeline_test.c \
	tests/unit/reference_test.c
