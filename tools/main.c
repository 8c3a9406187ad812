/* The launcher's command line. Each flag sets an environment variable, which is what counts. */
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "launcher.h"
#include "util/options.h"

#define DEFAULT_SCREEN_SIZE "1920x1200"
#define MAX_SCREEN_SIZE 16384

#define TEXT(number) #number
#define NUMBER_TEXT(macro) TEXT(macro)

static bool is_thread_count(const char *value)
{
    int count = sgl_take_count(&value);
    return !*value && count >= 1 && count <= SGL_MAX_THREADS;
}

static bool is_frame_range(const char *value)
{
    return sgl_parse_frame_range(value).first != 0;
}

static bool is_screen_size(const char *value)
{
    int width = sgl_take_count(&value), height = *value++ == 'x' ? sgl_take_count(&value) : 0;
    return width && height && !*value && width <= MAX_SCREEN_SIZE && height <= MAX_SCREEN_SIZE;
}

static bool is_gl_version(const char *value)
{
    return !strcmp(value, "1.5") || !strcmp(value, "2.1");
}

static bool is_instruction_set(const char *value)
{
    return !strcmp(value, "baseline") || !strcmp(value, "avx2") || !strcmp(value, "avx512");
}

static bool is_writable_file(const char *value)
{
    struct stat status;
    if (stat(value, &status) == 0 && !S_ISREG(status.st_mode))
        return !S_ISDIR(status.st_mode);
    char *copy = sgl_format("%s", value);
    bool writable = *value && access(dirname(copy), W_OK | X_OK) == 0;
    free(copy);
    return writable;
}

/* The folder need not be there yet. */
static bool is_writable_folder(const char *value)
{
    struct stat status;
    if (stat(value, &status) != 0)
        return is_writable_file(value);
    return S_ISDIR(status.st_mode) && access(value, W_OK | X_OK) == 0;
}

typedef struct flag {
    const char *name, *value_name, *variable, *help;
    bool (*accepts)(const char *value);
    const char *expected;
} flag;

static const flag flags[] = {
    {"--threads", "N", "STIPPLEGL_THREADS", "draw on N threads", is_thread_count,
     "a number from 1 to " NUMBER_TEXT(SGL_MAX_THREADS)},
    {"--simd", "SET", "STIPPLEGL_SIMD", "use baseline, avx2 or avx512", is_instruction_set,
     "baseline, avx2 or avx512"},
    {"--debug", NULL, "STIPPLEGL_DEBUG", "log each GL error and its reason"},
    {"--stats", NULL, "STIPPLEGL_STATS", "log each frame's time and work"},
    {"--screenshot", "FILE", "STIPPLEGL_SCREENSHOT", "save a frame as a PNG file", is_writable_file,
     "a file in a folder that can be written"},
    {"--frame", "N[-M]", "STIPPLEGL_FRAME", "the frames to save (default 1)", is_frame_range,
     "a number from 1 up, or a range such as 1-100"},
    {"--headless", NULL, "STIPPLEGL_HEADLESS", "run on a private X server (Xvfb)"},
    {"--size", "WxH", "STIPPLEGL_SIZE", "its screen (default " DEFAULT_SCREEN_SIZE ")",
     is_screen_size, "a size such as 3000x2000, with sides up to " NUMBER_TEXT(MAX_SCREEN_SIZE)},
    {"--gl", "VERSION", "STIPPLEGL_GL_VERSION", "offer OpenGL 1.5, or 2.1", is_gl_version,
     "1.5 or 2.1"},
    {"--lenient", NULL, "STIPPLEGL_LENIENT", "accept common slips in shaders"},
    {"--dump-shaders", "DIR", "STIPPLEGL_DUMP_SHADERS", "save each program's shaders",
     is_writable_folder, "a folder that can be written or made"},
};

static _Noreturn void finish_printing(void)
{
    exit(fflush(stdout) == 0 ? EXIT_SUCCESS : SGL_EXIT_LAUNCHER);
}

static _Noreturn void print_help(void)
{
    puts("Usage: stipplegl [OPTION]... PROGRAM [ARG]...\n"
         "Runs PROGRAM on StippleGL, an OpenGL 2.1 driver that draws on the CPU.\n"
         "Programs that need OpenGL 3, a core profile, OpenGL ES or Wayland are refused.\n");
    for (const flag *entry = flags; entry < flags + SGL_COUNT(flags); entry++)
        printf("  %s %-*s %-33s %s\n", entry->name, 18 - (int)strlen(entry->name),
               entry->value_name ? entry->value_name : "", entry->help, entry->variable);
    puts("  --help              show this text\n"
         "  --version           show the version\n\n"
         "The variable beside an option does the same; 1 turns a switch on.\n"
         "With --headless and --screenshot, PROGRAM is stopped once its picture is saved:\n\n"
         "  stipplegl --headless --screenshot gears.png --frame 10 glxgears\n"
         "  stipplegl --headless --screenshot gears-%04d.png --frame 1-100 glxgears");
    finish_printing();
}

static const flag *find_flag(const char *word)
{
    size_t length = strcspn(word, "=");
    for (const flag *entry = flags; entry < flags + SGL_COUNT(flags); entry++)
        if (strlen(entry->name) == length && !strncmp(entry->name, word, length))
            return entry;
    sgl_die(SGL_EXIT_LAUNCHER, "unknown option %s; try --help", word);
}

/* Takes one option and its value, and returns the words after them. */
static char **take_option(char **words)
{
    const char *word = *words++;
    if (!strcmp(word, "--help") || !strcmp(word, "-h"))
        print_help();
    if (!strcmp(word, "--version")) {
        puts("stipplegl " SGL_VERSION);
        finish_printing();
    }
    const flag *entry = find_flag(word);
    const char *attached = strchr(word, '=');
    if (!entry->value_name && attached)
        sgl_die(SGL_EXIT_LAUNCHER, "%s takes no value", entry->name);
    const char *value = !entry->value_name ? "1" : attached ? attached + 1 : *words++;
    if (!value)
        sgl_die(SGL_EXIT_LAUNCHER, "%s needs %s", entry->name, entry->expected);
    if (entry->accepts && !entry->accepts(value))
        sgl_die(SGL_EXIT_LAUNCHER, "%s needs %s, not '%s'", entry->name, entry->expected, value);
    sgl_set_variable(entry->variable, value);
    return words;
}

static const char *value_of(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value ? value : NULL;
}

/* Returns a variable's path, or NULL. It is made absolute, as programs change directory. */
static const char *anchor_path(const char *variable)
{
    const char *path = value_of(variable);
    char *directory = !path || *path == '/' ? NULL : getcwd(NULL, 0);
    if (directory) {
        char *absolute = sgl_format("%s/%s", directory, path);
        sgl_set_variable(variable, absolute);
        free(absolute);
        free(directory);
    }
    return value_of(variable);
}

/* Returns the path of the last picture that is to be saved, or NULL. */
static const char *last_screenshot(void)
{
    const char *pattern = anchor_path("STIPPLEGL_SCREENSHOT"),
               *frames = value_of("STIPPLEGL_FRAME");
    if (frames && !pattern)
        sgl_die(SGL_EXIT_LAUNCHER, "--frame needs --screenshot");
    const sgl_frame_range range = sgl_parse_frame_range(frames ? frames : "1");
    if (range.numbered && !sgl_find_number_field(pattern))
        sgl_die(SGL_EXIT_LAUNCHER, "a range of frames needs %%d or %%04d in the screenshot's name");
    static char path[PATH_MAX];
    if (pattern && !sgl_name_frame(path, pattern, range, range.last))
        sgl_die(SGL_EXIT_LAUNCHER, "the screenshot's path is too long");
    return pattern ? path : NULL;
}

/* NULL unless headless. The variable is removed, as that of --headless is. */
static char *take_screen_size(bool headless)
{
    const char *value = value_of("STIPPLEGL_SIZE");
    if (value && !headless)
        sgl_die(SGL_EXIT_LAUNCHER, "--size needs --headless");
    if (value && !is_screen_size(value))
        sgl_die(SGL_EXIT_LAUNCHER, "STIPPLEGL_SIZE needs %s, not '%s'",
                find_flag("--size")->expected, value);
    char *size = headless ? sgl_format("%s", value ? value : DEFAULT_SCREEN_SIZE) : NULL;
    unsetenv("STIPPLEGL_SIZE");
    return size;
}

/* The variable is removed, so that a launcher further down shares this server. */
static bool take_headless(void)
{
    const char *value = getenv("STIPPLEGL_HEADLESS");
    bool headless = value && !strcmp(value, "1");
    if (value && *value && !headless && strcmp(value, "0") != 0)
        sgl_die(SGL_EXIT_LAUNCHER, "STIPPLEGL_HEADLESS needs 0 or 1, not '%s'", value);
    unsetenv("STIPPLEGL_HEADLESS");
    return headless;
}

int main(int argc, char **argv)
{
    char **words = argv + (argc > 0);
    while (*words && **words == '-' && strcmp(*words, "--") != 0)
        words = take_option(words);
    if (*words && !strcmp(*words, "--"))
        words++;
    if (!*words)
        sgl_die(SGL_EXIT_LAUNCHER, "no program to run; try --help");

    anchor_path("STIPPLEGL_DUMP_SHADERS");
    const char *screenshot = last_screenshot(), *screen_size = take_screen_size(take_headless());
    if (screen_size)
        sgl_run_headless(words, screen_size, screenshot);
    sgl_exec_on_driver(words);
}
