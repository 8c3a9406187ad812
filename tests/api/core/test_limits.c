/* The implementation's limits. */
#include "targets.h"

/* Those of tables 6.34 to 6.37, raised where real programs expect more. */
TEST(limits_reach_their_minimums)
{
    static const struct {
        GLenum name;
        int least, position;
    } limits[] = {
        {GL_MAX_LIGHTS, 8},
        {GL_MAX_CLIP_PLANES, 6},
        {GL_MAX_MODELVIEW_STACK_DEPTH, 32},
        {GL_MAX_PROJECTION_STACK_DEPTH, 2},
        {GL_MAX_TEXTURE_STACK_DEPTH, 2},
        {GL_MAX_TEXTURE_SIZE, 8192},
        {GL_MAX_3D_TEXTURE_SIZE, 16},
        {GL_MAX_CUBE_MAP_TEXTURE_SIZE, 16},
        {GL_MAX_RECTANGLE_TEXTURE_SIZE_ARB, 8192},
        {GL_MAX_RENDERBUFFER_SIZE, 8192},
        {GL_MAX_TEXTURE_LOD_BIAS, 2},
        {GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, 2},
        {GL_MAX_TEXTURE_UNITS, 8},
        {GL_MAX_PIXEL_MAP_TABLE, 32},
        {GL_MAX_NAME_STACK_DEPTH, 64},
        {GL_MAX_LIST_NESTING, 64},
        {GL_MAX_EVAL_ORDER, 8},
        {GL_MAX_VIEWPORT_DIMS, 8192, 0},
        {GL_MAX_VIEWPORT_DIMS, 8192, 1},
        {GL_MAX_ATTRIB_STACK_DEPTH, 16},
        {GL_MAX_CLIENT_ATTRIB_STACK_DEPTH, 16},
        {GL_ALIASED_POINT_SIZE_RANGE, 64, 1},
        {GL_SMOOTH_POINT_SIZE_RANGE, 64, 1},
        {GL_ALIASED_LINE_WIDTH_RANGE, 64, 1},
        {GL_SMOOTH_LINE_WIDTH_RANGE, 64, 1},
        {GL_MAX_ELEMENTS_INDICES, 1},
        {GL_MAX_ELEMENTS_VERTICES, 1},
        {GL_MAX_SAMPLES, 4},
        {GL_MAX_COLOR_ATTACHMENTS, 8},
        {GL_MAX_DRAW_BUFFERS, 8},
        {GL_MAX_VERTEX_ATTRIBS, 16},
        {GL_MAX_VARYING_FLOATS, 64},
        {GL_MAX_VERTEX_UNIFORM_COMPONENTS, 4096},
        {GL_MAX_FRAGMENT_UNIFORM_COMPONENTS, 4096},
        {GL_MAX_TEXTURE_COORDS, 8},
        {GL_MAX_TEXTURE_IMAGE_UNITS, 16},
        {GL_MAX_VERTEX_TEXTURE_IMAGE_UNITS, 16},
        {GL_MAX_COMBINED_TEXTURE_IMAGE_UNITS, 32},
        {GL_MAX_DEBUG_GROUP_STACK_DEPTH, 64},
        {GL_MAX_LABEL_LENGTH, 256},
    };

    for (int i = 0; i < COUNT(limits); i++) {
        GLint values[2] = {0};

        set_case("limit 0x%x", limits[i].name);
        glGetIntegerv(limits[i].name, values);
        expect(values[limits[i].position] >= limits[i].least);
    }
}

TEST(the_largest_viewport_still_places_pixels_exactly)
{
    GLint largest[2] = {0};

    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, largest);
    glViewport(SIZE - largest[0], SIZE - largest[1], INT32_MAX, INT32_MAX);
    expect_state(GL_VIEWPORT, SIZE - largest[0], SIZE - largest[1], largest[0], largest[1]);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(SIZE - largest[0], SIZE, SIZE - largest[1], SIZE, -1, 1);
    glRectf(-8000, -8000, 50.4F, 60.6F);
    expect_lit_box(0, 0, 50, 61);
}

TEST(the_widest_texture_is_sampled_to_its_last_texel)
{
    static uint8_t texels[1 << 16];
    const int width = get_integer(GL_MAX_TEXTURE_SIZE);

    expect(width <= COUNT(texels));
    memset(&texels[width - 28], 255, 28);
    use_new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE8, width, 1, 0, GL_RED, GL_UNSIGNED_BYTE, texels);
    draw_textured_square(SIZE, 1 - (float)SIZE / (float)width, 0, 1, 1);
    expect_lit_box(SIZE - 28, 0, 28, SIZE);
}
