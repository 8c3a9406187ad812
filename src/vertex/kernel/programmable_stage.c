/* Shades a draw's vertices with a vertex shader or program (section 2.15.4): fills the machine's
 * input registers from the arrays, executes it, and turns its output registers into shaded
 * vertices. */
#include "vertex/kernel/placing.h"

/* For each component of a slot, its value in the first vector, and the vectors from there to the
 * next: 1 in a register, and 0 in a constant. */
typedef struct columns {
    const vf *start[4];
    ptrdiff_t step[4];
} columns;

typedef struct stage {
    sgl_geometry *geometry;
    sgl_machine *machine;
    const sgl_ports *inputs, *outputs;
    sgl_matrix to_clip;
    vf zero_and_one[2];
    columns position, clip_vertex, point_size;
    columns slots[SGL_MAX_VERTEX_SLOTS]; /* of the shaded vertex, after its position */
} stage;

/* A back colour that the shader does not write is the front's; all else comes from (0, 0, 0, 1). */
static void find_column(const stage *self, unsigned number, columns *out, int place)
{
    int slot = (int)number / 4;
    const int component = (int)number % 4;
    if (!self->outputs->components[slot] && slot == SGL_VARYING_BACK_COLOR)
        slot = SGL_VARYING_COLOR;
    if (!self->outputs->components[slot] && slot == SGL_VARYING_BACK_SECONDARY_COLOR)
        slot = SGL_VARYING_SECONDARY_COLOR;
    const bool written = self->outputs->components[slot] >> component & 1;
    out->start[place] = written ? sgl_machine_output(self->machine, slot, component)
                                : &self->zero_and_one[component == 3];
    out->step[place] = written;
}

static void find_output(const stage *self, sgl_varying slot, columns *out)
{
    for (int component = 0; component < 4; component++)
        find_column(self, SGL_COMPONENT(slot, component), out, component);
}

/* The analyser takes the state to change between finding the columns and reading them. */
/* NOLINTBEGIN(clang-analyzer-core.UndefinedBinaryOperatorResult) */
SGL_INLINE vf4 read_columns(const columns *from, ptrdiff_t vector)
{
    return (vf4){from->start[0][from->step[0] * vector], from->start[1][from->step[1] * vector],
                 from->start[2][from->step[2] * vector], from->start[3][from->step[3] * vector]};
}
/* NOLINTEND(clang-analyzer-core.UndefinedBinaryOperatorResult) */

static void find_outputs(stage *self)
{
    const sgl_vertex_state *state = self->geometry->state;
    find_output(self, SGL_VARYING_POSITION, &self->position);
    if (state->user_plane_count)
        find_output(self,
                    state->planes_apply_to == SGL_CLIP_POSITION ? SGL_VARYING_POSITION
                                                                : SGL_VARYING_CLIP_VERTEX,
                    &self->clip_vertex);
    if (state->point.from_shader)
        find_output(self, SGL_VARYING_POINT_SIZE, &self->point_size);
    SGL_ASSERT(state->slot_count <= SGL_MAX_VERTEX_SLOTS);
    for (int i = 0; i < 4 * state->slot_count; i++)
        find_column(self, state->components[i], &self->slots[i / 4], i % 4);
}

/* Gives one input slot its values for the vertices from `first` up to `end`. */
SGL_INLINE void fill_input(const stage *self, int slot, uint32_t first, uint32_t end)
{
    vf unread[SGL_MACHINE_VECTORS], *to[4];
    for (int component = 0; component < 4; component++)
        to[component] = self->inputs->components[slot] >> component & 1
                            ? sgl_machine_input(self->machine, slot, component)
                            : unread;
    const sgl_attribute attribute =
        slot < SGL_IN_FIXED_POSITION ? sgl_attribute_of_input((unsigned)slot) : SGL_POSITION;
    sgl_vertices vertices;
    for (ptrdiff_t vector = 0; first < end; first += SGL_LANES, vector++) {
        sgl_move_to_vertex(&vertices, self->geometry, first);
        vf4 value = slot == SGL_IN_INSTANCE ? (vf4){(vf)sgl_instances_of(&vertices)}
                                            : sgl_fetch(&vertices, attribute);
        if (slot == SGL_IN_FIXED_POSITION)
            value = vf4_transform(&self->to_clip, value);
        to[0][vector] = value.x, to[1][vector] = value.y;
        to[2][vector] = value.z, to[3][vector] = value.w;
    }
}

/* Colours are clamped (section 2.14.6), and so is what fixed function will interpolate. */
SGL_INLINE vf4 limit_slot(const sgl_vertex_state *state, int slot, vf4 value)
{
    const bool is_color = slot < state->color_slot_count;
    const vf4 limited = is_color ? sgl_limit_color(state, value) : value;
    if (state->feeds_shader)
        return limited;
    if (!is_color)
        return sgl_limit_coordinates(value);
    const bool holds_fog = state->components[4 * slot + 3] / 4 == SGL_VARYING_FOG_COORD;
    return (vf4){limited.x, limited.y, limited.z,
                 holds_fog ? sgl_limit_coordinates(value).w : limited.w};
}

SGL_INLINE void store_outputs(const stage *self, uint32_t first, uint32_t end, sgl_placing *placing)
{
    sgl_geometry *geometry = self->geometry;
    const sgl_vertex_state *state = geometry->state;
    const int point_size = geometry->raster->layout.point_size;
    sgl_vertices vertices;
    vertices.eye = (vf4){0};
    for (ptrdiff_t vector = 0; first < end; first += SGL_LANES, vector++) {
        sgl_move_to_vertex(&vertices, geometry, first);
        if (state->user_plane_count)
            vertices.eye =
                state->planes_apply_to == SGL_EYE_POSITION
                    ? vf4_transform(geometry->draw->modelview, sgl_fetch(&vertices, SGL_POSITION))
                    : read_columns(&self->clip_vertex, vector);
        sgl_place_vertices(geometry, &vertices, read_columns(&self->position, vector), placing);
        for (int slot = 0; slot < state->slot_count; slot++)
            sgl_store_slot(&vertices, (1 + slot) * SGL_SLOT_SIZE,
                           limit_slot(state, slot, read_columns(&self->slots[slot], vector)));
        if (point_size)
            sgl_store_slot(
                &vertices, point_size,
                sgl_point_slot(&state->point, state->point.from_shader
                                                  ? read_columns(&self->point_size, vector).x
                                                  : vf_splat(state->point.size)));
    }
}

void sgl_shade_by_program(sgl_geometry *geometry)
{
    const sgl_draw *draw = geometry->draw;
    stage self;
    self.geometry = geometry;
    self.machine = &geometry->machine;
    self.inputs = &draw->shader->executable->inputs;
    self.outputs = &draw->shader->executable->outputs;
    self.zero_and_one[0] = (vf){0};
    self.zero_and_one[1] = vf_splat(1);
    if (self.inputs->components[SGL_IN_FIXED_POSITION])
        self.to_clip = sgl_object_to_clip(draw);
    sgl_machine_open(self.machine, draw->shader);
    find_outputs(&self);

    sgl_placing placing = sgl_start_placing(geometry->state);
    for (uint32_t first = 0; first < geometry->vertex_count; first += SGL_MACHINE_LANES) {
        const uint32_t end = SGL_MIN(first + SGL_MACHINE_LANES, geometry->vertex_count);
        _Static_assert(SGL_VERTEX_INPUTS <= 32, "the loop takes 32 bits");
        SGL_FOR_EACH_BIT (slot, (uint32_t)self.inputs->slots)
            fill_input(&self, (int)slot, first, end);
        /* Spare lanes repeat a vertex, and must get its results, since their codes count. */
        sgl_machine_execute(self.machine, (int)SGL_ALIGN_UP(end - first, SGL_LANES));
        store_outputs(&self, first, end, &placing);
    }
    sgl_finish_placing(geometry, &placing);
    sgl_machine_close(self.machine);
}
