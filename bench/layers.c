/* Fill-bound scenes: sloping layers that each cover the window, drawn from back to front. */
#include "multisample.h"
#include "shaders.h"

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

static void prepare_multisampled(const workload *load)
{
    prepare_shaded(load);
    glEnable(GL_DEPTH_TEST);
    make_tile_texture(200, 25, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_MIRRORED_REPEAT);
    glEnable(GL_TEXTURE_2D);
    prepare_multisampling(load);
}

static void draw_multisampled_layers(void)
{
    draw_multisampled(draw_layers);
}

static void prepare_phong(const workload *load)
{
    prepare_shaded(load);
    set_up_lights();
    glNormal3f(0, 0.5f, 1);
    use_shaders(phong_vertex_shader, GLSL(
                                         varying vec3 position, normal; void main() {
                                             gl_FragColor = phong(position, normal, 3);
                                         }));
}

static void prepare_shaded_trilinear(const workload *load)
{
    prepare_shaded(load);
    glEnable(GL_DEPTH_TEST);
    make_tile_texture(512, 64, GL_LINEAR_MIPMAP_LINEAR);
    use_shaders(GLSL(varying vec2 at; void main() {
                    gl_Position = ftransform();
                    gl_FrontColor = gl_Color;
                    at = gl_MultiTexCoord0.st;
                }),
                GLSL(uniform sampler2D image; varying vec2 at;
                     void main() { gl_FragColor = texture2D(image, at) * gl_Color; }));
}

static void prepare_bump_mapping(const workload *load)
{
    prepare_shaded(load);
    make_tile_texture(384, 48, GL_LINEAR);
    glActiveTexture(GL_TEXTURE1);
    make_wave_texture(GL_RGB8, 128, 128, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_REPEAT);
    use_arb_program("!!ARBvp1.0 OPTION ARB_position_invariant;"
                    "MOV result.texcoord[0], vertex.texcoord[0];"
                    "SUB result.texcoord[1], {0.5, 1, 0}, vertex.position; END");
    use_arb_program(
        "!!ARBfp1.0 TEMP color, normal, light, shade;"
        "TEX color, fragment.texcoord[0], texture[0], 2D;"
        "TEX normal, fragment.texcoord[0], texture[1], 2D;"
        "MAD normal, normal, {2, 2, 0.5}, {-1, -1, 0.5};"
        "DP3 normal.w, normal, normal; RSQ normal.w, normal.w; MUL normal, normal, normal.w;"
        "DP3 light.w, fragment.texcoord[1], fragment.texcoord[1]; RSQ light.w, light.w;"
        "MUL light, fragment.texcoord[1], light.w;"
        "DP3_SAT shade, normal, light; POW shade.w, shade.x, {24}.x;"
        "MAD result.color, color, shade.x, shade.w; END");
}

const scene layer_scenes[] = {
    {"fill-shaded", prepare_shaded, draw_layers},
    {"fill-bilinear", prepare_bilinear, draw_layers},
    {"fill-trilinear-fog", prepare_trilinear_fog, draw_layers},
    {"fill-two-textures", prepare_two_textures, draw_layers},
    {"fill-blended", prepare_blended, draw_layers},
    {"multisample-layers", prepare_multisampled, draw_multisampled_layers},
    {"shader-phong-layers", prepare_phong, draw_layers},
    {"shader-trilinear", prepare_shaded_trilinear, draw_layers},
    {"arb-bump-layers", prepare_bump_mapping, draw_layers},
    {NULL},
};
