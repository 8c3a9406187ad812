/* Scenes of scientific viewers: molecules, volumes and deep images. */
#include "shaders.h"

#include <math.h>
#include <stdlib.h>

enum { VOLUME_SIDE = 96, IMAGE_WIDTH = 400, IMAGE_HEIGHT = 300 };

static int count;
static GLushort *image;

static void prepare_impostors(const workload *load)
{
    count = scaled_count(load, 20000);
    struct corner {
        vertex centre;
        GLfloat offset[2];
    } *corners = allocate((size_t)count * 4, sizeof *corners);
    for (int i = 0; i < 4 * count; i++) {
        if (i % 4 == 0)
            random_primitive(&corners[i].centre, 1, 0);
        corners[i] = (struct corner){corners[i - i % 4].centre,
                                     {(i + 1) % 4 < 2 ? -1 : 1, i % 4 < 2 ? -1 : 1}};
    }
    glVertexPointer(3, GL_FLOAT, sizeof *corners, corners->centre.position);
    glColorPointer(4, GL_UNSIGNED_BYTE, sizeof *corners, corners->centre.color);
    glTexCoordPointer(2, GL_FLOAT, sizeof *corners, corners->offset);
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_COLOR_ARRAY);
    glEnableClientState(GL_TEXTURE_COORD_ARRAY);
    glEnable(GL_DEPTH_TEST);
    project_canvas();
    use_shaders(GLSL(uniform float radius; varying vec2 offset; void main() {
                    offset = gl_MultiTexCoord0.st;
                    gl_Position =
                        gl_ModelViewProjectionMatrix * (gl_Vertex + vec4(offset * radius, 0, 0));
                    gl_FrontColor = gl_Color;
                }),
                GLSL(varying vec2 offset; void main() {
                    float squared = dot(offset, offset);
                    if (squared > 1.0)
                        discard;
                    vec3 normal = vec3(offset, sqrt(1.0 - squared));
                    gl_FragDepth = gl_FragCoord.z - 0.01 * normal.z;
                    gl_FragColor =
                        gl_Color * (0.2 + 0.8 * max(dot(normal, vec3(0.36, 0.48, 0.8)), 0.0));
                }));
    glUniform1f(uniform("radius"), 5);
}

static void draw_impostors(void)
{
    glDrawArrays(GL_QUADS, 0, 4 * count);
}

static void prepare_volume(const workload *load)
{
    count = scaled_count(load, 16);
    GLubyte *voxels = allocate((size_t)VOLUME_SIDE * VOLUME_SIDE * VOLUME_SIDE, 2), *next = voxels;
    for (int z = 0; z < VOLUME_SIDE; z++) {
        for (int y = 0; y < VOLUME_SIDE; y++) {
            for (int x = 0; x < VOLUME_SIDE; x++) {
                const float density =
                    sinf(0.11f * (float)x) * sinf(0.13f * (float)y) * sinf(0.07f * (float)z);
                *next++ = (GLubyte)(128 + 127 * density);
                *next++ = (GLubyte)(120 * density * density);
            }
        }
    }
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_LUMINANCE8_ALPHA8, VOLUME_SIDE, VOLUME_SIDE, VOLUME_SIDE, 0,
                 GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE, voxels);
    free(voxels);
    glEnable(GL_TEXTURE_3D);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_BLEND);
    glMatrixMode(GL_TEXTURE);
    glTranslatef(0.5f, 0.5f, 0.5f);
    glRotatef(30, 1, 2, 0.5f);
    project_canvas();
}

static void draw_volume(void)
{
    for (int slice = 0; slice < count; slice++) {
        glBegin(GL_TRIANGLE_STRIP);
        for (int corner = 0; corner < 4; corner++) {
            const float x = corner % 2 ? 0.5f : -0.5f, y = corner / 2 ? 0.5f : -0.5f;
            glTexCoord3f(x, y, (float)slice / (float)count - 0.5f);
            glVertex2f(0.5f * CANVAS_WIDTH + 512 * x, 0.5f * CANVAS_HEIGHT + 512 * y);
        }
        glEnd();
    }
}

static void prepare_deep_image(const workload *load)
{
    count = scaled_count(load, 1);
    image = allocate((size_t)IMAGE_WIDTH * IMAGE_HEIGHT, sizeof *image);
    for (int y = 0; y < IMAGE_HEIGHT; y++)
        for (int x = 0; x < IMAGE_WIDTH; x++)
            image[y * IMAGE_WIDTH + x] =
                (GLushort)(32768 + 32000 * sinf(0.05f * (float)x) * cosf(0.04f * (float)y));
    glWindowPos2i(0, 0);
    glPixelZoom((float)load->width / IMAGE_WIDTH, (float)load->height / IMAGE_HEIGHT);
}

static void draw_deep_image(void)
{
    for (int i = 0; i < count; i++)
        glDrawPixels(IMAGE_WIDTH, IMAGE_HEIGHT, GL_LUMINANCE, GL_UNSIGNED_SHORT, image);
}

const scene science_scenes[] = {
    {"shader-impostors", prepare_impostors, draw_impostors},
    {"volume-slices", prepare_volume, draw_volume},
    {"zoomed-luminance", prepare_deep_image, draw_deep_image},
    {NULL},
};
