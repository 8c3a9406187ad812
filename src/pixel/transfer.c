/* The one path between any two views of pixels: decode, transfer (section 3.6.5), encode. */
#include "pixel/transfer.h"

#include "util/kernel.h"

SGL_DECLARE_KERNELS(sgl_convert_kernel, sgl_convert_rows);

uint32_t sgl_index_bits(double index)
{
    if (!(fabs(index) < 0x1p62))
        return 0;
    int64_t whole = (int64_t)index;
    return (uint32_t)(whole - ((double)whole > index));
}

static bool changes_colors(const sgl_transfer_modes *modes)
{
    bool changes = modes->map_color;
    for (int i = 0; i < 4; i++)
        changes |= modes->scale[i] != 1 || modes->bias[i] != 0;
    return changes;
}

void sgl_convert(const sgl_view *to, const sgl_view *from, const sgl_transfer *transfer)
{
    if (transfer && from->layout.kind == SGL_PIXEL_COLOR && !changes_colors(transfer->modes))
        transfer = NULL;
    SGL_CHOOSE_KERNEL(sgl_convert_rows)(to, from, transfer);
}
