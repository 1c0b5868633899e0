/*
 * off_layout.h - tells what the extra numbers on a vertex's line in a text OFF file are.
 *
 * Geomview lets vertices share a line. But many programs write one vertex a line and add colours
 * that the keyword does not declare. Only what follows the vertices can tell the two apart.
 */
#ifndef FORMATS_OFF_OFF_LAYOUT_H
#define FORMATS_OFF_OFF_LAYOUT_H

#include "formats/file_head.h"

/* What the header still promises, after the current line. */
struct off_remainder {
    uint64_t vertex_numbers; /* if vertices share lines */
    uint64_t vertex_lines;   /* if they do not */
    uint64_t faces;
    uint64_t vertex_count; /* in all */
};

/* Looks ahead as far as it must. It consumes nothing, but the source's last line is lost. */
bool off_vertices_share_lines(struct source *source, struct off_remainder remainder);

#endif
