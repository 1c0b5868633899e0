/*
 * threemf.h - the reader of 3MF: its core, and its materials, production and beam lattice
 * extensions.
 *
 * The XML parts of the package become a document (model_part.h), in which a slicer's settings mark
 * what is no part of the model (slicer_config.h). Its build then becomes the scene (build_items.h).
 */
#ifndef FORMATS_THREEMF_THREEMF_H
#define FORMATS_THREEMF_THREEMF_H

#include "formats/reader.h"

bool threemf_probe(const struct file_head *head);

/* It leaves the file to Assimp in a build without expat, and if the XML is not well-formed. */
bool threemf_read(const struct read_context *ctx);

#endif
