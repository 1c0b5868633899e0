libttymesh_a_SOURCES += \
	src/app/cli/arguments.c \
	src/app/cli/arguments.h \
	src/app/cli/config.c \
	src/app/cli/config.h \
	src/app/cli/help.c \
	src/app/cli/help.h \
	src/app/cli/options.c \
	src/app/cli/options.h \
	src/app/cli/options_camera.c \
	src/app/cli/options_picture.c \
	src/app/cli/settings.c \
	src/app/cli/settings.h \
	src/app/cli/values.c \
	src/app/cli/values.h \
	src/app/commands/batch.c \
	src/app/commands/batch.h \
	src/app/commands/console.c \
	src/app/commands/console.h \
	src/app/commands/diagnose.c \
	src/app/commands/diagnose.h \
	src/app/commands/json.c \
	src/app/commands/json.h \
	src/app/commands/mesh_info.c \
	src/app/commands/mesh_info.h \
	src/app/commands/mesh_info_text.c \
	src/app/commands/output.c \
	src/app/commands/output.h \
	src/app/commands/snapshot.c \
	src/app/commands/snapshot.h \
	src/app/commands/trace.c \
	src/app/commands/trace.h \
	src/app/document/assimp_path.c \
	src/app/document/assimp_path.h \
	src/app/document/layout.c \
	src/app/document/layout.h \
	src/app/document/legend.c \
	src/app/document/legend.h \
	src/app/document/model.c \
	src/app/document/model.h \
	src/app/document/paths.c \
	src/app/document/paths.h \
	src/app/document/render_target.c \
	src/app/document/render_target.h \
	src/app/document/view_state.c \
	src/app/document/view_state.h \
	src/app/viewer/file_list.c \
	src/app/viewer/file_list.h \
	src/app/viewer/frame_scheduler.c \
	src/app/viewer/frame_scheduler.h \
	src/app/viewer/keys.c \
	src/app/viewer/keys.h \
	src/app/viewer/loop.c \
	src/app/viewer/loop.h \
	src/app/viewer/mouse.c \
	src/app/viewer/view_export.c \
	src/app/viewer/view_export.h \
	src/app/viewer/viewer.c \
	src/app/viewer/viewer.h \
	src/app/viewer/actions/actions.h \
	src/app/viewer/actions/appearance_actions.c \
	src/app/viewer/actions/camera_actions.c \
	src/app/viewer/actions/inspect_actions.c \
	src/app/viewer/actions/projection_actions.c \
	src/app/viewer/actions/viewer_actions.c \
	src/app/viewer/panels/objects_panel.c \
	src/app/viewer/panels/objects_panel.h \
	src/app/viewer/panels/panels.c \
	src/app/viewer/panels/panels.h \
	src/app/viewer/panels/settings_panel.c \
	src/app/viewer/panels/settings_panel.h \
	src/app/viewer/panels/status_line.c \
	src/app/viewer/panels/status_line.h \
	src/app/viewer/panels/text_box.c \
	src/app/viewer/panels/text_box.h

UNIT_TESTS += \
	tests/unit/keys_test.c \
	tests/unit/views_test.c

PROGRAM_TESTS += \
	tests/program/batch_test.c \
	tests/program/files_test.c \
	tests/program/manual_test.c \
	tests/program/viewer_test.c
