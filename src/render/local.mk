# These are compiled once more for each wider instruction set.
SIMD_SOURCES = \
	src/render/simd/cull_clusters.c \
	src/render/simd/cull_kdop.h \
	src/render/simd/lanes.h \
	src/render/simd/light.c \
	src/render/simd/project.c \
	src/render/simd/raster_large.c \
	src/render/simd/raster_small.c \
	src/render/simd/ssao.c \
	src/render/simd/table.c \
	src/render/simd/variant.h

libttymesh_a_SOURCES += \
	src/render/draw_list.c \
	src/render/draw_list.h \
	src/render/frame.c \
	src/render/frame.h \
	src/render/jobs.c \
	src/render/jobs.h \
	src/render/pick.c \
	src/render/reference.c \
	src/render/reference.h \
	src/render/render.c \
	src/render/render.h \
	src/render/render_options.c \
	src/render/render_options.h \
	src/render/renderer.h \
	src/render/style.c \
	src/render/style.h \
	src/render/tag_color.c \
	src/render/tag_color.h \
	src/render/targets.c \
	src/render/targets.h \
	src/render/passes/bands.c \
	src/render/passes/bands.h \
	src/render/passes/edge_pass.c \
	src/render/passes/edge_pass.h \
	src/render/passes/ground_grid.c \
	src/render/passes/ground_grid.h \
	src/render/passes/line_raster.c \
	src/render/passes/line_raster.h \
	src/render/passes/overlays.c \
	src/render/passes/overlays.h \
	src/render/passes/points.c \
	src/render/passes/points.h \
	src/render/passes/postprocess.c \
	src/render/passes/postprocess.h \
	src/render/passes/section.c \
	src/render/passes/section.h \
	src/render/shading/base_color.c \
	src/render/shading/base_color.h \
	src/render/shading/coloring.c \
	src/render/shading/coloring.h \
	src/render/shading/interpolants.h \
	src/render/shading/light.c \
	src/render/shading/light.h \
	src/render/shading/point_setup.c \
	src/render/shading/point_setup.h \
	src/render/shading/shade.c \
	src/render/shading/shade.h \
	src/render/shading/triangle_setup.c \
	src/render/shading/triangle_setup.h \
	src/render/simd/kernels.c \
	src/render/simd/kernels.h \
	src/render/visibility/band.h \
	src/render/visibility/bins.c \
	src/render/visibility/bins.h \
	src/render/visibility/clip_transform.c \
	src/render/visibility/clip_transform.h \
	src/render/visibility/visibility.c \
	src/render/visibility/visibility.h \
	$(SIMD_SOURCES)

UNIT_TESTS += \
	tests/unit/lanes_test.c \
	tests/unit/passes_test.c \
	tests/unit/raster_test.c \
	tests/unit/section_test.c \
	tests/unit/shading_test.c \
	tests/unit/twins_test.c
