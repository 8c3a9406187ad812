/* The span walker, against its edge functions evaluated at every pixel in 64-bit integers. */
#include "unit.h"

#include "raster/kernel/spans.h"

enum { SIDE = 160, LANE = SGL_LANES - 1 };

static uint64_t seed = 12;
static uint8_t hits[SIDE][SIDE][SGL_SAMPLES];
static int64_t last_block;

static int32_t random_in(int32_t low, int32_t high)
{
    return low + (int32_t)(next_random(&seed) % (uint32_t)(high - low + 1));
}

static bool covers(const sgl_regions *regions, int x, int y, int sample_x, int sample_y)
{
    bool inside = x >= regions->box.x0[LANE] && x < regions->box.x1[LANE] &&
                  y >= regions->box.y0[LANE] && y < regions->box.y1[LANE];
    for (const sgl_edge *edge = regions->edges; edge < regions->edges + 3; edge++) {
        const int64_t dx = x * SGL_SUBPIXELS + SGL_HALF_PIXEL + sample_x - edge->x[LANE];
        const int64_t dy = y * SGL_SUBPIXELS + SGL_HALF_PIXEL + sample_y - edge->y[LANE];
        inside &= edge->a[LANE] * dx + edge->b[LANE] * dy + edge->bias[LANE] >= 0;
    }
    return inside;
}

/* Small coefficients and points on a grid make many centres lie exactly on an edge. Large ones are
 * those of the guard band, with the edge's point far away but the edge still through the box. */
static void make_region(sgl_regions *regions, int x0, int y0)
{
    static const int32_t sizes[] = {0, 1, 3, 1000, 1 << 15, 1 << 22}, grids[] = {1, 32, 128};
    regions->box.x0[LANE] = x0 + random_in(0, SIDE / 4);
    regions->box.y0[LANE] = y0 + random_in(0, SIDE / 4);
    regions->box.x1[LANE] = x0 + SIDE - random_in(0, SIDE / 4);
    regions->box.y1[LANE] = y0 + SIDE - random_in(0, SIDE / 4);
    for (sgl_edge *edge = regions->edges; edge < regions->edges + 3; edge++) {
        const int32_t size_a = sizes[random_in(0, 5)], size_b = sizes[random_in(0, 5)];
        const int32_t grid = grids[random_in(0, 2)], away = random_in(-1, 1);
        const int32_t a = edge->a[LANE] = random_in(-size_a, size_a);
        const int32_t b = edge->b[LANE] = random_in(-size_b, size_b);
        edge->x[LANE] =
            (random_in(0, SIDE * SGL_SUBPIXELS) & -grid) + x0 * SGL_SUBPIXELS + away * b;
        edge->y[LANE] =
            (random_in(0, SIDE * SGL_SUBPIXELS) & -grid) + y0 * SGL_SUBPIXELS - away * a;
        edge->bias[LANE] = random_in(-1, 0);
    }
}

TEST(spans_hold_just_the_pixels_inside_every_edge)
{
    static sgl_regions regions;
    int occupied = 0;
    for (int round = 0; round < 3000; round++) {
        const int corner = round % 2 ? SGL_MAX_IMAGE_SIZE - SIDE : 0;
        const int y = corner + random_in(0, SIDE - SGL_SPAN_ROWS), sample = round % 5;
        const int sample_x = sample < SGL_SAMPLES ? sgl_sample_x[sample] : 0,
                  sample_y = sample < SGL_SAMPLES ? sgl_sample_y[sample] : 0;
        sgl_spans spans;
        make_region(&regions, corner, corner);
        sgl_find_spans(&spans, &regions, LANE, y, SGL_SPAN_ROWS, sample_x, sample_y);
        for (int row = 0; row < SGL_SPAN_ROWS; row++) {
            int left = SGL_MAX_IMAGE_SIZE, right = 0; /* as an empty row has them */
            for (int x = corner; x < corner + SIDE; x++) {
                if (covers(&regions, x, y + row, sample_x, sample_y)) {
                    left = SGL_MIN(left, x);
                    right = x + 1;
                }
            }
            assert_int_equal(spans.left[row], left);
            assert_int_equal(spans.right[row], right);
            occupied += left < right;
        }
    }
    assert_true(occupied > 5000);
}

static void count_hits(sgl_raster *raster, int count)
{
    const int samples = raster->has_sample_masks ? SGL_SAMPLES : 1;
    assert_in_range(count, 1, SGL_MAX_BLOCKS);
    for (const sgl_block *block = raster->blocks; block < raster->blocks + count; block++) {
        const int x = (int)(block->xy & 0xFFFF), y = (int)(block->xy >> 16);
        assert_true(block->mask && block->lane == LANE && block->xy > last_block);
        assert_true(x % SGL_BLOCK_WIDTH == 0 && y % SGL_BLOCK_HEIGHT == 0);
        last_block = block->xy;
        for (int sample = 0; sample < samples; sample++)
            SGL_FOR_EACH_BIT (lane,
                              sgl_sample_lanes(sgl_live_samples(raster, *block, samples), sample))
                hits[y + (int)lane / SGL_BLOCK_WIDTH][x + (int)lane % SGL_BLOCK_WIDTH][sample]++;
    }
}

TEST(blocks_come_in_order_with_each_covered_and_unstippled_sample_once)
{
    static sgl_raster raster;
    static sgl_raster_state state;
    static sgl_stipple_blocks stipple;
    uint32_t rows[32];
    for (int y = 0; y < 32; y++)
        rows[y] = next_random(&seed);
    sgl_stipple_blocks_from_rows(&stipple, rows);
    state.shape.polygon_stipple = &stipple;
    raster.state = &state;
    raster.pipeline = count_hits;
    for (int round = 0; round < 120; round++) {
        const bool is_stippled = round & 1, has_samples = raster.has_sample_masks = round & 2;
        sgl_block_sink sink =
            sgl_sink_for(&raster, is_stippled ? SGL_STIPPLE_POLYGON : SGL_STIPPLE_NONE);
        memset(hits, 0, sizeof hits);
        last_block = -1;
        make_region(&raster.regions, 0, 0);
        has_samples ? sgl_cover_spans(&sink, LANE, SGL_SAMPLES) : sgl_cover_spans(&sink, LANE, 1);
        sgl_flush_blocks(&sink);
        for (int i = 0; i < SIDE * SIDE * SGL_SAMPLES; i++) {
            const int sample = i % SGL_SAMPLES, x = i / SGL_SAMPLES % SIDE,
                      y = i / SGL_SAMPLES / SIDE;
            const bool inside = has_samples ? covers(&raster.regions, x, y, sgl_sample_x[sample],
                                                     sgl_sample_y[sample])
                                            : sample == 0 && covers(&raster.regions, x, y, 0, 0);
            if (hits[y][x][sample] != (inside && (!is_stippled || rows[y % 32] >> x % 32 & 1)))
                fail_msg("round %d: sample %d of (%d, %d) is wrong", round, sample, x, y);
        }
    }
}

RUN_TESTS(cmocka_unit_test(spans_hold_just_the_pixels_inside_every_edge),
          cmocka_unit_test(blocks_come_in_order_with_each_covered_and_unstippled_sample_once))
