#include "formats/assimp/probes.h"

bool fbx_probe(const struct file_head *head)
{
    return file_head_starts_with(head, "Kaydara FBX") || file_head_starts_with(head, "; FBX");
}

bool collada_probe(const struct file_head *head)
{
    return file_head_first_char_is(head, '<') && file_head_contains(head, "<COLLADA");
}
