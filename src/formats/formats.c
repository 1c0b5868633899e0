#include "formats.h"

#include "binary.h"
#include "readers.h"
#include "scene_file.h"

/* Enough to see past the longest comments that exporters put first. */
enum { HEAD_BYTES = 64 << 10, TEXT_TEST_BYTES = 1024 };

/* Assimp's other formats, by extension. */
static const char helper_extensions[] =
    "3d 3ds ac ac3d amf ase assbin b3d blend bvh cob csm dxf hmp ifc iqm irr irrmesh lwo lws lxo "
    "md2 md3 md5mesh mdc mdl mesh ms3d ndo nff ogex pmx q3o q3s sib smd ter vta x x3d xgl zae zgl";

static bool begins_with(const struct evidence *evidence, const char *magic)
{
    return evidence->head.length >= strlen(magic) &&
           memcmp(evidence->head.start, magic, strlen(magic)) == 0;
}

static bool mentions(const struct evidence *evidence, const char *text)
{
    return span_contains((struct span){evidence->head.start, LESSER(evidence->head.length, 4096)},
                         text);
}

static bool first_character_is(const struct evidence *evidence, char character)
{
    struct scanner line = {0};
    return evidence->is_text && evidence_next_line(evidence, &line) && *line.at == character;
}

static bool is_glb(const struct evidence *evidence)
{
    /* Its version is a small number, where an STL's header would go on with text. */
    return begins_with(evidence, "glTF") &&
           (evidence->head.length < 8 ||
            binary_u32(evidence->head.start + 4, LITTLE_END_FIRST) - 1 < 9);
}

static bool is_gltf(const struct evidence *evidence)
{
    return first_character_is(evidence, '{') &&
           (mentions(evidence, "\"asset\"") || mentions(evidence, "\"accessors\""));
}

static bool is_fbx(const struct evidence *evidence)
{
    return begins_with(evidence, "Kaydara FBX") || begins_with(evidence, "; FBX");
}

static bool is_collada(const struct evidence *evidence)
{
    return first_character_is(evidence, '<') && mentions(evidence, "<COLLADA");
}

static bool is_3mf(const struct evidence *evidence)
{
    return begins_with(evidence, "PK\3\4") && span_contains(evidence->head, "3D/3dmodel.model");
}

/* Formats with a signature come first, and those known only by their looks last. */
static const struct format formats[] = {
    {"ply", ply_recognise, ply_read, FORMAT_MESH, .is_text = false},
    {"off", off_recognise, off_read, FORMAT_MESH, .is_text = true},
    {"scene", scene_file_recognise, NULL, FORMAT_SCENE, .is_text = true},
    {"glb", is_glb, NULL, FORMAT_HELPER, .is_text = false},
    {"gltf", is_gltf, NULL, FORMAT_HELPER, .is_text = true},
    {"fbx", is_fbx, NULL, FORMAT_HELPER, .is_text = false},
    {"dae", is_collada, NULL, FORMAT_HELPER, .is_text = true},
    {"3mf", is_3mf, NULL, FORMAT_HELPER, .z_is_up = true},
    {"stl", stl_text_recognise, stl_text_read, FORMAT_MESH, .is_text = true, .z_is_up = true},
    {"obj", obj_recognise, obj_read, FORMAT_MESH, .is_text = true},
    {"stl", stl_binary_recognise, stl_binary_read, FORMAT_MESH, .z_is_up = true},
};

static const struct format other_format = {.kind = FORMAT_HELPER};

/* Assimp would only say that it is not JSON. */
static bool is_cut_glb(const struct evidence *evidence)
{
    enum { LENGTH_AT = 8, HEADER_BYTES = 12 };
    return is_glb(evidence) &&
           (evidence->head.length < HEADER_BYTES ||
            binary_u32(evidence->head.start + LENGTH_AT, LITTLE_END_FIRST) > evidence->size);
}

/* What people end up with when they think that they have a model. */
static const char *impostor(const struct evidence *evidence)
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
        if (begins_with(evidence, signatures[i].magic))
            return signatures[i].verdict;
    }
    if (first_character_is(evidence, '<') &&
        (mentions(evidence, "<!doctype html") || mentions(evidence, "<html")))
        return "this is an HTML page, not the model; download the raw file";
    return is_cut_glb(evidence) ? "the file is cut short: its header promises more bytes" : NULL;
}

/* A stray control character is still text, and so is padding with NULs at the end. */
static bool looks_like_text(struct span head)
{
    size_t length = head.length;
    while (length > 0 && head.start[length - 1] == '\0')
        length--;
    const bool padded = length < head.length;
    length = LESSER(length, TEXT_TEST_BYTES);
    size_t controls = 0;
    for (size_t i = 0; i < length; i++)
        controls += (unsigned char)head.start[i] < '\t';
    return length > 0 && controls <= length / 200 && (!padded || memchr(head.start, '\n', length));
}

static const struct format *by_extension(struct span extension, const struct evidence *evidence)
{
    const struct format *found = NULL;
    for (const struct format *format = formats; format < formats + COUNT_OF(formats); format++) {
        if (span_is(extension, format->name) && (evidence->is_text ? !found : !format->is_text))
            found = format;
    }
    return found;
}

static const char *why_unknown(const struct evidence *evidence)
{
    if (begins_with(evidence, "PK\3\4"))
        return "this is a ZIP archive; unpack it first";
    return "not a mesh in a format that we know (OBJ, STL, PLY, OFF, glTF, 3MF, FBX, COLLADA...)";
}

const struct format *format_detect(struct source *source, const char *path, struct error *error)
{
    struct evidence evidence = {source_peek(source, HEAD_BYTES), source_size(source), false};
    evidence.is_text = looks_like_text(evidence.head);
    const char *refusal = evidence.head.length == 0 ? "the file is empty" : impostor(&evidence);
    if (!refusal) {
        const struct span extension = path_extension(path);
        const bool for_helper = span_is_among(extension, helper_extensions);
        for (const struct format *format = formats; format < formats + COUNT_OF(formats);
             format++) {
            /* Only a signature outweighs the name of one of Assimp's formats. */
            const bool by_looks = format->read == obj_read || format->read == stl_binary_read;
            if (!(for_helper && by_looks) && format->recognise(&evidence))
                return format;
        }
        const struct format *named =
            for_helper ? &other_format : by_extension(extension, &evidence);
        if (named)
            return named;
        refusal = why_unknown(&evidence);
    }
    (void)error_set(error, NO_PLACE, "%s", refusal);
    return NULL;
}

bool load_knows_extension(const char *path, const struct load_options *options)
{
    const struct span extension = path_extension(path);
    for (const struct format *format = formats; format < formats + COUNT_OF(formats); format++) {
        if (span_is(extension, format->name))
            return format->kind != FORMAT_HELPER || options->helper;
    }
    return options->helper && span_is_among(extension, helper_extensions);
}
