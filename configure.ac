AC_PREREQ([2.69])
AC_INIT([ttymesh], [1.0.0])
AC_CONFIG_SRCDIR([src/app/main.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

dnl The tuned loops count on the vectorizer, which -O2 mostly leaves off.
: "${CFLAGS=-g -O3}"
AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
: "${AR_FLAGS=cr}" "${ARFLAGS=cr}"
AC_SUBST([ARFLAGS])
AM_PROG_AR
AC_PROG_RANLIB
PKG_PROG_PKG_CONFIG

dnl TTYMESH_TRY_FLAGS(VARIABLE, FLAGS) adds those of FLAGS that the compiler knows.
AC_DEFUN([TTYMESH_TRY_FLAGS], [
  for flag in m4_normalize([$2]); do
    saved=$CFLAGS
    CFLAGS="$CFLAGS -Werror $flag"
    AC_COMPILE_IFELSE([AC_LANG_SOURCE([extern int unused;])], [$1="$$1 $flag"])
    CFLAGS=$saved
  done
  AC_SUBST([$1])
])

dnl Without fused multiply-adds, every processor rounds alike and draws the same picture.
TTYMESH_TRY_FLAGS([OWN_CFLAGS], [-std=c11 -pthread -ffp-contract=off -fno-math-errno
  -fno-trapping-math -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes
  -Wmissing-prototypes -Wformat=2 -Wvla])

AC_ARG_ENABLE([avx2], [AS_HELP_STRING([--disable-avx2], [leave out the AVX2 and AVX-512 kernels])])
AS_IF([test "$enable_avx2" != no], [
  AC_MSG_CHECKING([whether AVX2 and AVX-512 can be chosen at run time])
  saved=$CFLAGS
  CFLAGS="$CFLAGS -mavx2 -mavx512dq"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([], [return __builtin_cpu_supports("avx512dq");])],
    [enable_avx2=yes
     AC_DEFINE([HAVE_AVX_KERNELS], [1], [Whether the kernel is also compiled for them.])],
    [enable_avx2=no])
  CFLAGS=$saved
  AC_MSG_RESULT([$enable_avx2])
])
AM_CONDITIONAL([WITH_AVX2], [test "$enable_avx2" = yes])

dnl GCC has it from version 9.
AC_CACHE_CHECK([for __builtin_convertvector], [ttymesh_cv_builtin_convertvector],
  [AC_LINK_IFELSE([AC_LANG_PROGRAM([[
      typedef int ints __attribute__((vector_size(16)));
      typedef float floats __attribute__((vector_size(16)));
      floats numbers;]], [[return __builtin_convertvector(numbers, ints)[0];]])],
    [ttymesh_cv_builtin_convertvector=yes], [ttymesh_cv_builtin_convertvector=no])])
AS_IF([test "$ttymesh_cv_builtin_convertvector" = yes],
  [AC_DEFINE([HAVE_BUILTIN_CONVERTVECTOR], [1], [Whether the compiler has this built-in.])])

AC_SEARCH_LIBS([sqrt], [m])
AC_SEARCH_LIBS([pthread_create], [pthread])
AC_MSG_CHECKING([whether 64-bit atomics need libatomic])
AC_LINK_IFELSE([AC_LANG_PROGRAM([_Atomic long long counter;], [return counter++ > 0;])],
  [AC_MSG_RESULT([no])], [AC_MSG_RESULT([yes]); LIBS="$LIBS -latomic"])
AC_CHECK_FUNCS([sched_getaffinity])
dnl Sanitizers see only what comes from malloc.
AS_CASE([$CFLAGS], [*-fsanitize=*], [], [AC_CHECK_FUNCS([mremap])])
AC_CHECK_MEMBERS([struct stat.st_mtim])

PKG_CHECK_MODULES([CURSES], [ncursesw], [], [
  AC_CHECK_LIB([ncurses], [setcchar], [CURSES_LIBS=-lncurses],
    [AC_MSG_ERROR([ncurses with wide characters is needed; ./dev installs it on Debian])])])
dnl Their feature macros would narrow the ones chosen above.
CURSES_CFLAGS=$(echo "$CURSES_CFLAGS" | sed 's/-D_[[A-Z_]]*SOURCE[[=0-9]]*//g')
PKG_CHECK_MODULES([ZLIB], [zlib])
PKG_CHECK_MODULES([IMAGE], [libpng >= 1.6 libjpeg])
saved=$LIBS
LIBS="$IMAGE_LIBS $LIBS"
AC_CHECK_FUNC([jpeg_mem_src], [], [AC_MSG_ERROR([libjpeg-turbo, or libjpeg 8 or later, is needed])])
LIBS=$saved

dnl TTYMESH_OPTIONAL(NAME, PREFIX, MODULE, HELP) adds --without-NAME for a pkg-config module. If it
dnl is used, HAVE_PREFIX is defined and its flags are added to OPTIONAL_CFLAGS and OPTIONAL_LIBS.
AC_DEFUN([TTYMESH_OPTIONAL], [
  AC_ARG_WITH([$1], [AS_HELP_STRING([--without-$1], [$4])])
  AS_IF([test "$with_$1" != no], [
    PKG_CHECK_MODULES([$2], [$3],
      [with_$1=yes
       OPTIONAL_CFLAGS="$OPTIONAL_CFLAGS $$2_CFLAGS"
       OPTIONAL_LIBS="$OPTIONAL_LIBS $$2_LIBS"
       AC_DEFINE([HAVE_$2], [1], [Whether $3 is linked.])],
      [AS_IF([test "$with_$1" = yes], [AC_MSG_ERROR([$3 was asked for, but not found])])
       with_$1=no])
  ])
])
AC_SUBST([OPTIONAL_CFLAGS])
AC_SUBST([OPTIONAL_LIBS])
TTYMESH_OPTIONAL([expat], [EXPAT], [expat], [leave 3MF to Assimp])
TTYMESH_OPTIONAL([lzma], [LZMA], [liblzma], [read no xz data])
TTYMESH_OPTIONAL([zstd], [ZSTD], [libzstd >= 1.4], [read no zstd data])
TTYMESH_OPTIONAL([jansson], [JANSSON], [jansson >= 2.11], [leave glTF to Assimp])
AM_CONDITIONAL([WITH_JANSSON], [test "$with_jansson" = yes])
TTYMESH_OPTIONAL([webp], [WEBP], [libwebp], [show no WebP textures])

AC_ARG_WITH([assimp], [AS_HELP_STRING([--without-assimp], [read no FBX and the like])])
AS_IF([test "$with_assimp" != no], [
  PKG_CHECK_MODULES([ASSIMP], [assimp >= 5],
    [with_assimp=yes
     AC_DEFINE([HAVE_ASSIMP], [1], [Whether the helper program is built.])],
    [AS_IF([test "$with_assimp" = yes], [AC_MSG_ERROR([Assimp was asked for, but not found])])
     with_assimp=no])
])
AM_CONDITIONAL([WITH_ASSIMP], [test "$with_assimp" = yes])

AC_ARG_WITH([meshoptimizer],
  [AS_HELP_STRING([--without-meshoptimizer], [make no levels of detail for large meshes, and read no meshopt data in glTF])])
AS_IF([test "$with_meshoptimizer" != no], [
  asked=$with_meshoptimizer
  with_meshoptimizer=no
  dnl It has no pkg-config file. It is written in C++, so a static copy needs that runtime too.
  AC_MSG_CHECKING([for meshoptimizer])
  saved=$LIBS
  for libraries in -lmeshoptimizer "-lmeshoptimizer -lstdc++"; do
    LIBS="$libraries $saved"
    AC_LINK_IFELSE([AC_LANG_PROGRAM([#include <meshoptimizer.h>],
        [void (*volatile function)(void) = (void (*)(void))meshopt_simplifySloppy;
         return !function;])],
      [with_meshoptimizer=yes MESHOPTIMIZER_LIBS=$libraries; break])
  done
  LIBS=$saved
  AC_MSG_RESULT([${MESHOPTIMIZER_LIBS:-no}])
  AS_IF([test "$asked,$with_meshoptimizer" = yes,no],
    [AC_MSG_ERROR([meshoptimizer was asked for, but not found])])
])
AC_SUBST([MESHOPTIMIZER_LIBS])
AS_IF([test "$with_meshoptimizer" = yes], [
  AC_DEFINE([HAVE_MESHOPTIMIZER], [1], [Whether large meshes get levels of detail.])
  AC_CACHE_CHECK([whether meshopt_simplifySloppy takes vertex locks], [ttymesh_cv_meshopt_lock],
    [AC_COMPILE_IFELSE([AC_LANG_PROGRAM([#include <meshoptimizer.h>],
        [return meshopt_simplifySloppy(0, 0, 0, 0, 0, 12, 0, 0, 1, 0) > 0;])],
      [ttymesh_cv_meshopt_lock=yes], [ttymesh_cv_meshopt_lock=no])])
  AS_IF([test "$ttymesh_cv_meshopt_lock" = yes],
    [AC_DEFINE([HAVE_MESHOPT_VERTEX_LOCK], [1],
      [Whether meshopt_simplifySloppy has the argument that version 0.25 added.])])
])

dnl For the tests and benchmarks only.
PKG_CHECK_MODULES([CHECK], [check >= 0.13], [have_check=yes], [have_check=no])
AM_CONDITIONAL([WITH_CHECK], [test "$have_check" = yes])
PKG_CHECK_MODULES([VTERM], [vterm], [have_vterm=yes], [have_vterm=no])
AM_CONDITIONAL([WITH_VTERM], [test "$have_vterm" = yes])
PKG_CHECK_MODULES([MESA], [osmesa glu], [have_mesa=yes], [have_mesa=no])
AM_CONDITIONAL([WITH_MESA], [test "$have_mesa" = yes])
PKG_CHECK_MODULES([CHAFA], [chafa], [], [:])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT

AC_MSG_NOTICE([Assimp: $with_assimp; meshoptimizer: $with_meshoptimizer; expat: $with_expat; xz: $with_lzma; zstd: $with_zstd; AVX: $enable_avx2])
AC_MSG_NOTICE([Jansson: $with_jansson; WebP: $with_webp])
AC_MSG_NOTICE([for the tests, Check: $have_check; libvterm: $have_vterm; Mesa: $have_mesa])
