/* model_part.h - reads the XML of a 3MF model part into the document. */
#ifndef FORMATS_THREEMF_MODEL_PART_H
#define FORMATS_THREEMF_MODEL_PART_H

#include "formats/threemf/document.h"

/*
 * The root part, `document->build.part`, must be read first. Any other part that this one names is
 * added to `document->model_parts`. A version or a required extension that we lack is an error.
 */
enum xml_outcome model_part_read(struct document *document, uint32_t part);

#endif
