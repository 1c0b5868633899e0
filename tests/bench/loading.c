/* loading.c - whole processes, from their start to a picture, beside just reading the file. */
#include "bench.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static const char program[] = BUILD_DIR "/ttymesh";

struct command {
    const char *words[8];
};

static struct rusage wait_for(pid_t child, const struct command *command)
{
    int status = -1;
    struct rusage usage = {0};
    require(wait4(child, &status, 0, &usage) == child && status == 0, command->words[0]);
    return usage;
}

static void run_command(void *context, size_t round)
{
    (void)round;
    const struct command *command = context;
    pid_t child = 0;
    posix_spawn_file_actions_t actions;
    require(posix_spawn_file_actions_init(&actions) == 0 &&
                posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY,
                                                 0) == 0 &&
                posix_spawnp(&child, command->words[0], &actions, NULL,
                             (char *const *)command->words, environ) == 0,
            command->words[0]);
    (void)posix_spawn_file_actions_destroy(&actions);
    (void)wait_for(child, command);
}

/* Forked, because a spawned process counts the peak of its parent as its own. */
static double peak_bytes_of(const struct command *command)
{
    const pid_t child = fork();
    if (child == 0) {
        if (dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO) >= 0)
            execv(command->words[0], (char *const *)command->words);
        _exit(127);
    }
    return 1024 * (double)wait_for(child, command).ru_maxrss;
}

static void read_file(void *path, size_t round)
{
    (void)round;
    static char bytes[1 << 18];
    const int descriptor = open(path, O_RDONLY);
    while (read(descriptor, bytes, sizeof bytes) > 0) {
    }
    require(close(descriptor) == 0, path);
}

/* With the program's own allocator, and so in huge pages. */
static void keep_file(void *path, size_t round)
{
    (void)round;
    struct stat status;
    const int descriptor = open(path, O_RDONLY);
    require(fstat(descriptor, &status) == 0, path);
    char *bytes = memory_alloc((size_t)status.st_size, 1);
    require(bytes && read(descriptor, bytes, (size_t)status.st_size) == status.st_size &&
                close(descriptor) == 0,
            path);
    memory_free(bytes);
}

static double print_row(const char *name, const char *path, double triangles, enum mesh_file kind)
{
    write_torus(path, torus_of(triangles), kind);
    struct command print = {{program, "--no-config", "--print", "--size=200x50", path}};
    const double ours = time_of(5, run_command, &print);
    /* A trace needs the tables, but nothing that is derived from them. */
    const double tables =
        time_of(5, run_command, &(struct command){{program, "--no-config", "--trace=0,0,0", path}});
    const double reading = time_of(5, read_file, (void *)path);
    (void)printf("| %s | %.0f | %.0f | %.0f | %.0f | %.0f |\n", name, reading,
                 time_of(5, keep_file, (void *)path), tables, ours,
                 peak_bytes_of(&print) / triangles);
    return ours;
}

static void print_preview(const char *name, const char *path)
{
    const double ours = time_of(
        101, run_command,
        &(struct command){{program, "--no-config", "--color=true", "--glyphs=blocks", path}});
    const double idle = time_of(101, run_command, &(struct command){{"true"}});
    (void)printf("| %s | %.1f | %.1f | %.1f |\n", name, ours, idle, ours / idle);
}

void bench_previews(void)
{
    (void)printf("\n| Preview of 80x24 | ms | `true`, ms | Ratio |\n|---|--:|--:|--:|\n");
    print_preview("gear.obj", SOURCE_DIR "/models/gear.obj");
    print_preview("knot.obj", SOURCE_DIR "/models/knot.obj");
    print_preview("house.obj, with a texture and glass", SOURCE_DIR "/models/house.obj");
}

void bench_loading(void)
{
    (void)printf(
        "\n| File | Read, ms | Kept, ms | Tables, ms | Picture, ms | Peak bytes a triangle |\n"
        "|---|--:|--:|--:|--:|--:|\n");
    (void)print_row("OBJ, 0.44 M triangles", "tenth.obj", 0.44e6, AS_OBJ);
    const double ours = print_row("OBJ, 4.4 M", "scan.obj", 4.4e6, AS_OBJ);
    (void)print_row("Binary PLY, 4.4 M", "scan.ply", 4.4e6, AS_PLY);
    (void)print_row("Binary PLY, 4.4 M, with normals and colours", "painted.ply", 4.4e6,
                    AS_PAINTED_PLY);
    (void)print_row("Binary PLY, 4.4 M, shuffled", "shuffled.ply", 4.4e6, AS_SHUFFLED_PLY);
    (void)print_row("Binary STL, 4.4 M", "scan.stl", 4.4e6, AS_STL);
    (void)print_row("3MF, 4.4 M", "print.3mf", 4.4e6, AS_3MF);
    (void)print_row("Binary PLY, 17.8 M", "huge.ply", 17.8e6, AS_PLY);

    const double theirs =
        time_of(3, run_command, &(struct command){{BUILD_DIR "/tests/tinyobj-peer", "scan.obj"}});
    (void)printf("\ntinyobjloader parses the 4.4 M OBJ in %.0f ms: %.1f times ours.\n", theirs,
                 theirs / ours);
}
