/* What every window-system test needs: cmocka, plain drawing, and a look at standard error. */
#include "support.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

void clear_to(uint32_t color)
{
    glClearColor((float)(color >> 16) / 255, (float)(color >> 8 & 255) / 255,
                 (float)(color & 255) / 255, 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

void fill(int x, int y, int width, int height, uint32_t color)
{
    glEnable(GL_SCISSOR_TEST);
    glScissor(x, y, width, height);
    clear_to(color);
    glDisable(GL_SCISSOR_TEST);
}

uint32_t gl_pixel(int x, int y)
{
    uint8_t rgba[4] = {1, 2, 3};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    return (uint32_t)(rgba[0] << 16 | rgba[1] << 8 | rgba[2]);
}

int gl_integer(GLenum name)
{
    GLint values[4] = {-1};
    glGetIntegerv(name, values);
    return values[0];
}

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

typedef struct call {
    intptr_t (*function)(void *);
    void *argument;
    intptr_t result;
} call;

static void *run_call(void *argument)
{
    call *job = argument;
    job->result = job->function(job->argument);
    return NULL;
}

intptr_t on_thread(intptr_t (*function)(void *), void *argument)
{
    call job = {function, argument};
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, NULL, run_call, &job), 0);
    pthread_join(thread, NULL);
    return job.result;
}

static FILE *capture;
static int real_stderr;

void capture_stderr(void)
{
    capture = tmpfile();
    assert_non_null(capture);
    real_stderr = dup(STDERR_FILENO);
    dup2(fileno(capture), STDERR_FILENO);
}

const char *captured_stderr(void)
{
    static char text[4096];
    dup2(real_stderr, STDERR_FILENO);
    close(real_stderr);
    rewind(capture);
    text[fread(text, 1, sizeof text - 1, capture)] = '\0';
    fclose(capture);
    return text;
}

int count_mappings(const char *text)
{
    return count_mappings_of(getpid(), text);
}

int count_mappings_of(pid_t process, const char *text)
{
    char path[64];
    snprintf(path, sizeof path, "/proc/%d/maps", (int)process);
    FILE *maps = fopen(path, "r");
    assert_non_null(maps);
    int count = 0;
    for (char line[4096]; fgets(line, sizeof line, maps);)
        count += strstr(line, text) != NULL;
    fclose(maps);
    return count;
}
