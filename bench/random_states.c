/* The scene of seeded random fragment states, few of which a driver can have special code for. */
#include "support.h"

#include <stdbool.h>

#define PICK(array) (array)[random_below(COUNT_OF(array))]

/* Few enough states for a compiling driver to keep the code of all of them. */
enum { STATE_COUNT = 64, TRIANGLES_PER_STATE = 12, TEXTURE_COUNT = 8, UNIT_COUNT = 2 };

static const GLenum switches[] = {GL_DEPTH_TEST, GL_ALPHA_TEST, GL_STENCIL_TEST,
                                  GL_BLEND,      GL_FOG,        GL_POLYGON_STIPPLE};

typedef struct state {
    bool enabled[COUNT_OF(switches)];
    GLenum depth_function, stencil_function, stencil_operation;
    GLenum blend_source, blend_destination, shade_model;
    GLint fog_mode;
    GLboolean writes_depth;
    struct {
        GLuint texture; /* 0 turns the unit off */
        GLint environment;
    } units[UNIT_COUNT];
    vertex *vertices;
} state;

static state states[STATE_COUNT];
static int vertices_per_state;

static void make_textures(GLuint textures[TEXTURE_COUNT])
{
    static const GLenum filters[] = {GL_NEAREST, GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST,
                                     GL_LINEAR_MIPMAP_LINEAR};
    static const GLint wraps[] = {GL_REPEAT, GL_MIRRORED_REPEAT, GL_CLAMP_TO_EDGE};
    for (int i = 0; i < TEXTURE_COUNT; i++) {
        textures[i] = make_tile_texture(128, 16, filters[i % COUNT_OF(filters)]);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, PICK(wraps));
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, PICK(wraps));
    }
}

static void choose_state(state *chosen, const GLuint textures[TEXTURE_COUNT])
{
    static const GLenum comparisons[] = {GL_LESS, GL_LEQUAL, GL_NOTEQUAL, GL_ALWAYS};
    static const GLenum operations[] = {GL_KEEP, GL_INCR, GL_REPLACE, GL_INVERT};
    static const GLenum sources[] = {GL_ONE, GL_SRC_ALPHA, GL_DST_COLOR, GL_ONE_MINUS_DST_COLOR};
    static const GLenum destinations[] = {GL_ZERO, GL_ONE_MINUS_SRC_ALPHA, GL_SRC_COLOR,
                                          GL_ONE_MINUS_SRC_COLOR};
    static const GLint fog_modes[] = {GL_LINEAR, GL_EXP, GL_EXP2};
    static const GLint environments[] = {GL_MODULATE, GL_REPLACE, GL_DECAL, GL_BLEND, GL_ADD};

    for (size_t i = 0; i < COUNT_OF(switches); i++)
        chosen->enabled[i] = random_below(2);
    chosen->depth_function = PICK(comparisons);
    chosen->stencil_function = PICK(comparisons);
    chosen->stencil_operation = PICK(operations);
    chosen->blend_source = PICK(sources);
    chosen->blend_destination = PICK(destinations);
    chosen->shade_model = random_below(4) ? GL_SMOOTH : GL_FLAT;
    chosen->fog_mode = PICK(fog_modes);
    chosen->writes_depth = random_below(4) != 0;
    for (int unit = 0; unit < UNIT_COUNT; unit++) {
        chosen->units[unit].texture = random_below(2) ? textures[random_below(TEXTURE_COUNT)] : 0;
        chosen->units[unit].environment = PICK(environments);
    }
    chosen->vertices = allocate(vertices_per_state, sizeof(vertex));
    for (int i = 0; i < vertices_per_state; i += 3)
        random_primitive(&chosen->vertices[i], 3, random_between(10, 90));
}

static void prepare_random_states(const workload *load)
{
    GLuint textures[TEXTURE_COUNT];
    make_textures(textures);
    vertices_per_state = 3 * scaled_count(load, TRIANGLES_PER_STATE);
    for (int i = 0; i < STATE_COUNT; i++)
        choose_state(&states[i], textures);

    GLubyte pattern[32 * 4];
    for (size_t i = 0; i < sizeof pattern; i++)
        pattern[i] = (GLubyte)random_below(256);
    glPolygonStipple(pattern);
    glAlphaFunc(GL_GREATER, 0.3f);
    glFogf(GL_FOG_END, 2);
    glFogfv(GL_FOG_COLOR, (const GLfloat[]){0.5f, 0.5f, 0.6f, 1});
    project_canvas();
}

static void set_enabled(GLenum capability, bool enabled)
{
    if (enabled)
        glEnable(capability);
    else
        glDisable(capability);
}

static void apply_state(const state *wanted)
{
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        set_enabled(switches[i], wanted->enabled[i]);
    glDepthFunc(wanted->depth_function);
    glDepthMask(wanted->writes_depth);
    glStencilFunc(wanted->stencil_function, 1, 0xFF);
    glStencilOp(GL_KEEP, GL_KEEP, wanted->stencil_operation);
    glBlendFunc(wanted->blend_source, wanted->blend_destination);
    glShadeModel(wanted->shade_model);
    glFogi(GL_FOG_MODE, wanted->fog_mode);
    for (int unit = 0; unit < UNIT_COUNT; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        set_enabled(GL_TEXTURE_2D, wanted->units[unit].texture != 0);
        glBindTexture(GL_TEXTURE_2D, wanted->units[unit].texture);
        glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, wanted->units[unit].environment);
    }
}

static void draw_random_states(void)
{
    static const GLfloat coordinates[3][2] = {{-0.2f, 0}, {1.2f, 0}, {0.5f, 1.2f}};
    glClear(GL_STENCIL_BUFFER_BIT);
    for (const state *each = states; each < states + STATE_COUNT; each++) {
        apply_state(each);
        glBegin(GL_TRIANGLES);
        for (int i = 0; i < vertices_per_state; i++) {
            glColor4ubv(each->vertices[i].color);
            glTexCoord2fv(coordinates[i % 3]);
            glMultiTexCoord2fv(GL_TEXTURE1, coordinates[(i + 1) % 3]);
            glVertex3fv(each->vertices[i].position);
        }
        glEnd();
    }
    glDepthMask(GL_TRUE); /* for the next frame's clear */
}

const scene random_state_scenes[] = {
    {"random-states", prepare_random_states, draw_random_states},
    {NULL},
};
