/* Cutting a long primitive into draws loses and repeats none of its points, lines or triangles. */
#include "unit.h"

#include "vertex/draw.h"

static uint32_t parts_of(GLenum mode, uint32_t count)
{
    const uint32_t parts[] = {count,     count / 2, count,         count - 1, count / 3,
                              count - 2, count - 2, count / 4 * 2, count - 2, count - 2};
    return parts[mode];
}

TEST(pieces_add_up_to_the_whole)
{
    const uint32_t limit = 24;
    for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
        for (uint32_t given = 4; given < 100; given++) {
            const uint32_t count = sgl_usable_count(mode, given);
            uint32_t parts = 0, end = 0;
            for (sgl_piece piece = {0}; sgl_next_piece(&piece, mode, count, limit);) {
                const sgl_primitive primitive = piece.primitive;
                assert_in_range(primitive.count, 1, limit);
                assert_int_equal(sgl_usable_count(primitive.mode, primitive.count),
                                 primitive.count);
                assert_int_equal(!!(primitive.flags & SGL_CONTINUES), end != 0);
                assert_true(mode != GL_TRIANGLE_STRIP || piece.first % 2 == 0);
                parts += parts_of(primitive.mode, primitive.count);
                end = piece.first + primitive.count - !!(primitive.flags & SGL_CLOSES_LOOP);
            }
            assert_int_equal(end, count);
            assert_int_equal(parts, parts_of(mode, count));
        }
    }
}

RUN_TESTS(cmocka_unit_test(pieces_add_up_to_the_whole))
