#include "../support/threemf_writer.h"
#include "bench.h"

#include <stdio.h>

/* A prime, so that multiplying by it permutes any smaller count. */
static const uint64_t SCRAMBLER = 2147483647;

/* As scanners write it. */
static const char PAINT[] = "property float nx\nproperty float ny\nproperty float nz\n"
                            "property uchar red\nproperty uchar green\nproperty uchar blue\n";

struct torus torus_of(double triangles)
{
    const uint32_t across = (uint32_t)sqrt(triangles / 4);
    return (struct torus){2 * across, across, 0.12};
}

static void triangle_of(struct torus torus, uint64_t number, uint32_t corners[static 3])
{
    uint32_t quad[4];
    torus_face(torus, (uint32_t)(number / 2), quad);
    corners[0] = quad[0];
    corners[1] = quad[1 + number % 2];
    corners[2] = quad[2 + number % 2];
}

static void put_vertex(FILE *file, struct vec3 vertex)
{
    const struct vec3f narrow = vec3_to_float(vertex);
    (void)fwrite(&narrow, sizeof narrow, 1, file);
}

static void put_triangle(FILE *file, struct torus torus, const uint32_t corners[static 3],
                         enum mesh_file kind)
{
    if (kind == AS_OBJ) {
        (void)fprintf(file, "f %u %u %u\n", corners[0] + 1, corners[1] + 1, corners[2] + 1);
    } else if (kind == AS_STL) {
        put_vertex(file, (struct vec3){0});
        for (size_t i = 0; i < 3; i++)
            put_vertex(file, torus_vertex(torus, corners[i]));
        (void)fwrite("\0", 2, 1, file);
    } else {
        (void)fputc(3, file);
        (void)fwrite(corners, sizeof *corners, 3, file);
    }
}

/* Laid out as slicers write it, with nine digits and an indented line for each element. */
static void write_3mf(const char *path, struct torus torus)
{
    const uint32_t vertices = torus.around * torus.across;
    struct buffer xml = {0};
    buffer_add_text(&xml, "<model><resources><object id=\"1\"><mesh><vertices>\n");
    for (uint32_t i = 0; i < vertices; i++) {
        const struct vec3 vertex = vec3_scale(torus_vertex(torus, i), 20);
        buffer_printf(&xml, "     <vertex x=\"%.9g\" y=\"%.9g\" z=\"%.9g\"/>\n", vertex.x,
                      -vertex.z, vertex.y);
    }
    buffer_add_text(&xml, "</vertices><triangles>\n");
    for (uint32_t i = 0; i < 2 * vertices; i++) {
        uint32_t corners[3];
        triangle_of(torus, i, corners);
        buffer_printf(&xml, "     <triangle v1=\"%u\" v2=\"%u\" v3=\"%u\"/>\n", corners[0],
                      corners[1], corners[2]);
    }
    buffer_add_text(&xml, "</triangles></mesh></object></resources>"
                          "<build><item objectid=\"1\"/></build></model>");
    struct zip_writer writer = {.method = 8};
    require(!xml.failed && file_write(path, threemf_pack(&writer, span_of_buffer(&xml))), path);
    zip_writer_free(&writer);
    buffer_free(&xml);
}

void write_torus(const char *path, struct torus torus, enum mesh_file kind)
{
    if (kind == AS_3MF) {
        write_3mf(path, torus);
        return;
    }
    const uint32_t vertices = torus.around * torus.across;
    const uint32_t triangles = kind == AS_POINTS ? 0 : 2 * vertices;
    FILE *file = fopen(path, "wb");
    require(file != NULL, path);
    if (kind == AS_STL) {
        (void)fprintf(file, "%80s", "");
        (void)fwrite(&triangles, sizeof triangles, 1, file);
    } else if (kind != AS_OBJ) {
        (void)fprintf(file,
                      "ply\nformat binary_little_endian 1.0\nelement vertex %u\nproperty float "
                      "x\nproperty float y\nproperty float z\n%s"
                      "element face %u\nproperty list uchar int vertex_indices\nend_header\n",
                      vertices, kind == AS_PAINTED_PLY ? PAINT : "", triangles);
    }
    for (uint32_t i = 0; kind != AS_STL && i < vertices; i++) {
        const struct vec3 vertex = torus_vertex(torus, i);
        if (kind == AS_OBJ)
            (void)fprintf(file, "v %.7f %.7f %.7f\n", vertex.x, vertex.y, vertex.z);
        else
            put_vertex(file, vertex);
        if (kind == AS_PAINTED_PLY) {
            const struct vec3 core =
                vec3_scale(vec3_normalize((struct vec3){vertex.x, 0, vertex.z}), 2);
            put_vertex(file, vec3_normalize(vec3_sub(vertex, core)));
            (void)fwrite((uint8_t[]){(uint8_t)(i >> 12), 160, 90}, 3, 1, file);
        }
    }
    for (uint64_t i = 0; i < triangles; i++) {
        uint32_t corners[3];
        triangle_of(torus, kind == AS_SHUFFLED_PLY ? i * SCRAMBLER % triangles : i, corners);
        put_triangle(file, torus, corners, kind);
    }
    require(!ferror(file) && fclose(file) == 0, path);
}
