libttymesh_a_SOURCES += \
	src/mesh/build.c \
	src/mesh/build.h \
	src/mesh/deformation.c \
	src/mesh/deformation.h \
	src/mesh/ear_clipping.c \
	src/mesh/ear_clipping.h \
	src/mesh/mesh.c \
	src/mesh/mesh.h \
	src/mesh/outliers.c \
	src/mesh/outliers.h \
	src/mesh/prune.c \
	src/mesh/prune.h \
	src/mesh/triangulate.c \
	src/mesh/triangulate.h \
	src/mesh/weld.c \
	src/mesh/weld.h \
	src/mesh/accel/bvh.c \
	src/mesh/accel/bvh.h \
	src/mesh/accel/clusters.c \
	src/mesh/accel/clusters.h \
	src/mesh/accel/kdop.c \
	src/mesh/accel/kdop.h \
	src/mesh/accel/simplify.c \
	src/mesh/accel/simplify.h \
	src/mesh/accel/twins.c \
	src/mesh/accel/twins.h \
	src/mesh/analysis/edges.c \
	src/mesh/analysis/edges.h \
	src/mesh/analysis/mesh_stats.c \
	src/mesh/analysis/mesh_stats.h \
	src/mesh/analysis/normals.c \
	src/mesh/analysis/normals.h \
	src/mesh/analysis/shells.c \
	src/mesh/analysis/shells.h \
	src/mesh/analysis/spacing.c \
	src/mesh/analysis/spacing.h \
	src/mesh/analysis/union_find.h

UNIT_TESTS += \
	tests/unit/kdop_test.c \
	tests/unit/lod_test.c \
	tests/unit/mesh_test.c \
	tests/unit/outliers_test.c \
	tests/unit/shells_test.c \
	tests/unit/tables_test.c
