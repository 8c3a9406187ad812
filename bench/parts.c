/* Scenes of many small parts, each a draw of its own from shared buffers, as scene graphs send
 * them. */
#include "shaders.h"

#include <math.h>

enum { SIDES = 6, PROGRAMS = 3 };

static vertex *parts;
static int part_count;
static struct {
    GLuint name;
    GLint placement, tint;
} programs[PROGRAMS];

/* Each part is a cone, seen from above. */
static void prepare_parts(const workload *load, int count)
{
    GLfloat corners[SIDES + 1][6] = {[SIDES] = {0, 0, 1}};
    GLushort indices[SIDES][3];
    for (int i = 0; i < SIDES; i++) {
        const float x = cosf(2 * (float)M_PI * (float)i / SIDES),
                    y = sinf(2 * (float)M_PI * (float)i / SIDES);
        const GLfloat corner[] = {0.8f * x, 0.8f * y, 0.6f, 6 * x, 6 * y, -0.05f};
        for (size_t j = 0; j < COUNT_OF(corner); j++)
            corners[i][j] = corner[j];
        indices[i][0] = SIDES;
        indices[i][1] = (GLushort)i;
        indices[i][2] = (GLushort)((i + 1) % SIDES);
    }
    GLuint buffers[2];
    glGenBuffers(2, buffers);
    glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof indices, indices, GL_STATIC_DRAW);
    glInterleavedArrays(GL_N3F_V3F, 0, NULL);

    part_count = scaled_count(load, count);
    parts = allocate(part_count, sizeof *parts);
    for (int i = 0; i < part_count; i++)
        random_primitive(&parts[i], 1, 0);
    project_canvas();
    glEnable(GL_DEPTH_TEST);
}

static void draw_part(void)
{
    glDrawElements(GL_TRIANGLES, 3 * SIDES, GL_UNSIGNED_SHORT, NULL);
}

static void prepare_fixed(const workload *load)
{
    prepare_parts(load, 8000);
    glEnable(GL_LIGHT0);
}

static void draw_fixed(void)
{
    for (const vertex *part = parts; part < parts + part_count; part++) {
        GLfloat color[4];
        for (int i = 0; i < 4; i++)
            color[i] = (float)part->color[i] / 255;
        glPushAttrib(GL_ENABLE_BIT | GL_LIGHTING_BIT | GL_POLYGON_BIT | GL_CURRENT_BIT);
        glPushMatrix();
        glTranslatef(part->position[0], part->position[1], part->position[2]);
        glEnable(GL_LIGHTING);
        glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, color);
        draw_part();
        glPopMatrix();
        glPopAttrib();
    }
}

static void prepare_shaded(const workload *load)
{
    static const char *const fragment_shaders[PROGRAMS] = {
        GLSL(uniform vec4 tint; void main() { gl_FragColor = tint; }),
        GLSL(uniform vec4 tint; varying vec3 normal;
             void main() { gl_FragColor = tint * normal.z; }),
        GLSL(uniform vec4 tint; varying vec3 normal; void main() {
            gl_FragColor = tint * (0.3 + max(dot(normalize(normal), vec3(0.36, 0.48, 0.8)), 0.0));
        }),
    };
    prepare_parts(load, 5000);
    for (int i = 0; i < PROGRAMS; i++) {
        programs[i].name =
            use_shaders(GLSL(uniform mat4 placement; varying vec3 normal; void main() {
                            gl_Position = gl_ProjectionMatrix * (placement * gl_Vertex);
                            normal = mat3(placement) * gl_Normal;
                        }),
                        fragment_shaders[i]);
        programs[i].placement = uniform("placement");
        programs[i].tint = uniform("tint");
    }
}

static void draw_shaded(void)
{
    for (int i = 0; i < part_count; i++) {
        const GLfloat *at = parts[i].position;
        const GLubyte *color = parts[i].color;
        const int chosen = i % PROGRAMS;
        glUseProgram(programs[chosen].name);
        glUniformMatrix4fv(
            programs[chosen].placement, 1, GL_FALSE,
            (const GLfloat[]){1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, at[0], at[1], at[2], 1});
        glUniform4f(programs[chosen].tint, (float)color[0] / 255, (float)color[1] / 255,
                    (float)color[2] / 255, 1);
        draw_part();
    }
}

const scene part_scenes[] = {
    {"pushed-draws", prepare_fixed, draw_fixed},
    {"shader-small-draws", prepare_shaded, draw_shaded},
    {NULL},
};
