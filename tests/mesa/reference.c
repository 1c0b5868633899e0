#include "reference.h"

#define GL_GLEXT_PROTOTYPES
#include <GL/osmesa.h>

#include <GL/glu.h>

static struct {
    OSMesaContext context;
    const struct mesh *mesh;
    void *colors;
    int32_t width, height;
} reference;

bool mesa_open(const struct mesh *mesh, int32_t width, int32_t height)
{
    reference.context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 0, 0, NULL);
    reference.mesh = mesh;
    reference.colors = memory_alloc((size_t)width * (size_t)height, 4);
    reference.width = width;
    reference.height = height;
    if (!reference.context || !reference.colors ||
        !OSMesaMakeCurrent(reference.context, reference.colors, GL_UNSIGNED_BYTE, width, height))
        return false;
    GLuint buffers[2];
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(mesh->positions.count * sizeof(struct vec3f)),
                 mesh->positions.items, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER,
                 (GLsizeiptr)(mesh_triangle_count(mesh) * 3 * sizeof(uint32_t)),
                 mesh_triangles(mesh), GL_STATIC_DRAW);
    glEnableClientState(GL_VERTEX_ARRAY);
    glVertexPointer(3, GL_FLOAT, 0, NULL);
    glEnable(GL_DEPTH_TEST);
    return glGetError() == GL_NO_ERROR;
}

void mesa_close(void)
{
    OSMesaDestroyContext(reference.context);
    memory_free(reference.colors);
}

void mesa_draw(struct vec3 eye, struct vec3 target, struct vec3 up, struct view_volume volume,
               bool is_parallel)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    (is_parallel ? glOrtho : glFrustum)(volume.left, volume.right, volume.bottom, volume.top,
                                        volume.near, volume.far);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(eye.x, eye.y, eye.z, target.x, target.y, target.z, up.x, up.y, up.z);
    glTranslated(reference.mesh->origin.x, reference.mesh->origin.y, reference.mesh->origin.z);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glDrawElements(GL_TRIANGLES, (GLsizei)(3 * mesh_triangle_count(reference.mesh)),
                   GL_UNSIGNED_INT, NULL);
    glFinish();
}

void mesa_read_depths(float *depths)
{
    glReadPixels(0, 0, reference.width, reference.height, GL_DEPTH_COMPONENT, GL_FLOAT, depths);
}
