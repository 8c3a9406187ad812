/* The launcher's command line. Each flag sets an environment variable, which is what counts. */
#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "launcher.h"
#include "util/options.h"

#define TEXT(number) #number
#define NUMBER_TEXT(macro) TEXT(macro)

static bool is_count(const char *value, long most)
{
    char *end;
    errno = 0;
    long count = strtol(value, &end, 10);
    return *value >= '0' && *value <= '9' && !*end && !errno && count >= 1 && count <= most;
}

static bool is_thread_count(const char *value)
{
    return is_count(value, SGL_MAX_THREADS);
}

static bool is_frame_number(const char *value)
{
    return is_count(value, INT_MAX);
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
    {"--frame", "N", "STIPPLEGL_FRAME", "the frame to save (default 1)", is_frame_number,
     "a number from 1 up"},
    {"--headless", NULL, "STIPPLEGL_HEADLESS", "run on a private X server (Xvfb)"},
};

static _Noreturn void finish_printing(void)
{
    exit(fflush(stdout) == 0 ? EXIT_SUCCESS : SGL_EXIT_LAUNCHER);
}

static _Noreturn void print_help(void)
{
    puts("Usage: stipplegl [OPTION]... PROGRAM [ARG]...\n"
         "Runs PROGRAM on StippleGL, an OpenGL 1.5 driver that draws on the CPU.\n");
    for (const flag *entry = flags; entry < flags + SGL_COUNT(flags); entry++)
        printf("  %s %-*s %-33s %s\n", entry->name, 17 - (int)strlen(entry->name),
               entry->value_name ? entry->value_name : "", entry->help, entry->variable);
    puts("  --help             show this text\n"
         "  --version          show the version\n\n"
         "The variable beside an option does the same; 1 turns a switch on.\n"
         "With --headless and --screenshot, PROGRAM is stopped once its picture is saved:\n\n"
         "  stipplegl --headless --screenshot gears.png --frame 10 glxgears");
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

/* Returns the screenshot's path, or NULL. It is made absolute, as programs change directory. */
static const char *anchor_screenshot(void)
{
    const char *path = getenv("STIPPLEGL_SCREENSHOT");
    if (!path || !*path)
        return NULL;
    char *directory = *path == '/' ? NULL : getcwd(NULL, 0);
    if (directory) {
        char *absolute = sgl_format("%s/%s", directory, path);
        sgl_set_variable("STIPPLEGL_SCREENSHOT", absolute);
        free(absolute);
        free(directory);
    }
    return getenv("STIPPLEGL_SCREENSHOT");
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

    const char *screenshot = anchor_screenshot();
    if (getenv("STIPPLEGL_FRAME") && !screenshot)
        sgl_die(SGL_EXIT_LAUNCHER, "--frame needs --screenshot");
    if (take_headless())
        sgl_run_headless(words, screenshot);
    sgl_select_driver();
    sgl_exec(words);
}
