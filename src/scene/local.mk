libttymesh_a_SOURCES += \
	src/scene/animation.c \
	src/scene/animation.h \
	src/scene/animator.c \
	src/scene/animator.h \
	src/scene/deformed_shape.c \
	src/scene/deformed_shape.h \
	src/scene/hidden_set.c \
	src/scene/hidden_set.h \
	src/scene/lod.c \
	src/scene/lod.h \
	src/scene/pose.c \
	src/scene/pose.h \
	src/scene/scene.c \
	src/scene/scene.h \
	src/scene/shape.c \
	src/scene/shape.h \
	src/scene/transform.c \
	src/scene/transform.h \
	src/scene/unit.c \
	src/scene/unit.h

UNIT_TESTS += \
	tests/unit/scene_test.c
