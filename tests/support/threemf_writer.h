/* threemf_writer.h - packs XML into a 3MF file in memory. */
#ifndef TESTS_THREEMF_WRITER_H
#define TESTS_THREEMF_WRITER_H

#include "zip_writer.h"

/*
 * Form feeds split `parts` into 3D/3dmodel.model, Metadata/model_settings.config, "3D/other
 * part.model" and _rels/.rels; those that are empty are left out. There is also 3D/a.png, whose
 * left half is red and whose right half is a clear blue. The result is zip_writer_finish's.
 */
struct span threemf_pack(struct zip_writer *writer, struct span parts);

#endif
