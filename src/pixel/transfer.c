/* The one path between any two views of pixels: decode, transfer (section 3.6.5), encode. */
#include "pixel/transfer.h"

#include "pixel/codec.h"

static const sgl_pixel_map *map_named(const sgl_transfer *transfer, GLenum name)
{
    return &transfer->maps[name - GL_PIXEL_MAP_I_TO_I];
}

static float look_up_index(const sgl_pixel_map *map, double index)
{
    return map->values[sgl_index_bits(index) & (uint32_t)(map->size - 1)];
}

static bool changes_colors(const sgl_transfer_modes *modes)
{
    bool changes = modes->map_color;
    for (int i = 0; i < 4; i++)
        changes |= modes->scale[i] != 1 || modes->bias[i] != 0;
    return changes;
}

static void transfer_colors(const sgl_transfer *transfer, sgl_vec4 *colors, int count)
{
    const sgl_transfer_modes *modes = transfer->modes;
    const sgl_pixel_map *maps = map_named(transfer, GL_PIXEL_MAP_R_TO_R);
    for (int x = 0; x < count; x++) {
        colors[x] = colors[x] * sgl_vec4_load(modes->scale) + sgl_vec4_load(modes->bias);
        for (int i = 0; modes->map_color && i < 4; i++)
            colors[x][i] =
                maps[i]
                    .values[(int)(sgl_saturate(colors[x][i]) * (float)(maps[i].size - 1) + 0.5f)];
    }
}

static void transfer_indices(const sgl_transfer *transfer, sgl_pixel_row *row, int count,
                             sgl_pixel_kind result)
{
    const sgl_transfer_modes *modes = transfer->modes;
    const double factor = ldexp(1, SGL_CLAMP(modes->index_shift, -64, 64));
    const sgl_pixel_map *to_color = map_named(transfer, GL_PIXEL_MAP_I_TO_R);
    const bool is_stencil = result > SGL_PIXEL_INDEX;
    for (int x = 0; x < count; x++) {
        const double index = row->indices[x] = row->indices[x] * factor + modes->index_offset;
        if (result == SGL_PIXEL_COLOR) {
            for (int i = 0; i < 4; i++)
                row->colors[x][i] = look_up_index(&to_color[i], index);
        } else if (is_stencil ? modes->map_stencil : modes->map_color) {
            row->indices[x] = look_up_index(
                map_named(transfer, is_stencil ? GL_PIXEL_MAP_S_TO_S : GL_PIXEL_MAP_I_TO_I), index);
        }
    }
}

static void transfer_row(const sgl_transfer *transfer, sgl_pixel_row *row, int count,
                         sgl_pixel_kind from, sgl_pixel_kind to)
{
    if (from == SGL_PIXEL_COLOR)
        transfer_colors(transfer, row->colors, count);
    else if (from != SGL_PIXEL_DEPTH)
        transfer_indices(transfer, row, count, to);
    for (int x = 0; from >= SGL_PIXEL_DEPTH && x < count; x++)
        row->depths[x] =
            row->depths[x] * transfer->modes->depth_scale + transfer->modes->depth_bias;
}

static void convert_row(const sgl_view *to, const sgl_view *from, const sgl_transfer *transfer,
                        int y, int z)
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
    }
}

void sgl_convert(const sgl_view *to, const sgl_view *from, const sgl_transfer *transfer)
{
    if (transfer && from->layout.kind == SGL_PIXEL_COLOR && !changes_colors(transfer->modes))
        transfer = NULL;
    for (int z = 0; from->width > 0 && z < from->depth; z++)
        for (int y = 0; y < from->height; y++)
            if (transfer ||
                !sgl_copy_bytes(to, sgl_view_row(to, y, z), from, sgl_view_row(from, y, z)))
                convert_row(to, from, transfer, y, z);
}
