/*
 * test_viewer.h - a viewer of one file on an imaginary 80x24 terminal, for tests that press keys.
 */
#ifndef TESTS_TEST_VIEWER_H
#define TESTS_TEST_VIEWER_H

#include "app/viewer/loop/input.h"
#include "pictures.h"

struct test_viewer {
    struct rig rig;
    struct viewer viewer;
};

struct viewer *open_viewer(struct test_viewer *fixture, const char *options, const char *path);
void close_viewer(struct test_viewer *fixture);

void press(struct viewer *viewer, const char *keys);

/* The cell, with its fractions, where a point of object space appears. */
struct vec3 window_of(const struct viewer *viewer, struct vec3 point);

/* Adds the line that T prints. */
void add_exported_options(struct buffer *out, struct viewer *viewer);

#endif
