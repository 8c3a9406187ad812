/* The short way to a sample's texels, for vectors in which no lane wraps around or meets a border.
 */
#include "texture/kernel/corners.h"

/* In place of an sgl_wrap that every axis is known to have: the sampler's own. */
#define ANY_WRAP (-1)

/* Sets the sign of `outside` unless both texels are inside: an index i is if neither i nor last - i
 * has its sign set.
 *
 * Clamping to the edge stops at the last texel's centre. The next texel has no weight there, so it
 * may be anything that can be read, and pixel/image.c sees to that. */
SGL_INLINE sgl_axis_position find_position(sgl_wrap wrap, vf folded, int32_t size, float scale,
                                           sgl_filter filter, vi *outside)
{
    const vf steps = folded * (scale * sgl_steps_per_texel(filter));
    if (sgl_stops_at_edge(wrap)) {
        const vf inside = sgl_clamp_steps(steps, size, -0.5f, filter); /* and so positive */
        return filter == SGL_NEAREST ? (sgl_axis_position){vf_truncate(inside)}
                                     : sgl_position_at(inside, size, filter);
    }
    sgl_axis_position position = sgl_position_at(steps, size, filter);
    if (wrap == SGL_WRAP_REPEAT_POWER_OF_TWO)
        position.index &= size - 1;
    else
        *outside |= position.index;
    if (wrap != SGL_WRAP_REPEAT_POWER_OF_TWO || filter != SGL_NEAREST)
        *outside |= size - 1 - (filter != SGL_NEAREST) - position.index;
    return position;
}

/* One axis of a batch's coordinates. */
typedef struct axis_source {
    const vf *at;
    ptrdiff_t stride;
} axis_source;

/* Folding has a loop of its own, which keeps the chain of operations in each loop short. */
SGL_INLINE axis_source fold_axis(sgl_wrap wrap, axis_source from, int count, vf *restrict room)
{
    if (wrap == SGL_WRAP_MIRROR)
        for (int i = 0; i < count; i++)
            room[i] = sgl_fold_coordinate(SGL_WRAP_MIRROR, from.at[i * from.stride]);
    else if (wrap == SGL_WRAP_REPEAT)
        for (int i = 0; i < count; i++)
            room[i] = sgl_fold_coordinate(SGL_WRAP_REPEAT, from.at[i * from.stride]);
    else
        return from;
    return (axis_source){room, 1};
}

SGL_INLINE void find_corners(const sgl_sampler *sampler, const sgl_sampler_level level,
                             sgl_filter filter, const sgl_coordinates at, int count,
                             sgl_corners_found *restrict found, int dimensions, int known_wrap)
{
    /* What covers the screen pixel for pixel seldom repeats a power of two. */
    const bool may_be_upright = dimensions == 2 && known_wrap != SGL_WRAP_REPEAT_POWER_OF_TWO;
    sgl_wrap wraps[3] = {0};
    axis_source folded[3] = {0};
    vf room[3][SGL_BATCH];
    SGL_UNROLL
    for (int axis = 0; axis < dimensions; axis++) {
        wraps[axis] = known_wrap == ANY_WRAP ? sampler->wrap[axis] : (sgl_wrap)known_wrap;
        folded[axis] =
            fold_axis(wraps[axis], (axis_source){at.of[axis], at.stride}, count, room[axis]);
    }
    uint32_t at_edges = 0;
    vi weights = {0}, disorder = {0};
    int i = 0;
    do {
        sgl_corner *corner = &found->of[i];
        sgl_axis_position on[3] = {0};
        vi outside = {0};
        SGL_UNROLL
        for (int axis = 0; axis < 3; axis++) {
            if (axis < dimensions)
                on[axis] = find_position(wraps[axis], folded[axis].at[i * folded[axis].stride],
                                         level.size[axis], level.scale[axis], filter, &outside);
            if (filter != SGL_NEAREST && (axis < 2 || dimensions == 3))
                corner->weight[axis] = on[axis].weight;
        }
        vi offset = on[0].index + sgl_row_offset(&level, on[1].index);
        if (dimensions == 3) {
            offset += on[2].index * level.layer_stride;
            /* There is no slice past the last, where it would have no weight. */
            const vi step = vi_keep(vi_lt((vi){0}, on[2].weight), vi_splat(level.layer_stride));
            vi_store(corner->far_offset, offset + step);
        }
        vi_store(corner->offset, offset);
        if (known_wrap != SGL_WRAP_EDGE)
            at_edges |= (uint32_t)(vmask_bits(vi_lt(outside, (vi){0})) != 0) << i;
        if (may_be_upright) {
            weights |= on[0].weight | on[1].weight;
            disorder |= vi_disorder(offset);
        }
    } while (++i < count);
    found->at_edges = at_edges;
    found->inside = UINT32_MAX >> (SGL_BATCH - count) & ~at_edges;
    found->blends = filter != SGL_NEAREST && !(may_be_upright && vi_is_zero(weights));
    found->locality = may_be_upright ? sgl_locality_of(disorder) : SGL_SCATTERED;
}

/* The shapes that have a loop of their own: X(name, dimensions, wrap). */
#define SHAPES(X)                                        \
    X(repeating_square, 2, SGL_WRAP_REPEAT_POWER_OF_TWO) \
    X(clamped_square, 2, SGL_WRAP_EDGE)                  \
    X(any_square, 2, ANY_WRAP)                           \
    X(any_row, 1, ANY_WRAP)                              \
    X(clamped_solid, 3, SGL_WRAP_EDGE)                   \
    X(any_solid, 3, ANY_WRAP)

/* A function for each loop keeps the way in short, which counts for a batch of few vectors. */
typedef void finder(const sgl_sampler *sampler, const sgl_sampler_level *level,
                    const sgl_coordinates *at, int count, sgl_corners_found *found);

#define FINDER(name, filter, dimensions, wrap)                                                  \
    static void name##_##filter(const sgl_sampler *sampler, const sgl_sampler_level *level,     \
                                const sgl_coordinates *at, int count, sgl_corners_found *found) \
    {                                                                                           \
        find_corners(sampler, *level, filter, *at, count, found, dimensions, wrap);             \
    }
#define FINDERS(name, dimensions, wrap)                                         \
    FINDER(name, SGL_NEAREST, dimensions, wrap)                                 \
    FINDER(name, SGL_LINEAR_BYTES, dimensions, wrap)                            \
    FINDER(name, SGL_LINEAR_FLOATS, dimensions, wrap)                           \
    static finder *const name[] = {name##_SGL_NEAREST, name##_SGL_LINEAR_BYTES, \
                                   name##_SGL_LINEAR_FLOATS};
SHAPES(FINDERS)

SGL_INLINE finder *const *finders_of(const sgl_sampler *sampler)
{
    const sgl_wrap *wrap = sampler->wrap;
    const int common = wrap[0] == wrap[1] ? (int)wrap[0] : ANY_WRAP;
    if (sampler->dimensions == 2)
        return common == SGL_WRAP_REPEAT_POWER_OF_TWO ? repeating_square
               : common == SGL_WRAP_EDGE              ? clamped_square
                                                      : any_square;
    if (sampler->dimensions == 1)
        return any_row;
    return common == SGL_WRAP_EDGE && wrap[2] == SGL_WRAP_EDGE ? clamped_solid : any_solid;
}

void sgl_find_corners(const sgl_sampler *sampler, const sgl_sampler_level *level, sgl_filter filter,
                      const sgl_coordinates *at, int count, sgl_corners_found *found)
{
    SGL_ASSERT(count > 0 && count <= SGL_BATCH);
    finders_of(sampler)[filter](sampler, level, at, count, found);
}
