if WITH_ASSIMP
pkglibexec_PROGRAMS = ttymesh-assimp
ttymesh_assimp_SOURCES = src/assimp_import/files.c src/assimp_import/files.h src/assimp_import/main.c \
	src/assimp_import/request.c src/assimp_import/request.h \
	src/assimp_import/send.c src/assimp_import/send.h src/math/matrix.c
ttymesh_assimp_CPPFLAGS = $(AM_CPPFLAGS) $(ASSIMP_CFLAGS)
ttymesh_assimp_LDADD = $(ASSIMP_LIBS)
endif
