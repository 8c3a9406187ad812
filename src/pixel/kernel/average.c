/* Averages deep and sRGB pixels, as floats: into the next mipmap level, or over their samples. */
#include "pixel/filter.h"
#include "pixel/kernel/stored.h"

#define CHUNK 64 /* pixels of the smaller image */

/* n pixels of the smaller image cover at most 2n + 2 columns. */
#define CHUNK_VECTORS ((2 * CHUNK + 2) / SGL_LANES + 1)

/* Adds the rows of a box, column by column. */
static void add_rows(vf sums[4][CHUNK_VECTORS], const sgl_image *from,
                     const sgl_color_format *format, const sgl_texel_range box[3])
{
    const int width = box[0].end - box[0].first;
    SGL_ASSERT(width <= CHUNK_VECTORS * SGL_LANES);
    for (int i = 0; i * SGL_LANES < width; i++) {
        vf4 sum = {0}, colors;
        for (int z = box[2].first; z < box[2].end; z++) {
            for (int y = box[1].first; y < box[1].end; y++) {
                sgl_load_row_colors(format, sgl_image_at(from, box[0].first + i * SGL_LANES, y, z),
                                    width - i * SGL_LANES, &colors);
                sum = (vf4){sum.x + colors.x, sum.y + colors.y, sum.z + colors.z, sum.w + colors.w};
            }
        }
        sums[0][i] = sum.x;
        sums[1][i] = sum.y;
        sums[2][i] = sum.z;
        sums[3][i] = sum.w;
    }
}

static void average_columns(float *restrict out, const float *sums, const sgl_texel_range *columns,
                            int count, int rows, bool halves)
{
    for (ptrdiff_t x = 0; halves && x < count; x++)
        out[x] = (sums[2 * x] + sums[2 * x + 1]) / (float)(2 * rows);
    for (int x = 0; !halves && x < count; x++) {
        float sum = 0;
        for (int i = columns[x].first; i < columns[x].end; i++)
            sum += sums[i - columns[0].first];
        out[x] = sum / (float)((columns[x].end - columns[x].first) * rows);
    }
}

/* A strip of columns, through every row and slice. */
static void shrink_strip(sgl_image *to, const sgl_image *from, const int borders[3],
                         const sgl_color_format *format, int x0, int count)
{
    const bool halves = !borders[0] && from->width == 2 * to->width;
    sgl_texel_range columns[CHUNK] = {0};
    for (int x = 0; x < count; x++)
        columns[x] = sgl_covered_texels(x0 + x, to->width, from->width, borders[0]);
    vf sums[4][CHUNK_VECTORS] = {0}, means[4][CHUNK / SGL_LANES] = {0};
    for (int z = 0; z < to->layers; z++) {
        for (int y = 0; y < to->height; y++) {
            const sgl_texel_range box[3] = {
                {columns[0].first, columns[count - 1].end},
                sgl_covered_texels(y, to->height, from->height, borders[1]),
                sgl_covered_texels(z, to->layers, from->layers, borders[2])};
            add_rows(sums, from, format, box);
            for (int i = 0; i < 4; i++)
                average_columns((float *)means[i], (const float *)sums[i], columns, count,
                                (box[1].end - box[1].first) * (box[2].end - box[2].first), halves);
            for (int i = 0; i * SGL_LANES < count; i++)
                sgl_store_row_colors(
                    format, sgl_image_at(to, x0 + i * SGL_LANES, y, z), count - i * SGL_LANES,
                    &(vf4){means[0][i], means[1][i], means[2][i], means[3][i]}, SGL_ALL_CHANNELS);
        }
    }
}

sgl_shrink_kernel SGL_KERNEL(sgl_shrink_floats);

void SGL_KERNEL(sgl_shrink_floats)(sgl_image *to, const sgl_image *from, const int borders[3],
                                   const sgl_color_format *format)
{
    for (int x = 0; x < to->width; x += CHUNK)
        shrink_strip(to, from, borders, format, x, SGL_MIN(to->width - x, CHUNK));
}

sgl_resolve_kernel SGL_KERNEL(sgl_resolve_floats);

/* Adding in pairs gives equal samples back exactly. */
void SGL_KERNEL(sgl_resolve_floats)(sgl_image *to, const sgl_image *from, int first_layer,
                                    const sgl_color_format *format, sgl_rect area)
{
    for (int y = area.y0; y < area.y1; y++) {
        for (int x = area.x0; x < area.x1; x += SGL_LANES) {
            vf4 samples[4], mean;
            for (int i = 0; i < 4; i++)
                sgl_load_row_colors(format, sgl_image_at(from, x, y, first_layer + i), area.x1 - x,
                                    &samples[i]);
#define MEAN(c) ((samples[0].c + samples[1].c) + (samples[2].c + samples[3].c)) * 0.25f
            mean = (vf4){MEAN(x), MEAN(y), MEAN(z), MEAN(w)};
            sgl_store_row_colors(format, sgl_image_at(to, x, y, 0), area.x1 - x, &mean,
                                 SGL_ALL_CHANNELS);
        }
    }
}
