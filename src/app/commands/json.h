/* json.h - writes one JSON object a line. Every member after "file" starts with its own comma. */
#ifndef APP_COMMANDS_JSON_H
#define APP_COMMANDS_JSON_H

#include "base/buffer.h"
#include "math/vector.h"

/* Opens an object with the member "file". */
void json_begin(struct buffer *out, const char *file);
void json_end(struct buffer *out);

void json_key(struct buffer *out, const char *key);
void json_count(struct buffer *out, const char *key, uint64_t count);
void json_vec3(struct buffer *out, const char *key, struct vec3 v);

/* With just enough digits to read back the same number; null if it is not finite. */
void json_number(struct buffer *out, double number);
void json_numbers(struct buffer *out, const double *numbers, size_t count);

#endif
