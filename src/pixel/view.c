/* A rectangle of pixels in memory, ours or the client's, in any layout (section 3.6.4). */
#include "pixel/view.h"

#include "util/tables.h"

static bool add_product(uint64_t *sum, uint64_t count, uint64_t stride)
{
    uint64_t product;
    return !__builtin_mul_overflow(count, stride, &product) &&
           !__builtin_add_overflow(*sum, product, sum) && *sum <= PTRDIFF_MAX;
}

bool sgl_view_of_client(sgl_view *view, sgl_byte_range *range, const sgl_layout *layout,
                        const sgl_pixel_store *store, int dimensions, const int size[3])
{
    const uint64_t pixel_bits = layout->pixel_size ? 8u * layout->pixel_size : 1;
    const uint64_t row_pixels = (uint64_t)(store->row_length ? store->row_length : size[0]);
    const uint64_t rows = (uint64_t)(store->image_height ? store->image_height : size[1]);
    const uint64_t padding = (uint64_t)store->alignment - 1;
    const uint64_t row_stride = ((row_pixels * pixel_bits + 7) / 8 + padding) & ~padding;
    const uint64_t skipped_bits = (uint64_t)store->skip_pixels * pixel_bits;
    uint64_t image_stride = 0;
    *range = (sgl_byte_range){0};
    *view = (sgl_view){*layout,
                       .row_stride = (int64_t)row_stride,
                       .width = size[0],
                       .height = size[1],
                       .depth = size[2],
                       .first_bit = (int)(skipped_bits % 8),
                       .swap_bytes = store->swap_bytes && layout->element_size > 1,
                       .lsb_first = store->lsb_first};
    if (!size[0] || !size[1] || !size[2])
        return true;
    range->start = skipped_bits / 8;
    if (dimensions == 3 &&
        !(add_product(&image_stride, rows, row_stride) &&
          add_product(&range->start, (uint64_t)store->skip_images, image_stride)))
        return false;
    view->image_stride = (int64_t)image_stride;
    if (!add_product(&range->start, (uint64_t)store->skip_rows, row_stride))
        return false;
    range->end = range->start + (skipped_bits % 8 + (uint64_t)size[0] * pixel_bits + 7) / 8;
    return add_product(&range->end, (uint64_t)size[1] - 1, row_stride) &&
           add_product(&range->end, (uint64_t)size[2] - 1, image_stride);
}

sgl_view sgl_view_of_words(uint32_t *words, int width, sgl_pixel_kind kind)
{
    sgl_view view = {{GL_NONE, SGL_STORED_WORD, kind, 1, .element_size = 4, .pixel_size = 4},
                     (char *)words,
                     .width = width,
                     .height = 1,
                     .depth = 1};
    if (kind == SGL_PIXEL_COLOR)
        view.layout = (sgl_layout){GL_BGRA, GL_UNSIGNED_BYTE, kind, 4, {2, 1, 0, 3}, 1, 4};
    return view;
}

static sgl_layout layout_of(sgl_storage storage, GLenum base, sgl_pixel_kind kind)
{
    const sgl_storage_traits *traits = &sgl_storages[storage];
    sgl_layout layout = {GL_NONE,
                         traits->type,
                         kind,
                         traits->channels,
                         .element_size = traits->channel_size,
                         .pixel_size = traits->pixel_size};
    for (int i = 0; i < traits->channels; i++)
        layout.channels[i] = (uint8_t)sgl_stored_component(base, i);
    return layout;
}

sgl_view sgl_view_of_floats(float *colors, int width)
{
    sgl_view view = sgl_view_of_words(NULL, width, SGL_PIXEL_COLOR);
    view.layout = layout_of(SGL_RGBA32F, GL_RGBA, SGL_PIXEL_COLOR);
    view.data = (char *)colors;
    view.unclamped = true;
    return view;
}

sgl_view sgl_view_of_image(const sgl_image *image, int layer, GLenum base, sgl_pixel_kind kind)
{
    SGL_ASSERT(!image->stencil || kind != SGL_PIXEL_DEPTH_STENCIL);
    if (image->stencil && kind == SGL_PIXEL_STENCIL)
        image = image->stencil;
    sgl_view view = sgl_view_of_words(sgl_image_at(image, 0, 0, layer), image->width, kind);
    view.height = image->height;
    view.depth = image->layers - layer;
    view.row_stride = (int64_t)image->stride * sgl_pixel_size(image->storage);
    view.image_stride = (int64_t)image->layer_stride * sgl_pixel_size(image->storage);
    view.unclamped = true;
    if (image->storage != SGL_WORD)
        view.layout = layout_of(image->storage, base, kind);
    view.opaque = base == GL_RGB;
    return view;
}

sgl_view sgl_subview(const sgl_view *view, int x, int y, int z, int width, int height, int depth)
{
    sgl_view part = *view;
    const int64_t bit = view->first_bit + (int64_t)x * SGL_MAX(8 * view->layout.pixel_size, 1);
    part.data = sgl_view_row(view, y, z) + bit / 8;
    part.first_bit = (int)(bit % 8);
    part.width = width;
    part.height = height;
    part.depth = depth;
    return part;
}

/* The product is five copies of the byte, and the mask takes each bit from the copy where it stands
 * at its reversed place in a group of ten bits. The remainder by 2^10 - 1 adds those groups. */
#define REVERSED(byte) (uint8_t)(((byte)*0x0202020202ull & 0x010884422010ull) % 1023)
static const uint8_t reversed[256] = {SGL_FOR_EACH_BYTE(REVERSED)};

/* Eight pixels, from `shift` bits into a byte. The next byte may be read only if it `spills`. */
SGL_INLINE unsigned read_eight(const uint8_t *in, bool lsb_first, int shift, bool spills)
{
    unsigned bits = lsb_first ? in[0] : reversed[in[0]];
    if (shift && spills)
        bits |= (unsigned)(lsb_first ? in[1] : reversed[in[1]]) << 8;
    return bits >> shift;
}

SGL_INLINE void read_bitmap(const sgl_view view, uint8_t *out, ptrdiff_t stride, bool lsb_first,
                            int shift)
{
    const int last = (view.width - 1) / 8, rest = view.width - 8 * last;
    const unsigned last_bits = (1u << rest) - 1;
    for (int y = 0; rest && y < view.height; y++, out += stride) {
        const uint8_t *in = (const uint8_t *)sgl_view_row(&view, y, 0);
        for (int i = 0; i < last; i++)
            out[i] = (uint8_t)read_eight(in + i, lsb_first, shift, true);
        out[last] =
            (uint8_t)(read_eight(in + last, lsb_first, shift, rest > 8 - shift) & last_bits);
    }
}

void sgl_read_bitmap(const sgl_view *view, uint8_t *out, ptrdiff_t stride)
{
    if (view->first_bit)
        read_bitmap(*view, out, stride, view->lsb_first, view->first_bit);
    else if (view->lsb_first)
        read_bitmap(*view, out, stride, true, 0);
    else
        read_bitmap(*view, out, stride, false, 0);
}
