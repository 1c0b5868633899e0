#include "formats/non_models.h"

#include "io/decompress.h"

const char *non_model_identify(const struct file_head *head)
{
    static const struct {
        const char *magic;
        const char *message;
    } signatures[] = {
        {"version https://git-lfs", "this is a Git LFS pointer, not the model; run `git lfs pull`"},
        {"/annex/objects/", "this is a git-annex pointer, not the model; run `git annex get`"},
        {"\x89PNG", "this is a PNG image, not a model"},
        {"\xFF\xD8\xFF", "this is a JPEG image, not a model"},
        {"%PDF-", "this is a PDF document, not a model"},
        {"\177ELF", "this is a program or a compiler's object file, not a model"},
        {"BZh9", "this is bzip2 data; read it with `bzcat FILE | ttymesh -`"},
        {"7z\xBC\xAF", "this is a 7-Zip archive; unpack it first"},
        {"Rar!", "this is a RAR archive; unpack it first"},
    };
    if (codec_detect(head->bytes))
        return "this is compressed twice; unpack the outer layer into a pipe to `ttymesh -`";
    if (head->bytes.length == 0)
        return "the file is empty";
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        if (file_head_starts_with(head, signatures[i].magic))
            return signatures[i].message;
    }
    if (file_head_first_char_is(head, '<') &&
        (file_head_contains(head, "<!doctype html") || file_head_contains(head, "<html")))
        return "this is an HTML page, not the model; download the raw file";
    return NULL;
}

const char non_model_unknown_message[] =
    "not a mesh in a format that we know (OBJ, STL, PLY, OFF, glTF, 3MF, FBX, COLLADA...)";
