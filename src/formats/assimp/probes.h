/* probes.h - recognizes, by content, the common formats that Assimp reads for us. */
#ifndef FORMATS_ASSIMP_PROBES_H
#define FORMATS_ASSIMP_PROBES_H

#include "formats/file_head.h"

bool fbx_probe(const struct file_head *head);
bool collada_probe(const struct file_head *head);

#endif
