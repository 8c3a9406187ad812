/* Draws opaque lines one pixel wide, which would leave most of each block empty.
 *
 * The columns of a group's lines are packed into full vectors, where rows, stipple, depth and
 * colour are found just as for blocks. The pixels are then tested and written one by one, in order.
 */
#include "raster/kernel/depth_stencil.h"
#include "raster/kernel/line_course.h"

#define MAX_COLUMNS 512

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

SGL_INLINE void find_pixels(const sgl_raster *raster, const thin_lines *lines, int count,
                            pixel_list *out, bool constant_color, bool depth_test)
{
    const sgl_planes *planes = &raster->planes;
    const sgl_shape_state *shape = &raster->state->shape;
    const sgl_line_course *course = &lines->course;
    const vf inverse_factor = vf_splat(1.0f / (float)shape->stipple_factor);
    const vi opaque = vi_splat(raster->opaque);
    int found = 0;
    for (int i = 0; i < count; i += SGL_LANES) {
        const sgl_owner owner = {SGL_PACKS_FRAGMENTS, (unsigned)lines->owners[i],
                                 vi_load(lines->owners + i)};
        const vi major = vi_load(lines->majors + i), minor = find_minor(lines, major, owner);
        const vi outside = (owned(&course->last, owner) - major) |
                           (minor - owned(&course->minor_first, owner)) |
                           (owned(&course->minor_last, owner) - minor);
        const vi xy = vi_merge_bits(owned(&lines->x_major, owner), sgl_join_halves(major, minor),
                                    sgl_join_halves(minor, major));
        unsigned live = vmask_bits(vi_lt(vi_splat(-1), outside)) & sgl_first_lanes(count - i);
        if (shape->line_stipple)
            live &=
                sgl_stipple_bits(vi_splat(shape->stipple_pattern), inverse_factor,
                                 vi_dot_halves(xy, owned(&raster->regions.stipple_step, owner)) +
                                     owned(&raster->regions.stipple_start, owner));
        const sgl_offset at = sgl_offset_of(planes, xy, owner);
        const vi color =
            constant_color ? owned(&planes->flat_color, owner)
                           : sgl_color_at(planes->color,
                                          sgl_weights_at(planes, at, owner, planes->affine), owner);
        vi_store(out->color_at + found, vi_compress(offsets_in(raster->color[0], xy), live));
        vi_store(out->color + found, vi_compress(color | opaque, live));
        if (depth_test) {
            vi_store(out->depth_at + found, vi_compress(offsets_in(raster->depth, xy), live));
            vi_store(out->depth + found, vi_compress(sgl_depth_at(planes, at, owner), live));
        }
        found += sgl_count_bits(live);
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
    const bool constant_color = raster->planes.constant_color;
    if (raster->state->fragment.depth_test) {
        constant_color ? find_pixels(raster, lines, count, &pixels, true, true)
                       : find_pixels(raster, lines, count, &pixels, false, true);
        test_depths(sgl_depth_test_of(raster), &pixels);
    } else {
        constant_color ? find_pixels(raster, lines, count, &pixels, true, false)
                       : find_pixels(raster, lines, count, &pixels, false, false);
    }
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
    raster->fast_paths |= 1u << SGL_PATH_THIN_LINES;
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
