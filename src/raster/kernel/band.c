/* Walks the runs of a batch and draws the primitives that reach one band. */
#include "raster/kernel/raster.h"
#include "util/pool.h"

/* Primitives are picked this many at a time, so that groups are full. */
#define PICK_SIZE 256

typedef struct band_scratch {
    sgl_raster raster;
    _Alignas(vi) uint32_t picked[4][PICK_SIZE + 2 * SGL_LANES];
} band_scratch;
_Static_assert(sizeof(band_scratch) <= SGL_SCRATCH_SIZE, "a band's state must fit the scratch");

static sgl_surface surface_of(const sgl_image *image, int layer)
{
    if (!image)
        return (sgl_surface){0};
    return (sgl_surface){sgl_image_row(image, 0, layer), image->stride, image->layer_stride};
}

static void draw_groups(band_scratch *scratch, int count)
{
    for (int first = 0; first < count; first += SGL_LANES) {
        sgl_group group = {scratch->picked[0] + first, scratch->picked[1] + first,
                           scratch->picked[2] + first, scratch->picked[3] + first,
                           sgl_first_lanes(count - first)};
        sgl_set_up_group(&scratch->raster, &group);
        if (scratch->raster.shapes.live) {
            sgl_choose_pipeline(&scratch->raster);
            sgl_cover_group(&scratch->raster);
        }
    }
}

/* Binning is this scan of each primitive's rows: a few instructions for a whole vector of them. */
static void draw_primitives(band_scratch *scratch, int32_t stipple_in)
{
    const sgl_run *run = scratch->raster.run;
    const int total = run->count, carried = run->carried;
    const int words = sgl_word_count(run->kind, &run->state->shape);
    const uint32_t *rows = run->words;
    const vi y0 = vi_splat(scratch->raster.bounds.y0), y1 = vi_splat(scratch->raster.bounds.y1);
    int count = 0;
    for (int first = 0; first < total; first += SGL_LANES) {
        vi range = vi_load(rows + first);
        unsigned hits = vmask_bits(vi_lt(range & 0xFFFF, y1) & vi_lt(y0, range >> 16)) &
                        sgl_first_lanes(total - first);
        if (!hits)
            continue;
        SGL_UNROLL
        for (int word = 0; word < 4; word++) {
            if (word == words)
                break;
            vi value = vi_load(rows + (ptrdiff_t)(word + 1) * total + first);
            if (word == 2 && first < carried)
                value += vi_keep(vi_lt(vi_iota() + first, vi_splat(carried)), vi_splat(stipple_in));
            vi_store(scratch->picked[word] + count, vi_compress(value, hits));
        }
        count += sgl_count_bits(hits);
        if (count >= PICK_SIZE) {
            draw_groups(scratch, PICK_SIZE);
            for (int word = 0; word < words; word++)
                vi_store(scratch->picked[word], vi_load(scratch->picked[word] + PICK_SIZE));
            count -= PICK_SIZE;
        }
    }
    /* Spare lanes load the run's first vertex. */
    for (int word = 0; word < words; word++)
        vi_store(scratch->picked[word] + count, (vi){0});
    draw_groups(scratch, count);
}

static bool is_smooth(const sgl_run *run)
{
    const sgl_shape_state *shape = &run->state->shape;
    return run->kind == SGL_RUN_SMOOTH_POLYGONS ||
           (run->kind == SGL_RUN_LINES && shape->line_smooth) ||
           (run->kind == SGL_RUN_POINTS && shape->point_smooth);
}

static void draw_run(band_scratch *scratch, const sgl_run *run, int32_t stipple_in)
{
    sgl_raster *raster = &scratch->raster;
    const sgl_raster_state *state = raster->state = run->state;
    bool polygons = run->kind == SGL_RUN_TRIANGLES || run->kind == SGL_RUN_SMOOTH_POLYGONS;
    bool rectangles = run->kind == SGL_RUN_BITMAPS || run->kind == SGL_RUN_PIXELS;
    raster->run = run;
    raster->bounds = polygons ? state->shape.polygon_bounds : state->shape.bounds;
    raster->bounds.y0 = SGL_MAX(raster->bounds.y0, raster->band->y0);
    raster->bounds.y1 = SGL_MIN(raster->bounds.y1, raster->band->y1);
    raster->has_coverage = is_smooth(run);
    raster->has_sample_masks = state->shape.multisample && !rectangles;
    raster->has_colors = raster->has_depths = false;
    raster->samples_passed = 0;
    if (rectangles)
        sgl_draw_rectangles(raster);
    else
        draw_primitives(scratch, stipple_in);
    raster->band->fragments += raster->samples_passed;
    if (state->fragment.counter)
        state->fragment.counter->passed += raster->samples_passed;
}

sgl_band_kernel SGL_KERNEL(sgl_draw_band);

void SGL_KERNEL(sgl_draw_band)(sgl_band *band, const sgl_run_list *lists, int count, void *memory)
{
    band_scratch *scratch = memory;
    sgl_raster *raster = &scratch->raster;
    const sgl_target *target = band->target;
    const int y0 = band->y0, y1 = band->y1;
    raster->band = band;
    raster->target = target;
    raster->plain_target = sgl_target_is_plain(target);
    for (int i = 0; i < SGL_MAX_COLOR_TARGETS; i++)
        raster->color[i] = surface_of(target->color[i], target->color_layer);
    raster->depth = surface_of(target->depth, 0);
    raster->stencil = surface_of(target->stencil, 0);

    for (const sgl_run_list *list = lists; list < lists + count; list++) {
        if (list->y0 >= y1 || list->y1 <= y0)
            continue;
        for (const sgl_run *run = list->runs, *end = run + list->count; run < end; run++) {
            if ((run->y0 >= y1) | (run->y1 <= y0))
                continue;
            if (run->kind == SGL_RUN_CLEAR)
                sgl_clear_band(raster, run->clear);
            else
                draw_run(scratch, run, list->stipple_in);
        }
    }
}
