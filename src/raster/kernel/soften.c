/* The share of each pixel that a smooth primitive covers. */
#include "raster/kernel/line_frame.h"

#define POINT_STRIPS 8

SGL_INLINE sgl_pixel_profile profile_of(const sgl_pixel_profile *group, unsigned lane)
{
    return (sgl_pixel_profile){vf_of(&group->reach, lane), vf_of(&group->plateau, lane),
                               vf_of(&group->ramp, lane), vf_of(&group->height, lane)};
}

/* The signed area of the square between its centre and a line at this distance from it: the
 * trapezoid's integral, height * (d - (d - plateau)^2 * ramp), with the square only on the slope.
 */
SGL_INLINE vf area_up_to(sgl_pixel_profile profile, vf distance)
{
    vf size = vf_min(vf_abs(distance), profile.reach);
    vf on_ramp = vf_max(size - profile.plateau, (vf){0});
    vf area = (size - on_ramp * on_ramp * profile.ramp) * profile.height;
    return (vf)((vi)area | ((vi)distance & INT32_MIN));
}

/* Exact but for pixels that hold a corner, where it is the product of two exact areas. A pixel
 * meets at most three of the stipple's unit rectangles. */
SGL_INLINE vf line_coverage(const sgl_shape_state *shape, float inverse_factor, sgl_line_frame line,
                            sgl_pixel_profile profile)
{
    float half = shape->line_width / 2;
    vf across = area_up_to(profile, half - line.across) + area_up_to(profile, half + line.across);
    vf start = area_up_to(profile, -line.along),
       end = area_up_to(profile, line.length - line.along);
    if (!shape->line_stipple)
        return across * (end - start);
    vf position = line.along + line.phase, rectangle = vf_floor(position);
    vf low = vf_min(vf_max(area_up_to(profile, rectangle - position), start), end);
    vf high = vf_min(vf_max(area_up_to(profile, rectangle + 1.0f - position), start), end);
    return across * (vf_keep(sgl_dash_is_on(shape, inverse_factor, rectangle - 1.0f), low - start) +
                     vf_keep(sgl_dash_is_on(shape, inverse_factor, rectangle), high - low) +
                     vf_keep(sgl_dash_is_on(shape, inverse_factor, rectangle + 1.0f), end - high));
}

/* Sums the disc's chords over strips of the pixel. */
SGL_INLINE vf point_coverage(float radius, sgl_offset at)
{
    vf bottom = vf_max(at.y - 0.5f, vf_splat(-radius)), zero = {0}, sum = {0};
    vf height =
        vf_max(vf_min(at.y + 0.5f, vf_splat(radius)) - bottom, zero) * (1.0f / POINT_STRIPS);
    for (int strip = 0; strip < POINT_STRIPS; strip++) {
        vf y = bottom + height * ((float)strip + 0.5f);
        vf half = vf_sqrt(vf_max(radius * radius - y * y, zero));
        sum += vf_max(vf_min(at.x + 0.5f, half) - vf_max(at.x - 0.5f, -half), zero);
    }
    return sum * height;
}

/* The signed area of the unit square at (0, 0) that lies left of an edge, within its rows: the
 * height of the edge's part there, times the mean of x clamped to [0, 1]. Over a closed outline
 * these add up to the area inside. */
SGL_INLINE vf area_beside_edge(vf x, vf y, float dx, float dy)
{
    vf y0 = vf_clamp(y, 0, 1), y1 = vf_clamp(y + dy, 0, 1);
    float slope = dx / dy;
    vf x0 = x + (y0 - y) * slope, x1 = x + (y1 - y) * slope;
    vf left = vf_min(x0, x1), right = vf_max(x0, x1);
    vf from = vf_clamp(left, 0, 1), to = vf_clamp(right, 0, 1);
    vf inside = to - from, beyond = vf_max(right, vf_splat(1)) - vf_max(left, vf_splat(1));
    vf middle = (from + to) * 0.5f, extent = right - left;
    vf mean =
        vf_select(vf_lt(vf_splat(1e-4f), extent), (inside * middle + beyond) / extent, middle);
    return mean * (y1 - y0);
}

SGL_INLINE vf polygon_coverage(const sgl_raster *raster, const sgl_block *block)
{
    const char *vertices = raster->run->vertices;
    const uint32_t last = raster->regions.polygon_last[block->lane];
    const vi xy = sgl_block_lanes(block->xy);
    const vi x = (xy & 0xFFFF) * SGL_SUBPIXELS, y = (xy >> 16) * SGL_SUBPIXELS;
    const float pixel = 1.0f / SGL_SUBPIXELS;
    const int32_t *from = (const int32_t *)(vertices + last);
    vf area = {0};
    for (uint32_t offset = raster->regions.polygon_first[block->lane]; offset <= last;
         offset += raster->state->layout.size) {
        const int32_t *to = (const int32_t *)(vertices + offset);
        if (from[1] != to[1] && SGL_MAX(from[1], to[1]) > y[0] &&
            SGL_MIN(from[1], to[1]) < y[0] + SGL_BLOCK_HEIGHT * SGL_SUBPIXELS)
            area += area_beside_edge(
                vi_to_float(from[0] - x) * pixel, vi_to_float(from[1] - y) * pixel,
                (float)(to[0] - from[0]) * pixel, (float)(to[1] - from[1]) * pixel);
        from = to;
    }
    return vf_abs(area);
}

/* As sgl_keep_block, for the lanes that have some coverage. */
SGL_INLINE int keep_covered(sgl_raster *raster, int kept, int from, vf area)
{
    const vi coverage = raster->coverage[kept] = vf_round(vf_clamp(area, 0, 1) * 255.0f);
    const int next = sgl_keep_block(
        raster, kept, from, raster->blocks[from].mask & vmask_bits(vi_lt((vi){0}, coverage)));
    raster->blocks[kept].index = (uint8_t)kept;
    return next;
}

static int soften_lines(sgl_raster *raster, int count)
{
    const sgl_shape_state shape = raster->state->shape;
    const sgl_regions *regions = &raster->regions;
    const float inverse_factor = 1.0f / (float)shape.stipple_factor;
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        sgl_line_frame line =
            sgl_in_line_frame(regions, block.lane, sgl_block_offset(&raster->planes, block));
        kept = keep_covered(
            raster, kept, i,
            line_coverage(&shape, inverse_factor, line, profile_of(&regions->profile, block.lane)));
    }
    return kept;
}

int sgl_soften_blocks(sgl_raster *raster, int count)
{
    if (raster->run->kind == SGL_RUN_LINES)
        return soften_lines(raster, count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        kept = keep_covered(raster, kept, i,
                            raster->run->kind == SGL_RUN_POINTS
                                ? point_coverage(raster->regions.radius[block.lane],
                                                 sgl_block_offset(&raster->planes, block))
                                : polygon_coverage(raster, &block));
    }
    return kept;
}
