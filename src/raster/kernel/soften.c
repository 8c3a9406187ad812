/* Coverage of smooth primitives, and the samples of multisampled points and lines. */
#include "raster/kernel/interpolate.h"

#define POINT_STRIPS 8

SGL_INLINE sgl_pixel_profile profile_of(const sgl_pixel_profile *group, unsigned slot)
{
    return (sgl_pixel_profile){vf_of(&group->reach, slot), vf_of(&group->plateau, slot),
                               vf_of(&group->ramp, slot), vf_of(&group->height, slot)};
}

/* The signed area of the square between its centre and a line at this distance from it. */
SGL_INLINE vf area_up_to(sgl_pixel_profile profile, vf distance)
{
    vf size = vf_min(vf_abs(distance), profile.reach);
    vf on_ramp = vf_max(size - profile.plateau, (vf){0});
    vf area = (size - on_ramp * on_ramp * profile.ramp) * profile.height;
    return (vf)((vi)area | ((vi)distance & INT32_MIN));
}

/* Positions in a line's own frame: along it from its start, and across it. */
typedef struct line_frame {
    vf along, across;
    float length, phase;
} line_frame;

SGL_INLINE line_frame in_line_frame(const sgl_shapes *shapes, unsigned slot, sgl_offset at)
{
    float x = shapes->direction_x[slot], y = shapes->direction_y[slot];
    return (line_frame){at.x * x + at.y * y + shapes->length[slot], at.y * x - at.x * y,
                        shapes->length[slot], shapes->phase[slot]};
}

/* Whether the unit rectangle with this number, -1 or more, is drawn. */
SGL_INLINE vmask dash_is_on(const sgl_shape_state *shape, float inverse_factor, vf rectangle)
{
    vi bit = vf_truncate((rectangle + 0.5f) * inverse_factor + 16.0f) & 15;
    return vi_bit_is_set(vi_splat(shape->stipple_pattern), bit);
}

/* Exact but for pixels that hold a corner, where it is the product of two exact areas. A pixel
 * meets at most three of the stipple's unit rectangles. */
SGL_INLINE vf line_coverage(const sgl_shape_state *shape, float inverse_factor, line_frame line,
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
    return across * (vf_keep(dash_is_on(shape, inverse_factor, rectangle - 1.0f), low - start) +
                     vf_keep(dash_is_on(shape, inverse_factor, rectangle), high - low) +
                     vf_keep(dash_is_on(shape, inverse_factor, rectangle + 1.0f), end - high));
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

/* The signed area of the unit square at (0, 0) that lies left of an edge, within its rows. */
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
    const uint32_t last = raster->shapes.polygon_last[block->slot];
    const vi xy = sgl_block_lanes(block->xy);
    const vi x = (xy & 0xFFFF) * SGL_SUBPIXELS, y = (xy >> 16) * SGL_SUBPIXELS;
    const float pixel = 1.0f / SGL_SUBPIXELS;
    const int32_t *from = (const int32_t *)(vertices + last);
    vf area = {0};
    for (uint32_t offset = raster->shapes.polygon_first[block->slot]; offset <= last;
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

SGL_INLINE sgl_offset block_offset(const sgl_raster *raster, const sgl_block *block)
{
    return sgl_offset_of(&raster->planes, sgl_block_lanes(block->xy),
                         sgl_single_owner(block->slot));
}

/* Moves a block to position `kept`, and returns the next free one. */
SGL_INLINE int keep_covered(sgl_raster *raster, sgl_block block, int kept, vf area)
{
    vi coverage = raster->coverage[kept] = vf_round(vf_clamp(area, 0, 1) * 255.0f);
    block.mask &= (uint16_t)vmask_bits(vi_lt((vi){0}, coverage));
    block.index = (uint8_t)kept;
    raster->blocks[kept] = block;
    return kept + (block.mask != 0);
}

static int soften_lines(sgl_raster *raster, int count)
{
    const sgl_shape_state shape = raster->state->shape;
    const sgl_shapes *shapes = &raster->shapes;
    const float inverse_factor = 1.0f / (float)shape.stipple_factor;
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        line_frame line = in_line_frame(shapes, block.slot, block_offset(raster, &block));
        kept = keep_covered(
            raster, block, kept,
            line_coverage(&shape, inverse_factor, line, profile_of(&shapes->profile, block.slot)));
    }
    return kept;
}

SGL_INLINE vmask within(vf value, float low, float high)
{
    return vf_le(vf_splat(low), value) & vf_lt(value, vf_splat(high));
}

/* Sections 3.3.3 and 3.4.4. */
SGL_INLINE vmask covers_sample(const sgl_raster *raster, unsigned slot, sgl_offset at)
{
    const sgl_shape_state *shape = &raster->state->shape;
    if (raster->run->kind == SGL_RUN_POINTS) {
        float radius = raster->shapes.radius[slot];
        if (shape->point_sprite)
            return within(at.x, -radius, radius) & within(at.y, -radius, radius);
        return vf_le(at.x * at.x + at.y * at.y, vf_splat(radius * radius));
    }
    line_frame line = in_line_frame(&raster->shapes, slot, at);
    vmask covered = within(line.along, 0, line.length) &
                    within(line.across, -shape->line_width / 2, shape->line_width / 2);
    if (shape->line_stipple)
        covered &= dash_is_on(shape, 1.0f / (float)shape->stipple_factor,
                              vf_floor(line.along + line.phase));
    return covered;
}

static void find_sample_masks(sgl_raster *raster, int count)
{
    for (int i = 0; i < count; i++) {
        const sgl_block *block = &raster->blocks[i];
        sgl_offset centre = block_offset(raster, block);
        for (int sample = 0; sample < SGL_SAMPLES; sample++) {
            sgl_offset at = {centre.x + (float)sgl_sample_x[sample] / SGL_SUBPIXELS,
                             centre.y + (float)sgl_sample_y[sample] / SGL_SUBPIXELS};
            raster->sample_masks[i][sample] =
                (uint16_t)vmask_bits(covers_sample(raster, block->slot, at));
        }
    }
}

int sgl_soften_blocks(sgl_raster *raster, int count)
{
    if (raster->has_sample_masks) {
        find_sample_masks(raster, count);
        return count;
    }
    if (raster->run->kind == SGL_RUN_LINES)
        return soften_lines(raster, count);
    int kept = 0;
    for (int i = 0; i < count; i++) {
        const sgl_block block = raster->blocks[i];
        kept = keep_covered(
            raster, block, kept,
            raster->run->kind == SGL_RUN_POINTS
                ? point_coverage(raster->shapes.radius[block.slot], block_offset(raster, &block))
                : polygon_coverage(raster, &block));
    }
    return kept;
}
