/* Feedback mode (section 5.3). */
#include "harness.h"

#define expect_feedback(values, ...)                                      \
    (expect_equal(glRenderMode(GL_FEEDBACK), COUNT(FLOATS(__VA_ARGS__))), \
     expect_floats(values, FLOATS(__VA_ARGS__), COUNT(FLOATS(__VA_ARGS__)), 4e-3))

/* Table 5.2 */
TEST(each_type_gives_its_values)
{
    static const struct {
        GLenum type;
        int count;
        float values[12];
    } types[] = {
        {GL_2D, 2, {10, 20}},
        {GL_3D, 3, {10, 20, 0.25F}},
        {GL_3D_COLOR, 7, {10, 20, 0.25F, 0.2F, 1, 0, 0.6F}},
        {GL_3D_COLOR_TEXTURE, 11, {10, 20, 0.25F, 0.2F, 1, 0, 0.6F, 5, 6, 7, 8}},
        {GL_4D_COLOR_TEXTURE, 12, {10, 20, 0.25F, 2, 0.2F, 1, 0, 0.6F, 5, 6, 7, 8}},
    };

    glColor4f(0.2F, 3, -1, 0.6F);
    glTexCoord4f(5, 6, 7, 8);
    for (int i = 0; i < COUNT(types); i++) {
        const float *values = start_feedback(types[i].type);

        set_case("type 0x%x", types[i].type);
        glBegin(GL_POINTS);
        glVertex4f(20, 40, 1, 2);
        glEnd();
        expect_equal(glRenderMode(GL_RENDER), 1 + types[i].count);
        expect_floats(values + 1, types[i].values, types[i].count, 1e-4);
    }
    expect_equal(count_lit(), 0);
}

TEST(tokens_come_in_the_order_of_the_commands)
{
    glPassThrough(1); /* ignored while rendering */
    const float *values = start_feedback(GL_2D);

    glPassThrough(2);
    draw_point(3, 4);
    glPassThrough(5);
    draw_2d(GL_TRIANGLES, 3, FLOATS(1, 1, 9, 1, 9, 9));
    glPassThrough(6);
    expect_feedback(values, GL_PASS_THROUGH_TOKEN, 2, GL_POINT_TOKEN, 3, 4, GL_PASS_THROUGH_TOKEN,
                    5, GL_POLYGON_TOKEN, 3, 1, 1, 9, 1, 9, 9, GL_PASS_THROUGH_TOKEN, 6);
}

TEST(line_tokens_tell_where_the_stipple_resets)
{
    static const float corners[] = {1, 1, 9, 1, 9, 9, 1, 9};
    const float *values = start_feedback(GL_2D);

    glEnable(GL_LINE_STIPPLE);
    draw_2d(GL_LINES, 4, corners);
    expect_feedback(values, GL_LINE_RESET_TOKEN, 1, 1, 9, 1, GL_LINE_RESET_TOKEN, 9, 9, 1, 9);
    glPolygonMode(GL_FRONT, GL_LINE);
    for (int outline = 0; outline < 2; outline++) {
        draw_2d(outline ? GL_POLYGON : GL_LINE_LOOP, 3, corners);
        expect_feedback(values, GL_LINE_RESET_TOKEN, 1, 1, 9, 1, GL_LINE_TOKEN, 9, 1, 9, 9,
                        GL_LINE_TOKEN, 9, 9, 1, 1);
    }
}

TEST(culled_and_clipped_primitives_give_nothing)
{
    const float *values = start_feedback(GL_2D);

    glEnable(GL_CULL_FACE);
    glRecti(9, 1, 1, 9);
    glRecti(200, 1, 300, 9);
    draw_point(-1, 5);
    draw_line(-9, 5, 5, -9);
    /* Per-fragment tests come too late to matter. */
    glScissor(0, 0, 0, 0);
    glEnable(GL_SCISSOR_TEST);
    draw_point(5, 5);
    expect_feedback(values, GL_POINT_TOKEN, 5, 5);
}

TEST(a_clipped_line_ends_at_the_edge_of_the_view)
{
    const float *values = start_feedback(GL_3D_COLOR);

    glBegin(GL_LINES);
    glColor4fv(RED);
    glVertex2i(64, 10);
    glColor4fv(BLUE);
    glVertex2i(320, 50);
    glEnd();
    expect_equal(glRenderMode(GL_RENDER), 15);
    expect_floats(values + 1, FLOATS(64, 10, 0.5F, 1, 0, 0, 1, 128, 20, 0.5F, 0.75F, 0, 0.25F, 1),
                  14, 4e-3);
}

/* The polygon may come whole or as triangles. */
TEST(a_clipped_polygon_has_the_area_that_is_in_view)
{
    const float *values = start_feedback(GL_2D);
    double area = 0;

    glRecti(-50, 100, 30, 200);
    for (const float *end = values + glRenderMode(GL_RENDER); values < end;) {
        const size_t count = (size_t)values[1];

        expect_equal(values[0], GL_POLYGON_TOKEN);
        values += 2;
        for (size_t i = 0; i < count; i++) {
            const float *a = &values[2 * i], *b = &values[2 * ((i + 1) % count)];

            area += (a[0] * b[1] - a[1] * b[0]) / 2;
        }
        values += 2 * count;
    }
    expect_near(area, 30 * 28, 0.1);
}

TEST(depth_is_not_offset)
{
    const float *values = start_feedback(GL_3D);

    glEnable(GL_POLYGON_OFFSET_POINT);
    glPolygonOffset(1, 1e6F);
    glPolygonMode(GL_FRONT, GL_POINT);
    draw_2d(GL_TRIANGLES, 3, FLOATS(1, 1, 9, 1, 9, 9));
    expect_feedback(values, GL_POINT_TOKEN, 1, 1, 0.5F, GL_POINT_TOKEN, 9, 1, 0.5F, GL_POINT_TOKEN,
                    9, 9, 0.5F);
}

static void draw_each_kind_of_image(void)
{
    glBitmap(1, 1, 0, 0, 3, 0, (const GLubyte[]){0x80});
    glDrawPixels(1, 1, GL_RGBA, GL_FLOAT, WHITE);
    glCopyPixels(0, 0, 1, 1, GL_COLOR);
}

TEST(images_give_the_raster_position_if_it_is_valid)
{
    const float *values = start_feedback(GL_2D);

    glRasterPos2i(5, 6);
    draw_each_kind_of_image();
    glRasterPos2i(-5, 6);
    draw_each_kind_of_image();
    expect_feedback(values, GL_BITMAP_TOKEN, 5, 6, GL_DRAW_PIXEL_TOKEN, 8, 6, GL_COPY_PIXEL_TOKEN,
                    8, 6);
    glRenderMode(GL_RENDER);
    expect_equal(count_lit(), 0);
}

TEST(a_full_buffer_is_filled_to_its_end_and_no_further)
{
    float values[6] = {[5] = 77};

    glFeedbackBuffer(5, GL_2D, values);
    glRenderMode(GL_FEEDBACK);
    draw_2d(GL_POINTS, 2, FLOATS(1, 2, 3, 4));
    expect_equal(glRenderMode(GL_FEEDBACK), -1);
    expect_floats(values, FLOATS(GL_POINT_TOKEN, 1, 2, GL_POINT_TOKEN, 3, 77), 6, 1e-3);
    glPassThrough(9);
    draw_point(1, 2);
    expect_equal(glRenderMode(GL_RENDER), 5);
}

TEST(the_buffer_is_set_before_and_not_during_feedback)
{
    float other[4];
    void *pointer = NULL;

    expect_error(GL_INVALID_OPERATION, glRenderMode(GL_FEEDBACK));
    expect_state(GL_RENDER_MODE, GL_RENDER);
    const float *values = start_feedback(GL_3D);
    expect_error(GL_INVALID_OPERATION, glFeedbackBuffer(4, GL_2D, other));
    expect_state(GL_RENDER_MODE, GL_FEEDBACK);
    expect_state(GL_FEEDBACK_BUFFER_TYPE, GL_3D);
    glGetPointerv(GL_FEEDBACK_BUFFER_POINTER, &pointer);
    expect(pointer == values);
}
