libttymesh_a_SOURCES += \
	src/io/binary.h \
	src/io/blocks.c \
	src/io/blocks.h \
	src/io/codec.h \
	src/io/codec_xz.c \
	src/io/codec_zlib.c \
	src/io/codec_zstd.c \
	src/io/decompress.c \
	src/io/decompress.h \
	src/io/digits.h \
	src/io/folder_cache.c \
	src/io/folder_cache.h \
	src/io/letter_case.h \
	src/io/scanner.c \
	src/io/scanner.h \
	src/io/sidecar.c \
	src/io/sidecar.h \
	src/io/source.c \
	src/io/source.h \
	src/io/source_filter.h \
	src/io/source_open.c \
	src/io/source_open.h \
	src/io/source_unicode.c \
	src/io/vfs.c \
	src/io/vfs.h \
	src/io/xml.c \
	src/io/xml.h \
	src/io/xml_tag.c \
	src/io/xml_tag.h \
	src/io/zip/zip.c \
	src/io/zip/zip.h \
	src/io/zip/zip_member.c \
	src/io/zip/zip_member.h \
	src/io/zip/zip_names.c \
	src/io/zip/zip_names.h

UNIT_TESTS += \
	tests/unit/source_test.c \
	tests/unit/xml_test.c
