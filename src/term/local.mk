libttymesh_a_SOURCES += \
	src/term/events.c \
	src/term/frames.c \
	src/term/input.c \
	src/term/input.h \
	src/term/pacer.c \
	src/term/pacer.h \
	src/term/painter.c \
	src/term/painter.h \
	src/term/screen.c \
	src/term/screen.h \
	src/term/signals.c \
	src/term/signals.h \
	src/term/state.h \
	src/term/term_caps.c \
	src/term/term_caps.h \
	src/term/terminal.c \
	src/term/terminal.h \
	src/term/terminfo.c \
	src/term/terminfo.h

UNIT_TESTS += \
	tests/unit/input_test.c \
	tests/unit/pacer_test.c

PROGRAM_TESTS += \
	tests/program/terminal_test.c
