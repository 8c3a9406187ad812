/* The pixel layer alone: addressing, and the byte paths against the general one. */
#include "unit.h"

#include "pixel/transfer.h"

enum { WIDTH = 37 };

static sgl_view row_of(void *data, GLenum format, GLenum type)
{
    sgl_view view = {.data = data, .width = WIDTH, .height = 1, .depth = 1};
    assert_int_equal(sgl_find_layout(format, type, &view.layout), GL_NO_ERROR);
    return view;
}

TEST(the_extent_of_an_image_follows_section_3_6_4)
{
    const sgl_pixel_store store = {.row_length = 7,
                                   .image_height = 5,
                                   .skip_pixels = 2,
                                   .skip_rows = 1,
                                   .skip_images = 1,
                                   .alignment = 8};
    sgl_layout layout;
    sgl_view view;
    sgl_byte_range range;
    sgl_find_layout(GL_RGB, GL_UNSIGNED_SHORT, &layout);
    assert_true(sgl_view_of_client(&view, &range, &layout, &store, 3, (const int[]){3, 2, 2}));
    assert_int_equal(view.row_stride, 48); /* 42 bytes, padded */
    assert_int_equal(range.start, 240 + 48 + 12);
    assert_int_equal(range.end, range.start + 240 + 48 + 18);
    assert_false(sgl_view_of_client(&view, &range, &layout, &(sgl_pixel_store){.alignment = 1}, 3,
                                    (const int[]){INT32_MAX, INT32_MAX, INT32_MAX}));
}

TEST(bytes_give_the_same_words_directly_and_by_way_of_floats)
{
    const GLenum formats[] = {GL_RGBA,      GL_BGRA,           GL_RGB, GL_BGR, GL_ALPHA,
                              GL_LUMINANCE, GL_LUMINANCE_ALPHA};
    uint8_t bytes[4 * WIDTH];
    uint64_t seed = 5;
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)next_random(&seed);
    for (size_t i = 0; i < SGL_COUNT(formats); i++) {
        uint32_t direct[WIDTH], indirect[WIDTH];
        float floats[4 * WIDTH];
        const sgl_view from = row_of(bytes, formats[i], GL_UNSIGNED_BYTE),
                       between = row_of(floats, GL_RGBA, GL_FLOAT);
        const sgl_view to = sgl_view_of_words(direct, WIDTH, SGL_PIXEL_COLOR);
        const sgl_view also_to = sgl_view_of_words(indirect, WIDTH, SGL_PIXEL_COLOR);
        sgl_convert(&to, &from, NULL);
        sgl_convert(&between, &from, NULL);
        sgl_convert(&also_to, &between, NULL);
        assert_memory_equal(direct, indirect, sizeof direct);
    }
}

RUN_TESTS(cmocka_unit_test(the_extent_of_an_image_follows_section_3_6_4),
          cmocka_unit_test(bytes_give_the_same_words_directly_and_by_way_of_floats))
