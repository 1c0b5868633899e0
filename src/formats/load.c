#include "ttymesh/formats/load.h"

#include "companion.h"
#include "formats.h"
#include "helper.h"
#include "scene_file.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

/* One file's load: its warnings are gathered apart until they can be given its name. */
struct load {
    struct reading reading;
    struct warnings warnings;
    const struct format *format;
    char format_name[16];
};

static bool begin_load(struct load *load, struct reading reading)
{
    memset(&load->warnings, 0, sizeof load->warnings);
    load->reading = reading;
    load->reading.warnings = &load->warnings;
    if (!reading_allocated(&reading, reading.source != NULL))
        return false;
    load->format = format_detect(reading.source, reading.path, reading.error);
    if (!load->format)
        return false;
    const struct span name =
        load->format->name ? span_of(load->format->name) : path_extension(reading.path);
    text_format(load->format_name, sizeof load->format_name, "%.*s", SPAN_ARGS(name));
    return true;
}

/* A failure of the source explains whatever the reader made of its sudden end. */
static bool end_load(struct load *load, bool loaded, struct warnings *all_warnings)
{
    const struct reading *reading = &load->reading;
    const struct error *failure = reading->source ? source_error(reading->source) : NULL;
    if (failure)
        *reading->error = *failure;
    if (!failure && reading->source && source_was_cut(reading->source)) {
        if (loaded)
            warn(&load->warnings, WARNING_TRUNCATED, NO_PLACE, "the gzip data is cut short");
        else
            (void)error_set(reading->error, NO_PLACE, "the gzip data is cut short");
    }
    source_close(reading->source);
    if (!loaded || failure)
        return error_blame(reading->error, reading->path);
    warnings_blame(&load->warnings, reading->path);
    warnings_merge(all_warnings, &load->warnings, 0);
    return true;
}

/* When nothing is left to show, the first thing that was wrong says more than that. */
static bool finish_mesh(const struct reading *reading, struct mesh *mesh)
{
    const struct warning *kinds = reading->warnings->kinds;
    const bool lost_all_faces =
        kinds[WARNING_BAD_ELEMENT].count + kinds[WARNING_CURVES].count > 0 &&
        mesh->corners.count + mesh->lines.count + mesh->points.count == 0;
    const bool faulty = kinds[WARNING_BAD_VERTEX].count + kinds[WARNING_BAD_INDEX].count > 0;
    if (lost_all_faces)
        (void)error_set(reading->error, NO_PLACE, "no face is left to show");
    else if (mesh_finish(mesh, faulty ? MESH_MAY_HAVE_FAULTS : MESH_ALL_SOUND,
                         reading->options->pool, reading->error))
        return true;

    static const enum warning_kind causes[] = {WARNING_TRUNCATED, WARNING_BAD_VERTEX,
                                               WARNING_BAD_INDEX, WARNING_BAD_ELEMENT,
                                               WARNING_CURVES,    WARNING_UNKNOWN_STATEMENT};
    for (size_t i = 0; i < COUNT_OF(causes); i++) {
        const struct error *cause = &kinds[causes[i]].first;
        if (kinds[causes[i]].count > 0) {
            const struct error result = *reading->error;
            return error_set(reading->error, cause->place, "%.*s, and %s",
                             (int)strcspn(cause->cause, ";"), cause->cause, result.cause);
        }
    }
    return false;
}

static struct shape *read_shape(struct load *load)
{
    struct shape *shape = shape_create();
    if (!shape) {
        (void)error_no_memory(load->reading.error);
        return NULL;
    }
    load->reading.mesh = &shape->mesh;
    const bool by_helper = load->format->kind == FORMAT_HELPER;
    if ((by_helper ? helper_read(&load->reading, load->format_name)
                   : load->format->read(&load->reading))) {
        /* gzip checks its data only at the very end. */
        (void)source_peek(load->reading.source, 1);
        if (!source_error(load->reading.source) && finish_mesh(&load->reading, &shape->mesh))
            return shape;
    }
    shape_destroy(shape);
    return NULL;
}

/* A mesh that a scene file names. */
static struct shape *load_member(const struct reading *scene_reading, struct span name)
{
    struct companion file;
    if (!companion_open(&file, scene_reading, name, COMPANION_AS_NAMED, scene_reading->error))
        return NULL;
    struct reading reading = *scene_reading;
    reading.path = file.path;
    reading.source = source_open(file.descriptor, reading.options);

    struct load load;
    struct shape *shape = NULL;
    if (begin_load(&load, reading)) {
        if (load.format->kind == FORMAT_SCENE)
            (void)error_set(reading.error, NO_PLACE,
                            "a scene cannot include a scene, which could form a cycle");
        else
            shape = read_shape(&load);
    }
    if (!end_load(&load, shape != NULL, scene_reading->warnings)) {
        shape_destroy(shape);
        shape = NULL;
    }
    companion_close(&file);
    return shape;
}

static bool read_into_scene(struct load *load, struct scene *scene)
{
    const bool is_scene = load->format->kind == FORMAT_SCENE;
    const uint32_t root =
        scene_add_node(scene, NO_INDEX, is_scene ? span_of("") : path_stem(load->reading.path));
    if (!reading_allocated(&load->reading, root != NO_INDEX))
        return false;
    if (is_scene)
        return scene_file_read(&load->reading, scene, root, load_member);

    struct shape *shape = read_shape(load);
    if (!shape)
        return false;
    if (root == 0 && load->format->z_is_up)
        scene->up = (struct vec3){0, 0, 1};
    scene->nodes.items[root].shape = scene_add_shape(scene, shape);
    return reading_allocated(&load->reading, scene->nodes.items[root].shape != NO_INDEX);
}

static bool load_source(struct scene *scene, const char *path, struct source *source,
                        const struct load_options *options, struct load_report *report)
{
    const struct scene before = *scene;
    struct load load;
    const struct reading reading = {
        .path = path, .options = options, .source = source, .error = &report->error};
    if (end_load(&load, begin_load(&load, reading) && read_into_scene(&load, scene),
                 &report->warnings)) {
        memcpy(report->format, load.format_name, sizeof report->format);
        return true;
    }
    while (scene->shapes.count > before.shapes.count)
        shape_destroy(scene->shapes.items[--scene->shapes.count]);
    scene->nodes.count = before.nodes.count;
    scene->path.count = before.path.count;
    scene->duration = before.duration;
    return false;
}

bool load_bytes(struct scene *scene, const char *path, struct span bytes,
                const struct load_options *options, struct load_report *report)
{
    return load_source(scene, path, source_open_memory(bytes), options, report);
}

bool load_file(struct scene *scene, const char *path, const struct load_options *options,
               struct load_report *report)
{
    const bool is_standard_input = strcmp(path, "-") == 0;
    const int descriptor =
        is_standard_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0)
        return error_from_errno(&report->error, errno) || error_blame(&report->error, path);
    const bool loaded = load_source(scene, path, source_open(descriptor, options), options, report);
    if (!is_standard_input)
        (void)close(descriptor);
    return loaded;
}
