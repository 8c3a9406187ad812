/* glDrawPixels (section 3.6.4) and glCopyPixels (section 4.3.3). */
#include <stdlib.h>

#include "pixel/blank.h"
#include "pixel/tiles.h"
#include "state/draw/submit.h"
#include "state/framebuffer/framebuffer.h"
#include "state/pixels/pixel_access.h"
#include "state/pixels/pixel_rows.h"
#include "state/pixels/raster_position.h"
#include "util/options.h"

/* From this size, waiting for earlier drawing and then writing in place beats queueing a copy. */
#define DIRECT_PIXELS 16384

/* The widest row that a thread converts on its own stack. */
#define STACK_PIXELS 4096

/* The last row that was converted, before zooming. */
typedef struct unzoomed_row {
    int number;
    char *pixels;
} unzoomed_row;

/* An image, zoomed and placed in the window. */
typedef struct placed_image {
    sgl_row_source rows;
    const sgl_view *view;
    sgl_transfer transfer;
    sgl_pixel_kind kind; /* of the pixels that it gives */
    sgl_storage storage; /* likewise */
    double origin[2], zoom[2];
    sgl_rect area;
    sgl_view shown_row,
        stored;   /* the columns that the area shows: of the first row, and converted */
    int *columns; /* which of those each column of the area takes; NULL if columns are not zoomed */
    unzoomed_row *unzoomed;
} placed_image;

/* A fragment takes the pixel whose rectangle holds its centre, left and bottom edges included. */
static int source_index(const placed_image *image, int axis, int at)
{
    const double position = (at + 0.5 - image->origin[axis]) / image->zoom[axis];
    const int index = image->zoom[axis] > 0 ? sgl_floor(position) : sgl_ceil(position) - 1;
    return SGL_CLAMP(index, 0, (axis ? image->view->height : image->view->width) - 1);
}

static void convert_row(const placed_image *image, int number, void *out)
{
    sgl_view from = image->shown_row, to = image->stored;
    from.data = sgl_view_row(&from, number, 0);
    to.data = out;
    sgl_convert(&to, &from, &image->transfer);
}

/* Fills a row of the area from the image's row of this number. */
static void fill_from(const placed_image *image, int number, void *out)
{
    const int width = image->area.x1 - image->area.x0;
    const int *columns = image->columns;
    if (!columns) {
        convert_row(image, number, out);
        return;
    }
    char *pixels = image->unzoomed->pixels;
    if (image->unzoomed->number != number)
        convert_row(image, image->unzoomed->number = number, pixels);
    for (int x = 0; image->rows.is_float && x < width; x++)
        memcpy((sgl_vec4 *)out + x, pixels + (size_t)columns[x] * sizeof(sgl_vec4),
               sizeof(sgl_vec4));
    for (int x = 0; !image->rows.is_float && x < width; x++)
        ((uint32_t *)out)[x] = ((const uint32_t *)pixels)[columns[x]];
}

static void fill_row(const sgl_row_source *self, int y, void *out)
{
    const placed_image *image = (const placed_image *)self;
    fill_from(image, source_index(image, 1, y), out);
}

/* False if nothing shows. Otherwise `columns` is to be freed. */
static bool place_image(sgl_context *ctx, placed_image *image, int skipped_x, int skipped_y)
{
    const int sizes[2] = {image->view->width, image->view->height},
              skipped[2] = {skipped_x, skipped_y};
    int low[2], high[2];
    for (int axis = 0; axis < 2; axis++) {
        const double zoom = image->zoom[axis] = ctx->values.pixel.zoom[axis];
        const double start = image->origin[axis] =
            sgl_raster_coordinate(ctx, axis) + zoom * skipped[axis];
        const double end = start + zoom * sizes[axis];
        if (!isfinite(end))
            return false;
        low[axis] = sgl_ceil(SGL_MIN(start, end) - 0.5);
        high[axis] = sgl_ceil(SGL_MAX(start, end) - 0.5);
    }
    const sgl_rect area = image->area =
        sgl_rect_intersect((sgl_rect){low[0], low[1], high[0], high[1]}, sgl_drawing_bounds(ctx));
    if (sgl_rect_is_empty(area))
        return false;
    const int left = source_index(image, 0, area.x0), right = source_index(image, 0, area.x1 - 1),
              width = area.x1 - area.x0;
    const int first = SGL_MIN(left, right), count = SGL_MAX(left, right) - first + 1;
    image->shown_row = sgl_subview(image->view, first, 0, 0, count, 1, 1);
    image->stored = sgl_view_of_stored_row(NULL, image->storage, count, image->kind);
    if (image->zoom[0] == 1 && count == width)
        return true;
    image->columns =
        calloc(1, (size_t)width * sizeof(int) + (size_t)count * sgl_row_pixel_size(&image->rows));
    SGL_REQUIRE_MEMORY_OR(false, image->columns);
    *image->unzoomed = (unzoomed_row){-1, (char *)(image->columns + width)};
    for (int x = 0; x < width; x++)
        image->columns[x] = source_index(image, 0, area.x0 + x) - first;
    return true;
}

typedef struct color_writer {
    sgl_row_writer writer;
    const placed_image *image;
    const sgl_color_buffer *buffer;
} color_writer;

/* Each thread needs room of its own for an unzoomed row. */
static bool can_share_rows(const placed_image *image)
{
    return !image->columns || image->stored.width <= STACK_PIXELS;
}

static void write_color_rows(const sgl_row_writer *writer, int y0, int y1)
{
    const color_writer *self = (const color_writer *)writer;
    const sgl_color_buffer *buffer = self->buffer;
    placed_image image = *self->image;
    image.stored.opaque = buffer->base == GL_RGB;
    uint32_t room[STACK_PIXELS];
    unzoomed_row unzoomed = {-1, (char *)room};
    if (can_share_rows(&image))
        image.unzoomed = &unzoomed;
    const sgl_rect area = {image.area.x0, y0, image.area.x1, y1};
    const int width = area.x1 - area.x0;
    sgl_image_touch(buffer->image, area);
    for (int y = y0, last_source = -1; y < y1; y++) {
        uint32_t *row = sgl_image_row(buffer->image, y, buffer->layer) + area.x0;
        const int source = source_index(&image, 1, y);
        if (source == last_source)
            memcpy(row, row - buffer->image->stride, (size_t)width * sizeof *row);
        else
            fill_from(&image, source, row);
        last_source = source;
    }
}

static void write_colors(sgl_context *ctx, const placed_image *image)
{
    const color_writer colors = {{write_color_rows}, image, &ctx->queue->target.color[0]};
    sgl_write_rows(ctx, &colors.writer, image->area, can_share_rows(image));
    sgl_report_fast_paths(SGL_PATH_BIT(SGL_PATH_DIRECT_PIXELS));
}

/* Section 4.3.1: of the fragment operations, only the scissor and the write masks apply. */
static void write_masked(sgl_context *ctx, const placed_image *image, const sgl_image *buffer,
                         int layer, uint32_t mask)
{
    const int width = image->area.x1 - image->area.x0;
    uint32_t *words = calloc((size_t)width, sizeof *words);
    SGL_REQUIRE_MEMORY(words);
    sgl_finish_drawing(ctx);
    sgl_image_untile(buffer, image->area);
    sgl_image_touch(buffer, image->area);
    for (int y = image->area.y0; y < image->area.y1; y++) {
        fill_row(&image->rows, y, words);
        for (int sample = 0; sample < ctx->queue->target.samples; sample++) {
            uint32_t *row = sgl_image_row(buffer, y, layer + sample) + image->area.x0;
            for (int x = 0; x < width; x++)
                row[x] = (row[x] & ~mask) | (words[x] & mask);
        }
    }
    free(words);
}

/* `with_stencil` says that depth is half of a depth-stencil pixel, and so makes no fragment. */
static void draw_view(sgl_context *ctx, const sgl_view *view, sgl_pixel_kind kind,
                      bool with_stencil, int skipped_x, int skipped_y)
{
    if (kind <= SGL_PIXEL_INDEX)
        kind = ctx->color_index ? SGL_PIXEL_INDEX : SGL_PIXEL_COLOR;
    const sgl_target *target = &ctx->queue->target;
    const sgl_raster_state *state = &ctx->derived.raster;
    const bool is_depth = kind == SGL_PIXEL_DEPTH,
               is_float = kind == SGL_PIXEL_COLOR && sgl_needs_float_pixels(state);
    const sgl_storage storage = is_float                                  ? SGL_RGBA32F
                                : is_depth && sgl_has_float_depth(target) ? SGL_D32F
                                                                          : SGL_WORD;
    placed_image image = {{is_depth, is_float, fill_row}, view, sgl_transfer_of(ctx), kind, storage,
                          .unzoomed = &(unzoomed_row){0}};
    if (!place_image(ctx, &image, skipped_x, skipped_y))
        return;
    const sgl_rect area = image.area;
    if (kind == SGL_PIXEL_STENCIL)
        write_masked(ctx, &image, target->stencil, target->stencil_layer,
                     ctx->values.stencil.faces[0].write_mask << SGL_STENCIL_SHIFT);
    else if (with_stencil)
        write_masked(ctx, &image, target->depth, target->depth_layer,
                     ctx->values.depth.write ? sgl_depth_bits(target) : 0);
    else if (kind == SGL_PIXEL_COLOR &&
             (area.x1 - area.x0) * (area.y1 - area.y0) >= DIRECT_PIXELS &&
             sgl_get_options()->fused &&
             sgl_supports(SGL_DIRECT_PIXELS_SUPPORT, sgl_state_features(state)))
        write_colors(ctx, &image);
    else
        sgl_draw_rows(ctx, area, &image.rows, false);
    free(image.columns);
}

static bool check_destination(sgl_context *ctx, sgl_pixel_kind kind)
{
    SGL_REQUIRE_OR(false, kind != SGL_PIXEL_COLOR || !ctx->color_index, GL_INVALID_OPERATION,
                   "a colour-index buffer cannot take colours");
    return sgl_prepare_draw(ctx) && sgl_check_depth_and_stencil(ctx, kind, &ctx->queue->target);
}

void sgl_DrawPixels(sgl_context *ctx, GLsizei width, GLsizei height, GLenum format, GLenum type,
                    const void *pixels)
{
    SGL_LOCK_SHARED(ctx);
    sgl_view view;
    if (!sgl_unpack_view(ctx, &(sgl_client_image){format, type, 2, {width, height, 1}}, pixels,
                         &view) ||
        !check_destination(ctx, view.layout.kind) ||
        !sgl_takes_rectangle(ctx, GL_DRAW_PIXEL_TOKEN) || !view.data)
        return;
    const bool both = view.layout.kind == SGL_PIXEL_DEPTH_STENCIL;
    draw_view(ctx, &view, both ? SGL_PIXEL_DEPTH : view.layout.kind, both, 0, 0);
    if (both)
        draw_view(ctx, &view, SGL_PIXEL_STENCIL, true, 0, 0);
}

/* The source may overlap the destination, so it is copied first. */
static void copy_view(sgl_context *ctx, const sgl_source *source, sgl_view view)
{
    const size_t row_size = (size_t)view.width * view.layout.pixel_size;
    char *copy = malloc(row_size * (size_t)view.height);
    SGL_REQUIRE_MEMORY(copy);
    for (int y = 0; y < view.height; y++)
        memcpy(copy + (size_t)y * row_size, sgl_view_row(&view, y, 0), row_size);
    view.data = copy;
    view.row_stride = (int64_t)row_size;
    draw_view(ctx, &view, view.layout.kind, source->view_count > 1, source->skipped_x,
              source->skipped_y);
    free(copy);
}

void sgl_CopyPixels(sgl_context *ctx, GLint x, GLint y, GLsizei width, GLsizei height, GLenum type)
{
    SGL_REQUIRE_VALUE(width >= 0, width);
    SGL_REQUIRE_VALUE(height >= 0, height);
    SGL_REQUIRE_ENUM(SGL_ONE_OF(type, GL_COLOR, GL_DEPTH, GL_STENCIL, GL_DEPTH_STENCIL), type);
    const sgl_pixel_kind kind = type == GL_DEPTH           ? SGL_PIXEL_DEPTH
                                : type == GL_STENCIL       ? SGL_PIXEL_STENCIL
                                : type == GL_DEPTH_STENCIL ? SGL_PIXEL_DEPTH_STENCIL
                                : ctx->color_index         ? SGL_PIXEL_INDEX
                                                           : SGL_PIXEL_COLOR;
    sgl_source source;
    if (!sgl_open_source(ctx, kind, x, y, width, height, &source))
        return;
    if (check_destination(ctx, kind) && sgl_takes_rectangle(ctx, GL_COPY_PIXEL_TOKEN))
        for (int i = 0; i < source.view_count; i++)
            copy_view(ctx, &source, source.views[i]);
    sgl_close_source(&source);
}
