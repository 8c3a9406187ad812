/* Changes tiles from form to form, and clears, reads and copies them. */
#include "pixel/kernel/tiles.h"

#include "pixel/kernel/color.h"

#define FOR_EACH_TILE(xy, area)                                                       \
    for (int y = (area).y0 & -SGL_BLOCK_HEIGHT; y < (area).y1; y += SGL_BLOCK_HEIGHT) \
        for (uint32_t xy = (uint32_t)(((area).x0 & -SGL_BLOCK_WIDTH) | y << 16);      \
             (int)((xy)&0xFFFF) < (area).x1; (xy) += SGL_BLOCK_WIDTH)

SGL_INLINE vi columns_of(uint32_t xy)
{
    return (vi_iota() & 3) + (int32_t)(xy & 0xFFFF);
}

SGL_INLINE vi rows_of(uint32_t xy)
{
    return (vi_iota() >> 2) + (int32_t)(xy >> 16);
}

SGL_INLINE uint32_t *in_layer(const sgl_image *image, uint32_t xy, int sample)
{
    return sgl_image_row(image, (int)(xy >> 16), sample) + (xy & 0xFFFF);
}

SGL_INLINE vi plane_depths(const sgl_depth_plane *plane, uint32_t xy, int sample)
{
    const vf x = vi_to_float(columns_of(xy)) - plane->origin_x +
                 (float)sgl_sample_x[sample] * SGL_SAMPLE_STEP,
             y = vi_to_float(rows_of(xy)) - plane->origin_y +
                 (float)sgl_sample_y[sample] * SGL_SAMPLE_STEP;
    return vf_round(plane->z + (x * plane->dx + y * plane->dy));
}

SGL_INLINE vi sample_of(const sgl_tiles *tiles, ptrdiff_t number, sgl_tile_head head, uint32_t xy,
                        int sample)
{
    switch (head.form) {
    case SGL_TILE_FLAT: return vi_splat((int32_t)head.word);
    case SGL_TILE_PLANE:
        return plane_depths(&tiles->planes[number], xy, sample) |
               (int32_t)(head.word & ~SGL_DEPTH_MAX);
    case SGL_TILE_PIXELS: return tiles->pixels[number];
    case SGL_UNTILED:
        return vi_load_block(in_layer(tiles->image, xy, sample), tiles->image->stride);
    default: return tiles->samples[number][sample];
    }
}

void sgl_expand_tile(const sgl_tiles *tiles, uint32_t xy, vi samples[SGL_SAMPLES])
{
    const ptrdiff_t number = sgl_tile_number(tiles, xy);
    const sgl_tile_head head = tiles->heads[number];
    SGL_UNROLL
    for (int sample = 0; sample < SGL_SAMPLES; sample++)
        samples[sample] = sample_of(tiles, number, head, xy, sample);
}

static void store_in_layers(const sgl_image *image, uint32_t xy, const vi samples[SGL_SAMPLES])
{
    for (int sample = 0; sample < SGL_SAMPLES; sample++)
        vi_store_block(in_layer(image, xy, sample), image->stride, samples[sample]);
}

void sgl_untile(const sgl_tiles *tiles, uint32_t xy)
{
    sgl_tile_head *head = &tiles->heads[sgl_tile_number(tiles, xy)];
    if (head->form == SGL_UNTILED)
        return;
    vi samples[SGL_SAMPLES];
    sgl_expand_tile(tiles, xy, samples);
    store_in_layers(tiles->image, xy, samples);
    head->form = SGL_UNTILED;
}

sgl_untile_kernel SGL_KERNEL(sgl_untile_area);

void SGL_KERNEL(sgl_untile_area)(const sgl_image *image, sgl_rect area)
{
    const sgl_tiles tiles = sgl_tiles_of(image);
    FOR_EACH_TILE (xy, area)
        sgl_untile(&tiles, xy);
}

/* For a tile that the clear covers in part, or whose other bits may vary. If it leaves the samples
 * equal, the tile is flat again. Otherwise it stays on its side, in the layers or out of them. */
static SGL_NOINLINE void clear_samples(const sgl_tiles *tiles, uint32_t xy, sgl_rect area,
                                       uint32_t word, uint32_t mask)
{
    const ptrdiff_t number = sgl_tile_number(tiles, xy);
    const vi x = columns_of(xy), y = rows_of(xy);
    const vi inside = ((x - area.x1) & ~(x - area.x0) & (y - area.y1) & ~(y - area.y0)) >> 31;
    vi samples[SGL_SAMPLES], differences = {0};
    sgl_expand_tile(tiles, xy, samples);
    SGL_UNROLL
    for (int sample = 0; sample < SGL_SAMPLES; sample++) {
        samples[sample] =
            vi_merge_bits(inside & (int32_t)mask, vi_splat((int32_t)word), samples[sample]);
        differences |= samples[sample] ^ samples[0][0];
    }
    if (vmask_bits(vi_eq(differences, (vi){0})) == SGL_ALL_LANES) {
        tiles->heads[number] = (sgl_tile_head){(uint32_t)samples[0][0]};
    } else if (tiles->heads[number].form == SGL_UNTILED) {
        store_in_layers(tiles->image, xy, samples);
    } else {
        memcpy(tiles->samples[number], samples, sizeof samples);
        tiles->heads[number].form = SGL_TILE_SAMPLES;
    }
}

/* For tiles side by side that lie wholly in the area. */
static void clear_heads(const sgl_tiles *tiles, uint32_t xy, int count, sgl_rect area,
                        uint32_t word, uint32_t mask)
{
    sgl_tile_head *heads = &tiles->heads[sgl_tile_number(tiles, xy)];
    if (mask == UINT32_MAX) {
        for (int i = 0; i < count; i++)
            heads[i] = (sgl_tile_head){word};
        return;
    }
    /* The last form whose head has all the bits that the mask leaves. */
    const int last = (mask & SGL_DEPTH_MAX) == SGL_DEPTH_MAX ? SGL_TILE_DEPTHS : SGL_TILE_FLAT;
    for (int i = 0; i < count; i++) {
        if (heads[i].form <= last)
            heads[i] = (sgl_tile_head){(heads[i].word & ~mask) | (word & mask)};
        else
            clear_samples(tiles, xy + (uint32_t)i * SGL_BLOCK_WIDTH, area, word, mask);
    }
}

void sgl_clear_tiles(const sgl_tiles *tiles, sgl_rect area, uint32_t word, uint32_t mask)
{
    /* The padding goes with the last pixels, so that their tiles can be flat. */
    if (area.x1 == tiles->image->width)
        area.x1 = SGL_ALIGN_UP(area.x1, SGL_BLOCK_WIDTH);
    if (area.y1 == tiles->image->height)
        area.y1 = SGL_ALIGN_UP(area.y1, SGL_BLOCK_HEIGHT);
    for (int y = area.y0 & -SGL_BLOCK_HEIGHT; y < area.y1; y += SGL_BLOCK_HEIGHT) {
        const bool has_all_rows = y >= area.y0 && y + SGL_BLOCK_HEIGHT <= area.y1;
        for (int x = area.x0 & -SGL_BLOCK_WIDTH; x < area.x1;) {
            const int whole = has_all_rows && x >= area.x0 ? (area.x1 - x) / SGL_BLOCK_WIDTH : 0;
            if (whole)
                clear_heads(tiles, (uint32_t)(x | y << 16), whole, area, word, mask);
            else
                clear_samples(tiles, (uint32_t)(x | y << 16), area, word, mask);
            x += SGL_MAX(whole, 1) * SGL_BLOCK_WIDTH;
        }
    }
}

void sgl_read_tiles(const sgl_tiles *tiles, uint32_t xy, int count, int sample, uint32_t *rows,
                    ptrdiff_t stride)
{
    const sgl_tiles from = *tiles; /* a copy stays in registers */
    for (ptrdiff_t number = sgl_tile_number(&from, xy), end = number + count; number < end;
         number++, xy += SGL_BLOCK_WIDTH, rows += SGL_BLOCK_WIDTH) {
        const sgl_tile_head head = from.heads[number];
        vi words, samples[SGL_SAMPLES];
        if (head.form == SGL_TILE_FLAT) {
            words = vi_splat((int32_t)head.word);
        } else if (head.form == SGL_TILE_PIXELS) {
            words = from.pixels[number];
        } else if (sample != SGL_AVERAGE_SAMPLE) {
            words = sample_of(&from, number, head, xy, sample);
        } else if (sgl_tile_is_open(head)) {
            words = sgl_average_samples((const uint32_t *)from.samples[number], SGL_LANES);
        } else {
            sgl_expand_tile(tiles, xy, samples);
            words = sgl_average_samples((const uint32_t *)samples, SGL_LANES);
        }
        vi_store_block(rows, stride, words);
    }
}

sgl_tile_copy_kernel SGL_KERNEL(sgl_copy_tiles);

void SGL_KERNEL(sgl_copy_tiles)(const sgl_image *to, const sgl_image *from)
{
    const sgl_tiles copies = sgl_tiles_of(to), originals = sgl_tiles_of(from);
    const sgl_rect area = sgl_image_bounds(to);
    FOR_EACH_TILE (xy, area) {
        const ptrdiff_t number = sgl_tile_number(&copies, xy);
        sgl_tile_head head = originals.heads[number];
        if (head.form == SGL_TILE_PIXELS) {
            copies.pixels[number] = originals.pixels[number];
        } else if (head.form != SGL_TILE_FLAT) {
            sgl_expand_tile(&originals, xy, copies.samples[number]);
            head.form = SGL_TILE_SAMPLES;
        }
        copies.heads[number] = head;
    }
}
