libttymesh_a_SOURCES += \
	src/io/binary.h \
	src/io/blocks.c \
	src/io/blocks.h \
	src/io/digits.h \
	src/io/scanner.c \
	src/io/scanner.h \
	src/io/sidecar.c \
	src/io/sidecar.h \
	src/io/source.c \
	src/io/source.h \
	src/io/source_filter.h \
	src/io/source_gzip.c \
	src/io/source_open.c \
	src/io/source_unicode.c

UNIT_TESTS += \
	tests/unit/source_test.c
