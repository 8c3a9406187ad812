/* Fill-bound scenes: sloping layers that each cover the window, drawn from back to front. */
#include "support.h"

enum { TEXTURE_SIZE = 256 };

static int layer_count;

static void prepare_shaded(const workload *load)
{
    layer_count = scaled_count(load, 4);
    project_perspective();
}

static void enable_texture(GLenum unit, int tile_size, GLenum min_filter)
{
    glActiveTexture(unit);
    make_tile_texture(TEXTURE_SIZE, tile_size, min_filter);
    glEnable(GL_TEXTURE_2D);
}

static void prepare_bilinear(const workload *load)
{
    prepare_shaded(load);
    glEnable(GL_DEPTH_TEST);
    enable_texture(GL_TEXTURE0, 32, GL_LINEAR);
}

static void prepare_trilinear_fog(const workload *load)
{
    prepare_shaded(load);
    glEnable(GL_DEPTH_TEST);
    enable_texture(GL_TEXTURE0, 32, GL_LINEAR_MIPMAP_LINEAR);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_START, 2);
    glFogf(GL_FOG_END, 12);
    glFogfv(GL_FOG_COLOR, (const GLfloat[]){0.7f, 0.75f, 0.8f, 1});
    glEnable(GL_FOG);
}

static void prepare_two_textures(const workload *load)
{
    prepare_bilinear(load);
    enable_texture(GL_TEXTURE1, 64, GL_LINEAR);
}

static void prepare_blended(const workload *load)
{
    prepare_bilinear(load);
    glDisable(GL_DEPTH_TEST);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    glEnable(GL_BLEND);
}

/* The top edge is three times as far away as the bottom, so that textures are magnified at the
 * bottom of the window and minified at the top. */
static void draw_layer(float distance, float texture_offset)
{
    static const struct {
        GLfloat x, y, depth, s, t, color[4];
    } corners[] = {
        {-1, -1, 1, -1, 0, {1, 0.7f, 0.7f, 0.8f}},
        {1, -1, 1, 1, 0, {0.7f, 1, 0.7f, 0.8f}},
        {1, 1, 3, 3, 4, {0.7f, 0.7f, 1, 0.6f}},
        {-1, 1, 3, -3, 4, {1, 1, 1, 0.6f}},
    };
    glBegin(GL_TRIANGLE_FAN); /* drivers split a quad along different diagonals */
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        float depth = distance * corners[i].depth;
        glColor4fv(corners[i].color);
        glTexCoord2f(corners[i].s + texture_offset, corners[i].t + texture_offset);
        glMultiTexCoord2f(GL_TEXTURE1, corners[i].t / 4, corners[i].s / 4);
        glVertex3f(corners[i].x * depth * 0.5f * CANVAS_WIDTH / CANVAS_HEIGHT,
                   corners[i].y * depth * 0.5f, -depth);
    }
    glEnd();
}

static void draw_layers(void)
{
    for (int layer = 0; layer < layer_count; layer++)
        draw_layer(4 - 2 * (float)layer / (float)layer_count, 0.04f * (float)layer);
}

const scene layer_scenes[] = {
    {"fill-shaded", prepare_shaded, draw_layers},
    {"fill-bilinear", prepare_bilinear, draw_layers},
    {"fill-trilinear-fog", prepare_trilinear_fog, draw_layers},
    {"fill-two-textures", prepare_two_textures, draw_layers},
    {"fill-blended", prepare_blended, draw_layers},
    {NULL},
};
