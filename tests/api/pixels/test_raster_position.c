/* The current raster position and its associated data (section 2.13). */
#include "harness.h"

TEST(it_is_transformed_like_a_vertex)
{
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glFrustum(-1, 1, -1, 1, 1, 3);
    glMatrixMode(GL_TEXTURE);
    glScalef(2, 2, 2);
    glMatrixMode(GL_MODELVIEW);
    glTranslatef(0, 0, -2);
    glColor4f(0.25F, 2, -1, 0.5F);
    glTexCoord4f(1, 2, 3, 4);
    glMultiTexCoord2f(GL_TEXTURE1, 5, 6);
    glRasterPos4f(2, -1, 0, 2);
    expect_state(GL_CURRENT_RASTER_POSITION_VALID, 1);
    expect_state(GL_CURRENT_RASTER_POSITION, 96, 48, 0.75F, 4);
    expect_state(GL_CURRENT_RASTER_COLOR, 0.25F, 1, 0, 0.5F);
    expect_state(GL_CURRENT_RASTER_TEXTURE_COORDS, 2, 4, 6, 4);
    glActiveTexture(GL_TEXTURE1);
    expect_state(GL_CURRENT_RASTER_TEXTURE_COORDS, 5, 6, 0, 1);
}

TEST(its_distance_is_from_the_eye_or_the_fog_coordinate)
{
    view_cube(10);
    glFogCoordf(3);
    glRasterPos3f(0, 0, -7);
    expect_state(GL_CURRENT_RASTER_DISTANCE, 7);
    glWindowPos2i(1, 1);
    expect_state(GL_CURRENT_RASTER_DISTANCE, 0);
    glFogi(GL_FOG_COORD_SRC, GL_FOG_COORD);
    glRasterPos3f(0, 0, -7);
    expect_state(GL_CURRENT_RASTER_DISTANCE, 3);
    glFogCoordf(4);
    glWindowPos2i(1, 1);
    expect_state(GL_CURRENT_RASTER_DISTANCE, 4);
}

static void light_and_generate(void)
{
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glNormal3f(0, 0.8F, 0.6F);
    glEnable(GL_TEXTURE_GEN_T);
}

TEST(it_is_lit_and_given_generated_coordinates)
{
    light_and_generate();
    glRasterPos2i(10, 20);
    expect_state(GL_CURRENT_RASTER_COLOR, 0.52F, 0.52F, 0.52F, 1);
    expect_state(GL_CURRENT_RASTER_TEXTURE_COORDS, 0, 20, 0, 1);
}

TEST(a_window_position_bypasses_vertex_processing)
{
    light_and_generate();
    glRasterPos2i(-1, -1);
    glTranslatef(7, 7, 7);
    glDepthRange(0.2, 0.6);
    glColor4f(0.5F, 3, 0, 1);
    glWindowPos3f(-30.5F, 500, 0.25F);
    expect_state(GL_CURRENT_RASTER_POSITION_VALID, 1);
    expect_state(GL_CURRENT_RASTER_POSITION, -30.5F, 500, 0.3F, 1);
    expect_state(GL_CURRENT_RASTER_COLOR, 0.5F, 1, 0, 1);
    expect_state(GL_CURRENT_RASTER_TEXTURE_COORDS, 0, 0, 0, 1);
    glWindowPos3i(1, 2, 9);
    expect_state(GL_CURRENT_RASTER_POSITION, 1, 2, 0.6F, 1);
}

TEST(once_clipped_it_is_invalid_and_nothing_is_drawn_at_it)
{
    static const float outside[][3] = {{-1, 5, 0}, {5, 129, 0}, {5, 5, 1.5F}, {100, 5, 0}};

    glClipPlane(GL_CLIP_PLANE0, (const double[]){-1, 0, 0, 64});
    glEnable(GL_CLIP_PLANE0);
    for (int i = 0; i < COUNT(outside); i++) {
        glRasterPos2i(5, 5);
        expect_state(GL_CURRENT_RASTER_POSITION_VALID, 1);
        glRasterPos3fv(outside[i]);
        glBitmap(8, 1, 0, 0, 10, 0, (const GLubyte[]){0xFF});
        glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, WHITE);
        expect_state(GL_CURRENT_RASTER_POSITION_VALID, 0);
        expect_equal(count_lit(), 0);
    }
}

TEST(a_bitmap_takes_its_colour_depth_and_texture)
{
    glEnable(GL_DEPTH_TEST);
    glColor4f(1, 0.4F, 1, 1);
    glTexCoord1f(0.75F);
    glRasterPos3f(5, 5, 0.5F);
    glColor4fv(GREEN);
    glTexCoord1f(0.25F);
    use_new_texture(GL_TEXTURE_1D);
    glTexImage1D(GL_TEXTURE_1D, 0, GL_RGB8, 2, 0, GL_RGB, GL_FLOAT, FLOATS(0, 0, 0, 1, 1, 0.2F));
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[]){0x80});
    expect_pixel(5, 5, FLOATS(1, 0.4F, 0.2F, 1), 1);
    expect_near(read_value(GL_DEPTH_COMPONENT, 5, 5), 0.25, 1e-6);
}
