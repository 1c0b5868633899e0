libttymesh_a_SOURCES += \
	src/term/events.c \
	src/term/events.h \
	src/term/frame.h \
	src/term/input.c \
	src/term/input.h \
	src/term/link.c \
	src/term/link.h \
	src/term/pacer.c \
	src/term/pacer.h \
	src/term/painter.c \
	src/term/painter.h \
	src/term/presenter.c \
	src/term/presenter.h \
	src/term/screen.c \
	src/term/screen.h \
	src/term/signals.c \
	src/term/signals.h \
	src/term/term_caps.c \
	src/term/term_caps.h \
	src/term/terminal.c \
	src/term/terminal.h \
	src/term/terminfo.c \
	src/term/terminfo.h

UNIT_TESTS += \
	tests/unit/input_test.c \
	tests/unit/pacer_test.c \
	tests/unit/presenter_test.c

PROGRAM_TESTS += \
	tests/program/terminal_test.c
