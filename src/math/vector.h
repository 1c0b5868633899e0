/*
 * vector.h - vectors, in double for cameras and measurements and in float for meshes and shading.
 */
#ifndef MATH_VECTOR_H
#define MATH_VECTOR_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

struct vec3 {
    double x, y, z;
};

struct vec4 {
    double x, y, z, w;
};

struct vec3f {
    float x, y, z;
};

struct vec2f {
    float x, y;
};

static inline struct vec3 vec3_add(struct vec3 a, struct vec3 b)
{
    return (struct vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline struct vec3 vec3_sub(struct vec3 a, struct vec3 b)
{
    return (struct vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline struct vec3 vec3_scale(struct vec3 v, double factor)
{
    return (struct vec3){v.x * factor, v.y * factor, v.z * factor};
}

/* Multiply and add: from + direction * amount. */
static inline struct vec3 vec3_madd(struct vec3 from, struct vec3 direction, double amount)
{
    return vec3_add(from, vec3_scale(direction, amount));
}

static inline struct vec3 vec3_lerp(struct vec3 a, struct vec3 b, double t)
{
    return vec3_madd(a, vec3_sub(b, a), t);
}

static inline double vec3_dot(struct vec3 a, struct vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline struct vec3 vec3_cross(struct vec3 a, struct vec3 b)
{
    return (struct vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double vec3_length(struct vec3 v)
{
    return sqrt(vec3_dot(v, v));
}

static inline double vec3_distance(struct vec3 a, struct vec3 b)
{
    return vec3_length(vec3_sub(a, b));
}

/* The zero vector stays zero. */
static inline struct vec3 vec3_normalize(struct vec3 v)
{
    const double length = vec3_length(v);
    return length > 0 ? (struct vec3){v.x / length, v.y / length, v.z / length} : v;
}

static inline bool vec3_is_finite(struct vec3 v)
{
    return isfinite(v.x) && isfinite(v.y) && isfinite(v.z);
}

/* Component 0, 1 or 2. */
static inline double vec3_component(struct vec3 v, size_t axis)
{
    const double components[] = {v.x, v.y, v.z};
    return components[axis];
}

/* The unit vector along axis 0, 1 or 2. */
static inline struct vec3 vec3_axis(size_t axis)
{
    return (struct vec3){axis == 0, axis == 1, axis == 2};
}

static inline char axis_letter(size_t axis)
{
    return "xyz"[axis];
}

/* The axis of the component with the largest magnitude. */
static inline size_t vec3_major_axis(struct vec3 v)
{
    if (fabs(v.x) > fabs(v.y) && fabs(v.x) > fabs(v.z))
        return 0;
    return fabs(v.y) > fabs(v.z) ? 1 : 2;
}

static inline struct vec3 vec3_from_float(struct vec3f v)
{
    return (struct vec3){v.x, v.y, v.z};
}

static inline struct vec3f vec3_to_float(struct vec3 v)
{
    return (struct vec3f){(float)v.x, (float)v.y, (float)v.z};
}

/* A point in homogeneous coordinates. */
static inline struct vec4 vec4_point(struct vec3 v)
{
    return (struct vec4){v.x, v.y, v.z, 1};
}

static inline struct vec3 vec4_xyz(struct vec4 v)
{
    return (struct vec3){v.x, v.y, v.z};
}

static inline double vec4_dot(struct vec4 a, struct vec4 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

static inline struct vec4 vec4_lerp(struct vec4 a, struct vec4 b, double t)
{
    return (struct vec4){a.x + (b.x - a.x) * t, a.y + (b.y - a.y) * t, a.z + (b.z - a.z) * t,
                         a.w + (b.w - a.w) * t};
}

static inline struct vec3f vec3f_add(struct vec3f a, struct vec3f b)
{
    return (struct vec3f){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline struct vec3f vec3f_sub(struct vec3f a, struct vec3f b)
{
    return (struct vec3f){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline struct vec3f vec3f_scale(struct vec3f v, float factor)
{
    return (struct vec3f){v.x * factor, v.y * factor, v.z * factor};
}

static inline struct vec3f vec3f_madd(struct vec3f from, struct vec3f direction, float amount)
{
    return vec3f_add(from, vec3f_scale(direction, amount));
}

static inline float vec3f_dot(struct vec3f a, struct vec3f b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline struct vec3f vec3f_cross(struct vec3f a, struct vec3f b)
{
    return (struct vec3f){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/* Zero if `v` is too short or too long to have a direction. */
static inline struct vec3f vec3f_normalize(struct vec3f v)
{
    const float square = vec3f_dot(v, v);
    return square > 1e-36F && square < 1e36F ? vec3f_scale(v, 1 / sqrtf(square))
                                             : (struct vec3f){0};
}

/* The greatest power of ten that does not exceed `size`. */
static inline double floor_power_of_ten(double size)
{
    return pow(10, floor(log10(size)));
}

/*
 * Rounds `value` to the decimal place at which `size` has `digits` significant digits: with a size
 * of 250 and 4 digits, to tenths. The result is never minus zero.
 */
static inline double round_to_digits_of(double value, double size, double digits)
{
    const double unit = floor_power_of_ten(size) / pow(10, digits - 1);
    return unit > 0 ? round(value / unit) * unit + 0.0 : value;
}

static inline double radians(double angle)
{
    return angle * (3.14159265358979323846 / 180);
}

static inline double degrees(double angle)
{
    return angle * (180 / 3.14159265358979323846);
}

#endif
