#include "samples.h"

#include <stdio.h>

uint32_t random_next(uint64_t *state)
{
    *state += 0x9E3779B97F4A7C15U;
    return (uint32_t)((*state ^ *state >> 31) * 0xD6E8FEB86659FD93U >> 32);
}

double random_between(uint64_t *state, double low, double high)
{
    return low + (high - low) * random_next(state) / 4294967296.0;
}

struct vec3 random_point(uint64_t *state, double reach)
{
    const double x = random_between(state, -reach, reach);
    const double y = random_between(state, -reach, reach);
    return (struct vec3){x, y, random_between(state, -reach, reach)};
}

struct vec3 torus_vertex(struct torus torus, uint32_t number)
{
    const uint32_t ring = number / torus.across;
    const double around = radians(360.0 * ring / torus.around);
    const double across = radians(360.0 * (number % torus.across) / torus.across);
    const double tube = 1 + torus.bumps * sin(17 * around) * sin(9 * across);
    const double radius = 2 + tube * cos(across);
    return (struct vec3){radius * sin(around), tube * sin(across), radius * cos(around)};
}

void torus_face(struct torus torus, uint32_t number, uint32_t corners[static 4])
{
    const uint32_t ring = number / torus.across * torus.across;
    const uint32_t next_ring = (ring + torus.across) % (torus.around * torus.across);
    corners[0] = number;
    corners[1] = next_ring + number % torus.across;
    corners[2] = next_ring + (number + 1) % torus.across;
    corners[3] = ring + (number + 1) % torus.across;
}

void torus_add_obj(struct buffer *out, struct torus torus)
{
    for (uint32_t i = 0; i < torus.around * torus.across; i++) {
        const struct vec3 v = torus_vertex(torus, i);
        buffer_printf(out, "v %.7f %.7f %.7f\n", v.x, v.y, v.z);
    }
    for (uint32_t i = 0; i < torus.around * torus.across; i++) {
        uint32_t c[4];
        torus_face(torus, i, c);
        buffer_printf(out, "f %u %u %u %u\n", c[0] + 1, c[1] + 1, c[2] + 1, c[3] + 1);
    }
}

void box_add_obj(struct buffer *out, struct vec3 low, struct vec3 high, size_t missing)
{
    static const char *const faces[] = {"-4 -3 -1 -2", "-7 -8 -6 -5", "-3 -7 -5 -1",
                                        "-8 -4 -2 -6", "-8 -7 -3 -4", "-2 -1 -5 -6"};
    for (size_t i = 0; i < 8; i++)
        buffer_printf(out, "v %.17g %.17g %.17g\n", i & 1 ? high.x : low.x, i & 2 ? high.y : low.y,
                      i & 4 ? high.z : low.z);
    for (size_t i = 0; i + missing < COUNT_OF(faces); i++)
        buffer_printf(out, "f %s\n", faces[i]);
}

bool file_read(struct buffer *out, const char *path)
{
    FILE *file = fopen(path, "rb");
    buffer_clear(out);
    if (!file)
        return false;
    char bytes[65536];
    for (size_t count; (count = fread(bytes, 1, sizeof bytes, file)) > 0;)
        buffer_add(out, bytes, count);
    return fclose(file) == 0 && !out->failed;
}

bool file_write(const char *path, struct span bytes)
{
    FILE *file = fopen(path, "wb");
    if (!file)
        return false;
    const bool written = fwrite(bytes.start, 1, bytes.length, file) == bytes.length;
    return fclose(file) == 0 && written;
}
