/* Takes the rows of a view through decoding, transfer (section 3.6.5) and encoding. */
#include "pixel/kernel/codec.h"

static const sgl_pixel_map *map_named(const sgl_transfer *transfer, GLenum name)
{
    return &transfer->maps[name - GL_PIXEL_MAP_I_TO_I];
}

static void transfer_channel(const sgl_transfer *transfer, int channel, float *restrict values,
                             int count)
{
    const sgl_transfer_modes *modes = transfer->modes;
    const sgl_pixel_map *map = map_named(transfer, GL_PIXEL_MAP_R_TO_R) + channel;
    for (int x = 0; x < count; x++)
        values[x] = values[x] * modes->scale[channel] + modes->bias[channel];
    for (int x = 0; modes->map_color && x < count; x++)
        values[x] = map->values[(int)(sgl_saturate(values[x]) * (float)(map->size - 1) + 0.5f)];
}

static void look_up(const sgl_pixel_map *map, float *restrict out, const uint32_t *bits, int count)
{
    const int32_t mask = map->size - 1;
    for (int x = 0; x < count; x++)
        out[x] = map->values[(int32_t)bits[x] & mask];
}

static void transfer_indices(const sgl_transfer *transfer, sgl_pixel_row *restrict row, int count,
                             sgl_pixel_kind result)
{
    const sgl_transfer_modes *modes = transfer->modes;
    const double factor = ldexp(1, SGL_CLAMP(modes->index_shift, -64, 64));
    for (int x = 0; x < count; x++)
        row->indices[x] = row->indices[x] * factor + modes->index_offset;

    const bool is_stencil = result > SGL_PIXEL_INDEX;
    if (result != SGL_PIXEL_COLOR && !(is_stencil ? modes->map_stencil : modes->map_color))
        return;
    uint32_t bits[SGL_ROW_CHUNK];
    sgl_find_index_bits(bits, row->indices, count);
    if (result == SGL_PIXEL_COLOR) {
        for (int channel = 0; channel < 4; channel++)
            look_up(map_named(transfer, GL_PIXEL_MAP_I_TO_R) + channel, row->colors[channel], bits,
                    count);
        return;
    }
    float mapped[SGL_ROW_CHUNK];
    look_up(map_named(transfer, is_stencil ? GL_PIXEL_MAP_S_TO_S : GL_PIXEL_MAP_I_TO_I), mapped,
            bits, count);
    for (int x = 0; x < count; x++)
        row->indices[x] = mapped[x];
}

static void transfer_row(const sgl_transfer *transfer, sgl_pixel_row *restrict row, int count,
                         sgl_pixel_kind from, sgl_pixel_kind to)
{
    if (from == SGL_PIXEL_COLOR)
        for (int channel = 0; channel < 4; channel++)
            transfer_channel(transfer, channel, row->colors[channel], count);
    else if (from != SGL_PIXEL_DEPTH)
        transfer_indices(transfer, row, count, to);
    const double scale = transfer->modes->depth_scale, bias = transfer->modes->depth_bias;
    for (int x = 0; from >= SGL_PIXEL_DEPTH && x < count; x++)
        row->depths[x] = row->depths[x] * scale + bias;
}

static void make_opaque(uint32_t *words, int count)
{
    for (int x = 0; x < count; x++)
        words[x] |= SGL_WORD_ALPHA;
}

static SGL_NOINLINE void convert_row(const sgl_view *to, const sgl_view *from,
                                     const sgl_transfer *transfer, int y, int z)
{
    const sgl_pixel_kind kind = from->layout.kind;
    sgl_pixel_row row;
    for (int x = 0, count; x < from->width; x += count) {
        count = SGL_MIN(from->width - x, SGL_ROW_CHUNK);
        const sgl_view in = sgl_subview(from, x, y, z, count, 1, 1);
        const sgl_view out = sgl_subview(to, x, y, z, count, 1, 1);
        sgl_decode_row(&in, &row);
        if (transfer)
            transfer_row(transfer, &row, count, kind, to->layout.kind);
        sgl_encode_row(&out, &row, kind == SGL_PIXEL_INDEX ? to->layout.kind : kind);
        if (to->opaque && sgl_has_stored_colors(to))
            make_opaque((uint32_t *)out.data, count);
    }
}

sgl_convert_kernel SGL_KERNEL(sgl_convert_rows);

void SGL_KERNEL(sgl_convert_rows)(const sgl_view *to, const sgl_view *from,
                                  const sgl_transfer *transfer)
{
    for (int z = 0; from->width > 0 && z < from->depth; z++)
        for (int y = 0; y < from->height; y++)
            if (transfer ||
                !sgl_copy_bytes(to, sgl_view_row(to, y, z), from, sgl_view_row(from, y, z)))
                convert_row(to, from, transfer, y, z);
}
