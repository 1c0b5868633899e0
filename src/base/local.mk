libttymesh_a_SOURCES += \
	src/base/array.c \
	src/base/array.h \
	src/base/buffer.c \
	src/base/buffer.h \
	src/base/common.h \
	src/base/error.c \
	src/base/error.h \
	src/base/machine.c \
	src/base/machine.h \
	src/base/memory.c \
	src/base/memory.h \
	src/base/name_table.c \
	src/base/name_table.h \
	src/base/path.c \
	src/base/path.h \
	src/base/pool.c \
	src/base/pool.h \
	src/base/range.h \
	src/base/rect.h \
	src/base/span.c \
	src/base/span.h \
	src/base/text.c \
	src/base/text.h \
	src/base/utf8.c \
	src/base/utf8.h

UNIT_TESTS += \
	tests/unit/base_test.c
