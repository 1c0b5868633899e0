#include "formats/scene_file/scene_file.h"

#include "mesh/build.h"

static const char signature[] = "ttymesh-scene";

/* What `use` can name: a single shape, or a tree of nodes that each use copies. */
struct symbol {
    uint32_t shape;     /* NO_INDEX for a tree */
    struct range nodes; /* in `template_nodes` */
    size_t depth;       /* of the tree */
    bool is_open;       /* its `define` has no `end` yet */
};

/* An `object` or a `define` that has no `end` yet. */
struct block {
    uint32_t node;
    uint32_t symbol; /* NO_INDEX for an object */
    size_t depth;    /* of the deepest thing inside it */
    file_location line;
};

struct scene_file {
    const struct read_context *ctx;
    struct scene *scene;
    struct scanner line;

    struct name_table symbol_names;
    ARRAY(struct symbol) symbols;
    /* The trees of all symbols. A node's parent is counted from the root of its tree. */
    ARRAY(struct node) template_nodes;
    struct block blocks[SCENE_MAX_DEPTH + 1];
    size_t open;         /* the innermost block; 0 is the file itself */
    uint32_t open_track; /* the one that `key` adds to, or NO_INDEX */
    enum transform_kind open_kind;
    size_t mesh_count; /* of the files named so far, each of which may hold many shapes */
    size_t first_own_waypoint;
};

static bool fail(const struct scene_file *file, const char *pattern, ...) PRINTF_LIKE(2, 3);

static bool fail(const struct scene_file *file, const char *pattern, ...)
{
    va_list arguments;
    va_start(arguments, pattern);
    (void)error_vset(file->ctx->error, source_line_number(file->ctx->source), pattern, arguments);
    va_end(arguments);
    return false;
}

bool scene_file_probe(const struct file_head *head)
{
    struct scanner line = {0};
    return file_head_next_line(head, &line) && scan_keyword(&line, signature);
}

static enum transform_kind transform_named(struct span word)
{
    enum transform_kind kind = 0;
    while (kind < TRANSFORM_KINDS && !span_equals(word, transform_name(kind)))
        kind++;
    return kind;
}

static bool add_track(struct scene_file *file, uint32_t node, bool is_eased)
{
    struct scene *scene = file->scene;
    size_t count = 0;
    const uint32_t previous = scene->nodes.items[node].last_track;
    for (uint32_t track = previous; track != NO_INDEX; track = scene->tracks.items[track].previous)
        count++;
    if (count == SCENE_MAX_TRANSFORMS)
        return fail(file, "more than %d transforms on one object", SCENE_MAX_TRANSFORMS);
    scene->nodes.items[node].last_track = (uint32_t)scene->tracks.count;
    return reader_check_alloc(
        file->ctx, ARRAY_PUSH(&scene->tracks, (struct track){(uint32_t)scene->keyframes.count, 0,
                                                             is_eased, previous}));
}

/* Adds a key to the newest track. */
static bool add_key(struct scene_file *file, enum transform_kind kind, double time)
{
    struct keyframe key = {time, {.kind = kind}};
    const char *usage = transform_complete(
        &key.transform, scan_numbers(&file->line, key.transform.values, TRANSFORM_MAX_VALUES));
    if (usage)
        return fail(file, "%s takes %s", transform_name(kind), usage);
    ARRAY_LAST(&file->scene->tracks)->keyframe_count++;
    return reader_check_alloc(file->ctx, ARRAY_PUSH(&file->scene->keyframes, key));
}

static bool read_color(struct scene_file *file, struct rgba *color)
{
    /* To the scanner a hash starts a comment, so the code is not read as a word. */
    (void)scan_has_more(&file->line);
    const struct span code = {file->line.at, strcspn(file->line.at, " \t\r\n")};
    if (!color_parse(code, color))
        return fail(file, "color takes #RRGGBB, not '%.*s'", SPAN_ARGS(code));
    file->line.at += code.length;
    double opacity = 1;
    if (scan_number(&file->line, &opacity) && !(opacity > 0 && opacity <= 1))
        return fail(file, "an opacity is above 0 and at most 1");
    color->a = MAX(color_unorm8((float)opacity), 1);
    return true;
}

/* Transforms and colours, to the end of the line. */
static bool read_properties(struct scene_file *file, uint32_t node)
{
    while (scan_has_more(&file->line)) {
        const struct span word = scan_word(&file->line);
        const enum transform_kind kind = transform_named(word);
        if (span_is_one_of(word, "color colour")) {
            if (!read_color(file, &file->scene->nodes.items[node].color))
                return false;
        } else if (kind == TRANSFORM_KINDS) {
            return fail(file,
                        "unknown word '%.*s'; a line starts with mesh, define, object, use, end, "
                        "animate, key, camera, up, color, translate, rotate, scale or shear",
                        SPAN_ARGS(word));
        } else if (!add_track(file, node, false) || !add_key(file, kind, 0)) {
            return false;
        }
    }
    return true;
}

static bool read_time(struct scene_file *file, double *time, double previous)
{
    if (!scan_number(&file->line, time) || !(*time >= 0 && *time < 1e9))
        return fail(file, "a time in seconds, from 0 up, comes first");
    return *time > previous + 1e-9 || fail(file, "times must increase");
}

static bool read_animate(struct scene_file *file)
{
    file->open_kind = transform_named(scan_word(&file->line));
    if (file->open_kind == TRANSFORM_KINDS)
        return fail(file, "animate takes translate, rotate, scale or shear");
    file->open_track = (uint32_t)file->scene->tracks.count;
    return add_track(file, file->blocks[file->open].node, scan_keyword(&file->line, "eased"));
}

static bool read_key(struct scene_file *file)
{
    struct scene *scene = file->scene;
    if (file->open_track == NO_INDEX)
        return fail(file, "a key belongs right after 'animate' or another key");
    const bool is_first = ARRAY_LAST(&scene->tracks)->keyframe_count == 0;
    double time = 0;
    if (!read_time(file, &time, is_first ? -1 : ARRAY_LAST(&scene->keyframes)->time))
        return false;
    if (!is_first)
        scene->duration = fmax(scene->duration, time);
    return add_key(file, file->open_kind, time);
}

static bool close_track(struct scene_file *file)
{
    const bool is_empty = file->open_track != NO_INDEX &&
                          file->scene->tracks.items[file->open_track].keyframe_count == 0;
    file->open_track = NO_INDEX;
    return !is_empty || fail(file, "'animate' has no key");
}

static bool read_point(struct scene_file *file, const char *label, struct vec3 *point)
{
    double xyz[3];
    if (!scan_keyword(&file->line, label) || scan_numbers(&file->line, xyz, 3) != 3)
        return false;
    *point = (struct vec3){xyz[0], xyz[1], xyz[2]};
    return position_is_usable(*point);
}

static bool read_camera(struct scene_file *file)
{
    struct scene *scene = file->scene;
    struct waypoint waypoint = {0};
    if (!read_time(file, &waypoint.time,
                   scene->camera_path.count > file->first_own_waypoint
                       ? ARRAY_LAST(&scene->camera_path)->time
                       : -1))
        return false;
    if (!read_point(file, "eye", &waypoint.eye) || !read_point(file, "target", &waypoint.target))
        return fail(file, "the form is: camera TIME eye X Y Z target X Y Z");
    if (vec3_distance(waypoint.eye, waypoint.target) == 0)
        return fail(file, "the eye and the target are the same point");
    return reader_check_alloc(file->ctx, ARRAY_PUSH(&scene->camera_path, waypoint));
}

static bool read_up(struct scene_file *file)
{
    const struct span word = scan_word(&file->line);
    if (!span_is_one_of(word, "x y z"))
        return fail(file, "up takes x, y or z");
    if (file->blocks[0].node == 0)
        file->scene->up = vec3_axis((size_t)((word.start[0] | 0x20) - 'x'));
    return true;
}

static bool add_symbol(struct scene_file *file, struct span name, struct symbol symbol)
{
    if (name.length == 0)
        return fail(file, "a name is missing");
    if (name_table_find(&file->symbol_names, name) != NO_INDEX)
        return fail(file, "'%.*s' is defined twice", SPAN_ARGS(name));
    return reader_check_alloc(file->ctx, name_table_add(&file->symbol_names, name) != NO_INDEX &&
                                             ARRAY_PUSH(&file->symbols, symbol));
}

/* Moves the last tree of the scene, which begins at `root`, to `template_nodes`. */
static bool make_template(struct scene_file *file, uint32_t root, size_t depth,
                          struct symbol *symbol)
{
    const size_t first = file->template_nodes.count;
    for (size_t i = root; i < file->scene->nodes.count; i++) {
        struct node node = file->scene->nodes.items[i];
        node.parent = i == root ? NO_INDEX : node.parent - root;
        if (!reader_check_alloc(file->ctx, ARRAY_PUSH(&file->template_nodes, node)))
            return false;
    }
    file->scene->nodes.count = root;
    *symbol = (struct symbol){NO_INDEX, {first, file->template_nodes.count}, depth, false};
    return true;
}

/* The number of levels in the last tree of the scene, which begins at `root`. */
static size_t tree_depth(const struct scene *scene, uint32_t root)
{
    const struct node *nodes = scene->nodes.items;
    size_t deepest = 1;
    size_t depth = 1;
    for (uint32_t node = root + 1; node < scene->nodes.count; node++) {
        /* Nodes are in preorder, so the parent is the previous node or one of its ancestors. */
        for (uint32_t up = node - 1; up != nodes[node].parent; up = nodes[up].parent)
            depth--;
        depth++;
        deepest = MAX(deepest, depth);
    }
    return deepest;
}

/* Makes the file that has just been loaded at `root` the newest symbol's meaning. */
static bool bind_loaded_file(struct scene_file *file, uint32_t root)
{
    struct scene *scene = file->scene;
    struct symbol *symbol = ARRAY_LAST(&file->symbols);
    const struct node *node = &scene->nodes.items[root];
    if (scene->nodes.count > root + 1 || node->last_track != NO_INDEX || color_is_set(node->color))
        return make_template(file, root, tree_depth(scene, root), symbol);
    /* A plain mesh needs no node besides the one that each `use` adds. */
    symbol->shape = node->shape;
    scene->nodes.count = root;
    return true;
}

static bool read_mesh(struct scene_file *file)
{
    const struct span name = scan_word(&file->line);
    struct span path = scan_word(&file->line);
    for (struct span word; (word = scan_word(&file->line)).length > 0;)
        path.length = (size_t)(word.start - path.start) + word.length;
    if (path.length == 0)
        return fail(file, "the form is: mesh NAME FILE");
    if (file->mesh_count++ >= SCENE_MAX_MESHES)
        return fail(file, "more than %d meshes", SCENE_MAX_MESHES);
    if (!add_symbol(file, name, (struct symbol){.shape = NO_INDEX}))
        return false;
    const uint32_t root = (uint32_t)file->scene->nodes.count;
    if (reader_load_nested(file->ctx, path))
        return bind_loaded_file(file, root);

    /* The message names this line, and then the other file and its fault. */
    struct buffer cause = {0};
    error_describe(&cause, file->ctx->error, "");
    if (reader_check_alloc(file->ctx, !cause.failed))
        (void)fail(file, "%s", buffer_text(&cause));
    buffer_free(&cause);
    return false;
}

/* Makes sure that `count` more nodes, `depth` deep, are within the limits. */
static bool reserve_nodes(struct scene_file *file, size_t count, size_t depth)
{
    if (file->scene->nodes.count + file->template_nodes.count + count > SCENE_MAX_NODES)
        return fail(file, "more than %d objects and instances", SCENE_MAX_NODES);
    if (file->open + depth > SCENE_MAX_DEPTH)
        return fail(file, "objects are nested more than %d deep", SCENE_MAX_DEPTH);
    struct block *block = &file->blocks[file->open];
    block->depth = MAX(block->depth, depth);
    return reader_check_alloc(file->ctx, ARRAY_RESERVE(&file->scene->nodes, count));
}

static bool open_block(struct scene_file *file, struct span name, uint32_t symbol)
{
    if (!reserve_nodes(file, 1, 1))
        return false;
    const uint32_t node = scene_add_node(file->scene, file->blocks[file->open].node, name);
    file->blocks[++file->open] =
        (struct block){node, symbol, 0, source_line_number(file->ctx->source)};
    return reader_check_alloc(file->ctx, node != NO_INDEX) && read_properties(file, node);
}

static bool read_object(struct scene_file *file)
{
    const struct span name = scan_word(&file->line);
    return name.length > 0 ? open_block(file, name, NO_INDEX) : fail(file, "a name is missing");
}

static bool read_define(struct scene_file *file)
{
    return add_symbol(file, scan_word(&file->line),
                      (struct symbol){.shape = NO_INDEX, .is_open = true}) &&
           open_block(file, span_of(""), (uint32_t)file->symbols.count - 1);
}

static bool read_end(struct scene_file *file)
{
    if (file->open == 0)
        return fail(file, "'end' has no 'object' or 'define' to close");
    const struct block block = file->blocks[file->open--];
    if (block.symbol == NO_INDEX) {
        struct block *outer = &file->blocks[file->open];
        outer->depth = MAX(outer->depth, block.depth + 1);
        return true;
    }
    return make_template(file, block.node, block.depth + 1, &file->symbols.items[block.symbol]);
}

static bool read_use(struct scene_file *file)
{
    struct scene *scene = file->scene;
    const struct span name = scan_word(&file->line);
    const uint32_t number = name_table_find(&file->symbol_names, name);
    if (number == NO_INDEX)
        return fail(file, "'%.*s' is not defined above this line (which also rules out cycles)",
                    SPAN_ARGS(name));
    const struct symbol symbol = file->symbols.items[number];
    if (symbol.is_open)
        return fail(file, "'%.*s' uses itself, which is a cycle", SPAN_ARGS(name));
    if (!reserve_nodes(file, 1 + symbol.nodes.end - symbol.nodes.first, 1 + symbol.depth))
        return false;

    const uint32_t use_node = scene_add_node(scene, file->blocks[file->open].node, span_of(""));
    scene->nodes.items[use_node].shape = symbol.shape;
    for (size_t i = symbol.nodes.first; i < symbol.nodes.end; i++) {
        struct node node = file->template_nodes.items[i];
        node.parent = node.parent == NO_INDEX ? use_node : use_node + 1 + node.parent;
        scene->nodes.items[scene->nodes.count++] = node;
    }
    return read_properties(file, use_node);
}

static bool read_statement(struct scene_file *file)
{
    static const struct {
        const char *keyword;
        bool (*read)(struct scene_file *file);
        bool continues_track;
    } statements[] = {
        {"key", read_key, true},          {"use", read_use, false},
        {"object", read_object, false},   {"define", read_define, false},
        {"end", read_end, false},         {"mesh", read_mesh, false},
        {"animate", read_animate, false}, {"camera", read_camera, false},
        {"up", read_up, false},
    };
    for (size_t i = 0; i < COUNT_OF(statements); i++) {
        if (!scan_keyword(&file->line, statements[i].keyword))
            continue;
        if ((!statements[i].continues_track && !close_track(file)) || !statements[i].read(file))
            return false;
        const struct span extra = scan_word(&file->line);
        return extra.length == 0 || fail(file, "'%.*s' is one word too many", SPAN_ARGS(extra));
    }
    return close_track(file) && read_properties(file, file->blocks[file->open].node);
}

static bool read_version(struct scene_file *file)
{
    double version = 0;
    if (!reader_next_line(file->ctx, &file->line) || !scan_keyword(&file->line, signature) ||
        !scan_number(&file->line, &version))
        return fail(file, "a scene file begins with '%s %d'", signature, SCENE_FILE_VERSION);
    return version == SCENE_FILE_VERSION ||
           fail(file, "this ttymesh reads scenes of version %d, not %g", SCENE_FILE_VERSION,
                version);
}

static bool read_all(struct scene_file *file)
{
    if (!read_version(file))
        return false;
    while (reader_next_line(file->ctx, &file->line)) {
        if (!read_statement(file))
            return false;
        reader_warn_if_comma(file->ctx->warnings, &file->line,
                             source_line_number(file->ctx->source));
    }
    if (file->open > 0)
        return error_set(file->ctx->error, file->blocks[file->open].line,
                         "this block has no 'end'");
    bool places_any = false;
    for (size_t i = file->blocks[0].node; i < file->scene->nodes.count; i++)
        places_any |= file->scene->nodes.items[i].shape != NO_INDEX;
    return close_track(file) &&
           (places_any || fail(file, "the scene places no mesh; add a 'use' line"));
}

bool scene_file_read(const struct read_context *ctx)
{
    if (ctx->nesting > 0)
        return error_set(ctx->error, NO_LOCATION,
                         "a scene cannot include a scene, which could form a cycle");
    struct scene *scene = ctx->scene;
    const uint32_t root = scene_add_node(scene, NO_INDEX, span_of(""));
    if (!reader_check_alloc(ctx, root != NO_INDEX))
        return false;
    struct scene_file file = {
        .ctx = ctx,
        .scene = scene,
        .blocks = {{.node = root, .symbol = NO_INDEX}},
        .open_track = NO_INDEX,
        .first_own_waypoint = scene->camera_path.count,
    };
    const bool ok = read_all(&file);
    /* Of several scenes shown together, the first with a camera path keeps it. */
    if (file.first_own_waypoint > 0)
        scene->camera_path.count = file.first_own_waypoint;
    name_table_free(&file.symbol_names);
    ARRAY_FREE(&file.symbols);
    ARRAY_FREE(&file.template_nodes);
    return ok;
}
