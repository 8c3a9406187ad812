/* ARB_seamless_cube_map: a linear filter at the edge of a face takes texels from the next face. */
#include "texture/kernel/reader.h"

/* Table 3.19: the direction in which s grows on each face, and that of t. A direction is named by
 * the face that it points at, so flipping bit 0 reverses it. */
static const uint8_t face_axes[SGL_CUBE_FACES][2] = {{5, 3}, {4, 3}, {0, 4},
                                                     {0, 5}, {0, 3}, {1, 3}};

/* The texels just over one edge, at `along` on the other axis. They lie on the neighbour's edge
 * that is towards this face, in this face's order or the reverse. */
static void read_neighbour(const sgl_texel_reader *reader, const sgl_texel_source *source, int axis,
                           int side, vi along, sgl_texel *out)
{
    const sgl_sampler *sampler = source->sampler;
    const int face = (int)(source->level - sampler->levels) / sampler->level_count;
    const int neighbour = face_axes[face][axis] ^ !side;
    sgl_texel_source beyond = *source;
    beyond.level += (ptrdiff_t)(neighbour - face) * sampler->level_count;
    const int32_t last = beyond.level->size[0] - 1;
    vi index[2];
    for (int i = 0; i < 2; i++) {
        const int direction = face_axes[neighbour][i];
        if (direction / 2 == face / 2)
            index[i] = vi_splat(direction == face ? last : 0);
        else
            index[i] = direction == face_axes[face][!axis] ? along : last - along;
    }
    reader->point(&beyond, index[0] + sgl_row_offset(beyond.level, index[1]), vmask_from_bits(0),
                  out);
}

void sgl_cross_seams(const sgl_texel_reader *reader, const sgl_texel_source *source,
                     const sgl_axis_taps axes[2], sgl_texel taps[4])
{
    /* Coordinates are clamped to the face, so a first tap can leave only by the low edge, and a
     * second by the high one. */
    SGL_ASSERT(source->sampler->wrap[0] == SGL_WRAP_CLAMP && !source->sampler->border_texels);
    for (int tap = 0; tap < 4; tap++) {
        const int sides[2] = {tap % 2, tap / 2};
        for (int axis = 0; axis < 2; axis++) {
            const vmask crosses = axes[axis].outside[sides[axis]];
            if (!vmask_bits(crosses))
                continue;
            sgl_texel beyond;
            read_neighbour(reader, source, axis, sides[axis], axes[!axis].index[sides[!axis]],
                           &beyond);
            for (int i = 0; i < reader->channels; i++)
                taps[tap].channels[i] =
                    vf_select(crosses, beyond.channels[i], taps[tap].channels[i]);
        }
    }
    /* Three texels meet at a corner, and their average stands for the fourth. */
    for (int tap = 0; tap < 4; tap++) {
        const vmask is_corner = axes[0].outside[tap % 2] & axes[1].outside[tap / 2];
        for (int i = 0; vmask_bits(is_corner) && i < reader->channels; i++) {
            const vf sum =
                taps[tap ^ 1].channels[i] + taps[tap ^ 2].channels[i] + taps[tap ^ 3].channels[i];
            taps[tap].channels[i] = vf_select(is_corner, sum / 3.0f, taps[tap].channels[i]);
        }
    }
}
