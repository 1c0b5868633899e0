#include "assimp_import/send.h"

#include "formats/assimp/assimp_protocol.h"
#include "math/matrix.h"

#include <assimp/material.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct sender {
    const struct aiScene *scene;
    bool is_gltf;
    uint32_t textures;
    uint32_t vertices;
};

/* Write errors need no check: if the receiver has gone, SIGPIPE or the final flush ends us. */
static void send_record(enum record_tag tag, const void *fixed, size_t fixed_size, const void *rest,
                        size_t rest_size)
{
    const struct record_header header = {tag, (uint32_t)(fixed_size + rest_size)};
    (void)fwrite(&header, sizeof header, 1, stdout);
    if (fixed_size > 0)
        (void)fwrite(fixed, fixed_size, 1, stdout);
    if (rest_size > 0)
        (void)fwrite(rest, rest_size, 1, stdout);
}

void send_failure(const char *cause)
{
    send_record(RECORD_FAILURE, NULL, 0, cause, strlen(cause));
}

void send_out_of_memory(void)
{
    send_record(RECORD_OUT_OF_MEMORY, NULL, 0, NULL, 0);
}

void send_sidecar(const char *path)
{
    send_record(RECORD_SIDECAR, NULL, 0, path, strlen(path));
}

void send_file_request(const char *path)
{
    send_record(RECORD_FILE_REQUEST, NULL, 0, path, strlen(path));
    (void)fflush(stdout);
}

static uint8_t byte_of(double value, bool is_linear)
{
    value = fmin(fmax(value, 0), 1);
    if (is_linear)
        value = value <= 0.0031308 ? value * 12.92 : 1.055 * pow(value, 1 / 2.4) - 0.055;
    return (uint8_t)(value * 255 + 0.5);
}

static void write_color(uint8_t out[static 4], struct aiColor4D color, bool is_linear)
{
    out[0] = byte_of(color.r, is_linear);
    out[1] = byte_of(color.g, is_linear);
    out[2] = byte_of(color.b, is_linear);
    out[3] = byte_of(color.a, false);
}

/* Embedded textures are sent first, in order. They are named "*3", or as the file they were. */
static uint32_t send_texture(struct sender *sender, const struct aiString *name)
{
    if (name->data[0] == '*')
        return (uint32_t)strtoul(name->data + 1, NULL, 10);
    for (uint32_t i = 0; i < sender->scene->mNumTextures; i++) {
        if (strcmp(sender->scene->mTextures[i]->mFilename.data, name->data) == 0)
            return i;
    }
    send_record(RECORD_TEXTURE_FILE, NULL, 0, name->data, name->length);
    return sender->textures++;
}

/* The `cutoff` of struct material_record. Only glTF has alpha modes. */
static float cutoff_of(const struct aiMaterial *material)
{
    struct aiString mode = {0};
    float cutoff = 0.5F;
    (void)aiGetMaterialString(material, "$mat.gltf.alphaMode", 0, 0, &mode);
    (void)aiGetMaterialFloatArray(material, "$mat.gltf.alphaCutoff", 0, 0, &cutoff, NULL);
    if (strcmp(mode.data, "MASK") == 0)
        return cutoff;
    return strcmp(mode.data, "OPAQUE") == 0 ? 0 : -1;
}

static void read_colors(const struct sender *sender, const struct aiMaterial *material,
                        struct material_record *out)
{
    struct aiColor4D color;
    float opacity = 1;
    (void)aiGetMaterialFloatArray(material, AI_MATKEY_OPACITY, &opacity, NULL);
    if (aiGetMaterialColor(material, AI_MATKEY_COLOR_DIFFUSE, &color) == aiReturn_SUCCESS) {
        /* Exporters disagree about which end is clear, and nobody means "invisible". */
        color.a = opacity > 0 && out->cutoff != 0 ? opacity : 1;
        write_color(out->diffuse, color, sender->is_gltf);
    }
    if (aiGetMaterialColor(material, AI_MATKEY_COLOR_SPECULAR, &color) == aiReturn_SUCCESS)
        write_color(out->specular, color, sender->is_gltf);
    const bool glows_by_texture = aiGetMaterialTextureCount(material, aiTextureType_EMISSIVE) > 0;
    if (!glows_by_texture &&
        aiGetMaterialColor(material, AI_MATKEY_COLOR_EMISSIVE, &color) == aiReturn_SUCCESS)
        write_color(out->emission, color, sender->is_gltf);
    (void)aiGetMaterialFloatArray(material, AI_MATKEY_SHININESS, &out->shininess, NULL);
}

static void send_unused_textures(const struct aiMaterial *material)
{
    for (size_t i = 0; i < material->mNumProperties; i++) {
        const struct aiMaterialProperty *property = material->mProperties[i];
        const bool is_shown = property->mSemantic == aiTextureType_DIFFUSE && property->mIndex == 0;
        struct aiString name = {0};
        if (!is_shown && strcmp(property->mKey.data, "$tex.file") == 0 &&
            aiGetMaterialString(material, "$tex.file", property->mSemantic, property->mIndex,
                                &name) == aiReturn_SUCCESS &&
            name.data[0] != '*')
            send_record(RECORD_UNUSED_TEXTURE, NULL, 0, name.data, name.length);
    }
}

static void send_material(struct sender *sender, size_t number)
{
    const struct aiMaterial *material = sender->scene->mMaterials[number];
    struct material_record out = {.texture = UINT32_MAX, .cutoff = cutoff_of(material)};
    struct aiString name = {0};
    (void)aiGetMaterialString(material, AI_MATKEY_NAME, &name);
    /*
     * Assimp adds a default material. In glTF it comes last, and the file's own may share its name.
     */
    const bool is_default = sender->is_gltf ? number + 1 == sender->scene->mNumMaterials
                                            : strcmp(name.data, AI_DEFAULT_MATERIAL_NAME) == 0;
    if (!is_default)
        read_colors(sender, material, &out);

    struct aiString texture = {0};
    enum aiTextureMapMode modes[3] = {aiTextureMapMode_Wrap, aiTextureMapMode_Wrap,
                                      aiTextureMapMode_Wrap};
    if (aiGetMaterialTexture(material, aiTextureType_DIFFUSE, 0, &texture, NULL, NULL, NULL, NULL,
                             modes, NULL) == aiReturn_SUCCESS) {
        out.texture = send_texture(sender, &texture);
        out.clamped = modes[0] == aiTextureMapMode_Clamp && modes[1] == aiTextureMapMode_Clamp;
        if (!sender->is_gltf && out.diffuse[3] > 0)
            memset(out.diffuse, 255, 3);
    }
    send_unused_textures(material);
    send_record(RECORD_MATERIAL, &out, sizeof out, name.data, name.length);
}

static struct vec3 vector_of(struct aiVector3D v)
{
    return (struct vec3){v.x, v.y, v.z};
}

static const struct aiVector3D *uvs_of(const struct aiMesh *mesh, const struct aiMaterial *material)
{
    int set = 0;
    (void)aiGetMaterialIntegerArray(material, AI_MATKEY_UVWSRC(aiTextureType_DIFFUSE, 0), &set,
                                    NULL);
    const bool exists =
        set >= 0 && set < AI_MAX_NUMBER_OF_TEXTURECOORDS && mesh->mTextureCoords[set];
    return mesh->mTextureCoords[exists ? set : 0];
}

static struct aiColor4D tinted(struct aiColor4D color, struct aiColor4D tint, bool is_opaque)
{
    return (struct aiColor4D){color.r * tint.r, color.g * tint.g, color.b * tint.b,
                              is_opaque ? 1 : color.a};
}

static void send_vertices(const struct sender *sender, const struct aiMesh *mesh,
                          const struct mat4 *model)
{
    const struct aiMaterial *material = sender->scene->mMaterials[mesh->mMaterialIndex];
    const struct aiVector3D *uvs = uvs_of(mesh, material);
    const bool is_opaque = cutoff_of(material) == 0;
    struct aiColor4D tint = {1, 1, 1, 1};
    if (sender->is_gltf)
        (void)aiGetMaterialColor(material, AI_MATKEY_COLOR_DIFFUSE, &tint);
    const struct mat4 normal_matrix = mat4_normal_matrix(model);
    for (size_t i = 0; i < mesh->mNumVertices; i++) {
        const struct vec3 position = mat4_transform_point(model, vector_of(mesh->mVertices[i]));
        const struct vec3f normal = vec3_to_float(vec3_normalize(mat4_transform_direction(
            &normal_matrix, mesh->mNormals ? vector_of(mesh->mNormals[i]) : (struct vec3){0})));
        struct vertex_record out = {.position = {position.x, position.y, position.z},
                                    .normal = {normal.x, normal.y, normal.z}};
        if (uvs) {
            out.uv[0] = uvs[i].x;
            out.uv[1] = uvs[i].y;
        }
        if (mesh->mColors[0])
            write_color(out.color, tinted(mesh->mColors[0][i], tint, is_opaque), sender->is_gltf);
        send_record(RECORD_VERTEX, &out, sizeof out, NULL, 0);
    }
}

static void send_mesh(struct sender *sender, const struct aiMesh *mesh, const struct aiString *name,
                      const struct mat4 *model)
{
    const uint32_t material = mesh->mMaterialIndex;
    send_record(RECORD_OBJECT, &material, sizeof material, name->data, name->length);
    send_vertices(sender, mesh, model);
    /* A mirror image keeps its outside out only if its faces are wound the other way. */
    const bool mirrored = mat4_det3(model) < 0;
    for (const struct aiFace *face = mesh->mFaces; face < mesh->mFaces + mesh->mNumFaces; face++) {
        const struct record_header header = {RECORD_ELEMENT,
                                             (uint32_t)(face->mNumIndices * sizeof(uint32_t))};
        (void)fwrite(&header, sizeof header, 1, stdout);
        for (size_t i = 0; i < face->mNumIndices; i++) {
            const uint32_t vertex =
                sender->vertices + face->mIndices[mirrored ? face->mNumIndices - 1 - i : i];
            (void)fwrite(&vertex, sizeof vertex, 1, stdout);
        }
    }
    sender->vertices += mesh->mNumVertices;
}

/* NOLINTNEXTLINE(misc-no-recursion): Assimp has already recursed this deep, in this process */
static void send_node(struct sender *sender, const struct aiNode *node, const struct mat4 *parent)
{
    const struct aiMatrix4x4 *m = &node->mTransformation;
    const struct mat4 own = {{{m->a1, m->a2, m->a3, m->a4},
                              {m->b1, m->b2, m->b3, m->b4},
                              {m->c1, m->c2, m->c3, m->c4},
                              {0, 0, 0, 1}}};
    const struct mat4 model = mat4_multiply(*parent, own);
    for (size_t i = 0; i < node->mNumMeshes; i++)
        send_mesh(sender, sender->scene->mMeshes[node->mMeshes[i]], &node->mName, &model);
    for (size_t i = 0; i < node->mNumChildren; i++)
        send_node(sender, node->mChildren[i], &model);
}

void send_scene(const struct aiScene *scene, bool is_gltf)
{
    struct sender sender = {scene, is_gltf, scene->mNumTextures, 0};
    for (size_t i = 0; i < scene->mNumTextures; i++) {
        /* A height of 0 marks the bytes of an image file. */
        const struct aiTexture *texture = scene->mTextures[i];
        send_record(RECORD_TEXTURE_DATA, NULL, 0, texture->pcData,
                    texture->mHeight == 0 ? texture->mWidth : 0);
    }
    for (size_t i = 0; i < scene->mNumMaterials; i++)
        send_material(&sender, i);
    const struct mat4 identity = mat4_identity();
    send_node(&sender, scene->mRootNode, &identity);
    send_record(RECORD_END, NULL, 0, NULL, 0);
}
