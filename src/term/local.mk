libttymesh_a_SOURCES += \
	src/term/ask.c \
	src/term/ask.h \
	src/term/command_output.c \
	src/term/command_output.h \
	src/term/events.c \
	src/term/events.h \
	src/term/frame.h \
	src/term/hidden_link.c \
	src/term/hidden_link.h \
	src/term/input.c \
	src/term/input.h \
	src/term/known_terminals.c \
	src/term/known_terminals.h \
	src/term/link.c \
	src/term/link.h \
	src/term/pacer.c \
	src/term/pacer.h \
	src/term/painter.c \
	src/term/painter.h \
	src/term/pixel_motion.c \
	src/term/pixel_motion.h \
	src/term/presenter.c \
	src/term/presenter.h \
	src/term/probe.c \
	src/term/probe.h \
	src/term/screen.c \
	src/term/screen.h \
	src/term/signals.c \
	src/term/signals.h \
	src/term/tcp_queue.c \
	src/term/tcp_queue.h \
	src/term/term_caps.c \
	src/term/term_caps.h \
	src/term/terminal.c \
	src/term/terminal.h \
	src/term/terminfo.c \
	src/term/terminfo.h \
	src/term/tiles.c \
	src/term/tiles.h \
	src/term/tmux.c \
	src/term/tmux.h

UNIT_TESTS += \
	tests/unit/input_test.c \
	tests/unit/link_test.c \
	tests/unit/pacer_test.c \
	tests/unit/presenter_test.c \
	tests/unit/probe_test.c \
	tests/unit/tcp_queue_test.c

PROGRAM_TESTS += \
	tests/program/hosts_test.c \
	tests/program/terminal_test.c
