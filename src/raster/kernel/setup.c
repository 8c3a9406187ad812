/* Sets up a group of primitives, one to a lane: the shapes they cover and their data's planes. */
#include "raster/kernel/raster.h"

#define COMPACT_EXTENT (1 << 14)

/* The vertices that a primitive's data comes from. The first is the origin. */
typedef struct corners {
    const uint32_t *offsets[3];
    int count;
    unsigned live;
} corners;

SGL_INLINE unsigned nonzero_lanes(vf value)
{
    return vmask_bits(vmask_not(vi_eq((vi)value & INT32_MAX, (vi){0})));
}

/* Returns the lanes in which any of the first `tested` components varies. */
SGL_INLINE unsigned set_gradients(sgl_gradient out[4], const char *slots, const corners *from,
                                  vf4 scale, int tested)
{
    vf4 value[3];
    SGL_UNROLL
    for (int i = 0; i < 3; i++) {
        if (i < from->count) {
            vf4 v = vf4_gather(slots, from->offsets[i], 1);
            value[i] = (vf4){v.x * scale.x, v.y * scale.y, v.z * scale.z, v.w * scale.w};
        } else {
            value[i] = value[0];
        }
    }
    const vf4 a = value[0], b = value[1], c = value[2];
    out[0] = (sgl_gradient){a.x, b.x - a.x, c.x - a.x};
    out[1] = (sgl_gradient){a.y, b.y - a.y, c.y - a.y};
    out[2] = (sgl_gradient){a.z, b.z - a.z, c.z - a.z};
    out[3] = (sgl_gradient){a.w, b.w - a.w, c.w - a.w};
    vi varies = {0};
    SGL_UNROLL
    for (int i = 0; i < tested; i++)
        varies |= (vi)out[i].d1 | (vi)out[i].d2;
    return nonzero_lanes((vf)varies) & from->live;
}

SGL_INLINE void set_colors(sgl_raster *raster, const corners *from)
{
    const sgl_raster_state *state = raster->state;
    sgl_planes *planes = &raster->planes;
    const char *vertices = raster->run->vertices;
    const vf one = vf_splat(1), full = vf_splat(255);
    const vf red_scale = raster->target->color_base == GL_COLOR_INDEX ? one : full;

    corners side = *from;
    _Alignas(vi) uint32_t back_offsets[3][SGL_LANES];
    if (state->layout.back) {
        vi shift = vi_keep(vmask_from_bits(planes->back_facing), vi_splat(state->layout.back));
        SGL_UNROLL
        for (int i = 0; i < from->count; i++) {
            vi_store(back_offsets[i], vi_load(from->offsets[i]) + shift);
            side.offsets[i] = back_offsets[i];
        }
    }
    sgl_gradient *color = planes->color;
    planes->constant_color = !set_gradients(color, vertices + SGL_COLOR_OFFSET, &side,
                                            (vf4){red_scale, full, full, full}, 4);
    if (planes->constant_color) {
        planes->flat_color = vi_pack_color(vf_round(color[0].base), vf_round(color[1].base),
                                           vf_round(color[2].base), vf_round(color[3].base));
    }
    if (state->layout.secondary) {
        set_gradients(planes->secondary, vertices + state->layout.secondary, &side,
                      (vf4){full, full, full, one}, 0);
    }
}

/* `flat` is the vertex that colours the whole primitive under flat shading. */
SGL_INLINE void set_data(sgl_raster *raster, const corners *from, const uint32_t *flat)
{
    const sgl_raster_state *state = raster->state;
    const vf one = vf_splat(1);
    if (from->count > 1 && state->shape.flat) {
        set_colors(raster, &(corners){{flat}, 1, from->live});
        if (state->fragment.fog.mode) { /* the fog coordinate is never flat */
            sgl_gradient slot[4];
            set_gradients(slot, raster->run->vertices + state->layout.secondary, from,
                          (vf4){one, one, one, one}, 0);
            raster->planes.secondary[3] = slot[3];
        }
    } else {
        set_colors(raster, from);
    }
    for (int stage = 0; stage < state->stage_count; stage++) {
        sgl_gradient *out = raster->planes.texcoords[stage];
        set_gradients(out, raster->run->vertices + state->layout.texcoords + stage * SGL_SLOT_SIZE,
                      from, (vf4){one, one, one, one}, 0);
        vi not_one = (vi)(out[3].base - 1.0f) | (vi)out[3].d1 | (vi)out[3].d2;
        raster->planes.projective[stage] = nonzero_lanes((vf)not_one) & from->live;
    }
}

SGL_INLINE vf w_ratio(sgl_position vertex, sgl_position origin)
{
    return vf_clamp(vertex.inverse_w / origin.inverse_w, 0x1p-30f, 0x1p30f);
}

SGL_INLINE void set_origin(sgl_planes *planes, sgl_position origin)
{
    planes->origin_x = vi_to_float(origin.x - SGL_HALF_PIXEL) * (1.0f / SGL_SUBPIXELS);
    planes->origin_y = vi_to_float(origin.y - SGL_HALF_PIXEL) * (1.0f / SGL_SUBPIXELS);
    planes->z = origin.z;
    planes->nearest = (vf){0};
    planes->farthest = vf_splat((float)SGL_DEPTH_MAX);
}

/* For primitives whose data does not vary. */
SGL_INLINE void set_level_planes(sgl_planes *planes, sgl_position origin)
{
    set_origin(planes, origin);
    planes->z_slope = planes->b1 = planes->b2 = planes->w = (sgl_slope){0};
    planes->affine = true;
}

/* `b1` and `b2` are the slopes of the window-space weights of v1 and v2. */
SGL_INLINE void set_planes(sgl_planes *planes, sgl_position v0, sgl_position v1, sgl_position v2,
                           sgl_slope b1, sgl_slope b2, unsigned live)
{
    set_origin(planes, v0);
    vf dz1 = v1.z - v0.z, dz2 = v2.z - v0.z;
    planes->z_slope = (sgl_slope){dz1 * b1.dx + dz2 * b2.dx, dz1 * b1.dy + dz2 * b2.dy};
    vf r1 = w_ratio(v1, v0), r2 = w_ratio(v2, v0), dw1 = r1 - 1.0f, dw2 = r2 - 1.0f;
    planes->w = (sgl_slope){dw1 * b1.dx + dw2 * b2.dx, dw1 * b1.dy + dw2 * b2.dy};
    planes->b1 = (sgl_slope){b1.dx * r1, b1.dy * r1};
    planes->b2 = (sgl_slope){b2.dx * r2, b2.dy * r2};
    planes->affine = !(nonzero_lanes((vf)((vi)dw1 | (vi)dw2)) & live);
}

SGL_INLINE void set_box(sgl_raster *raster, sgl_box box, unsigned live, vi extent)
{
    raster->shapes.box = sgl_box_within(box, raster->bounds);
    raster->shapes.live = sgl_box_is_occupied(raster->shapes.box) & live;
    raster->shapes.compact = vmask_bits(vi_lt(extent, vi_splat(COMPACT_EXTENT)));
}

/* The inside is to the left, or to the right where `flip` is -1. Centres on a left or bottom edge
 * are inside, so exactly one of two polygons that share an edge takes them (section 3.5.1). */
SGL_INLINE sgl_edge polygon_edge(sgl_position from, sgl_position to, vi flip)
{
    vi a = ((from.y - to.y) ^ flip) - flip, b = ((to.x - from.x) ^ flip) - flip;
    return (sgl_edge){a, b, from.x, from.y, (a + (vi_shift_down(-b, 31) - 1)) >> 31};
}

SGL_INLINE vf set_triangle_planes(sgl_raster *raster, const sgl_position v[3], unsigned live)
{
    const sgl_shape_state *shape = &raster->state->shape;
    sgl_planes *planes = &raster->planes;
    vi dx1 = v[1].x - v[0].x, dy1 = v[1].y - v[0].y, dx2 = v[2].x - v[0].x, dy2 = v[2].y - v[0].y;
    vf area = sgl_doubled_area(dx1, dy1, dx2, dy2);
    vf scale = vf_keep(vf_lt((vf){0}, vf_abs(area)), (float)SGL_SUBPIXELS / area);
    set_planes(planes, v[0], v[1], v[2],
               (sgl_slope){vi_to_float(dy2) * scale, vi_to_float(-dx2) * scale},
               (sgl_slope){vi_to_float(-dy1) * scale, vi_to_float(dx1) * scale}, live);
    if (shape->offset_factor != 0 || shape->offset_units != 0) {
        sgl_slope z = planes->z_slope;
        planes->z += vf_sqrt(z.dx * z.dx + z.dy * z.dy) * shape->offset_factor +
                     shape->offset_units * SGL_DEPTH_RESOLUTION;
    }
    planes->back_facing = vmask_bits(vf_lt(area, (vf){0})) ^ -(unsigned)shape->front_is_clockwise;
    return area;
}

static SGL_NOINLINE void set_triangle_data(sgl_raster *raster, const uint32_t *a, const uint32_t *b,
                                           const uint32_t *c, const uint32_t *flat)
{
    set_data(raster, &(corners){{a, b, c}, 3, raster->shapes.live}, flat);
}

static SGL_NOINLINE void set_vertex_data(sgl_raster *raster, const uint32_t *a, unsigned live)
{
    set_data(raster, &(corners){{a}, 1, live}, a);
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
        raster->shapes.edges[i] = polygon_edge(v[i], v[(i + 1) % 3], flip);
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
    const int32_t size = raster->state->layout.size;
    sgl_shapes *shapes = &raster->shapes;
    _Alignas(vi) uint32_t third[SGL_LANES], first_ray[SGL_LANES];
    vi a = vi_load(group->a), b = vi_load(group->b), last = vi_load(group->c);
    vi_store(third, vi_min(b + size, last));
    vi_store(first_ray, vi_min(a + 2 * size, last));
    vi_store(shapes->polygon_first, a);
    vi_store(shapes->polygon_last, last);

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
        vf_clamp(vf_min(vf_min(v[0].z, v[1].z), v[2].z) + offset, 0, (float)SGL_DEPTH_MAX);
    planes->farthest =
        vf_clamp(vf_max(vf_max(v[0].z, v[1].z), v[2].z) + offset, 0, (float)SGL_DEPTH_MAX);
    planes->back_facing =
        vmask_bits(vi_lt(flip, (vi){0})) ^ -(unsigned)raster->state->shape.front_is_clockwise;
    vmask is_first = vi_eq(b, a + size), is_last = vi_eq(b + size, last);
    sgl_edge opening = polygon_edge(v[0], v[1], flip), closing = polygon_edge(v[2], v[0], flip);
    /* Behind the apex, the first wedge and the last overlap: the first ray parts them. */
    sgl_edge parting = polygon_edge(v[0], sgl_load_positions(vertices, first_ray), flip);
    shapes->edges[0] = select_edge(is_first, widen(opening), opening);
    shapes->edges[1] = widen(polygon_edge(v[1], v[2], flip));
    shapes->edges[2] =
        select_edge(is_last, select_edge(is_first, widen(closing), parting), closing);
    set_triangle_data(raster, group->a, group->b, third, group->a);
}

/* The strip within `reach` sub-pixels of a line, measured along its minor axis. A centre on the
 * boundary goes the way that the perturbation of section 3.4.1 sends it: up on a rising x-major
 * line, and otherwise down or left. */
SGL_INLINE void set_line_edges(sgl_shapes *shapes, sgl_position from, vi dx, vi dy,
                               const sgl_line_walk *walk, vi reach)
{
    vmask negate = walk->backward ^ walk->x_major;
    vi a = vi_select(negate, -dy, dy), b = vi_select(negate, dx, -dx);
    vi reach_y = vi_keep(walk->x_major, reach), reach_x = reach - reach_y;
    vi bias = vi_keep(walk->x_major, a >> 31);
    shapes->edges[0] = (sgl_edge){a, b, from.x - reach_x, from.y - reach_y, bias};
    shapes->edges[1] = (sgl_edge){-a, -b, from.x + reach_x, from.y + reach_y, ~bias};
    shapes->edges[2] = (sgl_edge){0};
}

static void set_up_lines(sgl_raster *raster, const sgl_group *group)
{
    const sgl_shape_state *shape = &raster->state->shape;
    sgl_shapes *shapes = &raster->shapes;
    const char *vertices = raster->run->vertices;
    sgl_position a = sgl_load_positions(vertices, group->a);
    sgl_position b = sgl_load_positions(vertices, group->b);
    vi dx = b.x - a.x, dy = b.y - a.y, major = vi_max(vi_abs(dx), vi_abs(dy));
    vf run_x = vi_to_float(dx), run_y = vi_to_float(dy);
    vi counter = vi_load(group->c);
    sgl_line_walk walk = sgl_walk_line(a, b, shape->whole_line_width);
    vi reach = vi_splat(shape->whole_line_width * SGL_HALF_PIXEL);

    if (sgl_lines_are_soft(shape)) {
        vf length = vf_max(sgl_line_length(a, b), vf_splat(1));
        shapes->direction_x = run_x / length;
        shapes->direction_y = run_y / length;
        shapes->length = length * (1.0f / SGL_SUBPIXELS);
        shapes->phase = vi_to_float(vi_modulo(counter, sgl_stipple_period(shape))) *
                        (1.0f / SGL_SOFT_STIPPLE_UNIT);
        vf wide = vf_max(vf_abs(shapes->direction_x), vf_abs(shapes->direction_y));
        vf narrow = vf_min(vf_abs(shapes->direction_x), vf_abs(shapes->direction_y));
        shapes->profile = (sgl_pixel_profile){(wide + narrow) * 0.5f, (wide - narrow) * 0.5f,
                                              0.5f / vf_max(narrow, vf_splat(1e-6f)), 1.0f / wide};
        reach = vf_round((shape->line_width + wide + narrow) * shapes->profile.height *
                         (float)SGL_HALF_PIXEL) +
                1;
        walk.box = sgl_soft_line_box(shape, a, b);
    } else {
        vi step = vi_select(walk.backward, vi_splat(-1), vi_splat(1));
        shapes->stipple_step = vi_select(walk.x_major, step & 0xFFFF, (vi)((vu)step << 16));
        shapes->stipple_start = counter + vi_select(walk.backward, walk.first, -walk.first);
        if (shape->whole_line_width > 1) {
            /* A column replicates one fragment, so its data must not vary across the line. */
            run_x = vf_keep(walk.x_major, run_x);
            run_y = vf_keep(vmask_not(walk.x_major), run_y);
        }
    }
    set_box(raster, walk.box, group->live, major + reach * 2);
    set_line_edges(shapes, a, dx, dy, &walk, reach);
    shapes->x_major = vmask_bits(walk.x_major);

    /* Equation 3.3, from the line's end. Below a pixel's length, it would
     * extrapolate data far past both ends. */
    vf scale = -(float)SGL_SUBPIXELS /
               vf_max(run_x * run_x + run_y * run_y, vf_splat(SGL_SUBPIXELS * SGL_SUBPIXELS));
    set_planes(&raster->planes, b, a, b, (sgl_slope){run_x * scale, run_y * scale}, (sgl_slope){0},
               group->live);
    set_data(raster, &(corners){{group->b, group->a}, 2, shapes->live},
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
        raster->shapes.edges[i] = (sgl_edge){0};
    raster->shapes.radius = size * 0.5f;
    const vf across = state->shape.point_sprite ? 1.0f / size : zero;
    set_level_planes(planes, at);
    planes->b1.dx = across;
    planes->b2.dy = state->shape.sprite_origin_is_lower ? across : -across;
    set_vertex_data(raster, group->a, group->live);
    for (int stage = 0; state->shape.point_sprite && stage < state->stage_count; stage++) {
        if (!state->stages[stage].sprite_coordinates)
            continue;
        sgl_gradient *out = planes->texcoords[stage];
        out[0] = (sgl_gradient){zero + 0.5f, zero + 1.0f, zero};
        out[1] = (sgl_gradient){zero + 0.5f, zero, zero + 1.0f};
        out[2].base = zero;
        out[3].base = zero + 1.0f;
    }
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
    set_level_planes(&raster->planes, at);
    set_vertex_data(raster, first_vertex, 1);
}
