/* Draws a triangle of an upright image, as toolkits, players and viewers make them, row by row.
 *
 * There s follows the column and t the row, so they are found once for each, and whole rows of
 * texels are stretched or simply read in place (texture/kernel/stretch.h). A vector is a piece of
 * one row here, and not a block.
 *
 * The bits are those of the general pipeline, whose rounding lets s wobble from row to row, and t
 * from column to column. Where that could change what is sampled, every pixel is checked. */
#include "raster/kernel/upright.h"

#include "raster/kernel/combine.h"
#include "raster/kernel/depth_stencil.h"
#include "raster/kernel/spans.h"
#include "raster/kernel/write.h"
#include "texture/kernel/choice.h"
#include "texture/kernel/stretch.h"

typedef struct upright {
    sgl_raster *raster;
    unsigned lane;
    vf lod;
    sgl_byte_swizzle swizzle;
    bool combines;    /* or else a colour is (swizzled texel | force) * factor */
    bool is_in_place; /* and there is nothing to swizzle */
    bool is_premultiplied;
    int32_t force, factor;
    sgl_rect area; /* what is being drawn; it starts at a multiple of SGL_LANES */
    sgl_stretch stretch;
} upright;

SGL_INLINE sgl_offset offset_of(const upright *self, vi x, vi y)
{
    return sgl_offset_of(&self->raster->planes, x | y << 16, sgl_single_owner(self->lane));
}

SGL_INLINE vf coordinate_at(const upright *self, int axis, sgl_offset at)
{
    const sgl_planes *planes = &self->raster->planes;
    const sgl_owner owner = sgl_single_owner(self->lane);
    return sgl_datum(&planes->texcoords[0][axis], sgl_weights_at(planes, at, owner, true), owner);
}

/* How far apart s can be in two pixels of a column of the area, or t in two of a row. `is_exact` is
 * set if it is in fact the same, as when the triangle's origin is its right angle.
 *
 * s = base + ((x * a1 + y * c1) * d1 + (x * a2 + y * c2) * d2), and each operation errs by at most
 * 2^-24 of its result. The products with x are the same in both pixels. The sum of the other
 * results' sizes is convex, and so largest at a corner. */
static double find_wobble(const upright *self, int axis, sgl_rect area, bool *is_exact)
{
    const sgl_planes *planes = &self->raster->planes;
    const unsigned lane = self->lane;
    const sgl_gradient *gradient = &planes->texcoords[0][axis];
    const double d[2] = {gradient->d1[lane], gradient->d2[lane]};
    const double slopes[2][2] = {{planes->b1.dx[lane], planes->b1.dy[lane]},
                                 {planes->b2.dx[lane], planes->b2.dy[lane]}};
    const double across[2] = {d[0] * slopes[0][!axis], d[1] * slopes[1][!axis]};
    double largest = 0;
    for (int corner = 0; corner < 4; corner++) {
        const double at[2] = {(corner % 2 ? area.x1 : area.x0) - (double)planes->origin_x[lane],
                              (corner / 2 ? area.y1 : area.y0) - (double)planes->origin_y[lane]};
        double sizes = 0, change = 0;
        for (int i = 0; i < 2; i++) {
            const double term = (at[0] * slopes[i][0] + at[1] * slopes[i][1]) * d[i];
            sizes += fabs(at[!axis] * across[i]) + 2 * fabs(term);
            change += term;
        }
        sizes += fabs(change) + fabs(gradient->base[lane] + change);
        largest = largest > sizes || isnan(largest) ? largest : sizes; /* a NaN stays */
    }
    *is_exact = across[0] == 0 && across[1] == 0;
    const double drift =
        fabs(across[0] + across[1]) * (axis ? area.x1 - area.x0 : area.y1 - area.y0);
    return (2 * 0x1p-24 * largest + drift) * 1.001 + 0x1p-100;
}

static float wobble_in_area(const upright *self, int axis)
{
    bool is_exact;
    const double wobble = find_wobble(self, axis, self->area, &is_exact);
    return is_exact ? 0 : (float)wobble;
}

SGL_INLINE unsigned unsteady_lanes(const sgl_stretch *stretch, int axis, vf coordinate,
                                   float wobble)
{
    const vi position = sgl_stretch_position(stretch, axis, coordinate);
    return vmask_bits(
        vmask_not(vi_eq(position, sgl_stretch_position(stretch, axis, coordinate - wobble)) &
                  vi_eq(position, sgl_stretch_position(stretch, axis, coordinate + wobble))));
}

/* The vectors of a row, with their coordinates, that have strayed from the expected positions. */
typedef struct strays {
    int32_t which[SGL_STRETCH_VECTORS];
    vf coordinates[SGL_STRETCH_VECTORS];
} strays;

SGL_INLINE int find_strays(const upright *self, int axis, int y, const vi *expected,
                           strays *restrict out)
{
    sgl_offset at = offset_of(self, vi_iota() + self->area.x0, vi_splat(y));
    int found = 0;
    for (int i = 0, count = self->stretch.count; i < count; i++, at.x += SGL_LANES) {
        const vf coordinate = out->coordinates[found] = coordinate_at(self, axis, at);
        out->which[found] = i;
        found += vmask_bits(vi_eq(sgl_stretch_position(&self->stretch, axis, coordinate),
                                  expected[axis ? 0 : i])) != SGL_ALL_LANES;
    }
    return found;
}

static void follow_columns(upright *self, int y)
{
    strays moved;
    const int count = find_strays(self, 0, y, self->stretch.positions, &moved);
    if (count)
        sgl_move_columns(&self->stretch, moved.which, moved.coordinates, count);
}

/* For a row whose t is unsteady: the vectors that stray are sampled as any others would be. */
static bool sample_unsteady_row(upright *self, int y, vf t, sgl_row_taps taps, vi *texels)
{
    sgl_fragments *fragments = &self->raster->fragments;
    const vi expected = sgl_stretch_position(&self->stretch, 1, t);
    strays moved;
    const int count = find_strays(self, 1, y, &expected, &moved);
    if (!count)
        return false;
    for (int i = 0; i < count; i++) {
        // NOLINTNEXTLINE(clang-analyzer-core.UndefinedBinaryOperatorResult): `count` were found
        const vi x = vi_iota() + self->area.x0 + moved.which[i] * SGL_LANES;
        fragments->lookups[i] = (sgl_lookup){
            {coordinate_at(self, 0, offset_of(self, x, vi_splat(y))), moved.coordinates[i]},
            self->lod};
    }
    sgl_filter_bytes(self->stretch.sampler, fragments->lookups, NULL, count, fragments->color);
    sgl_stretch_row(&self->stretch, taps, texels);
    for (int i = 0; i < count; i++)
        texels[moved.which[i]] = fragments->color[i];
    return true;
}

/* A piece of a row is a block whose own rows lie end to end. */
SGL_INLINE sgl_pixel_grid row_of(sgl_pixel_grid grid, int y)
{
    return (sgl_pixel_grid){sgl_grid_at(grid, (uint32_t)y << 16, 0), SGL_BLOCK_WIDTH};
}

/* From here on, `colors` starts at the area's first column. */
static void write_tested(const upright *self, int y, int left, int right, const uint32_t *colors)
{
    sgl_raster *raster = self->raster;
    const sgl_fragment_state *state = &raster->state->fragment;
    sgl_color_writer writer = sgl_color_writer_of(raster, 0);
    sgl_depth_test depth = sgl_depth_test_of(raster);
    writer.grid = row_of(writer.grid, y);
    if (state->depth_test)
        depth.grid = row_of(depth.grid, y);
    unsigned passed = 0;
    for (int x = left & -SGL_LANES; x < right; x += SGL_LANES) {
        const vi column = vi_iota() + x;
        vi color = vi_load(colors + (x - self->area.x0)) | self->force;
        if (self->factor != -1)
            color = sgl_multiply(color, vi_splat(self->factor));
        vmask live = vi_lt((column - right) & ~(column - left), (vi){0});
        if (state->alpha_test)
            live &= sgl_test_alpha(state, color);
        if (state->depth_test)
            live =
                sgl_test_depth(depth, (uint32_t)x, 0,
                               sgl_depth_at(&raster->planes, offset_of(self, column, vi_splat(y)),
                                            sgl_single_owner(self->lane)),
                               live);
        passed += (unsigned)sgl_count_bits(vmask_bits(live));
        sgl_write_color(writer, state->blending, (uint32_t)x, 0, color, live);
    }
    raster->samples_passed += passed;
}

/* A way to blend besides those of sgl_blending. Its source term, 255 times a byte, needs no
 * rounding. */
#define PREMULTIPLIED (-1)

SGL_INLINE vi blend(const sgl_fragment_state *state, int blending, vi color, vi stored,
                    int32_t opaque)
{
    if (blending == PREMULTIPLIED) {
        const vh rest = sgl_both_halves(sgl_alpha_of(~color));
        const sgl_channels below = sgl_split(stored);
        return vi_add_bytes_saturate(color,
                                     sgl_join((sgl_channels){sgl_divide_by_255(below.even * rest),
                                                             sgl_divide_by_255(below.odd * rest)}));
    }
    /* Only the general blend can look at the stored alpha. */
    return sgl_blend(state, (sgl_blending)blending, color,
                     blending == SGL_BLEND_GENERAL ? stored | opaque : stored);
}

SGL_INLINE void write_vectors(const upright *self, uint32_t *pixels, const uint32_t *colors,
                              int count, ptrdiff_t ahead, int blending, bool multiplies)
{
    const sgl_fragment_state *state = &self->raster->state->fragment;
    const int32_t force = self->force, opaque = self->raster->opaque;
    const vi factor = vi_splat(self->factor);
    for (int x = 0; x < count; x += SGL_LANES) {
        __builtin_prefetch(sgl_offset_address(colors + x, ahead));
        vi color = vi_load(colors + x) | force;
        if (multiplies)
            color = sgl_multiply(color, factor);
        vi_store(pixels + x, blend(state, blending, color, vi_load(pixels + x), opaque) | opaque);
    }
}

SGL_INLINE void write_blended(const upright *self, uint32_t *pixels, const uint32_t *colors,
                              int count, ptrdiff_t ahead, int blending)
{
    if (self->factor == -1)
        write_vectors(self, pixels, colors, count, ahead, blending, false);
    else
        write_vectors(self, pixels, colors, count, ahead, blending, true);
}

/* The whole vectors of a span need no mask, if nothing is tested. */
static void write_span(const upright *self, int y, int left, int right, const uint32_t *colors,
                       ptrdiff_t ahead)
{
    sgl_raster *raster = self->raster;
    const int first = SGL_ALIGN_UP(left, SGL_LANES), end = right & -SGL_LANES, count = end - first;
    if (count <= 0 || raster->features & (SGL_FEATURE_ALPHA_TEST | SGL_FEATURE_DEPTH_TEST |
                                          SGL_FEATURE_CHANNEL_MASK)) {
        write_tested(self, y, left, right, colors);
        return;
    }
    if (left < first)
        write_tested(self, y, left, first, colors);
    if (end < right)
        write_tested(self, y, end, right, colors);
    uint32_t *pixels = row_of(raster->color[0], y).pixels + first;
    colors += first - self->area.x0;
    raster->samples_passed += (unsigned)count;
    switch (self->is_premultiplied ? PREMULTIPLIED : (int)raster->state->fragment.blending) {
    case PREMULTIPLIED: write_blended(self, pixels, colors, count, ahead, PREMULTIPLIED); break;
    case SGL_BLEND_NONE: write_blended(self, pixels, colors, count, ahead, SGL_BLEND_NONE); break;
    case SGL_BLEND_OVER: write_blended(self, pixels, colors, count, ahead, SGL_BLEND_OVER); break;
    case SGL_BLEND_ADD: write_blended(self, pixels, colors, count, ahead, SGL_BLEND_ADD); break;
    default: write_blended(self, pixels, colors, count, ahead, SGL_BLEND_GENERAL); break;
    }
}

/* Takes the row's texels from the fragments, and returns what the writer is to take. */
static const uint32_t *finish_texels(const upright *self)
{
    sgl_fragments *fragments = &self->raster->fragments;
    if (!self->is_in_place)
        sgl_swizzle_words(&self->swizzle, fragments->texels[0], self->stretch.count);
    if (!self->combines)
        return (const uint32_t *)fragments->texels[0];
    fragments->count = self->stretch.count;
    sgl_apply_texture(fragments, self->raster->state->stages, 0, fragments->primary);
    return (const uint32_t *)fragments->color;
}

static void draw_row(upright *self, int y, int left, int right, sgl_row_taps taps,
                     const vf *unsteady_t)
{
    vi *texels = self->raster->fragments.texels[0];
    if (!unsteady_t || !sample_unsteady_row(self, y, *unsteady_t, taps, texels)) {
        const uint32_t *in_image = sgl_row_in_image(&self->stretch, taps);
        if (in_image && self->is_in_place) {
            write_span(self, y, left, right, in_image, self->stretch.ahead);
            return;
        }
        if (in_image)
            memcpy(texels, in_image, (size_t)self->stretch.count * sizeof(vi));
        else
            sgl_stretch_row(&self->stretch, taps, texels);
    }
    write_span(self, y, left, right, finish_texels(self), 0);
}

/* Returns whether s is the same for the filter all the way up each column. */
static bool set_up_columns(upright *self, int left)
{
    const sgl_rect area = self->area;
    const float wobble = wobble_in_area(self, 0);
    vf s[SGL_STRETCH_VECTORS];
    unsigned unsteady = 0;
    for (int i = 0; area.x0 + i * SGL_LANES < area.x1; i++) {
        s[i] = coordinate_at(
            self, 0, offset_of(self, vi_iota() + area.x0 + i * SGL_LANES, vi_splat(area.y0)));
        if (wobble != 0 && !unsteady)
            unsteady = unsteady_lanes(&self->stretch, 0, s[i], wobble);
    }
    sgl_begin_stretch(&self->stretch, s, SGL_MAX(left - area.x0, 0), area.x1 - area.x0);
    return !unsteady;
}

/* `spans` start at the area's first row, and none reaches further left than `left`. */
static void draw_area(upright *self, const sgl_spans *spans, int left)
{
    const sgl_rect area = self->area;
    sgl_stretch *stretch = &self->stretch;
    const bool columns_are_steady = set_up_columns(self, left);
    const float wobble = wobble_in_area(self, 1);
    for (int y0 = area.y0; y0 < area.y1; y0 += SGL_LANES) {
        const vf t = coordinate_at(self, 1, offset_of(self, vi_splat(area.x0), vi_iota() + y0));
        const sgl_axis_taps taps =
            sgl_find_taps(stretch->sampler, stretch->level, 1, t, stretch->filter);
        const unsigned unsteady = unsteady_lanes(stretch, 1, t, wobble);
        for (int lane = 0, y = y0; lane < SGL_LANES && y < area.y1; lane++, y++) {
            const int from = SGL_MAX(spans->left[y - area.y0], area.x0),
                      to = SGL_MIN(spans->right[y - area.y0], area.x1);
            const vf row_t = vf_splat(t[lane]);
            if (from >= to)
                continue;
            if (!columns_are_steady)
                follow_columns(self, y);
            draw_row(self, y, from, to, sgl_row_taps_of(&taps, lane),
                     unsteady >> lane & 1 ? &row_t : NULL);
        }
    }
}

/* The level of detail is the same all over. False if it asks for two levels. */
static bool choose_image(upright *self, const sgl_sampler *sampler, sgl_rect box)
{
    sgl_fragments *fragments = &self->raster->fragments;
    int32_t key = sampler->magnify_linear;
    self->lod = (vf){0};
    if (sgl_has_choice(sampler)) {
        fragments->mixed = false;
        fragments->xy[0] = vi_splat(box.x0 | box.y0 << 16);
        fragments->owners[0] = vi_splat((int32_t)self->lane);
        fragments->weights[0] = (sgl_weights){.inverse_w = vf_splat(1)};
        sgl_find_some_lookups(self->raster, 0, 0, 1);
        const sgl_image_choice choice =
            sgl_choose_images(sampler, fragments->lookups, SGL_LINEAR_BYTES);
        if (choice.weight[0])
            return false;
        key = choice.key[0];
        self->lod = fragments->lookups[0].lod;
    }
    sgl_stretch *stretch = &self->stretch;
    stretch->sampler = sampler;
    stretch->level = sgl_level_of_key(sampler, key);
    stretch->filter = key & 1 ? SGL_LINEAR_BYTES : SGL_NEAREST;
    /* A wobble under a quarter of a texel also keeps coordinates within 2^21 texels. */
    bool is_exact;
    for (int axis = 0; axis < 2; axis++)
        if (!(find_wobble(self, axis, box, &is_exact) * stretch->level->scale[axis] < 0.25))
            return false;
    const bool rises = sgl_gradient_along(&self->raster->planes, 1, 1)[self->lane] > 0;
    stretch->ahead = (ptrdiff_t)stretch->level->stride * (rises ? 4 : -4);
    return true;
}

/* A plain shader's own swizzle comes after the texture's. */
static sgl_byte_swizzle swizzle_of_shader(const sgl_sampler *sampler, const sgl_plain_color *color)
{
    sgl_swizzle both;
    for (int c = 0; c < 4; c++)
        both.of[c] = color->texel_channel[c] < 0 ? SGL_SWIZZLE_ONE
                                                 : sampler->swizzle.of[color->texel_channel[c]];
    return sgl_byte_swizzle_of(sampler->storage, &both);
}

/* Replacing a channel is multiplying it by white, and leaving it is multiplying white by it. */
static void choose_function(upright *self)
{
    sgl_raster *raster = self->raster;
    const sgl_texture_stage *stage = raster->state->stages;
    const int32_t primary = raster->planes.flat_color[self->lane],
                  channels = (int32_t)stage->channels;
    const bool swizzles = raster->state->shader && raster->plain.swizzles;
    self->swizzle = swizzles ? swizzle_of_shader(stage->sampler, &raster->state->shader->plain)
                             : stage->sampler->byte_swizzle;
    self->combines = stage->function == SGL_TEXTURE_COMBINE;
    self->is_in_place = !self->combines && sgl_keeps_bytes_in_place(&self->swizzle);
    self->force = 0;
    self->factor = -1;
    if (self->combines) {
        for (int i = 0; i < SGL_STRETCH_VECTORS; i++)
            raster->fragments.primary[i] = vi_splat(primary);
    } else {
        self->force = ~channels | (int32_t)self->swizzle.force;
        self->factor =
            stage->function == SGL_TEXTURE_REPLACE && !swizzles ? primary | channels : primary;
    }
}

/* GL_ONE and GL_ONE_MINUS_SRC_ALPHA, as most toolkits blend. */
static bool blends_premultiplied(const sgl_fragment_state *state)
{
    static const sgl_blend_factor one = {.constant = UINT32_MAX},
                                  rest = {.source_alpha = UINT32_MAX, .constant = UINT32_MAX};
    return state->blending == SGL_BLEND_GENERAL && state->color_equation == GL_FUNC_ADD &&
           state->alpha_equation == GL_FUNC_ADD &&
           !memcmp(&state->source_factor, &one, sizeof one) &&
           !memcmp(&state->destination_factor, &rest, sizeof rest);
}

bool sgl_draw_upright(sgl_raster *raster, unsigned lane)
{
    const sgl_sampler *sampler = raster->state->stages[0].sampler;
    const sgl_box *boxes = &raster->regions.box;
    const sgl_rect box = {boxes->x0[lane] & -SGL_LANES, boxes->y0[lane],
                          SGL_ALIGN_UP(boxes->x1[lane], SGL_LANES), boxes->y1[lane]};
    upright self;
    self.raster = raster;
    self.lane = lane;
    /* Whole vectors are written, so they must end with their rows. */
    if (sampler->dimensions != 2 || sampler->cube || sampler->depth ||
        sgl_sampler_needs_floats(sampler) || sgl_sampler_is_anisotropic(sampler) ||
        (raster->color[0].stride | raster->depth.stride) % SGL_LANES ||
        !choose_image(&self, sampler, box))
        return false;
    choose_function(&self);
    self.is_premultiplied = blends_premultiplied(&raster->state->fragment);
    raster->fast_paths |= SGL_PATH_BIT(SGL_PATH_UPRIGHT_IMAGES);
    for (int y = box.y0; y < box.y1; y += SGL_SPAN_ROWS) {
        const int height = SGL_MIN(box.y1 - y, SGL_SPAN_ROWS);
        sgl_spans spans;
        sgl_find_spans(&spans, &raster->regions, lane, y, height, 0, 0);
        int left = SGL_MAX_IMAGE_SIZE, right = 0;
        for (int row = 0; row < height; row++) {
            left = SGL_MIN(left, spans.left[row]);
            right = SGL_MAX(right, spans.right[row]);
        }
        for (int x = left & -SGL_LANES; x < right; x += SGL_STRETCH_WIDTH) {
            self.area = (sgl_rect){x, y, SGL_MIN(x + SGL_STRETCH_WIDTH, right), y + height};
            draw_area(&self, &spans, left);
        }
    }
    return true;
}
