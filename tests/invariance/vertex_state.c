/* Random transformation, clipping and lighting state. Objects lie in the cube from -1 to 1. */
#include "batch.h"

static void randomize_matrices(void)
{
    bool perspective = chance(60);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    if (perspective)
        glFrustum(-0.25, 0.25, -0.25, 0.25, 0.5, 6);
    else
        glOrtho(-1, 1, -1, 1, 0, 4);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    glTranslatef(0, 0, perspective && chance(20) ? -0.8f : -2);
    if (chance(60)) {
        const GLfloat *turn = random_vector(-90, 90);
        glRotatef(turn[0], turn[1], turn[2], turn[3]);
    }
    if (unusual()) {
        const GLfloat *scale = random_vector(0.5f, 1.5f);
        glScalef(scale[0], scale[1], scale[2]);
    }
}

static void randomize_viewport(extent target)
{
    if (unusual()) {
        const GLfloat *edge = random_vector(-60, 60);
        glViewport((int)edge[0], (int)edge[1], target.width + (int)edge[2],
                   target.height + (int)edge[3]);
    }
    if (unusual()) {
        const GLfloat *range = random_vector(0, 1);
        glDepthRange(range[0], range[1]);
    }
}

static void randomize_clip_planes(void)
{
    for (int i = 0; i < 6 && unusual(); i++) {
        const GLfloat *normal = random_vector(-1, 1);
        glClipPlane(GL_CLIP_PLANE0 + i, (const GLdouble[]){normal[0], normal[1], normal[2], 0.4f});
        glEnable(GL_CLIP_PLANE0 + i);
    }
}

static void randomize_light(GLenum light)
{
    GLfloat position[4];
    random_floats(position, 3, -2, 2);
    position[3] = chance(30) ? 1 : 0;
    glEnable(light);
    glLightfv(light, GL_POSITION, position);
    glLightfv(light, GL_AMBIENT, random_vector(0, 0.2f));
    glLightfv(light, GL_DIFFUSE, random_vector(0, 1));
    glLightfv(light, GL_SPECULAR, random_vector(0, 1));
    if (unusual()) {
        glLightfv(light, GL_SPOT_DIRECTION, random_vector(-1, 1));
        glLightf(light, GL_SPOT_CUTOFF, random_float(30, 90));
        glLightf(light, GL_SPOT_EXPONENT, random_float(0, 8));
    }
    if (unusual()) {
        glLightf(light, GL_LINEAR_ATTENUATION, random_float(0, 0.5f));
        glLightf(light, GL_QUADRATIC_ATTENUATION, random_float(0, 0.2f));
    }
}

static void randomize_lighting(void)
{
    int light_count = unusual() ? random_int(3, 8) : random_int(1, 2);
    for (int i = 0; i < light_count; i++)
        randomize_light(GL_LIGHT0 + i);
    for (GLenum face = GL_FRONT; face <= GL_BACK; face++) {
        glMaterialfv(face, GL_AMBIENT_AND_DIFFUSE, random_vector(0.2f, 1));
        if (chance(50))
            glMaterialfv(face, GL_SPECULAR, random_vector(0, 1));
        glMaterialfv(face, GL_COLOR_INDEXES, random_vector(0, 255));
        glMaterialf(face, GL_SHININESS, random_float(0, 128));
        if (unusual())
            glMaterialfv(face, GL_EMISSION, random_vector(0, 0.5f));
    }
    if (enable_if(chance(40), GL_COLOR_MATERIAL) && unusual()) {
        GLenum face = PICK(GL_FRONT, GL_BACK, GL_FRONT_AND_BACK);
        glColorMaterial(face, PICK(GL_EMISSION, GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR));
    }
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, chance(25));
    glLightModeli(GL_LIGHT_MODEL_LOCAL_VIEWER, unusual());
    if (unusual())
        glLightModeli(GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
}

void randomize_vertex_state(extent target)
{
    randomize_matrices();
    randomize_viewport(target);
    randomize_clip_planes();
    if (enable_if(chance(35), GL_LIGHTING))
        randomize_lighting();
    enable_if(chance(40), GL_NORMALIZE);
    enable_if(unusual(), GL_RESCALE_NORMAL);
    glShadeModel(chance(25) ? GL_FLAT : GL_SMOOTH);
    if (beyond_base) {
        glProvokingVertex(PICK(GL_FIRST_VERTEX_CONVENTION, GL_LAST_VERTEX_CONVENTION));
        enable_if(unusual(), GL_DEPTH_CLAMP);
    }
}
