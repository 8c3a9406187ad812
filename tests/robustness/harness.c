/* A context, a scene that keeps workers busy, and child processes. */
#include "harness.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#define HANG_SECONDS 120

bool use_canvas(canvas *target)
{
    return OSMesaMakeCurrent(target->context, target->pixels, GL_UNSIGNED_BYTE, SIDE, SIDE);
}

canvas *open_canvas(const canvas *share)
{
    canvas *fresh = calloc(1, sizeof *fresh);
    if (!fresh)
        return NULL;
    fresh->context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 8, 16, share ? share->context : NULL);
    if (use_canvas(fresh))
        return fresh;
    close_canvas(fresh);
    return NULL;
}

void close_canvas(canvas *target)
{
    OSMesaDestroyContext(target->context);
    free(target);
}

int set_up_canvas(void **state)
{
    return !(*state = open_canvas(NULL));
}

static void set_processor_timer(int seconds)
{
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = seconds}, NULL);
}

void cap_processor_time(void)
{
    set_processor_timer(HANG_SECONDS);
}

int tear_down_canvas(void **state)
{
    set_processor_timer(0);
    const GLenum unexpected = glGetError();
    close_canvas(*state);
    return (int)unexpected;
}

static GLuint attach_source(GLuint program, GLenum type, const char *source)
{
    const GLuint shader = source ? glCreateShader(type) : 0;
    if (shader) {
        glShaderSource(shader, 1, &source, NULL);
        glCompileShader(shader);
        glAttachShader(program, shader);
    }
    return shader;
}

void relink_with(GLuint program, const char *vertex, const char *fragment)
{
    GLuint shaders[2] = {0};
    GLsizei count = 0;
    glGetAttachedShaders(program, COUNT(shaders), &count, shaders);
    while (count--)
        glDetachShader(program, shaders[count]);
    glDeleteShader(attach_source(program, GL_VERTEX_SHADER, vertex));
    glDeleteShader(attach_source(program, GL_FRAGMENT_SHADER, fragment));
    glLinkProgram(program);
}

uint32_t pixel_at(int x, int y)
{
    uint32_t pixel = 0;
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &pixel);
    return pixel;
}

uint64_t picture_digest(void)
{
    uint64_t digest = 0;
    for (int y = 0; y < SIDE; y++) {
        uint32_t row[SIDE] = {0};
        glReadPixels(0, y, SIDE, 1, GL_RGBA, GL_UNSIGNED_BYTE, row);
        add_to_digest(&digest, row, sizeof row);
    }
    return digest;
}

void begin_count(void)
{
    glBeginQuery(GL_SAMPLES_PASSED, 1);
}

GLuint end_count(void)
{
    GLuint samples = 0;
    glEndQuery(GL_SAMPLES_PASSED);
    glGetQueryObjectuiv(1, GL_QUERY_RESULT, &samples);
    return samples;
}

bool draws_green(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glColor3f(0, 1, 0);
    glRectf(-1, -1, 1, 1);
    return pixel_at(SIDE / 2, SIDE / 2) == GREEN;
}

static void blend_primitives(GLenum mode, uint32_t random)
{
    glPushAttrib(GL_ALL_ATTRIB_BITS);
    glEnable(GL_BLEND);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_LINE_STIPPLE);
    glLineStipple(2, 0x3F07);
    glBegin(mode);
    for (int i = 0; i < 3000; i++) {
        const uint32_t bits = next_random(&random);
        glColor4ub(bits, bits >> 8, bits >> 16, 60);
        const int x = i / 6 % 20 * 12 + (int)(bits >> 27),
                  y = i / 120 * 10 + (int)(bits >> 22 & 31);
        glVertex2f((float)x / 128 - 1, (float)y / 128 - 1);
    }
    glEnd();
    glPopAttrib();
}

void begin_scene(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    blend_primitives(GL_TRIANGLES, 1);
    blend_primitives(GL_TRIANGLE_STRIP, 2);
}

void end_scene(void)
{
    blend_primitives(GL_LINES, 3);
    blend_primitives(GL_TRIANGLES, 4);
}

uint64_t scene_digest(void)
{
    begin_scene();
    end_scene();
    return picture_digest();
}

int status_of_child(int (*body)(void))
{
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        /* cmocka's handlers would carry on with the other tests. */
        const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL};
        for (int i = 0; i < COUNT(faults); i++)
            signal(faults[i], SIG_DFL);
        alarm(HANG_SECONDS);
        _exit(body());
    }
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && WIFEXITED(status)
               ? WEXITSTATUS(status)
               : -1;
}
