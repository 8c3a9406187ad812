/* Draws opaque lines one pixel wide, which would leave most of each block empty.
 *
 * The columns of a group's lines are packed into full vectors, where rows, stipple, depth and
 * colour are found just as for blocks. The pixels are then tested and written one by one, in order.
 */
#include "raster/kernel/depth_stencil.h"
#include "raster/kernel/line_course.h"
#include "raster/kernel/packing.h"
#include "raster/kernel/write.h"

#define MAX_COLUMNS 512
_Static_assert(MAX_COLUMNS + SGL_LANES <= SGL_MAX_BLOCKS * SGL_LANES, "sgl_fragments holds them");

typedef struct thin_lines {
    /* The edge function, as along * major + across * minor + constant. It is from 0 to across - 1
     * at the line's one pixel in each column. */
    vi along, across, constant;
    vi x_major; /* all ones or zero */
    sgl_line_course course;
    _Alignas(vi) int32_t majors[MAX_COLUMNS + 2 * SGL_LANES], owners[MAX_COLUMNS + 2 * SGL_LANES];
} thin_lines;

typedef struct pixel_list {
    int count;
    _Alignas(vi) int32_t color_at[MAX_COLUMNS + 2 * SGL_LANES], color[MAX_COLUMNS + 2 * SGL_LANES];
    _Alignas(vi) int32_t depth_at[MAX_COLUMNS + 2 * SGL_LANES], depth[MAX_COLUMNS + 2 * SGL_LANES];
} pixel_list;

SGL_INLINE vi owned(const vi *group, sgl_owner owner)
{
    return (vi)sgl_owned((const vf *)group, owner);
}

/* An estimate is off by at most one, and the edge function says which way: each shift gives -1
 * where it is below 0, or above across - 1. */
SGL_INLINE vi find_minor(const thin_lines *lines, vi major, sgl_owner owner)
{
    const sgl_line_course *course = &lines->course;
    const vi across = owned(&lines->across, owner);
    const vi guess = vf_round(sgl_owned(&course->low, owner) + 0.5f +
                              vi_to_float(major - owned(&course->first, owner)) *
                                  sgl_owned(&course->slope, owner));
    const vi edge =
        owned(&lines->along, owner) * major + across * guess + owned(&lines->constant, owner);
    return guess - (edge >> 31) + ((across - 1 - edge) >> 31);
}

/* x + y * stride. */
SGL_INLINE vi offsets_in(sgl_pixel_grid grid, vi xy)
{
    SGL_ASSERT(grid.stride >= INT16_MIN && grid.stride <= INT16_MAX);
    return vi_dot_halves(xy, vi_splat((int32_t)((uint32_t)grid.stride << 16 | 1)));
}

/* A vector of columns: the line's pixel in each, and the lanes where that is drawn. */
typedef struct columns {
    sgl_owner owner;
    vi xy;
    unsigned live;
} columns;

SGL_INLINE columns find_columns(const sgl_raster *raster, const thin_lines *lines, int first,
                                int end, vf inverse_factor)
{
    const sgl_shape_state *shape = &raster->state->shape;
    const sgl_line_course *course = &lines->course;
    const sgl_owner owner = {SGL_PACKS_FRAGMENTS, (unsigned)lines->owners[first],
                             vi_load(lines->owners + first)};
    const vi major = vi_load(lines->majors + first), minor = find_minor(lines, major, owner);
    const vi outside = (owned(&course->last, owner) - major) |
                       (minor - owned(&course->minor_first, owner)) |
                       (owned(&course->minor_last, owner) - minor);
    const vi xy = vi_merge_bits(owned(&lines->x_major, owner), sgl_join_halves(major, minor),
                                sgl_join_halves(minor, major));
    unsigned live = vmask_bits(vi_lt(vi_splat(-1), outside)) & sgl_first_lanes(end - first);
    if (shape->line_stipple)
        live &= sgl_stipple_bits(vi_splat(shape->stipple_pattern), inverse_factor,
                                 vi_dot_halves(xy, owned(&raster->regions.stipple_step, owner)) +
                                     owned(&raster->regions.stipple_start, owner));
    return (columns){owner, xy, live};
}

SGL_INLINE vf inverse_factor_of(const sgl_raster *raster)
{
    return vf_splat(1.0f / (float)raster->state->shape.stipple_factor);
}

SGL_INLINE vi depths_of(const sgl_planes *planes, columns some)
{
    return sgl_depth_at(planes, sgl_offset_of(planes, some.xy, some.owner), some.owner);
}

/* Each of these two puts its part of the live pixels at position `at` of the list. */
SGL_INLINE void list_colors(const sgl_raster *raster, pixel_list *out, int at, columns some,
                            vi color)
{
    vi_store(out->color_at + at, vi_compress(offsets_in(raster->color[0], some.xy), some.live));
    vi_store(out->color + at, vi_compress(color | raster->opaque, some.live));
}

SGL_INLINE void list_depths(const sgl_raster *raster, pixel_list *out, int at, columns some,
                            vi depth)
{
    vi_store(out->depth_at + at, vi_compress(offsets_in(raster->depth, some.xy), some.live));
    vi_store(out->depth + at, vi_compress(depth, some.live));
}

SGL_INLINE void find_pixels(const sgl_raster *raster, const thin_lines *lines, int count,
                            pixel_list *restrict out, bool constant_color, bool depth_test)
{
    const sgl_planes *planes = &raster->planes;
    const vf inverse_factor = inverse_factor_of(raster);
    int found = 0;
    for (int i = 0; i < count; i += SGL_LANES) {
        const columns some = find_columns(raster, lines, i, count, inverse_factor);
        const sgl_owner owner = some.owner;
        const sgl_offset at = sgl_offset_of(planes, some.xy, owner);
        list_colors(raster, out, found, some,
                    constant_color ? owned(&planes->flat_color, owner)
                                   : sgl_color_at(planes->color,
                                                  sgl_weights_at(planes, at, owner, planes->affine),
                                                  owner, true));
        if (depth_test)
            list_depths(raster, out, found, some, sgl_depth_at(planes, at, owner));
        found += sgl_count_bits(some.live);
    }
    out->count = found;
}

/* Packs the pixels that may show into raster->fragments, and returns how many lanes they take.
 * Where lanes cannot be moved, `live` keeps those of each vector. */
SGL_INLINE int pack_pixels(sgl_raster *raster, const thin_lines *lines, int count, uint16_t *live)
{
    sgl_fragments *fragments = &raster->fragments;
    const bool drops_hidden = raster->state->fragment.depth_only_tightens && !raster->has_depths;
    const sgl_depth_test test = sgl_depth_test_of(raster);
    const vf inverse_factor = inverse_factor_of(raster);
    int size = 0;
    for (int i = 0; i < count; i += SGL_LANES) {
        columns some = find_columns(raster, lines, i, count, inverse_factor);
        if (drops_hidden) {
            /* Idle lanes read a pixel of this band, which no other thread is writing. */
            const vi xy =
                vi_select(vmask_from_bits(some.live), some.xy, vi_splat(raster->band->y0 << 16));
            const vi offsets = offsets_in(test.grid, xy);
            some.live &=
                vmask_bits(sgl_would_pass_depth(test, offsets, depths_of(&raster->planes, some)));
        }
        sgl_pack_at(fragments->xy, size, some.xy, some.live);
        sgl_pack_at(fragments->owners, size, some.owner.lanes, some.live);
        if (!SGL_PACKS_FRAGMENTS)
            live[size / SGL_LANES] = (uint16_t)some.live;
        size += SGL_PACKS_FRAGMENTS || some.live ? sgl_packed_size(SGL_PACK_DENSELY, some.live) : 0;
    }
    return size;
}

static SGL_NOINLINE void shade_pixels(sgl_raster *raster, const thin_lines *lines, int count,
                                      pixel_list *restrict out)
{
    const sgl_fragment_state *state = &raster->state->fragment;
    sgl_fragments *fragments = &raster->fragments;
    uint16_t live[MAX_COLUMNS / SGL_LANES + 1];
    const int size = pack_pixels(raster, lines, count, live);
    raster->fast_paths |= SGL_PATH_BIT(SGL_PATH_SHADED_THIN_LINES);
    out->count = 0;
    if (!size)
        return;
    sgl_finish_packing(fragments, size);
    sgl_shade_packed(raster);
    const bool discards = sgl_discards(raster);
    int found = 0;
    for (int i = 0; i < fragments->count; i++) {
        columns some = {sgl_packed_owner(fragments, i, true), fragments->xy[i],
                        SGL_PACKS_FRAGMENTS ? sgl_first_lanes(size - i * SGL_LANES) : live[i]};
        if (discards)
            some.live &= vmask_bits(vi_lt(fragments->kept[i], (vi){0}));
        if (state->alpha_test)
            some.live &= vmask_bits(sgl_test_alpha(state, fragments->color[i]));
        list_colors(raster, out, found, some, fragments->color[i]);
        if (state->depth_test)
            list_depths(raster, out, found, some,
                        raster->has_depths ? fragments->depths[i]
                                           : depths_of(&raster->planes, some));
        found += sgl_count_bits(some.live);
    }
    out->count = found;
}

/* Moves the pixels that pass to the front, without a branch. */
SGL_INLINE void test_depths(sgl_depth_test test, pixel_list *pixels)
{
    int kept = 0;
    for (int i = 0, count = pixels->count; i < count; i++) {
        const int32_t passes = sgl_test_pixel_depth(test, pixels->depth_at[i], pixels->depth[i]);
        pixels->color_at[kept] = pixels->color_at[i];
        pixels->color[kept] = pixels->color[i];
        kept += passes;
    }
    pixels->count = kept;
}

static SGL_NOINLINE void plot(sgl_raster *raster, const thin_lines *lines, int count)
{
    pixel_list pixels;
    const bool is_shaded = !sgl_supports(SGL_THIN_LINES_SUPPORT, raster->features);
    const bool constant_color = !is_shaded && raster->planes.constant_color;
    const bool depth_test = raster->state->fragment.depth_test;
    if (is_shaded)
        shade_pixels(raster, lines, count, &pixels);
    else if (depth_test)
        constant_color ? find_pixels(raster, lines, count, &pixels, true, true)
                       : find_pixels(raster, lines, count, &pixels, false, true);
    else
        constant_color ? find_pixels(raster, lines, count, &pixels, true, false)
                       : find_pixels(raster, lines, count, &pixels, false, false);
    if (depth_test)
        test_depths(sgl_depth_test_of(raster), &pixels);
    uint32_t *colors = raster->color[0].pixels;
    const int passed = pixels.count;
    for (int i = 0; i < passed; i++)
        ((volatile uint32_t *)colors)[pixels.color_at[i]] =
            (uint32_t)pixels.color[i]; /* not a scatter: those are slower */
    raster->samples_passed += (unsigned)passed;
}

void sgl_plot_thin_lines(sgl_raster *raster)
{
    const sgl_regions *regions = &raster->regions;
    const vmask x_major = vmask_from_bits(regions->x_major);
    const sgl_edge *edge = &regions->edges[0];
    thin_lines lines;
    raster->fast_paths |= SGL_PATH_BIT(SGL_PATH_THIN_LINES);
    lines.along = vi_select(x_major, edge->a, edge->b);
    lines.across = vi_select(x_major, edge->b, edge->a);
    lines.constant = sgl_edge_at_origin(edge);
    lines.x_major = vi_keep(x_major, vi_splat(-1));
    lines.course = sgl_course_of(regions);

    int count = 0;
    SGL_FOR_EACH_BIT (lane, regions->live) {
        const int32_t end = lines.course.last[lane] + 1;
        for (int32_t major = lines.course.first[lane]; major < end; major += SGL_LANES) {
            vi_store(lines.majors + count, vi_iota() + major);
            vi_store(lines.owners + count, vi_splat((int32_t)lane));
            count += SGL_PACKS_FRAGMENTS ? SGL_MIN(end - major, SGL_LANES) : SGL_LANES;
            if (count >= MAX_COLUMNS) {
                plot(raster, &lines, count);
                count = 0;
            }
        }
    }
    plot(raster, &lines, count);
}
