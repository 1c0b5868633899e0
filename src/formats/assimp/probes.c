#include "formats/assimp/probes.h"

#include "io/binary.h"

bool glb_probe(const struct file_head *head)
{
    /* A small version number follows; a binary STL's header would go on with text. */
    return file_head_starts_with(head, "glTF") &&
           (head->bytes.length < 8 ||
            binary_u32(head->bytes.start + 4, ORDER_LITTLE_ENDIAN) - 1 < 9);
}

bool gltf_probe(const struct file_head *head)
{
    return file_head_first_char_is(head, '{') &&
           (file_head_contains(head, "\"asset\"") || file_head_contains(head, "\"accessors\""));
}

bool fbx_probe(const struct file_head *head)
{
    return file_head_starts_with(head, "Kaydara FBX") || file_head_starts_with(head, "; FBX");
}

bool collada_probe(const struct file_head *head)
{
    return file_head_first_char_is(head, '<') && file_head_contains(head, "<COLLADA");
}

bool threemf_probe(const struct file_head *head)
{
    return file_head_starts_with(head, "PK\3\4") && span_contains(head->bytes, "3D/3dmodel.model");
}

bool glb_is_truncated(const struct file_head *head)
{
    enum { LENGTH_AT = 8, HEADER_BYTES = 12 };
    return glb_probe(head) &&
           (head->bytes.length < HEADER_BYTES ||
            binary_u32(head->bytes.start + LENGTH_AT, ORDER_LITTLE_ENDIAN) > head->file_size);
}
