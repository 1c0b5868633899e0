#include "formats/assimp/probes.h"

#include "io/binary.h"

bool fbx_probe(const struct file_head *head)
{
    return file_head_starts_with(head, "Kaydara FBX") || file_head_starts_with(head, "; FBX");
}

bool collada_probe(const struct file_head *head)
{
    return file_head_first_char_is(head, '<') && file_head_contains(head, "<COLLADA");
}

/* Whether one of the local headers in `bytes` names a .3mf file. */
static bool has_3mf_member(struct span bytes)
{
    enum { NAME_LENGTH_AT = 26, NAME_AT = 30, SUFFIX_BYTES = 4 };
    for (size_t at = 0; at + NAME_AT <= bytes.length; at++) {
        if (memcmp(bytes.start + at, "PK\3\4", 4) != 0)
            continue;
        const size_t end =
            at + NAME_AT + binary_u16(bytes.start + at + NAME_LENGTH_AT, ORDER_LITTLE_ENDIAN);
        if (end <= bytes.length &&
            span_equals((struct span){bytes.start + end - SUFFIX_BYTES, SUFFIX_BYTES}, ".3mf"))
            return true;
    }
    return false;
}

bool threemf_probe(const struct file_head *head)
{
    if (!file_head_starts_with(head, "PK\3\4"))
        return false;
    /* An archive of 3MF files shows their members' names too, if it stores them uncompressed. */
    return span_equals(head->extension, "3mf") ||
           (span_contains(head->bytes, "3D/3dmodel.model") && !has_3mf_member(head->bytes));
}
