#include "formats/registry.h"

#include "formats/assimp/assimp_client.h"
#include "formats/assimp/probes.h"
#include "formats/gltf/gltf.h"
#include "formats/non_models.h"
#include "formats/obj/obj.h"
#include "formats/off/off.h"
#include "formats/ply/ply.h"
#include "formats/scene_file/scene_file.h"
#include "formats/stl/stl.h"
#include "formats/threemf/threemf.h"
#include "formats/zip/zip_reader.h"
#include "io/xml.h"

#include <assert.h>

static const char other_assimp_extensions[] =
    "3d 3ds ac ac3d amf ase assbin b3d blend bvh cob csm dxf hmp ifc iqm irr irrmesh lwo lws lxo "
    "md2 md3 md5mesh mdc mdl mesh ms3d ndo nff ogex pmx q3o q3s sib smd ter vta x x3d xgl zae zgl";

/* Name, title, extensions, probe, priority, reader, and then the defaults and flags. */
static const struct format formats[] = {
    {"obj", "Wavefront OBJ", "obj", obj_probe, PRIORITY_HEURISTIC, obj_read, .is_text_only = true},
    {"ply", "PLY", "ply", ply_probe, PRIORITY_SIGNATURE, ply_read, .is_text_only = false},
    {"off", "OFF", "off", off_probe, PRIORITY_SIGNATURE, off_read, .is_text_only = true},
    {"scene", "ttymesh scene", "scene", scene_file_probe, PRIORITY_SIGNATURE, scene_file_read,
     .is_text_only = true},
    {"glb", "binary glTF", "glb", glb_probe, PRIORITY_SIGNATURE, gltf_read,
     .needs_assimp = GLTF_NEEDS_ASSIMP},
    {"gltf", "glTF", "gltf", gltf_probe, PRIORITY_SIGNATURE, gltf_read, .is_text_only = true,
     .needs_assimp = GLTF_NEEDS_ASSIMP},
    {"fbx", "FBX", "fbx", fbx_probe, PRIORITY_SIGNATURE, assimp_read, .needs_assimp = true},
    {"dae", "COLLADA", "dae", collada_probe, PRIORITY_SIGNATURE, assimp_read, .is_text_only = true,
     .needs_assimp = true},
    {"3mf", "3MF", "3mf", threemf_probe, PRIORITY_SIGNATURE, threemf_read, .up.z = 1,
     .needs_assimp = !HAS_XML_PARSER},
    /* Not a signature, since other formats are ZIP archives too and must be tried first. */
    {"zip", "ZIP archive of models", "zip", zip_probe, PRIORITY_HEURISTIC, zip_read,
     .is_ambiguous = true, .is_archive = true},
    {"stl", "STL", "stl", stl_text_probe, PRIORITY_SIGNATURE, stl_text_read, .up.z = 1,
     .is_text_only = true},
    {"stl", "STL", "stl", stl_binary_probe, PRIORITY_HEURISTIC, stl_binary_read, .up.z = 1},
    {NULL, "read by Assimp", other_assimp_extensions, NULL, PRIORITY_EXTENSION, assimp_read,
     .is_ambiguous = true, .needs_assimp = true},
};

const struct format *format_at(size_t index)
{
    return index < COUNT_OF(formats) ? &formats[index] : NULL;
}

const struct format *format_for_extension(struct span extension, bool has_assimp)
{
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        if (span_is_one_of(extension, formats[i].extensions) &&
            (has_assimp || !formats[i].needs_assimp))
            return &formats[i];
    }
    return NULL;
}

void format_list(struct buffer *out, bool has_assimp)
{
    assert(out);
    for (const struct format *format = formats; format < formats + COUNT_OF(formats); format++) {
        for (const char *at = format->extensions; *at; at += strspn(at, " ")) {
            const struct span extension = {at, strcspn(at, " ")};
            /* An extension that several rows share is listed once. */
            if (format_for_extension(extension, has_assimp) == format)
                buffer_printf(out, "%.*s\t%s\t%s\n", SPAN_ARGS(extension), format->title,
                              format->is_ambiguous ? "ambiguous" : "unique");
            at += extension.length;
        }
    }
}

static const struct format *first_match(const struct file_head *head)
{
    const struct span extension = head->extension;
    for (enum format_priority priority = 0; priority < FORMAT_PRIORITIES; priority++) {
        for (const struct format *row = formats; row < formats + COUNT_OF(formats); row++) {
            if (row->priority == priority &&
                (row->probe ? row->probe(head) : span_is_one_of(extension, row->extensions)))
                return row;
        }
    }
    /* No probe accepts the content. The reader that the extension names can say what is wrong. */
    for (const struct format *row = formats; row < formats + COUNT_OF(formats); row++) {
        if (span_is_one_of(extension, row->extensions) && (head->is_text || !row->is_text_only))
            return row;
    }
    return NULL;
}

const struct format *format_detect(struct source *source, const char *path, struct error *error)
{
    assert(source && path && error);
    const struct file_head head = file_head_peek(source, path);
    const char *non_model = non_model_identify(&head);
    const struct format *format = non_model ? NULL : first_match(&head);
    if (!format)
        (void)error_set(error, NO_LOCATION, "%s",
                        non_model ? non_model : non_model_unknown_message);
    return format;
}
