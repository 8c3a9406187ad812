/* The accumulation buffer (section 4.2.4). */
#include "state/framebuffer/accum.h"

#include "pixel/accum.h"
#include "pixel/transfer.h"
#include "state/draw/submit.h"
#include "state/framebuffer/drawable_buffers.h"
#include "state/framebuffer/framebuffer.h"
#include "state/pixels/pixel_rows.h"
#include "util/kernel.h"

SGL_DECLARE_KERNELS(sgl_accum_kernel, sgl_accumulate_row);
SGL_DECLARE_KERNELS(sgl_accum_return_kernel, sgl_return_row);
SGL_DECLARE_KERNELS(sgl_float_accum_kernel, sgl_accumulate_floats);
SGL_DECLARE_KERNELS(sgl_float_return_kernel, sgl_return_floats);

#define FLOAT_CHUNK 256 /* pixels */

static int16_t *channels_at(const sgl_image *accum, int x, int y)
{
    return (int16_t *)sgl_image_row(accum, y, 0) + (ptrdiff_t)4 * x;
}

/* A new reference, and the part of it to work on. NULL if there is none or memory ran out. */
static sgl_image *acquire_accum(sgl_context *ctx, sgl_rect *area)
{
    sgl_image *images[SGL_DRAWABLE_BUFFERS];
    if (ctx->draw_framebuffer->object.name)
        return NULL;
    SGL_REQUIRE_MEMORY_OR(NULL, sgl_drawable_acquire(ctx->draw_drawable, 1u << SGL_BUFFER_ACCUM,
                                                     SGL_FOR_DRAWING, images));
    sgl_image *accum = images[SGL_BUFFER_ACCUM];
    if (accum)
        *area = sgl_rect_intersect(sgl_drawing_bounds(ctx),
                                   (sgl_rect){0, 0, accum->width / 2, accum->height});
    return accum;
}

/* Each value becomes value * factor + addend. */
static void scale_and_add(const sgl_image *accum, sgl_rect area, float factor, sgl_vec4 addend)
{
    const sgl_accum_step step = {
        factor, .addend = (sgl_vec4){addend[2], addend[1], addend[0], addend[3]} * SGL_ACCUM_ONE};
    sgl_accum_kernel *const kernel = SGL_CHOOSE_KERNEL(sgl_accumulate_row);
    for (int y = area.y0; y < area.y1; y++)
        kernel(channels_at(accum, area.x0, y), NULL, area.x1 - area.x0, &step);
}

static void accumulate_floats(int16_t *values, const sgl_view *colors, int y,
                              const sgl_accum_step *step)
{
    sgl_vec4 floats[FLOAT_CHUNK];
    for (int x = 0; x < colors->width; x += FLOAT_CHUNK) {
        const int count = SGL_MIN(colors->width - x, FLOAT_CHUNK);
        const sgl_view from = sgl_subview(colors, x, y, 0, count, 1, 1);
        const sgl_view to = sgl_view_of_stored_row(floats, SGL_RGBA32F, count, SGL_PIXEL_COLOR);
        sgl_convert(&to, &from, NULL);
        SGL_CHOOSE_KERNEL(sgl_accumulate_floats)(values + (ptrdiff_t)4 * x, floats, count, step);
    }
}

/* Each value becomes value * kept + the read buffer's colour * factor. */
static void accumulate(sgl_context *ctx, const sgl_image *accum, sgl_rect area, float kept,
                       float factor)
{
    sgl_source source;
    if (!sgl_open_source(ctx, SGL_PIXEL_COLOR, area.x0, area.y0, area.x1 - area.x0,
                         area.y1 - area.y0, &source))
        return;
    const sgl_view *colors = &source.views[0];
    sgl_accum_kernel *const kernel = SGL_CHOOSE_KERNEL(sgl_accumulate_row);
    const sgl_color_buffer *buffer = &source.images.color[0];
    for (int y = 0; source.view_count && y < colors->height; y++) {
        int16_t *values = channels_at(accum, area.x0, area.y0 + y);
        if (buffer->image->storage == SGL_WORD)
            kernel(values, (const uint32_t *)sgl_view_row(colors, y, 0), colors->width,
                   &(sgl_accum_step){kept, factor * SGL_ACCUM_ONE / 255,
                                     sgl_opaque_bits(buffer->base)});
        else
            accumulate_floats(values, colors, y, &(sgl_accum_step){kept, factor * SGL_ACCUM_ONE});
    }
    sgl_close_source(&source);
}

typedef struct returned_rows {
    sgl_row_source rows;
    const sgl_image *accum;
    sgl_rect area;
    float value;
} returned_rows;

static void return_row(const sgl_row_source *self, int y, void *out)
{
    const returned_rows *source = (const returned_rows *)self;
    const int16_t *values = channels_at(source->accum, source->area.x0, y);
    const int width = source->area.x1 - source->area.x0;
    if (self->is_float)
        SGL_CHOOSE_KERNEL(sgl_return_floats)(out, values, width, source->value / SGL_ACCUM_ONE);
    else
        SGL_CHOOSE_KERNEL(sgl_return_row)(out, values, width, source->value * 255 / SGL_ACCUM_ONE);
}

static void return_colors(sgl_context *ctx, const sgl_image *accum, sgl_rect area, float value)
{
    if (!sgl_prepare_draw(ctx))
        return;
    const returned_rows source = {
        {.is_float = ctx->derived.raster.fragment.float_color, .fill = return_row},
        accum,
        area,
        value};
    sgl_draw_rows(ctx, area, &source.rows, true);
}

static void operate(sgl_context *ctx, const sgl_image *accum, sgl_rect area, GLenum op, float value)
{
    switch (op) {
    case GL_ACCUM: accumulate(ctx, accum, area, 1, value); break;
    case GL_LOAD: accumulate(ctx, accum, area, 0, value); break;
    case GL_MULT: scale_and_add(accum, area, value, (sgl_vec4){0}); break;
    case GL_ADD: scale_and_add(accum, area, 1, (sgl_vec4){value, value, value, value}); break;
    default: return_colors(ctx, accum, area, value); break;
    }
}

void sgl_Accum(sgl_context *ctx, GLenum op, GLfloat value)
{
    SGL_REQUIRE_ENUM(op >= GL_ACCUM && op <= GL_ADD, op);
    SGL_REQUIRE(sgl_visual_of(ctx, ctx->draw_framebuffer).accum && !ctx->color_index,
                GL_INVALID_OPERATION, "there is no accumulation buffer");
    SGL_REQUIRE(ctx->read_framebuffer == ctx->draw_framebuffer &&
                    ctx->read_drawable == ctx->draw_drawable,
                GL_INVALID_OPERATION, "the read and draw framebuffers differ");
    if (!sgl_prepare_target(ctx, false) || ctx->render_mode != GL_RENDER)
        return;
    sgl_rect area;
    sgl_image *accum = acquire_accum(ctx, &area);
    if (accum && !sgl_rect_is_empty(area))
        operate(ctx, accum, area, op, value);
    sgl_image_unref(accum);
}

void sgl_clear_accum(sgl_context *ctx)
{
    sgl_rect area;
    sgl_image *accum = acquire_accum(ctx, &area);
    if (accum && !sgl_rect_is_empty(area))
        scale_and_add(accum, area, 0, ctx->values.accum_clear);
    sgl_image_unref(accum);
}

void sgl_ClearAccum(sgl_context *ctx, GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    ctx->values.accum_clear = (sgl_vec4){SGL_CLAMP(red, -1, 1), SGL_CLAMP(green, -1, 1),
                                         SGL_CLAMP(blue, -1, 1), SGL_CLAMP(alpha, -1, 1)};
}
