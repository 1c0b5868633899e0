/* spacing.h - how dense a point cloud is, so that its points can be sized to close their gaps. */
#ifndef MESH_ANALYSIS_SPACING_H
#define MESH_ANALYSIS_SPACING_H

#include "mesh/mesh.h"

/* The typical distance from a vertex to its nearest neighbour, estimated from a sample. */
double mesh_point_spacing(const struct mesh *mesh);

#endif
