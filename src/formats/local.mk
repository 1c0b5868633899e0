libttymesh_a_SOURCES += \
	src/formats/colors.c \
	src/formats/colors.h \
	src/formats/file_head.c \
	src/formats/file_head.h \
	src/formats/load.c \
	src/formats/load.h \
	src/formats/load_options.h \
	src/formats/mesh_reader.c \
	src/formats/mesh_reader.h \
	src/formats/non_models.c \
	src/formats/non_models.h \
	src/formats/reader.c \
	src/formats/reader.h \
	src/formats/registry.c \
	src/formats/registry.h \
	src/formats/textures.c \
	src/formats/textures.h \
	src/formats/warnings.c \
	src/formats/warnings.h \
	src/formats/assimp/assimp_client.c \
	src/formats/assimp/assimp_client.h \
	src/formats/assimp/assimp_protocol.h \
	src/formats/assimp/assimp_receive.c \
	src/formats/assimp/assimp_receive.h \
	src/formats/assimp/assimp_serve.c \
	src/formats/assimp/assimp_serve.h \
	src/formats/assimp/probes.c \
	src/formats/assimp/probes.h \
	src/formats/gltf/gltf.c \
	src/formats/gltf/gltf.h \
	src/formats/image/decode.c \
	src/formats/image/decode.h \
	src/formats/image/jpeg.c \
	src/formats/image/jpeg.h \
	src/formats/image/pfm.c \
	src/formats/image/pfm.h \
	src/formats/image/png.c \
	src/formats/image/png.h \
	src/formats/image/size_check.c \
	src/formats/image/size_check.h \
	src/formats/image/webp.c \
	src/formats/image/webp.h \
	src/formats/obj/materials.c \
	src/formats/obj/materials.h \
	src/formats/obj/mtl.c \
	src/formats/obj/mtl.h \
	src/formats/obj/obj.c \
	src/formats/obj/obj.h \
	src/formats/obj/obj_chunk.c \
	src/formats/obj/obj_chunk.h \
	src/formats/off/off.c \
	src/formats/off/off.h \
	src/formats/off/off_layout.c \
	src/formats/off/off_layout.h \
	src/formats/ply/ply.c \
	src/formats/ply/ply.h \
	src/formats/ply/ply_bulk.c \
	src/formats/ply/ply_bulk.h \
	src/formats/ply/ply_header.c \
	src/formats/ply/ply_header.h \
	src/formats/ply/ply_record.c \
	src/formats/ply/ply_record.h \
	src/formats/scene_file/scene_file.c \
	src/formats/scene_file/scene_file.h \
	src/formats/stl/stl.h \
	src/formats/stl/stl_binary.c \
	src/formats/stl/stl_text.c \
	src/formats/threemf/appearance.c \
	src/formats/threemf/appearance.h \
	src/formats/threemf/build_items.c \
	src/formats/threemf/build_items.h \
	src/formats/threemf/document.c \
	src/formats/threemf/document.h \
	src/formats/threemf/id_map.c \
	src/formats/threemf/id_map.h \
	src/formats/threemf/layers.c \
	src/formats/threemf/layers.h \
	src/formats/threemf/model_parser.h \
	src/formats/threemf/model_part.c \
	src/formats/threemf/model_part.h \
	src/formats/threemf/object_elements.c \
	src/formats/threemf/package.c \
	src/formats/threemf/package.h \
	src/formats/threemf/property_elements.c \
	src/formats/threemf/shapes.c \
	src/formats/threemf/shapes.h \
	src/formats/threemf/slicer_config.c \
	src/formats/threemf/slicer_config.h \
	src/formats/threemf/texture_baker.c \
	src/formats/threemf/texture_baker.h \
	src/formats/threemf/threemf.c \
	src/formats/threemf/threemf.h \
	src/formats/threemf/values.c \
	src/formats/threemf/values.h \
	src/formats/zip/zip_reader.c \
	src/formats/zip/zip_reader.h

UNIT_TESTS += \
	tests/unit/archives_test.c \
	tests/unit/cases_test.c \
	tests/unit/elements_test.c \
	tests/unit/load_test.c \
	tests/unit/misreads_test.c \
	tests/unit/ply_bulk_test.c \
	tests/unit/readers_test.c \
	tests/unit/textures_test.c \
	tests/unit/threemf_test.c

PROGRAM_TESTS += \
	tests/program/assimp_test.c \
	tests/program/threemf_program_test.c \
	tests/program/zip_test.c

if WITH_JANSSON
libttymesh_a_SOURCES += \
	src/formats/gltf/accessors.c \
	src/formats/gltf/accessors.h \
	src/formats/gltf/animations.c \
	src/formats/gltf/animations.h \
	src/formats/gltf/buffers.c \
	src/formats/gltf/buffers.h \
	src/formats/gltf/container.c \
	src/formats/gltf/container.h \
	src/formats/gltf/deferred.c \
	src/formats/gltf/deferred.h \
	src/formats/gltf/elements.c \
	src/formats/gltf/elements.h \
	src/formats/gltf/file.c \
	src/formats/gltf/file.h \
	src/formats/gltf/geometry_key.c \
	src/formats/gltf/geometry_key.h \
	src/formats/gltf/images.c \
	src/formats/gltf/images.h \
	src/formats/gltf/materials.c \
	src/formats/gltf/materials.h \
	src/formats/gltf/meshes.c \
	src/formats/gltf/meshes.h \
	src/formats/gltf/meshopt.c \
	src/formats/gltf/meshopt.h \
	src/formats/gltf/node_properties.c \
	src/formats/gltf/node_properties.h \
	src/formats/gltf/requirements.c \
	src/formats/gltf/requirements.h \
	src/formats/gltf/tree.c \
	src/formats/gltf/tree.h \
	src/formats/gltf/vertices.c \
	src/formats/gltf/vertices.h

UNIT_TESTS += \
	tests/unit/gltf_files.c \
	tests/unit/gltf_files.h \
	tests/unit/gltf_look_test.c \
	tests/unit/gltf_motion_test.c \
	tests/unit/gltf_test.c

PROGRAM_TESTS += \
	tests/program/gltf_program_test.c
endif
