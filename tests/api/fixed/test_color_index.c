/* Colour-index mode, with its own lighting, fog, masks and pixel paths. */
#include "harness.h"

#define INDEX_TEST(name) TEST_ON(SURFACE_COLOR_INDEX, name)

static int index_at(int x, int y)
{
    GLuint index = 9999;

    glReadPixels(x, y, 1, 1, GL_COLOR_INDEX, GL_UNSIGNED_INT, &index);
    return (int)index;
}

static int filled_index(void)
{
    glRecti(0, 0, 8, 8);
    return index_at(3, 3);
}

INDEX_TEST(the_context_says_that_it_holds_indices)
{
    expect_state(GL_INDEX_MODE, 1);
    expect_state(GL_RGBA_MODE, 0);
    expect_state(GL_INDEX_BITS, 8);
    expect_state(GL_RED_BITS, 0);
    expect_equal(filled_index(), 1);
}

INDEX_TEST(every_primitive_draws_the_current_index)
{
    glClearIndex(77);
    clear();
    glIndexi(5);
    glColor3f(1, 0, 0);
    draw_point(1.5F, 20.5F);
    glLineStipple(1, 0x5555);
    glEnable(GL_LINE_STIPPLE);
    draw_line(1.5F, 21.5F, 9.5F, 21.5F);
    glRasterPos2i(1, 22);
    glIndexub(200);
    glBitmap(1, 1, 0, 0, 0, 0, (const GLubyte[]){0x80});
    for (int y = 20; y <= 22; y++) {
        expect_equal(index_at(1, y), 5);
        expect_equal(index_at(2, y), 77);
    }
    expect_equal(filled_index(), 200);
    expect_state(GL_CURRENT_RASTER_INDEX, 5);
}

/* Sections 2.14.6 and 4.1.9 */
INDEX_TEST(an_index_is_masked_and_rounded)
{
    glDisable(GL_DITHER);
    glIndexi(256 + 9);
    expect_equal(filled_index(), 9);
    glIndexf(6.7F);
    expect_equal(filled_index(), 7);
    glIndexd(6.3);
    expect_equal(filled_index(), 6);
    glIndexs(-2);
    expect_equal(filled_index(), 254);
}

INDEX_TEST(indices_are_shaded_smooth_or_flat)
{
    glDisable(GL_DITHER);
    glVertexPointer(2, GL_FLOAT, 0, FLOATS(0, 0, 0, 9, SIZE, 0, SIZE, 9));
    glIndexPointer(GL_SHORT, 0, (const GLshort[]){0, 0, 255, 255});
    glEnableClientState(GL_VERTEX_ARRAY);
    glEnableClientState(GL_INDEX_ARRAY);
    glDrawArrays(GL_QUAD_STRIP, 0, 4);
    for (int x = 0; x < SIZE; x++)
        expect_near(index_at(x, 4), 255 * (x + 0.5) / SIZE, 0.6);
    glShadeModel(GL_FLAT);
    glDrawArrays(GL_QUAD_STRIP, 0, 4);
    expect_equal(index_at(1, 4), 255);
}

INDEX_TEST(the_write_mask_guards_drawing_and_clearing)
{
    glClearIndex(0xA5);
    clear();
    glIndexMask(0x0F);
    glIndexi(0x3C);
    expect_equal(filled_index(), 0xAC);
    glIndexMask(0xF0);
    glClearIndex(0x1FF);
    clear();
    expect_equal(index_at(3, 3), 0xFC);
}

INDEX_TEST(only_the_index_logic_operation_applies)
{
    glClearIndex(0x0F);
    clear();
    glLogicOp(GL_XOR);
    glEnable(GL_COLOR_LOGIC_OP);
    glIndexi(0x3C);
    expect_equal(filled_index(), 0x3C);
    glEnable(GL_INDEX_LOGIC_OP);
    glIndexi(0x55);
    expect_equal(filled_index(), 0x69);
}

INDEX_TEST(the_rgba_stages_are_skipped)
{
    glEnable(GL_ALPHA_TEST);
    glAlphaFunc(GL_NEVER, 0);
    glEnable(GL_BLEND);
    glBlendFunc(GL_ZERO, GL_ZERO);
    glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    glIndexi(42);
    expect_equal(filled_index(), 42);
}

/* Section 2.14.5, with light and viewer along z, so that both dot products are the normal's z. */
INDEX_TEST(lighting_runs_between_the_three_material_indices)
{
    glDisable(GL_DITHER);
    glEnable(GL_LIGHTING);
    glEnable(GL_LIGHT0);
    glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
    glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 3);
    for (int scene = 0; scene < 60; scene++) {
        const bool back = scene % 2;
        const float z = random_float(-0.3F, 1), ambient = back ? 30 : 10, diffuse = 120, peak = 200;
        float d[4], s[4];

        set_case("scene %d", scene);
        random_floats(d, 4, 0, 2.5F);
        random_floats(s, 4, 0, 1.5F);
        glLightfv(GL_LIGHT0, GL_DIFFUSE, d);
        glLightfv(GL_LIGHT0, GL_SPECULAR, s);
        glMaterialfv(back ? GL_BACK : GL_FRONT, GL_COLOR_INDEXES, FLOATS(ambient, diffuse, peak));
        glFrontFace(back ? GL_CW : GL_CCW);
        glNormal3f(0, 0, back ? -z : z);

        const double facing = fmax(z, 0);
        const double lit = facing * (0.30 * d[0] + 0.59 * d[1] + 0.11 * d[2]);
        const double shine = fmin(pow(facing, 3) * (0.30 * s[0] + 0.59 * s[1] + 0.11 * s[2]), 1);
        const double index =
            ambient + lit * (1 - shine) * (diffuse - ambient) + shine * (peak - ambient);
        expect_near(filled_index(), fmin(index, peak), 0.6);
    }
}

/* Section 3.10 */
INDEX_TEST(fog_adds_a_share_of_the_fog_index)
{
    glDisable(GL_DITHER);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    glOrtho(0, SIZE, 0, SIZE, 0, 2000);
    glMatrixMode(GL_MODELVIEW);
    glEnable(GL_FOG);
    glFogi(GL_FOG_MODE, GL_LINEAR);
    glFogf(GL_FOG_END, 1000);
    glFogi(GL_FOG_INDEX, 100);
    glIndexi(16);
    glTranslatef(0, 0, -250);
    expect_equal(filled_index(), 41);
    glTranslatef(0, 0, -1000);
    expect_equal(filled_index(), 116);
    glIndexi(200);
    expect_equal(filled_index(), 300 - 256);
}

/* Section 3.2: coverage replaces the low four bits. */
INDEX_TEST(antialiasing_sets_the_low_bits)
{
    glDisable(GL_DITHER);
    glEnable(GL_LINE_SMOOTH);
    glLineWidth(2);
    glIndexi(0x53);
    draw_line(10, 20.5F, 100, 20.5F);
    expect_equal(index_at(50, 20), 0x5F);
    expect_near(index_at(50, 21), 0x50 + 7.5, 0.5);
    expect_equal(index_at(50, 22), 0);
}

INDEX_TEST(images_are_shifted_offset_and_mapped_on_every_path)
{
    glRasterPos2i(0, 0);
    glPixelTransferi(GL_INDEX_SHIFT, 2);
    glPixelTransferi(GL_INDEX_OFFSET, 1);
    glDrawPixels(1, 1, GL_COLOR_INDEX, GL_UNSIGNED_BYTE, (const GLubyte[]){3});
    glRasterPos2i(1, 0);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
    expect_equal(index_at(1, 0), 213);
    glPixelTransferi(GL_INDEX_SHIFT, 0);
    glPixelTransferi(GL_INDEX_OFFSET, 0);
    expect_equal(index_at(0, 0), 13);
    expect_equal(index_at(1, 0), 53);

    glPixelMapuiv(GL_PIXEL_MAP_I_TO_I, 4, (const GLuint[]){10, 20, 30, 40});
    glPixelTransferi(GL_MAP_COLOR, GL_TRUE);
    glDrawPixels(1, 1, GL_COLOR_INDEX, GL_FLOAT, FLOATS(6));
    expect_equal(index_at(1, 0), 30);
    expect_equal(index_at(0, 0), 20);
    expect_error(GL_INVALID_OPERATION, glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, WHITE));
}

/* Section 4.3.2 */
INDEX_TEST(reading_colours_goes_through_the_index_maps)
{
    glIndexi(3);
    fill_window();
    glPixelMapfv(GL_PIXEL_MAP_I_TO_R, 2, FLOATS(0, 0.2F));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_G, 4, FLOATS(0, 0, 0, 0.4F));
    glPixelMapfv(GL_PIXEL_MAP_I_TO_A, 1, FLOATS(1));
    expect_pixel(5, 5, FLOATS(0.2F, 0.4F, 0, 1), 0);
}

INDEX_TEST(feedback_gives_one_value_for_the_colour)
{
    const float *values = start_feedback(GL_3D_COLOR);

    glMap1f(GL_MAP1_INDEX, 0, 1, 1, 2, FLOATS(10, 20));
    glEnable(GL_MAP1_INDEX);
    glEnable(GL_MAP1_VERTEX_3);
    glBegin(GL_POINTS);
    glEvalCoord1f(0.25F);
    glEnd();
    expect_equal(glRenderMode(GL_RENDER), 5);
    expect_floats(values, FLOATS(GL_POINT_TOKEN, 0, 0, 0.5F, 12.5F), 5, 1e-3);
}
