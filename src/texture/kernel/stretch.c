/* The 8-bit filter for an upright image, where s follows the column and t the row. */
#include "texture/kernel/stretch.h"

#define NO_ROW INT32_MIN

SGL_INLINE void set_columns(sgl_stretch *stretch, int number, vf s)
{
    const sgl_axis_taps taps =
        sgl_find_taps(stretch->sampler, stretch->level, 0, s, stretch->filter);
    const vi index = taps.index[0];
    const int32_t first = SGL_MIN(index[0], index[SGL_LANES - 1]);
    const vmask takes_another = vi_lt((vi){0}, taps.weight) &
                                (taps.outside[1] | vmask_not(vi_eq(taps.index[1], index + 1)));
    sgl_column_kind kind = SGL_PAIRED_COLUMNS;
    if (stretch->sampler->storage != SGL_WORD || vmask_bits(taps.outside[0] | takes_another)) {
        kind = SGL_ANY_COLUMNS;
        stretch->taps[number] = taps;
    } else if (SGL_LANES > 4 && vi_is_zero((index - first) & -SGL_LANES)) {
        kind = SGL_NEAR_COLUMNS;
    }
    stretch->positions[number] = sgl_stretch_position(stretch, 0, s);
    stretch->first[number] = first;
    stretch->kinds[number] = (uint8_t)kind;
    stretch->columns[number] = (sgl_columns){index - first, sgl_both_halves(taps.weight)};
}

static bool takes_whole_texels_in_turn(const sgl_stretch *stretch, int start, int end)
{
    for (int i = 0; i < stretch->count; i++) {
        const vi column = vi_iota() + i * SGL_LANES;
        const sgl_columns *columns = &stretch->columns[i];
        vi differs = (columns->places + stretch->first[i] - stretch->copy_start - column) |
                     (vi)columns->weights;
        if (stretch->kinds[i] == SGL_ANY_COLUMNS)
            differs |= vmask_to_lanes(stretch->taps[i].outside[0]);
        if (!vi_is_zero(differs & ((column - end) & ~(column - start)) >> 31))
            return false;
    }
    return true;
}

void sgl_begin_stretch(sgl_stretch *stretch, const vf *s, int start, int end)
{
    SGL_ASSERT(start >= 0 && start < SGL_LANES && start < end && end <= SGL_STRETCH_WIDTH);
    stretch->count = (end + SGL_LANES - 1) / SGL_LANES;
    stretch->rows[0].number = stretch->rows[1].number = NO_ROW;
    for (int i = 0; i < stretch->count; i++)
        set_columns(stretch, i, s[i]);
    stretch->copy_start = stretch->first[0] + stretch->columns[0].places[start] - start;
    stretch->is_copy =
        stretch->sampler->storage == SGL_WORD && takes_whole_texels_in_turn(stretch, start, end);
}

SGL_INLINE sgl_channels stretch_vector(const sgl_stretch *stretch, const void *row, int number,
                                       bool linear)
{
    const sgl_columns *columns = &stretch->columns[number];
    const sgl_column_kind kind = stretch->kinds[number];
    vi pair[2];
    if (SGL_UNLIKELY(kind == SGL_ANY_COLUMNS)) {
        const sgl_axis_taps *taps = &stretch->taps[number];
        SGL_UNROLL
        for (int i = 0; i <= linear; i++)
            pair[i] = vi_select(taps->outside[i], vi_splat((int32_t)stretch->sampler->border_bits),
                                sgl_fetch_word(row, sgl_pixel_size(stretch->sampler->storage),
                                               (const int32_t *)&taps->index[i]));
    } else {
        const uint32_t *words = (const uint32_t *)row + stretch->first[number];
        __builtin_prefetch(sgl_offset_address(words, stretch->ahead));
#if SGL_LANES > 4
        if (SGL_LIKELY(kind == SGL_NEAR_COLUMNS)) {
            SGL_UNROLL
            for (int i = 0; i <= linear; i++) {
                const vi near = vi_load(words + i);
                pair[i] = vi_pick(&near, columns->places);
            }
        } else
#endif
            vi_gather_pairs(words, (const int32_t *)&columns->places, pair);
    }
    const sgl_channels left = sgl_split(pair[0]);
    if (!linear)
        return left;
    const sgl_channels right = sgl_split(pair[1]);
    return (sgl_channels){vh_lerp(left.even, right.even, columns->weights),
                          vh_lerp(left.odd, right.odd, columns->weights)};
}

SGL_INLINE const void *texels_of_row(const sgl_stretch *stretch, int32_t number)
{
    return (const char *)stretch->level->texels +
           (ptrdiff_t)number * stretch->level->stride * sgl_pixel_size(stretch->sampler->storage);
}

void sgl_move_columns(sgl_stretch *stretch, const int32_t *which, const vf *s, int count)
{
    stretch->is_copy = false;
    for (int i = 0; i < count; i++)
        set_columns(stretch, which[i], s[i]);
    for (sgl_stretched_row *row = stretch->rows; row < stretch->rows + 2; row++) {
        if (row->number == NO_ROW || row->number == SGL_BORDER_ROW)
            continue;
        const void *texels = texels_of_row(stretch, row->number);
        for (int i = 0; i < count; i++)
            row->texels[which[i]] = stretch_vector(stretch, texels, which[i], true);
    }
}

/* The row, stretched now if need be, in the place that does not hold `spared`. */
static const sgl_channels *stretched(sgl_stretch *stretch, int32_t number, int32_t spared)
{
    sgl_stretched_row *row = stretch->rows;
    if (row[0].number == number || row[1].number == number)
        return row[row[0].number != number].texels;
    row += row[0].number == spared;
    row->number = number;
    sgl_channels *restrict out = row->texels;
    const int count = stretch->count;
    if (number == SGL_BORDER_ROW) {
        for (int i = 0; i < count; i++)
            out[i] = sgl_split(vi_splat((int32_t)stretch->sampler->border_bits));
        return out;
    }
    const void *texels = texels_of_row(stretch, number);
    if (stretch->filter == SGL_NEAREST)
        for (int i = 0; i < count; i++)
            out[i] = stretch_vector(stretch, texels, i, false);
    else
        for (int i = 0; i < count; i++)
            out[i] = stretch_vector(stretch, texels, i, true);
    return out;
}

void sgl_stretch_row(sgl_stretch *stretch, sgl_row_taps taps, vi *restrict out)
{
    const int count = stretch->count;
    const sgl_channels *low = stretched(stretch, taps.number[0], taps.number[1]);
    if (!taps.weight) {
        for (int i = 0; i < count; i++)
            out[i] = sgl_join(low[i]);
        return;
    }
    const sgl_channels *high = stretched(stretch, taps.number[1], taps.number[0]);
    for (int i = 0; i < count; i++)
        out[i] = sgl_join(sgl_lerp(low[i], high[i], vi_splat(taps.weight)));
}
