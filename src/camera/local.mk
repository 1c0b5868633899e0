libttymesh_a_SOURCES += \
	src/camera/camera.c \
	src/camera/camera.h \
	src/camera/camera_rig.c \
	src/camera/camera_rig.h \
	src/camera/fit_bounds.c \
	src/camera/fit_bounds.h \
	src/camera/view.c \
	src/camera/view.h \
	src/camera/view_context.c \
	src/camera/view_context.h

UNIT_TESTS += \
	tests/unit/camera_test.c \
	tests/unit/fit_test.c

PROGRAM_TESTS += \
	tests/program/strays_test.c
