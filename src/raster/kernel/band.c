/* Walks the runs of a batch and draws the primitives that reach one band. */
#include "pixel/blank.h"
#include "raster/kernel/plain_shader.h"
#include "raster/kernel/prefetch.h"
#include "util/pool.h"

#define MAX_PICKED_RUNS 256
#define RUN_BITS 24 /* a picked run is its list's number, above its own in these bits */

typedef struct band_scratch {
    sgl_raster raster;
    bool wrote_depth_or_stencil;
    _Alignas(vi) int32_t picked[SGL_MAX_RUN_LENGTH + SGL_LANES];
    _Alignas(vi) uint32_t words[4][SGL_MAX_RUN_LENGTH + SGL_LANES];
} band_scratch;
_Static_assert(sizeof(band_scratch) <= SGL_SCRATCH_SIZE, "a band's state must fit the scratch");

/* Neighbours in a mesh are mostly picked together, and then one load reaches them all. */
SGL_INLINE vi vi_gather_near(const uint32_t *words, vi index, int32_t first)
{
#if SGL_LANES > 4
    if (!vmask_bits(vi_lt(vi_splat(first + SGL_LANES - 1), index))) {
        const vi near = vi_load(words + first);
        return vi_pick(&near, index - first);
    }
#endif
    (void)first;
    return vi_gather(words, index);
}

static sgl_pixel_grid grid_of(const sgl_image *image, int layer)
{
    if (!image)
        return (sgl_pixel_grid){0};
    return (sgl_pixel_grid){sgl_image_at(image, 0, 0, layer), image->stride, image->layer_stride};
}

static sgl_tiles tiles_if_any(const sgl_image *image)
{
    return image && image->tiles ? sgl_tiles_of(image) : (sgl_tiles){0};
}

/* Spare lanes repeat the last primitive. */
static void gather_words(band_scratch *scratch, int count, int word_count, int32_t stipple_in)
{
    const sgl_run *run = scratch->raster.run;
    vi_store(scratch->picked + count, vi_splat(scratch->picked[count - 1]));
    /* Another processor often wrote these. Asking for all at once overlaps the waits. */
    for (int i = 0; i < count + SGL_LANES; i += SGL_LANES / 2)
        for (ptrdiff_t word = 0; word < word_count; word++)
            __builtin_prefetch(run->words + (word + 1) * run->count + scratch->picked[i]);
    for (int first = 0; first < count; first += SGL_LANES) {
        const vi picked = vi_load(scratch->picked + first);
        for (ptrdiff_t word = 0; word < word_count; word++) {
            vi value = vi_gather_near(run->words + (word + 1) * run->count, picked,
                                      scratch->picked[first]);
            if (word == 2 && run->carried)
                value += vi_keep(vi_lt(picked, vi_splat(run->carried)), vi_splat(stipple_in));
            vi_store(scratch->words[word] + first, value);
        }
    }
}

/* Vertices were written long ago, often by another processor. */
SGL_INLINE void prefetch_vertices(const char *vertices, const uint32_t *offsets)
{
    SGL_UNROLL
    for (int lane = 0; lane < SGL_LANES; lane++)
        __builtin_prefetch(vertices + offsets[lane]);
}

static void draw_picked(band_scratch *scratch, int count, int32_t stipple_in)
{
    sgl_raster *raster = &scratch->raster;
    const sgl_run *run = raster->run;
    const int word_count = sgl_word_count(run->kind, &run->state->shape);
    const bool is_plain = run->state->shader && sgl_begin_plain_shader(raster);
    gather_words(scratch, count, word_count, stipple_in);
    for (int first = 0; first < count; first += SGL_LANES) {
        const sgl_group group = {scratch->words[0] + first, scratch->words[1] + first,
                                 scratch->words[2] + first, scratch->words[3] + first,
                                 sgl_first_lanes(count - first)};
        sgl_set_up_group(raster, &group);
        if (!first)
            sgl_prefetch_pixels(run, raster->band, raster->target->color[0].image,
                                raster->target->color[0].layer);
        if (first + SGL_LANES < count) {
            prefetch_vertices(run->vertices, group.a + SGL_LANES);
            if (word_count > 1)
                prefetch_vertices(run->vertices,
                                  (run->kind == SGL_RUN_LINES ? group.b : group.c) + SGL_LANES);
        }
        if (raster->regions.live) {
            const vmask live = vmask_from_bits(raster->regions.live);
            raster->least_x =
                vi_select(live, vi_min(raster->least_x, raster->regions.box.x0), raster->least_x);
            raster->most_x =
                vi_select(live, vi_max(raster->most_x, raster->regions.box.x1), raster->most_x);
            if (is_plain) {
                sgl_cover_plain_group(raster);
            } else {
                sgl_choose_pipeline(raster);
                sgl_cover_group(raster);
            }
        }
    }
}

/* Binning is this scan of the rows of each run, and then of each primitive: a few instructions for
 * a whole vector of them. It appends `tag` plus the number of those that reach the rows from `y0`
 * to `y1`, and returns the new count. */
SGL_INLINE int pick(int32_t *picked, int count, const uint32_t *rows, int first, int total, int y0,
                    int y1, int32_t tag)
{
    const vi range = vi_load(rows + first), number = vi_iota() + first;
    const unsigned hits = vmask_bits(
        vi_lt(((range & 0xFFFF) - y1) & (y0 - (range >> 16)) & (number - total), (vi){0}));
    vi_store(picked + count, vi_compress(number + tag, hits));
    return count + sgl_count_bits(hits);
}

static void draw_primitives(band_scratch *scratch, int32_t stipple_in)
{
    const uint32_t *rows = scratch->raster.run->words;
    const int total = scratch->raster.run->count;
    const int y0 = scratch->raster.bounds.y0, y1 = scratch->raster.bounds.y1;
    int count = 0;
    for (int first = 0; first < total; first += SGL_LANES)
        count = pick(scratch->picked, count, rows, first, total, y0, y1, 0);
    if (count)
        draw_picked(scratch, count, stipple_in);
}

/* The features that come from a run's primitives. */
static sgl_features features_of(const sgl_run *run)
{
    const sgl_shape_state *shape = &run->state->shape;
    switch (run->kind) {
    case SGL_RUN_POINTS:
        return (shape->point_smooth ? SGL_FEATURE_SMOOTH : 0) |
               (shape->multisample && run->state->shader && run->state->layout.point_size
                    ? SGL_FEATURE_FADE
                    : 0);
    case SGL_RUN_LINES:
        return (shape->line_smooth ? SGL_FEATURE_SMOOTH : 0) |
               (shape->whole_line_width > 1 ? SGL_FEATURE_WIDE_LINES : 0);
    case SGL_RUN_SMOOTH_POLYGONS: return SGL_FEATURE_SMOOTH;
    case SGL_RUN_PIXELS:
        return run->rectangles->depths ? SGL_FEATURE_OWN_DEPTHS : SGL_FEATURE_PIXEL_COLORS;
    default: return 0;
    }
}

static void draw_run(band_scratch *scratch, const sgl_run *run, int32_t stipple_in)
{
    sgl_raster *raster = &scratch->raster;
    const sgl_raster_state *state = raster->state = run->state;
    bool polygons = run->kind == SGL_RUN_TRIANGLES || run->kind == SGL_RUN_SMOOTH_POLYGONS;
    bool rectangles = run->kind == SGL_RUN_BITMAPS || run->kind == SGL_RUN_PIXELS;
    SGL_ASSERT(rectangles || run->count <= SGL_MAX_RUN_LENGTH);
    raster->run = run;
    raster->features = sgl_state_features(state) | features_of(run) |
                       (sgl_shades_depth(state) ? SGL_FEATURE_OWN_DEPTHS : 0);
    raster->bounds = polygons ? state->shape.polygon_bounds : state->shape.bounds;
    raster->bounds.y0 = SGL_MAX(raster->bounds.y0, raster->band->y0);
    raster->bounds.y1 = SGL_MIN(raster->bounds.y1, raster->band->y1);
    raster->has_coverage = raster->features & SGL_FEATURE_SMOOTH;
    raster->has_sample_masks = state->shape.multisample && !rectangles;
    raster->has_colors = raster->features & SGL_FEATURE_PIXEL_COLORS;
    raster->has_depths = raster->features & SGL_FEATURE_OWN_DEPTHS;
    if (state->shader)
        sgl_list_varyings(raster, state->shader->executable);
    raster->samples_passed = 0;
    scratch->wrote_depth_or_stencil |=
        state->fragment.stencil_test || (state->fragment.depth_test && state->fragment.depth_write);
    if (rectangles)
        sgl_draw_rectangles(raster);
    else
        draw_primitives(scratch, stipple_in);
    raster->band->fragments += raster->samples_passed;
    if (state->fragment.counter)
        state->fragment.counter->passed += raster->samples_passed;
}

static void forget_touched(band_scratch *scratch)
{
    scratch->raster.least_x = vi_splat(SGL_MAX_IMAGE_SIZE);
    scratch->raster.most_x = (vi){0};
    scratch->wrote_depth_or_stencil = false;
}

/* Tells the images where they were drawn to, for their next clear. */
static void report_touched(band_scratch *scratch)
{
    const sgl_raster *raster = &scratch->raster;
    const sgl_rect area = {vi_smallest(raster->least_x), raster->band->y0,
                           -vi_smallest(-raster->most_x), raster->band->y1};
    const sgl_target *target = raster->target;
    for (int i = 0; i < target->color_count; i++)
        sgl_image_touch(target->color[i].image, area);
    if (scratch->wrote_depth_or_stencil) {
        sgl_image_touch(target->depth, area);
        if (target->stencil != target->depth)
            sgl_image_touch(target->stencil, area);
    }
    forget_touched(scratch);
}

static void draw_picked_runs(band_scratch *scratch, const sgl_run_list *lists,
                             const int32_t *picked, int count)
{
    const sgl_band *band = scratch->raster.band;
    const sgl_run *runs[MAX_PICKED_RUNS + SGL_LANES];
    for (int i = 0; i < count; i++)
        runs[i] = &lists[picked[i] >> RUN_BITS].runs[picked[i] & ((1 << RUN_BITS) - 1)];
    for (int i = 0; i < count; i++) {
        if (i + 3 < count)
            sgl_prefetch_bytes(runs[i + 3], sizeof(sgl_run));
        if (i + 2 < count)
            sgl_prefetch_run_data(runs[i + 2], runs[i + 1]);
        if (i + 1 < count)
            sgl_prefetch_shader_and_depths(runs[i + 1], band);
        const sgl_run *run = runs[i];
        if (run->kind == SGL_RUN_CLEAR) {
            report_touched(scratch);
            sgl_clear_band(&scratch->raster, run->clear);
        } else if (run->kind == SGL_RUN_ROWS) {
            run->writer->write(run->writer, SGL_MAX(run->y0, band->y0), SGL_MIN(run->y1, band->y1));
        } else {
            draw_run(scratch, run, lists[picked[i] >> RUN_BITS].stipple_in);
        }
    }
}

sgl_band_kernel SGL_KERNEL(sgl_draw_band);

void SGL_KERNEL(sgl_draw_band)(sgl_band *band, const sgl_run_list *lists, int count, void *memory)
{
    band_scratch *scratch = memory;
    sgl_raster *raster = &scratch->raster;
    const sgl_target *target = band->target;
    const int y0 = band->y0, y1 = band->y1;
    forget_touched(scratch);
    raster->band = band;
    raster->target = target;
    raster->fast_paths = 0;
    raster->varyings.executable = NULL;
    raster->opaque = (int32_t)sgl_opaque_bits(target->color[0].base);
    for (int i = 0; i < SGL_MAX(target->color_count, 1); i++) {
        raster->color[i] = grid_of(target->color[i].image, target->color[i].layer);
        raster->color_tiles[i] = tiles_if_any(target->color[i].image);
    }
    raster->depth_tiles = tiles_if_any(target->depth);
    raster->stencil_tiles = tiles_if_any(target->stencil);
    raster->depth = grid_of(target->depth, target->depth_layer);
    raster->stencil = grid_of(target->stencil, target->stencil_layer);
    SGL_ASSERT(y0 % SGL_IMAGE_BLOCK == 0);

    int32_t picked[MAX_PICKED_RUNS + SGL_LANES];
    int picked_count = 0;
    for (int number = 0; number < count; number++) {
        const sgl_run_list *list = &lists[number];
        SGL_ASSERT(number < 1 << (31 - RUN_BITS) && list->count <= 1 << RUN_BITS);
        if (list->y0 >= y1 || list->y1 <= y0)
            continue;
        for (int first = 0; first < list->count; first += SGL_LANES) {
            picked_count = pick(picked, picked_count, list->rows, first, list->count, y0, y1,
                                number << RUN_BITS);
            if (picked_count >= MAX_PICKED_RUNS) {
                draw_picked_runs(scratch, lists, picked, picked_count);
                picked_count = 0;
            }
        }
    }
    draw_picked_runs(scratch, lists, picked, picked_count);
    report_touched(scratch);
    sgl_report_fast_paths(raster->fast_paths);
}
