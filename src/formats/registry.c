#include "formats/registry.h"

#include "formats/readers.h"
#include "formats/scene_file.h"
#include "io/binary.h"

/* Enough to see past the longest comments that exporters put first. */
enum { HEAD_BYTES = 64 << 10, TEXT_TEST_BYTES = 1024 };

/* Assimp's other formats, by extension. */
static const char assimp_extensions[] =
    "3d 3ds ac ac3d amf ase assbin b3d blend bvh cob csm dxf hmp ifc iqm irr irrmesh lwo lws lxo "
    "md2 md3 md5mesh mdc mdl mesh ms3d ndo nff ogex pmx q3o q3s sib smd ter vta x x3d xgl zae zgl";

static bool begins_with(const struct file_head *head, const char *magic)
{
    return head->bytes.length >= strlen(magic) &&
           memcmp(head->bytes.start, magic, strlen(magic)) == 0;
}

static bool mentions(const struct file_head *head, const char *text)
{
    return span_contains((struct span){head->bytes.start, MIN(head->bytes.length, 4096)}, text);
}

static bool first_character_is(const struct file_head *head, char character)
{
    struct scanner line = {0};
    return head->is_text && file_head_next_line(head, &line) && *line.at == character;
}

static bool is_glb(const struct file_head *head)
{
    /* Its version is a small number, where an STL's header would go on with text. */
    return begins_with(head, "glTF") &&
           (head->bytes.length < 8 ||
            binary_u32(head->bytes.start + 4, ORDER_LITTLE_ENDIAN) - 1 < 9);
}

static bool is_gltf(const struct file_head *head)
{
    return first_character_is(head, '{') &&
           (mentions(head, "\"asset\"") || mentions(head, "\"accessors\""));
}

static bool is_fbx(const struct file_head *head)
{
    return begins_with(head, "Kaydara FBX") || begins_with(head, "; FBX");
}

static bool is_collada(const struct file_head *head)
{
    return first_character_is(head, '<') && mentions(head, "<COLLADA");
}

static bool is_3mf(const struct file_head *head)
{
    return begins_with(head, "PK\3\4") && span_contains(head->bytes, "3D/3dmodel.model");
}

/* Formats with a signature come first, and those known only by their looks last. */
static const struct format formats[] = {
    {"ply", ply_probe, ply_read, FORMAT_MESH, .is_text = false},
    {"off", off_probe, off_read, FORMAT_MESH, .is_text = true},
    {"scene", scene_file_probe, NULL, FORMAT_SCENE, .is_text = true},
    {"glb", is_glb, NULL, FORMAT_HELPER, .is_text = false},
    {"gltf", is_gltf, NULL, FORMAT_HELPER, .is_text = true},
    {"fbx", is_fbx, NULL, FORMAT_HELPER, .is_text = false},
    {"dae", is_collada, NULL, FORMAT_HELPER, .is_text = true},
    {"3mf", is_3mf, NULL, FORMAT_HELPER, .z_is_up = true},
    {"stl", stl_text_probe, stl_text_read, FORMAT_MESH, .is_text = true, .z_is_up = true},
    {"obj", obj_probe, obj_read, FORMAT_MESH, .is_text = true},
    {"stl", stl_binary_probe, stl_binary_read, FORMAT_MESH, .z_is_up = true},
};

static const struct format other_format = {.kind = FORMAT_HELPER};

/* Assimp would only say that it is not JSON. */
static bool is_truncated_glb(const struct file_head *head)
{
    enum { LENGTH_AT = 8, HEADER_BYTES = 12 };
    return is_glb(head) &&
           (head->bytes.length < HEADER_BYTES ||
            binary_u32(head->bytes.start + LENGTH_AT, ORDER_LITTLE_ENDIAN) > head->file_size);
}

/* What people end up with when they think that they have a model. */
static const char *known_non_model(const struct file_head *head)
{
    static const struct {
        const char *magic;
        const char *verdict;
    } signatures[] = {
        {"version https://git-lfs", "this is a Git LFS pointer, not the model; run `git lfs pull`"},
        {"/annex/objects/", "this is a git-annex pointer, not the model; run `git annex get`"},
        {"\x89PNG", "this is a PNG image, not a model"},
        {"\xFF\xD8\xFF", "this is a JPEG image, not a model"},
        {"%PDF-", "this is a PDF document, not a model"},
        {"\177ELF", "this is a program or a compiler's object file, not a model"},
        {"\xFD"
         "7zXZ",
         "this is xz data; unpack it first"},
        {"BZh9", "this is bzip2 data; unpack it first"},
        {"\x28\xB5\x2F\xFD", "this is zstd data; unpack it first"},
        {"7z\xBC\xAF", "this is a 7-Zip archive; unpack it first"},
        {"Rar!", "this is a RAR archive; unpack it first"},
    };
    for (size_t i = 0; i < COUNT_OF(signatures); i++) {
        if (begins_with(head, signatures[i].magic))
            return signatures[i].verdict;
    }
    if (first_character_is(head, '<') &&
        (mentions(head, "<!doctype html") || mentions(head, "<html")))
        return "this is an HTML page, not the model; download the raw file";
    return is_truncated_glb(head) ? "the file is cut short: its header promises more bytes" : NULL;
}

/* A stray control character is still text, and so is padding with NULs at the end. */
static bool looks_like_text(struct span head)
{
    size_t length = head.length;
    while (length > 0 && head.start[length - 1] == '\0')
        length--;
    const bool padded = length < head.length;
    length = MIN(length, TEXT_TEST_BYTES);
    size_t controls = 0;
    for (size_t i = 0; i < length; i++)
        controls += (unsigned char)head.start[i] < '\t';
    return length > 0 && controls <= length / 200 && (!padded || memchr(head.start, '\n', length));
}

static const struct format *by_extension(struct span extension, const struct file_head *head)
{
    const struct format *found = NULL;
    for (const struct format *format = formats; format < formats + COUNT_OF(formats); format++) {
        if (span_equals(extension, format->name) && (head->is_text ? !found : !format->is_text))
            found = format;
    }
    return found;
}

static const char *why_unknown(const struct file_head *head)
{
    if (begins_with(head, "PK\3\4"))
        return "this is a ZIP archive; unpack it first";
    return "not a mesh in a format that we know (OBJ, STL, PLY, OFF, glTF, 3MF, FBX, COLLADA...)";
}

const struct format *format_detect(struct source *source, const char *path, struct error *error)
{
    struct file_head head = {source_peek(source, HEAD_BYTES), source_size(source), false};
    head.is_text = looks_like_text(head.bytes);
    const char *refusal = head.bytes.length == 0 ? "the file is empty" : known_non_model(&head);
    if (!refusal) {
        const struct span extension = path_extension(path);
        const bool for_helper = span_is_one_of(extension, assimp_extensions);
        for (const struct format *format = formats; format < formats + COUNT_OF(formats);
             format++) {
            /* Only a signature outweighs the name of one of Assimp's formats. */
            const bool by_looks = format->read == obj_read || format->read == stl_binary_read;
            if (!(for_helper && by_looks) && format->probe(&head))
                return format;
        }
        const struct format *named = for_helper ? &other_format : by_extension(extension, &head);
        if (named)
            return named;
        refusal = why_unknown(&head);
    }
    (void)error_set(error, NO_LOCATION, "%s", refusal);
    return NULL;
}

bool load_knows_extension(const char *path, const struct load_options *options)
{
    const struct span extension = path_extension(path);
    for (const struct format *format = formats; format < formats + COUNT_OF(formats); format++) {
        if (span_equals(extension, format->name))
            return format->kind != FORMAT_HELPER || options->assimp_program;
    }
    return options->assimp_program && span_is_one_of(extension, assimp_extensions);
}
