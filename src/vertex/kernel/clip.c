/* Clipping (section 2.12), in doubles and one primitive at a time: few need it. */
#include "vertex/kernel/geometry.h"
#include "vertex/kernel/viewport.h"

static void read_lane(const vf4 *vectors, uint32_t number, double out[4])
{
    const vf4 *v = &vectors[number / SGL_LANES];
    const uint32_t lane = number % SGL_LANES;
    out[0] = v->x[lane], out[1] = v->y[lane], out[2] = v->z[lane], out[3] = v->w[lane];
}

static sgl_clip_vertex load_vertex(const sgl_geometry *geometry, uint32_t number)
{
    sgl_clip_vertex vertex = {.number = number};
    read_lane(geometry->clip, number, vertex.clip);
    if (geometry->state->user_plane_count)
        read_lane(geometry->eye, number, vertex.eye);
    return vertex;
}

/* Negative outside the plane with this bit of the clip code. */
static double distance(const sgl_vertex_state *state, unsigned bit, const sgl_clip_vertex *vertex)
{
    if (1u << bit & SGL_CLIP_USER) {
        const sgl_vec4 plane = state->user_planes[bit - SGL_CLIP_USER_SHIFT];
        const double *eye = vertex->eye;
        return plane[0] * eye[0] + plane[1] * eye[1] + plane[2] * eye[2] + plane[3] * eye[3];
    }
    const bool guard = bit >= SGL_CLIP_GUARD_SHIFT;
    const unsigned side = guard ? bit - SGL_CLIP_GUARD_SHIFT : bit;
    const double reach = 1u << bit & SGL_CLIP_DEPTH ? state->viewport.depth_reach : 1;
    const double limit = guard ? state->viewport.guard[side] : side & 1 ? reach : -reach;
    const double beyond = vertex->clip[side / 2] - limit * vertex->clip[3];
    return side & 1 ? -beyond : beyond;
}

static void move_towards(sgl_clip_vertex *vertex, const sgl_clip_vertex *to, double t)
{
    for (int i = 0; i < 4; i++) {
        vertex->clip[i] += (to->clip[i] - vertex->clip[i]) * t;
        vertex->eye[i] += (to->eye[i] - vertex->eye[i]) * t;
    }
}

/* Where an edge meets a plane. It is always reckoned from the end inside, so that polygons which
 * share the edge get the same vertex. Only the position waits until all planes are done. */
static sgl_clip_vertex intersect(sgl_geometry *geometry, const sgl_clip_vertex *inside,
                                 const sgl_clip_vertex *outside, double t)
{
    sgl_clip_vertex vertex = *inside;
    move_towards(&vertex, outside, t);
    vertex.is_new = true;
    vertex.number = sgl_copy_vertex(geometry, inside->number, &sgl_as_shaded);
    if (vertex.number == SGL_NO_VERTEX)
        return vertex;
    sgl_vec4 *slots = (sgl_vec4 *)sgl_vertex_at(geometry, vertex.number);
    const sgl_vec4 *far = (const sgl_vec4 *)sgl_vertex_at(geometry, outside->number);
    for (uint32_t slot = 1; slot < geometry->vertex_size / SGL_SLOT_SIZE; slot++)
        slots[slot] += (far[slot] - slots[slot]) * (float)t;
    return vertex;
}

static double window_coordinate(const sgl_viewport *viewport, const double clip[4], int axis)
{
    return SGL_FROM_CENTRE(viewport, clip[axis] / clip[3], axis) + viewport->centre[axis];
}

/* Writes the position slot of a new vertex, as sgl_to_window does. Rounding may have left it a
 * little outside the planes that made it. False if it has no position. */
static bool project(sgl_geometry *geometry, const sgl_clip_vertex *vertex)
{
    const sgl_viewport *viewport = &geometry->state->viewport;
    const double *clip = vertex->clip;
    if (!vertex->is_new) /* rounding may have kept one that has no window position */
        return clip[3] > 0;
    if (!(clip[3] > SGL_LEAST_W && clip[3] < SGL_GREATEST_W))
        return false;
    float *out = (float *)sgl_vertex_at(geometry, vertex->number);
    const double ndc_z = clip[2] / clip[3], reach = viewport->depth_reach;
    const bool captured = geometry->state->capture;
    for (int axis = 0; axis < 2; axis++) {
        double at = window_coordinate(viewport, clip, axis);
        int32_t snapped =
            sgl_round(SGL_CLAMP(at, SGL_GUARD_MIN * SGL_SUBPIXELS, SGL_GUARD_MAX * SGL_SUBPIXELS));
        if (captured)
            out[axis] = (float)at;
        else
            memcpy(&out[axis], &snapped, sizeof snapped);
    }
    out[2] = (float)SGL_WINDOW_DEPTH(viewport, SGL_CLAMP(ndc_z, -reach, reach));
    out[3] = (float)(captured ? clip[3] : 1 / clip[3]);
    return true;
}

/* Returns the new count, or 0 if the result does not fit. */
static int clip_to_plane(sgl_geometry *geometry, unsigned bit, const sgl_clip_vertex *in, int count,
                         sgl_clip_vertex *out)
{
    int kept = 0;
    double here = distance(geometry->state, bit, &in[0]);
    for (int i = 0; i < count; i++) {
        const sgl_clip_vertex *from = &in[i], *to = &in[i + 1 < count ? i + 1 : 0];
        const double there = distance(geometry->state, bit, to);
        if (kept + 2 > SGL_MAX_POLYGON)
            return 0;
        if (here >= 0)
            out[kept++] = *from;
        if ((here >= 0) != (there >= 0)) {
            sgl_clip_vertex *cut = &out[kept++];
            *cut = here >= 0 ? intersect(geometry, from, to, here / (here - there))
                             : intersect(geometry, to, from, there / (there - here));
            cut->starts_cut =
                here >= 0 ? 1u << bit & (SGL_CLIP_DEPTH | SGL_CLIP_USER) : from->starts_cut;
            if (cut->number == SGL_NO_VERTEX)
                return 0;
        }
        here = there;
    }
    return kept;
}

const sgl_clip_vertex *sgl_clip_polygon(sgl_geometry *geometry, const uint32_t *numbers, int *count)
{
    SGL_ASSERT(*count <= SGL_MAX_POLYGON);
    int side = 0;
    uint32_t planes = 0;
    for (int i = 0; i < *count; i++) {
        geometry->polygons[0][i] = load_vertex(geometry, numbers[i]);
        planes |= geometry->codes[numbers[i]];
    }
    SGL_FOR_EACH_BIT (bit, planes & geometry->state->polygon_planes) {
        if (*count < 3)
            break;
        *count = clip_to_plane(geometry, bit, geometry->polygons[side], *count,
                               geometry->polygons[!side]);
        side = !side;
    }
    for (int i = 0; i < *count; i++)
        if (!project(geometry, &geometry->polygons[side][i]))
            *count = 0;
    return geometry->polygons[side];
}

void sgl_clip_triangle(sgl_geometry *geometry, uint32_t a, uint32_t b, uint32_t c,
                       uint32_t provoking)
{
    if ((geometry->codes[a] | geometry->codes[b] | geometry->codes[c]) & SGL_CLIP_INVALID)
        return;
    int count = 3;
    const sgl_clip_vertex *left = sgl_clip_polygon(geometry, (uint32_t[]){a, b, c}, &count);
    SGL_FOR_EACH_TRIANGLE (i, count) {
        sgl_primitive_list *list = sgl_list_for(geometry, SGL_RUN_TRIANGLES, false, 1);
        list->d[list->count] = provoking;
        sgl_list_add(list, left[0].number, left[i].number, left[i + 1].number);
    }
}

/* A window position in sub-pixels, however far outside the guard band. */
typedef struct far_point {
    int64_t x, y;
} far_point;

/* Rounds to the nearest integer: a double near 1.5 * 2^52 has no bits for a fraction. */
static int64_t far_coordinate(double at)
{
    const double limit = 0x1p50, no_fraction = 0x1.8p52;
    return (int64_t)((SGL_CLAMP(at, -limit, limit) + no_fraction) - no_fraction);
}

static far_point snapped_position(const sgl_geometry *geometry, uint32_t number)
{
    const int32_t *at = (const int32_t *)sgl_vertex_at(geometry, number);
    return (far_point){at[0], at[1]};
}

/* Where a line's end would be without clipping. An end behind the eye has no such place, so the
 * line is taken to end at the near plane. */
static far_point unclipped_end(const sgl_geometry *geometry, sgl_clip_vertex end,
                               const sgl_clip_vertex *other)
{
    const sgl_vertex_state *state = geometry->state;
    if (end.clip[3] > SGL_LEAST_W && !(geometry->codes[end.number] & SGL_CLIP_GUARD))
        return snapped_position(geometry, end.number);
    if (end.clip[3] <= SGL_LEAST_W) {
        double here = distance(state, SGL_CLIP_NEAR_SHIFT, &end);
        double t = here / (here - distance(state, SGL_CLIP_NEAR_SHIFT, other));
        move_towards(&end, other, SGL_CLAMP(t, 0, 1));
    }
    return (far_point){far_coordinate(window_coordinate(&state->viewport, end.clip, 0)),
                       far_coordinate(window_coordinate(&state->viewport, end.clip, 1))};
}

/* sgl_next_diamond for a far point: the rule is the same in every pixel. */
static int64_t next_diamond(far_point at, int64_t shift, bool x_major, bool backward)
{
    const int64_t x = at.x - (x_major ? 0 : shift), y = at.y - (x_major ? shift : 0);
    const vi within_pixel = sgl_next_diamond(vi_splat((int32_t)(x & (SGL_SUBPIXELS - 1))),
                                             vi_splat((int32_t)(y & (SGL_SUBPIXELS - 1))),
                                             vmask_from_bits(x_major), vmask_from_bits(backward));
    return ((x_major ? x : y) >> SGL_SUBPIXEL_BITS) + within_pixel[0];
}

/* How far the stipple counter moves from `a` to `stop` on the line from `a` to `b`. */
static int32_t stipple_steps(const sgl_shape_state *shape, far_point a, far_point b, far_point stop)
{
    int64_t steps;
    if (sgl_lines_are_soft(shape)) {
        double dx = (double)(stop.x - a.x), dy = (double)(stop.y - a.y);
        steps = far_coordinate(sqrt(dx * dx + dy * dy) * SGL_SOFT_STIPPLE_UNIT / SGL_SUBPIXELS);
    } else {
        const int64_t dx = b.x - a.x, dy = b.y - a.y;
        const int64_t shift = (int64_t)(shape->whole_line_width - 1) * SGL_HALF_PIXEL;
        const bool x_major = SGL_MAX(dx, -dx) >= SGL_MAX(dy, -dy),
                   backward = (x_major ? dx : dy) < 0;
        steps = next_diamond(stop, shift, x_major, backward) -
                next_diamond(a, shift, x_major, backward);
        steps = backward ? -steps : steps;
    }
    return (int32_t)(SGL_MAX(steps, 0) % sgl_stipple_period(shape));
}

static bool clip_ends(sgl_geometry *geometry, sgl_clip_vertex ends[2], uint32_t planes)
{
    SGL_FOR_EACH_BIT (bit, planes) {
        const double distances[2] = {distance(geometry->state, bit, &ends[0]),
                                     distance(geometry->state, bit, &ends[1])};
        const int out = distances[0] >= 0;
        if (distances[out] >= 0)
            continue;
        if (distances[!out] < 0)
            return false;
        ends[out] = intersect(geometry, &ends[!out], &ends[out],
                              distances[!out] / (distances[!out] - distances[out]));
        if (ends[out].number == SGL_NO_VERTEX)
            return false;
    }
    return project(geometry, &ends[0]) && project(geometry, &ends[1]);
}

sgl_clipped_line sgl_clip_line(sgl_geometry *geometry, uint32_t a, uint32_t b)
{
    const sgl_shape_state *shape = &geometry->raster->shape;
    const uint32_t any = geometry->codes[a] | geometry->codes[b];
    const bool hidden = geometry->codes[a] & geometry->codes[b];
    const bool counts = shape->line_stipple && !geometry->state->capture;
    sgl_clipped_line line = {SGL_NO_VERTEX, SGL_NO_VERTEX};
    if (any & SGL_CLIP_INVALID || (hidden && !counts))
        return line;
    if (!hidden && !(any & geometry->state->line_planes))
        return (sgl_clipped_line){a, b, 0, SGL_WHOLE_LINE};

    const sgl_clip_vertex whole[2] = {load_vertex(geometry, a), load_vertex(geometry, b)};
    sgl_clip_vertex ends[2] = {whole[0], whole[1]};
    if (!hidden && clip_ends(geometry, ends, any & geometry->state->line_planes)) {
        line.a = ends[0].number;
        line.b = ends[1].number;
    }
    if (counts) {
        /* The counter is indeterminate here; keeping the unclipped line's stops dashes crawling. */
        far_point from = unclipped_end(geometry, whole[0], &whole[1]);
        far_point to = unclipped_end(geometry, whole[1], &whole[0]);
        line.length = stipple_steps(shape, from, to, to);
        if (line.a != SGL_NO_VERTEX)
            line.lead = stipple_steps(shape, from, to, snapped_position(geometry, line.a));
    }
    return line;
}
