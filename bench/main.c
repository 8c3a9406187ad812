/* Times one scene on whichever GL driver is loaded, and prints the figures as JSON. */
#include "support.h"
#include "window.h"

#include <getopt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MIN_WARM_UP_FRAMES = 2, MIN_TIMED_FRAMES = 3, MAX_TIMED_FRAMES = 1 << 18 };

static const char usage[] = "Usage: stipplegl-bench [OPTION...] SCENE\n"
                            "  --list         name the scenes\n"
                            "  --seconds S    time frames for this long (1)\n"
                            "  --warm-up S    draw untimed frames for this long first (0.5)\n"
                            "  --size WxH     window size (1024x768)\n"
                            "  --scale N      multiply the number of primitives (1)\n"
                            "  --dump FILE    save the picture as a PPM\n"
                            "  --idle S       then rest, and report the CPU time used meanwhile\n"
                            "  --first-frame  only show one frame, and report when it was up\n";

static const scene *const scene_lists[] = {
    scatter_scenes, curve_scenes,   mesh_scenes,     widget_scenes,
    layer_scenes,   pixel_scenes,   transfer_scenes, random_state_scenes,
    screen_scenes,  science_scenes, part_scenes,     compiling_scenes,
};

typedef struct options {
    const scene *scene;
    workload load;
    double seconds, warm_up, idle;
    const char *dump_path;
    bool first_frame_only;
} options;

static void list_scenes(void)
{
    for (size_t i = 0; i < COUNT_OF(scene_lists); i++)
        for (const scene *each = scene_lists[i]; each->name; each++)
            puts(each->name);
}

static const scene *find_scene(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(scene_lists); i++)
        for (const scene *each = scene_lists[i]; each->name; each++)
            if (strcmp(each->name, name) == 0)
                return each;
    fail("no such scene; --list names them");
}

/* Reads a number that must be followed by `terminator`, and steps past both. */
static double take_number(char **text, char terminator)
{
    char *end;
    double number = strtod(*text, &end);
    if (end == *text || *end != terminator || !(number >= 0 && number <= 16384))
        fail("an option's value is not a number from 0 to 16384");
    *text = end + 1;
    return number;
}

static options parse_options(int argc, char **argv)
{
    static const struct option known[] = {
        {"list", no_argument, NULL, 'l'},          {"seconds", required_argument, NULL, 's'},
        {"warm-up", required_argument, NULL, 'w'}, {"size", required_argument, NULL, 'z'},
        {"scale", required_argument, NULL, 'n'},   {"dump", required_argument, NULL, 'd'},
        {"idle", required_argument, NULL, 'i'},    {"first-frame", no_argument, NULL, 'f'},
        {"help", no_argument, NULL, 'h'},          {NULL},
    };
    options chosen = {.load = {CANVAS_WIDTH, CANVAS_HEIGHT, 1}, .seconds = 1, .warm_up = 0.5};
    for (int option; (option = getopt_long(argc, argv, "", known, NULL)) != -1;) {
        char *value = optarg;
        switch (option) {
        case 'l': list_scenes(); exit(EXIT_SUCCESS);
        case 'h': fputs(usage, stdout); exit(EXIT_SUCCESS);
        case 's': chosen.seconds = take_number(&value, '\0'); break;
        case 'w': chosen.warm_up = take_number(&value, '\0'); break;
        case 'n': chosen.load.scale = take_number(&value, '\0'); break;
        case 'i': chosen.idle = take_number(&value, '\0'); break;
        case 'd': chosen.dump_path = value; break;
        case 'f': chosen.first_frame_only = true; break;
        case 'z':
            chosen.load.width = (int)take_number(&value, 'x');
            chosen.load.height = (int)take_number(&value, '\0');
            break;
        default: fail("--help lists the options");
        }
    }
    if (optind != argc - 1)
        fail("name one scene; --list names them");
    chosen.scene = find_scene(argv[optind]);
    return chosen;
}

static double read_clock(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double timed_frame(const scene *subject)
{
    double start = read_clock(CLOCK_MONOTONIC);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    subject->draw();
    glFinish();
    return read_clock(CLOCK_MONOTONIC) - start;
}

static int compare_times(const void *left, const void *right)
{
    double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static void report_frame_times(const options *chosen)
{
    static double times[MAX_TIMED_FRAMES];
    timed_frame(chosen->scene); /* a driver may compile for seconds here */
    double spent = 0;
    for (int frame = 0; frame < MIN_WARM_UP_FRAMES || spent < chosen->warm_up; frame++)
        spent += timed_frame(chosen->scene);

    int count = 0;
    spent = 0;
    while (count < MIN_TIMED_FRAMES || (spent < chosen->seconds && count < MAX_TIMED_FRAMES)) {
        times[count] = timed_frame(chosen->scene);
        spent += times[count++];
    }
    qsort(times, count, sizeof *times, compare_times);
    printf("\"median_ms\": %.4f, \"best_ms\": %.4f, \"frames\": %d, ", 1e3 * times[count / 2],
           1e3 * times[0], count);
}

/* The caller subtracts the moment at which it started this process. */
static void report_first_frame(const scene *subject)
{
    timed_frame(subject);
    present_window();
    printf("\"first_frame_clock\": %.6f, ", read_clock(CLOCK_MONOTONIC));
}

static void report_idle_cpu(double seconds)
{
    time_t whole = (time_t)seconds;
    double before = read_clock(CLOCK_PROCESS_CPUTIME_ID);
    nanosleep(&(struct timespec){whole, (long)(1e9 * (seconds - (double)whole))}, NULL);
    printf("\"idle_cpu_ms\": %.3f, ", 1e3 * (read_clock(CLOCK_PROCESS_CPUTIME_ID) - before));
}

/* Not getrusage: its peak includes that of the process image before exec. */
static void report_peak_memory(void)
{
    static const char key[] = "VmHWM:";
    FILE *status = fopen("/proc/self/status", "r");
    if (!status)
        fail("cannot read /proc/self/status");
    for (char line[256]; fgets(line, sizeof line, status);)
        if (strncmp(line, key, sizeof key - 1) == 0)
            printf("\"peak_mib\": %.2f, ", strtod(line + sizeof key - 1, NULL) / 1024);
    fclose(status);
}

static void dump_picture(const char *path, int width, int height)
{
    GLubyte *pixels = allocate((size_t)width * height, 3);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    FILE *file = fopen(path, "wb");
    if (!file)
        fail("cannot create the picture file");
    fprintf(file, "P6\n%d %d\n255\n", width, height);
    for (int y = height - 1; y >= 0; y--)
        fwrite(pixels + (size_t)y * width * 3, 3, width, file);
    if (ferror(file) || fclose(file) != 0)
        fail("cannot write the picture file");
    free(pixels);
}

int main(int argc, char **argv)
{
    options chosen = parse_options(argc, argv);
    open_window(chosen.load.width, chosen.load.height);
    glClearColor(0.05f, 0.06f, 0.1f, 1);
    chosen.scene->prepare(&chosen.load);

    printf("{\"scene\": \"%s\", ", chosen.scene->name);
    if (chosen.first_frame_only)
        report_first_frame(chosen.scene);
    else
        report_frame_times(&chosen);
    if (chosen.idle > 0)
        report_idle_cpu(chosen.idle);
    report_peak_memory();
    printf("\"renderer\": \"%s\", \"version\": \"%s\"}\n", (const char *)glGetString(GL_RENDERER),
           (const char *)glGetString(GL_VERSION));

    if (chosen.dump_path)
        dump_picture(chosen.dump_path, chosen.load.width, chosen.load.height);
    if (glGetError() != GL_NO_ERROR)
        fail("the scene raised a GL error");
    close_window();
    return EXIT_SUCCESS;
}
