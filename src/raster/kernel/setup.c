/* Sets up a group of primitives, one to a lane: the regions they cover and their data's planes. */
#include "raster/kernel/gradients.h"

/* In sub-pixels. Within this extent an edge's coefficients and its distance to any pixel of the
 * blocks around it fit the 16 bits that vi_dot_halves takes, and its function fits 32. */
#define COMPACT_EXTENT (1 << 14)

/* In pixels: the samples lie on a circle 0.79 across, and the rest allows for rounding. */
#define SAMPLE_DIAMETER 0.85f

SGL_INLINE void set_colors(sgl_raster *raster, const sgl_corners *from)
{
    const sgl_raster_state *state = raster->state;
    sgl_planes *planes = &raster->planes;
    const char *vertices = raster->run->vertices;
    const vf one = vf_splat(1), full = vf_splat(state->fragment.float_color ? 1 : 255);
    const vf red_scale = raster->target->indexed ? one : full;
    _Alignas(vi) uint32_t room[3][SGL_LANES];
    const sgl_corners side = sgl_facing_corners(raster, from, room);
    sgl_load_gradients(planes->color, vertices + SGL_COLOR_OFFSET, &side,
                       (vf4){red_scale, full, full, full});
    sgl_note_constant_color(planes, from->live);
    if (state->layout.secondary)
        sgl_load_gradients(planes->secondary, vertices + state->layout.secondary, &side,
                           (vf4){full, full, full, one});
}

/* `flat` is the vertex that colours the whole primitive under flat shading. */
SGL_INLINE void set_data(sgl_raster *raster, const sgl_corners *from, const uint32_t *flat)
{
    const sgl_raster_state *state = raster->state;
    const char *vertices = raster->run->vertices;
    if (state->shader) {
        raster->varyings.corners = *from;
        raster->varyings.flat = flat;
        raster->varyings.are_set_up = false;
        return;
    }
    if (from->count > 1 && state->shape.flat) {
        set_colors(raster, &(sgl_corners){{flat}, 1, from->live});
        if (state->fragment.fog.mode) { /* the fog coordinate is never flat */
            sgl_gradient slot[4];
            sgl_load_gradients(slot, vertices + state->layout.secondary, from, sgl_unit_scale());
            raster->planes.secondary[3] = slot[3];
        }
    } else {
        set_colors(raster, from);
    }
    for (int stage = 0; stage < state->stage_count; stage++) {
        sgl_load_gradients(raster->planes.texcoords[stage],
                           vertices + state->layout.texcoords + (ptrdiff_t)stage * SGL_SLOT_SIZE,
                           from, sgl_unit_scale());
        sgl_note_projection(&raster->planes, stage, from->live);
    }
}

/* The bounds keep the planes finite, however near the eye a vertex is. */
SGL_INLINE vf w_ratio(sgl_position vertex, sgl_position origin)
{
    return vf_clamp(vertex.inverse_w / origin.inverse_w, 0x1p-30f, 0x1p30f);
}

SGL_INLINE void set_origin(sgl_raster *raster, sgl_position origin)
{
    sgl_planes *planes = &raster->planes;
    planes->origin_x = vi_to_float(origin.x - SGL_HALF_PIXEL) * (1.0f / SGL_SUBPIXELS);
    planes->origin_y = vi_to_float(origin.y - SGL_HALF_PIXEL) * (1.0f / SGL_SUBPIXELS);
    planes->z = origin.z;
    planes->inverse_w = origin.inverse_w;
    planes->nearest = vf_splat(raster->state->shape.nearest);
    planes->farthest = vf_splat(raster->state->shape.farthest);
}

/* For primitives whose data does not vary. */
SGL_INLINE void set_level_planes(sgl_raster *raster, sgl_position origin)
{
    sgl_planes *planes = &raster->planes;
    set_origin(raster, origin);
    planes->z_slope = planes->b1 = planes->b2 = planes->w = (sgl_slope){0};
    planes->affine = true;
}

/* `b1` and `b2` are the slopes of the window-space weights of v1 and v2. */
SGL_INLINE void set_planes(sgl_raster *raster, sgl_position v0, sgl_position v1, sgl_position v2,
                           sgl_slope b1, sgl_slope b2, unsigned live)
{
    sgl_planes *planes = &raster->planes;
    set_origin(raster, v0);
    vf dz1 = v1.z - v0.z, dz2 = v2.z - v0.z;
    planes->z_slope = (sgl_slope){dz1 * b1.dx + dz2 * b2.dx, dz1 * b1.dy + dz2 * b2.dy};
    vf r1 = w_ratio(v1, v0), r2 = w_ratio(v2, v0), dw1 = r1 - 1.0f, dw2 = r2 - 1.0f;
    planes->w = (sgl_slope){dw1 * b1.dx + dw2 * b2.dx, dw1 * b1.dy + dw2 * b2.dy};
    planes->b1 = (sgl_slope){b1.dx * r1, b1.dy * r1};
    planes->b2 = (sgl_slope){b2.dx * r2, b2.dy * r2};
    planes->affine = !(sgl_nonzero_lanes((vf)((vi)dw1 | (vi)dw2)) & live);
}

SGL_INLINE void set_box(sgl_raster *raster, sgl_box box, unsigned live, vi extent)
{
    raster->regions.box = sgl_box_within(box, raster->bounds);
    raster->regions.live = sgl_box_is_occupied(raster->regions.box) & live;
    raster->regions.compact = vmask_bits(vi_lt(extent, vi_splat(COMPACT_EXTENT)));
}

/* The inside is to the left, or to the right where `flip` is -1. Centres on a left or bottom edge
 * are inside, so exactly one of two polygons that share an edge takes them (section 3.5.1).
 *
 * (a, b) points inward, so such an edge has a > 0, or a = 0 and b > 0: that is a + (b > 0) > 0. Its
 * bias is 0. Any other edge's is -1, which turns its ">= 0" into "> 0". */
SGL_INLINE sgl_edge polygon_edge(sgl_position from, sgl_position to, vi flip)
{
    vi a = ((from.y - to.y) ^ flip) - flip, b = ((to.x - from.x) ^ flip) - flip;
    return (sgl_edge){a, b, from.x, from.y, (a + (vi_shift_down(-b, 31) - 1)) >> 31};
}

/* Floats below 2^(e + 1) are at most 2^(e - 23) apart (ARB_depth_buffer_float). At the far plane e
 * is 23, and that is one depth step. */
SGL_INLINE vf depth_resolution(const sgl_raster *raster, const sgl_position v[3])
{
    if (!(raster->features & SGL_FEATURE_FLOAT_DEPTH))
        return vf_splat(SGL_DEPTH_RESOLUTION);
    const vf farthest = vf_clamp(vf_max(vf_max(v[0].z, v[1].z), v[2].z), 0, (float)SGL_DEPTH_MAX);
    return (vf)((vi)farthest & 0x7F800000) * (0x1p-23f * SGL_DEPTH_RESOLUTION);
}

SGL_INLINE vf set_triangle_planes(sgl_raster *raster, const sgl_position v[3], unsigned live)
{
    const sgl_shape_state *shape = &raster->state->shape;
    sgl_planes *planes = &raster->planes;
    vi dx1 = v[1].x - v[0].x, dy1 = v[1].y - v[0].y, dx2 = v[2].x - v[0].x, dy2 = v[2].y - v[0].y;
    vf area = sgl_doubled_area(dx1, dy1, dx2, dy2);
    vf scale = vf_keep(vf_lt((vf){0}, vf_abs(area)), (float)SGL_SUBPIXELS / area);
    /* A vertex's weight is the area that a point spans with the opposite edge, over the whole. */
    set_planes(raster, v[0], v[1], v[2],
               (sgl_slope){vi_to_float(dy2) * scale, vi_to_float(-dx2) * scale},
               (sgl_slope){vi_to_float(-dy1) * scale, vi_to_float(dx1) * scale}, live);
    if (shape->offset_factor != 0 || shape->offset_units != 0) {
        sgl_slope z = planes->z_slope;
        planes->z += vf_sqrt(z.dx * z.dx + z.dy * z.dy) * shape->offset_factor +
                     shape->offset_units * depth_resolution(raster, v);
    }
    planes->back_facing = vmask_bits(vf_lt(area, (vf){0})) ^ -(unsigned)shape->front_is_clockwise;
    return area;
}

static SGL_NOINLINE void set_triangle_data(sgl_raster *raster, const uint32_t *a, const uint32_t *b,
                                           const uint32_t *c, const uint32_t *flat)
{
    set_data(raster, &(sgl_corners){{a, b, c}, 3, raster->regions.live}, flat);
}

static SGL_NOINLINE void set_vertex_data(sgl_raster *raster, const uint32_t *a, unsigned live)
{
    set_data(raster, &(sgl_corners){{a}, 1, live}, a);
}

static void set_up_triangles(sgl_raster *raster, const sgl_group *group)
{
    const char *vertices = raster->run->vertices;
    const sgl_position v[3] = {sgl_load_positions(vertices, group->a),
                               sgl_load_positions(vertices, group->b),
                               sgl_load_positions(vertices, group->c)};
    sgl_box range = sgl_range_of(v[0], v[1], v[2]);
    set_box(raster, sgl_triangle_box(&raster->state->shape, v[0], v[1], v[2]), group->live,
            vi_max(range.x1 - range.x0, range.y1 - range.y0));
    vi flip = (vi)set_triangle_planes(raster, v, group->live) >> 31;
    SGL_UNROLL
    for (int i = 0; i < 3; i++)
        raster->regions.edges[i] = polygon_edge(v[i], v[(i + 1) % 3], flip);
    set_triangle_data(raster, group->a, group->b, group->c, group->d);
}

SGL_INLINE sgl_edge select_edge(vmask mask, sgl_edge yes, sgl_edge no)
{
    return (sgl_edge){vi_select(mask, yes.a, no.a), vi_select(mask, yes.b, no.b),
                      vi_select(mask, yes.x, no.x), vi_select(mask, yes.y, no.y),
                      vi_select(mask, yes.bias, no.bias)};
}

/* Moves an edge out until every pixel whose square it meets is inside. */
SGL_INLINE sgl_edge widen(sgl_edge edge)
{
    edge.x -= (edge.a >> 31 | 1) * SGL_HALF_PIXEL;
    edge.y -= (edge.b >> 31 | 1) * SGL_HALF_PIXEL;
    return edge;
}

/* Each pixel that a smooth polygon touches goes to one triangle of its fan, the one in whose wedge
 * its centre lies, and takes the whole polygon's coverage there. So the fan leaves no seams. */
static void set_up_smooth_polygons(sgl_raster *raster, const sgl_group *group)
{
    const char *vertices = raster->run->vertices;
    const sgl_shape_state *shape = &raster->state->shape;
    const int32_t size = raster->state->layout.size;
    sgl_regions *regions = &raster->regions;
    uint32_t *third = regions->third, first_ray[SGL_LANES];
    vi a = vi_load(group->a), b = vi_load(group->b), last = vi_load(group->c);
    vi_store(third, vi_min(b + size, last));
    vi_store(first_ray, vi_min(a + 2 * size, last));
    vi_store(regions->polygon_first, a);
    vi_store(regions->polygon_last, last);

    vi flip;
    sgl_box box =
        sgl_polygon_boxes(vertices, (uint32_t)size, group->a, group->c, group->live, &flip);
    set_box(raster, box, group->live, vi_splat(COMPACT_EXTENT));

    const sgl_position v[3] = {sgl_load_positions(vertices, group->a),
                               sgl_load_positions(vertices, group->b),
                               sgl_load_positions(vertices, third)};
    set_triangle_planes(raster, v, group->live);
    /* A pixel's centre may lie outside the polygon, but its depth may not (section 3.5.3). */
    sgl_planes *planes = &raster->planes;
    const vf offset = planes->z - v[0].z;
    planes->nearest =
        vf_clamp(vf_min(vf_min(v[0].z, v[1].z), v[2].z) + offset, shape->nearest, shape->farthest);
    planes->farthest =
        vf_clamp(vf_max(vf_max(v[0].z, v[1].z), v[2].z) + offset, shape->nearest, shape->farthest);
    planes->back_facing = vmask_bits(vi_lt(flip, (vi){0})) ^ -(unsigned)shape->front_is_clockwise;
    vmask is_first = vi_eq(b, a + size), is_last = vi_eq(b + size, last);
    sgl_edge opening = polygon_edge(v[0], v[1], flip), closing = polygon_edge(v[2], v[0], flip);
    /* Behind the apex, the first wedge and the last overlap: the first ray parts them. */
    sgl_edge parting = polygon_edge(v[0], sgl_load_positions(vertices, first_ray), flip);
    regions->edges[0] = select_edge(is_first, widen(opening), opening);
    regions->edges[1] = widen(polygon_edge(v[1], v[2], flip));
    regions->edges[2] =
        select_edge(is_last, select_edge(is_first, widen(closing), parting), closing);
    set_triangle_data(raster, group->a, group->b, third, group->a);
}

/* The strip within `reach` sub-pixels of a line, measured along its minor axis. A centre on the
 * boundary goes the way that the perturbation of section 3.4.1 sends it: up on a rising x-major
 * line, and otherwise down or left. */
SGL_INLINE void set_line_edges(sgl_regions *regions, sgl_position from, vi dx, vi dy,
                               const sgl_line_walk *walk, vi reach)
{
    vmask negate = walk->backward ^ walk->x_major;
    vi a = vi_select(negate, -dy, dy), b = vi_select(negate, dx, -dx);
    vi reach_y = vi_keep(walk->x_major, reach), reach_x = reach - reach_y;
    vi bias = vi_keep(walk->x_major, a >> 31);
    regions->edges[0] = (sgl_edge){a, b, from.x - reach_x, from.y - reach_y, bias};
    regions->edges[1] = (sgl_edge){-a, -b, from.x + reach_x, from.y + reach_y, ~bias};
    regions->edges[2] = (sgl_edge){0};
}

static void set_up_lines(sgl_raster *raster, const sgl_group *group)
{
    const sgl_shape_state *shape = &raster->state->shape;
    sgl_regions *regions = &raster->regions;
    const char *vertices = raster->run->vertices;
    sgl_position a = sgl_load_positions(vertices, group->a);
    sgl_position b = sgl_load_positions(vertices, group->b);
    vi dx = b.x - a.x, dy = b.y - a.y, major = vi_max(vi_abs(dx), vi_abs(dy));
    vf change_x = vi_to_float(dx), change_y = vi_to_float(dy);
    vi counter = vi_load(group->c);
    sgl_line_walk walk = sgl_walk_line(a, b, shape->whole_line_width);
    vi reach = vi_splat(shape->whole_line_width * SGL_HALF_PIXEL);

    if (sgl_lines_are_soft(shape)) {
        vf length = vf_max(sgl_line_length(a, b), vf_splat(1));
        regions->direction_x = change_x / length;
        regions->direction_y = change_y / length;
        regions->length = length * (1.0f / SGL_SUBPIXELS);
        regions->phase = vi_to_float(vi_modulo(counter, sgl_stipple_period(shape))) *
                         (1.0f / SGL_SOFT_STIPPLE_UNIT);
        /* Along the line or across it, the square's sides appear `wide` and `narrow` long. */
        vf wide = vf_max(vf_abs(regions->direction_x), vf_abs(regions->direction_y));
        vf narrow = vf_min(vf_abs(regions->direction_x), vf_abs(regions->direction_y));
        regions->profile = (sgl_pixel_profile){(wide + narrow) * 0.5f, (wide - narrow) * 0.5f,
                                               0.5f / vf_max(narrow, vf_splat(1e-6f)), 1.0f / wide};
        const vf pixel_across = shape->multisample ? vf_splat(SAMPLE_DIAMETER) : wide + narrow;
        reach = vf_round((shape->line_width + pixel_across) * regions->profile.height *
                         (float)SGL_HALF_PIXEL) +
                1;
        walk.box = sgl_soft_line_box(shape, a, b);
    } else {
        /* The counter is `counter` at column `first`, and gains one with each column after. */
        vi step = vi_select(walk.backward, vi_splat(-1), vi_splat(1));
        regions->stipple_step = vi_select(walk.x_major, step & 0xFFFF, (vi)((vu)step << 16));
        regions->stipple_start = counter + vi_select(walk.backward, walk.first, -walk.first);
        if (shape->whole_line_width > 1) {
            /* A column replicates one fragment, so its data must not vary across the line. */
            change_x = vf_keep(walk.x_major, change_x);
            change_y = vf_keep(vmask_not(walk.x_major), change_y);
        }
    }
    set_box(raster, walk.box, group->live, major + reach * 2);
    set_line_edges(regions, a, dx, dy, &walk, reach);
    regions->x_major = vmask_bits(walk.x_major);

    /* Equation 3.3, from the line's end. Below a pixel's length, it would
     * extrapolate data far past both ends. */
    vf scale = -(float)SGL_SUBPIXELS / vf_max(change_x * change_x + change_y * change_y,
                                              vf_splat(SGL_SUBPIXELS * SGL_SUBPIXELS));
    set_planes(raster, b, a, b, (sgl_slope){change_x * scale, change_y * scale}, (sgl_slope){0},
               group->live);
    set_data(raster, &(sgl_corners){{group->b, group->a}, 2, regions->live},
             shape->first_vertex_provokes ? group->a : group->b);
}

static void set_up_points(sgl_raster *raster, const sgl_group *group)
{
    const sgl_raster_state *state = raster->state;
    sgl_planes *planes = &raster->planes;
    sgl_position at = sgl_load_positions(raster->run->vertices, group->a);
    vf size = sgl_point_sizes(state, raster->run->vertices, group->a), zero = {0};
    set_box(raster, sgl_point_box(&state->shape, at, size), group->live, (vi){0});
    for (int i = 0; i < 3; i++)
        raster->regions.edges[i] = (sgl_edge){0};
    raster->regions.radius = size * 0.5f;
    const vf across =
        state->shape.point_sprite || state->shader ? 1.0f / vf_max(size, vf_splat(0x1p-20f)) : zero;
    set_level_planes(raster, at);
    planes->b1.dx = across;
    planes->b2.dy = state->shape.sprite_origin_is_lower ? across : -across;
    set_vertex_data(raster, group->a, group->live);
    for (int stage = 0; state->shape.point_sprite && !state->shader && stage < state->stage_count;
         stage++)
        if (state->stages[stage].sprite_coordinates)
            sgl_set_sprite_gradients(planes->texcoords[stage]);
}

void sgl_set_up_group(sgl_raster *raster, const sgl_group *group)
{
    raster->planes.back_facing = -(unsigned)raster->run->back_facing;
    switch (raster->run->kind) {
    case SGL_RUN_POINTS: set_up_points(raster, group); break;
    case SGL_RUN_LINES: set_up_lines(raster, group); break;
    case SGL_RUN_TRIANGLES: set_up_triangles(raster, group); break;
    default: set_up_smooth_polygons(raster, group); break;
    }
}

void sgl_set_up_constant(sgl_raster *raster)
{
    static const uint32_t first_vertex[SGL_LANES] = {0};
    sgl_position at = sgl_load_positions(raster->run->vertices, first_vertex);
    raster->planes.back_facing = 0;
    set_level_planes(raster, at);
    set_vertex_data(raster, first_vertex, 1);
}
