/* Cuts long primitives into the pieces that draws can hold. */
#include "vertex/draw.h"

#include "util/kernel.h"

SGL_DECLARE_KERNELS(sgl_draw_kernel, sgl_process_draw);

sgl_draw_kernel *sgl_choose_draw_kernel(void)
{
    return SGL_CHOOSE_KERNEL(sgl_process_draw);
}

int sgl_overlap(GLenum mode)
{
    return sgl_is_independent(mode) ? 0 : mode == GL_LINE_STRIP || mode == GL_LINE_LOOP ? 1 : 2;
}

bool sgl_next_piece(sgl_piece *piece, GLenum mode, uint32_t count, uint32_t limit)
{
    sgl_primitive *primitive = &piece->primitive;
    const bool continues = primitive->count != 0;
    if (continues && !(primitive->flags & SGL_UNFINISHED))
        return false;
    if (continues)
        piece->first += primitive->count - (uint32_t)sgl_overlap(mode);
    const bool split_loop = mode == GL_LINE_LOOP && count > limit;
    const uint32_t rest = count + split_loop - piece->first;
    piece->starts_at_origin = continues && sgl_is_fan(mode);
    primitive->mode = (uint8_t)(split_loop ? GL_LINE_STRIP : mode);
    primitive->count = (uint16_t)SGL_MIN(rest, limit);
    primitive->flags = (continues ? SGL_CONTINUES : 0) | (rest > limit ? SGL_UNFINISHED
                                                          : split_loop ? SGL_CLOSES_LOOP
                                                                       : 0);
    return count != 0;
}
