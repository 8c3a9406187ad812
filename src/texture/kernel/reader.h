/* The float filter's way to the texels of one image, whatever their storage. */
#pragma once

#include "texture/kernel/corners.h"

/* One image of a sampler, and for depths, what to compare them with. */
typedef struct sgl_texel_source {
    const sgl_sampler *sampler;
    const sgl_sampler_level *level;
    const vf *reference; /* NULL: nothing */
} sgl_texel_source;

/* Each gives `channels` channels: decoded, or compared, before any blending. */
typedef struct sgl_texel_reader {
    int channels;
    /* The texel at each offset, or for the `outside` lanes, the border colour. */
    void (*point)(const sgl_texel_source *source, vi offset, vmask outside, sgl_texel *out);
    /* The vectors that have corners, in one slice. Their references are `stride` apart. */
    void (*corners)(const sgl_texel_source *source, ptrdiff_t stride,
                    const sgl_corners_found *corners, sgl_texel *out);
} sgl_texel_reader;

#define sgl_reader_of SGL_KERNEL(sgl_reader_of)
const sgl_texel_reader *sgl_reader_of(const sgl_sampler *sampler);

/* Exact where a and b are equal, and at weight 0, where b need not even be finite. */
SGL_INLINE vf sgl_lerp_floats(vf a, vf b, vi weight, bool are_finite)
{
    const vf blend = a + (b - a) * (vf)weight;
    return are_finite ? blend : vf_select(vi_lt((vi){0}, weight), blend, a);
}

/* The taps are the lower two, then the upper two. */
SGL_INLINE void sgl_blend_square(const sgl_texel taps[4], int channels, const vi weight[2],
                                 bool are_finite, sgl_texel *out)
{
    SGL_UNROLL
    for (int i = 0; i < 4; i++)
        if (i < channels)
            out->channels[i] = sgl_lerp_floats(
                sgl_lerp_floats(taps[0].channels[i], taps[1].channels[i], weight[0], are_finite),
                sgl_lerp_floats(taps[2].channels[i], taps[3].channels[i], weight[0], are_finite),
                weight[1], are_finite);
}

#define sgl_cross_seams SGL_KERNEL(sgl_cross_seams)

/* seams.c: replaces the taps that fall off a cube's face with its neighbours' texels. */
void sgl_cross_seams(const sgl_texel_reader *reader, const sgl_texel_source *source,
                     const sgl_axis_taps axes[2], sgl_texel taps[4]);
