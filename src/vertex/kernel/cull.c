/* Culls listed primitives in vectors, and writes those that are left as a run. */
#include "vertex/kernel/geometry.h"

/* The kept primitives so far, in geometry->kept. */
typedef struct run_builder {
    int count, carried;
    vi lowest, highest, left, right;
} run_builder;

/* Turns a vector of the list's vertex numbers into offsets, in place. */
SGL_INLINE uint32_t *as_offsets(const sgl_geometry *geometry, uint32_t *numbers, unsigned live)
{
    vi_store(numbers,
             vi_keep(vmask_from_bits(live), vi_load(numbers)) * (int32_t)geometry->vertex_size);
    return numbers;
}

/* Appends the live lanes whose box has pixels within the bounds, and returns them. */
SGL_INLINE unsigned keep(sgl_geometry *geometry, run_builder *run, sgl_box box, sgl_rect bounds,
                         unsigned live, vi a, vi b, vi c)
{
    box = sgl_box_within(box, bounds);
    live &= sgl_box_is_occupied(box);
    const vi words[4] = {box.y0 | (vi)((vu)box.y1 << 16), a, b, c};
    SGL_UNROLL
    for (int i = 0; i < 4; i++)
        vi_store(geometry->kept[i] + run->count, vi_compress(words[i], live));
    run->count += sgl_count_bits(live);
    run->lowest = vi_select(vmask_from_bits(live), vi_min(run->lowest, box.y0), run->lowest);
    run->highest = vi_select(vmask_from_bits(live), vi_max(run->highest, box.y1), run->highest);
    run->left = vi_min(run->left, box.x0); /* a hint, so other lanes may count too */
    run->right = vi_max(run->right, box.x1);
    return live;
}

SGL_INLINE void cull_points(sgl_geometry *geometry, run_builder *run, int at, unsigned live)
{
    const sgl_raster_state *raster = geometry->raster;
    const uint32_t *a = as_offsets(geometry, geometry->list.a + at, live);
    sgl_box box = sgl_point_box(&raster->shape, sgl_load_positions(geometry->vertices, a),
                                sgl_point_sizes(raster, geometry->vertices, a));
    keep(geometry, run, box, raster->shape.bounds, live, vi_load(a), (vi){0}, (vi){0});
}

SGL_INLINE void cull_triangles(sgl_geometry *geometry, run_builder *run, int at, unsigned live)
{
    const sgl_shape_state *shape = &geometry->raster->shape;
    const uint32_t *a = as_offsets(geometry, geometry->list.a + at, live);
    const uint32_t *b = as_offsets(geometry, geometry->list.b + at, live);
    const uint32_t *c = as_offsets(geometry, geometry->list.c + at, live);
    sgl_position p = sgl_load_positions(geometry->vertices, a);
    sgl_position q = sgl_load_positions(geometry->vertices, b);
    sgl_position r = sgl_load_positions(geometry->vertices, c);
    vf area = sgl_doubled_area(q.x - p.x, q.y - p.y, r.x - p.x, r.y - p.y);
    if (shape->front_is_clockwise)
        area = -area;
    const unsigned culled = geometry->state->culled;
    live &= (culled & SGL_FRONT_FACE ? 0 : vmask_bits(vf_lt((vf){0}, area))) |
            (culled & SGL_BACK_FACE ? 0 : vmask_bits(vf_lt(area, (vf){0})));
    uint32_t *flat = geometry->kept[4] + run->count;
    live = keep(geometry, run, sgl_triangle_box(shape, p, q, r), shape->polygon_bounds, live,
                vi_load(a), vi_load(b), vi_load(c));
    if (shape->flat)
        vi_store(flat, vi_compress(vi_load(geometry->list.d + at) * (int32_t)geometry->vertex_size,
                                   live));
}

/* Every triangle of a smooth polygon may draw anywhere in the polygon's box. */
static void cull_smooth_polygons(sgl_geometry *geometry, run_builder *run, int at, unsigned live)
{
    const uint32_t *a = as_offsets(geometry, geometry->list.a + at, live);
    const uint32_t *b = as_offsets(geometry, geometry->list.b + at, live);
    const uint32_t *c = as_offsets(geometry, geometry->list.c + at, live);
    vi clockwise;
    sgl_box box =
        sgl_polygon_boxes(geometry->vertices, geometry->vertex_size, a, c, live, &clockwise);
    keep(geometry, run, box, geometry->raster->shape.polygon_bounds, live, vi_load(a), vi_load(b),
         vi_load(c));
}

/* Returns the stipple counter at the start of each line: the sum of the lengths since the last
 * reset. Each length is below the period, at most 2^24, so a vector's sum fits. `continues` is all
 * ones, or 0 at a reset. Also sets the lanes that still count on from the task before: those below
 * the lowest reset, which x & -x isolates. */
SGL_INLINE vi count_stipple(sgl_geometry *geometry, int at, unsigned live, vi own_length,
                            unsigned *carried)
{
    sgl_run_list *out = geometry->out;
    const sgl_primitive_list *list = &geometry->list;
    const int32_t period = out->stipple_period = sgl_stipple_period(&geometry->raster->shape);
    const vi given_length = vi_load(list->length + at), resets = vi_load(list->c + at);
    const vmask whole = vi_lt(given_length, (vi){0});
    _Alignas(vi) int32_t lengths[SGL_LANES], continues[SGL_LANES], starts[SGL_LANES];
    vi_store(lengths, vi_keep(vmask_from_bits(live),
                              vi_select(whole, vi_modulo(own_length, period), given_length)));
    vi_store(continues, vi_keep(vmask_from_bits(live), resets) - 1);
    int32_t counter = out->stipple_counter;
    SGL_UNROLL
    for (int lane = 0; lane < SGL_LANES; lane++) {
        starts[lane] = counter &= continues[lane];
        counter += lengths[lane];
    }
    out->stipple_counter = counter % period;

    const unsigned reset_lanes = vmask_bits(vi_lt((vi){0}, resets)) & live;
    *carried = out->stipple_was_reset ? 0 : (reset_lanes & -reset_lanes) - 1;
    out->stipple_was_reset |= reset_lanes != 0;
    return vi_load(starts) + vi_select(whole, (vi){0}, vi_load(list->lead + at));
}

SGL_INLINE void cull_lines(sgl_geometry *geometry, run_builder *run, int at, unsigned live)
{
    const sgl_shape_state *shape = &geometry->raster->shape;
    const uint32_t *a = as_offsets(geometry, geometry->list.a + at, live);
    const uint32_t *b = as_offsets(geometry, geometry->list.b + at, live);
    sgl_position from = sgl_load_positions(geometry->vertices, a);
    sgl_position to = sgl_load_positions(geometry->vertices, b);
    sgl_box box;
    vi length, counter = {0};
    if (sgl_lines_are_soft(shape)) {
        box = sgl_soft_line_box(shape, from, to);
        length =
            vf_round(sgl_line_length(from, to) * ((float)SGL_SOFT_STIPPLE_UNIT / SGL_SUBPIXELS));
    } else {
        sgl_line_walk walk = sgl_walk_line(from, to, shape->whole_line_width);
        box = walk.box;
        length = walk.count;
    }
    unsigned carried = 0;
    if (shape->line_stipple)
        counter = count_stipple(geometry, at, live, length, &carried);
    live &= vmask_bits(vi_lt((vi){0}, length));
    live = keep(geometry, run, box, shape->bounds, live, vi_load(a), vi_load(b), counter);
    run->carried += sgl_count_bits(live & carried);
}

void sgl_flush_list(sgl_geometry *geometry)
{
    sgl_primitive_list *list = &geometry->list;
    SGL_ASSERT(list->count <= SGL_LIST_SIZE);
    run_builder run = {.lowest = vi_splat(INT32_MAX), .left = vi_splat(INT32_MAX)};
    for (int at = 0, count = list->count; at < count; at += SGL_LANES) {
        const unsigned live = sgl_first_lanes(count - at);
        switch (list->kind) {
        case SGL_RUN_POINTS: cull_points(geometry, &run, at, live); break;
        case SGL_RUN_LINES: cull_lines(geometry, &run, at, live); break;
        case SGL_RUN_TRIANGLES: cull_triangles(geometry, &run, at, live); break;
        default: cull_smooth_polygons(geometry, &run, at, live); break;
        }
    }
    list->count = 0;
    if (!run.count)
        return;
    /* Whole vectors are copied, each reaching into the space of the next array or the slack. */
    const int arrays = 1 + sgl_word_count(list->kind, &geometry->raster->shape);
    uint32_t *words =
        sgl_arena_alloc(geometry->out->arena, sizeof *words * (size_t)(arrays * run.count));
    if (!words) {
        geometry->out->out_of_memory = true;
        return;
    }
    for (int i = 0; i < arrays; i++)
        for (int at = 0; at < run.count; at += SGL_LANES) {
            SGL_CLAIM_AHEAD(words + (ptrdiff_t)i * run.count + at, 0);
            vi_store(words + (ptrdiff_t)i * run.count + at, vi_load(geometry->kept[i] + at));
        }
    sgl_run_list_add(geometry->out,
                     &(sgl_run){(uint16_t)vi_smallest(run.lowest),
                                (uint16_t)-vi_smallest(-run.highest), list->kind, list->back_facing,
                                run.count, run.carried, geometry->raster, geometry->vertices,
                                .words = words, .x0 = (uint16_t)vi_smallest(run.left),
                                .x1 = (uint16_t)-vi_smallest(-run.right)});
}
