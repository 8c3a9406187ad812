/* The scene that compiles, links and draws with a new program in each frame. */
#include "shaders.h"

#include <stdio.h>
#include <string.h>
#include <time.h>

static const char statement[] = "n = normalize(n + 0.001 * sin(position.yzx * n));";

static char *source, *variable_part;
static unsigned long long serial;

/* A larger scale lengthens the shader: each step of one adds about as much as Phong lighting. */
static void prepare_compiling(const workload *load)
{
    const int statements = 8 * (scaled_count(load, 1) - 1);
    source = allocate((size_t)statements + 4, sizeof statement);
    char *end = stpcpy(source, "varying vec3 position, normal; void main() { vec3 n = normal;");
    for (int i = 0; i < statements; i++)
        end = stpcpy(end, statement);
    variable_part = end;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    serial = (unsigned long long)now.tv_sec * 1000003 + (unsigned long long)now.tv_nsec;
    project_perspective();
    set_up_lights();
}

/* The constants are too small to see, but no cache of source or of code has met them. */
static void draw_with_new_program(void)
{
    serial++;
    snprintf(variable_part, 2 * sizeof statement,
             "gl_FragColor = phong(position, n, 3) + vec4(%u, %u, 0, 0) * 1e-10; }",
             (unsigned)(serial % 1000000), (unsigned)(serial / 1000000 % 1000000));
    const GLuint program = use_shaders(phong_vertex_shader, source);
    glBegin(GL_TRIANGLES);
    for (int corner = 0; corner < 3; corner++) {
        const float x = corner == 1 ? 0.1f : -0.1f, y = corner == 2 ? 0.1f : -0.1f;
        glNormal3f(4 * x, 4 * y, 1);
        glVertex3f(x, y, -2);
    }
    glEnd();
    glDeleteProgram(program);
}

const scene compiling_scenes[] = {
    {"shader-compile", prepare_compiling, draw_with_new_program},
    {NULL},
};
