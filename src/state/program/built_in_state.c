/* The GL state that shaders read: built-in uniforms, and the bindings of ARB programs. */
#include "state/program/built_in_state.h"

#include "state/framebuffer/color_clamp.h"
#include "state/program/arb_program.h"
#include "state/program/installation.h"

_Static_assert(SGL_STATE_LIGHTS == SGL_MAX_LIGHTS && SGL_STATE_CLIP_PLANES == SGL_MAX_CLIP_PLANES,
               "the compiler's limits are the context's");

uint32_t sgl_dirty_bits_of_state(sgl_state_name name)
{
    switch (name.kind) {
    case SGL_STATE_MODELVIEW:
    case SGL_STATE_NORMAL_MATRIX:
    case SGL_STATE_NORMAL_SCALE: return SGL_DIRTY_MODELVIEW;
    case SGL_STATE_MODELVIEW_PROJECTION: return SGL_DIRTY_MODELVIEW | SGL_DIRTY_VERTEX;
    case SGL_STATE_LIGHT:
    case SGL_STATE_SCENE_AMBIENT: return SGL_DIRTY_LIGHTING;
    case SGL_STATE_MATERIAL:
    case SGL_STATE_LIGHT_PRODUCT:
    case SGL_STATE_SCENE_COLOR: return SGL_DIRTY_LIGHTING | SGL_DIRTY_MATERIAL;
    case SGL_STATE_PROGRAM_MATRIX:
    case SGL_STATE_ENVIRONMENT_PARAMETER:
    case SGL_STATE_LOCAL_PARAMETER:
    case SGL_STATE_LITERAL: return SGL_DIRTY_UNIFORMS;
    default: return SGL_DIRTY_VERTEX | SGL_DIRTY_TEXTURE | SGL_DIRTY_SHAPE | SGL_DIRTY_FRAGMENT;
    }
}

/* By cofactors, from the 2x2 minors of the first two and the last two columns. A singular matrix,
 * whose inverse is undefined, gives the identity. */
static sgl_matrix inverse_of(const sgl_matrix *matrix)
{
    double m[4][4], minors[2][4][4], cofactors[4][4];
    for (int i = 0; i < 16; i++)
        m[i / 4][i % 4] = matrix->column[i / 4][i % 4];
    for (ptrdiff_t half = 0; half < 2; half++)
        for (int i = 0; i < 4; i++)
            for (int j = i + 1; j < 4; j++)
                minors[half][i][j] =
                    m[2 * half][i] * m[2 * half + 1][j] - m[2 * half][j] * m[2 * half + 1][i];
    for (int column = 0; column < 4; column++) {
        const double *partner = m[column ^ 1];
        double(*other)[4] = minors[column < 2];
        for (int row = 0; row < 4; row++) {
            const int i = row <= 0, j = 1 + (row <= 1), k = 2 + (row <= 2); /* the other rows */
            const double minor =
                partner[i] * other[j][k] - partner[j] * other[i][k] + partner[k] * other[i][j];
            cofactors[column][row] = (column + row) % 2 ? -minor : minor;
        }
    }
    double determinant = 0;
    for (int row = 0; row < 4; row++)
        determinant += m[0][row] * cofactors[0][row];
    sgl_matrix inverse = SGL_IDENTITY;
    for (int i = 0; fabs(determinant) > 0 && i < 16; i++)
        inverse.column[i / 4][i % 4] = (float)(cofactors[i % 4][i / 4] / determinant);
    return inverse;
}

/* The inverse transpose of the upper left 3x3. */
static sgl_matrix normal_matrix(const sgl_matrix *modelview)
{
    const sgl_vec4 *from = modelview->column;
    sgl_matrix normal = {
        {sgl_cross(from[1], from[2]), sgl_cross(from[2], from[0]), sgl_cross(from[0], from[1])}};
    const float determinant = sgl_dot3(from[0], normal.column[0]);
    for (int i = 0; fabsf(determinant) > 0 && i < 3; i++)
        normal.column[i] /= determinant;
    return normal;
}

static sgl_matrix find_matrix(const sgl_context *ctx, sgl_state_name name)
{
    sgl_matrix matrix;
    switch (name.kind) {
    case SGL_STATE_MODELVIEW: matrix = *ctx->modelview.top; break;
    case SGL_STATE_PROJECTION: matrix = *ctx->projection.top; break;
    case SGL_STATE_TEXTURE_MATRIX: matrix = *ctx->texture_matrices[name.index].top; break;
    case SGL_STATE_PROGRAM_MATRIX: matrix = *ctx->program_matrices[name.index].top; break;
    case SGL_STATE_NORMAL_MATRIX: return normal_matrix(ctx->modelview.top);
    default: matrix = sgl_matrix_product(ctx->projection.top, ctx->modelview.top);
    }
    if (name.flags & SGL_STATE_INVERSE)
        matrix = inverse_of(&matrix);
    return name.flags & SGL_STATE_TRANSPOSE ? sgl_matrix_transpose(&matrix) : matrix;
}

/* Section 2.11.3. */
static sgl_vec4 normal_scale(const sgl_context *ctx)
{
    const sgl_vec4 third = normal_matrix(ctx->modelview.top).column[2];
    const float length = sqrtf(sgl_dot3(third, third));
    return (sgl_vec4){length > 0 ? 1 / length : 1, 0, 0, 1};
}

static sgl_vec4 with_w(sgl_vec4 vector, float w)
{
    vector[3] = w;
    return vector;
}

static sgl_vec4 material(const sgl_context *ctx, sgl_state_name name, sgl_state_part part)
{
    static const uint8_t properties[] = {[SGL_PART_AMBIENT] = SGL_AMBIENT,
                                         [SGL_PART_DIFFUSE] = SGL_DIFFUSE,
                                         [SGL_PART_SPECULAR] = SGL_SPECULAR,
                                         [SGL_PART_EMISSION] = SGL_EMISSION,
                                         [SGL_PART_SHININESS] = SGL_SHININESS};
    SGL_ASSERT(part < SGL_COUNT(properties));
    const int face = name.flags & SGL_STATE_BACK ? SGL_MATERIAL_PROPERTIES : 0;
    const sgl_vec4 value = ctx->values.attributes[SGL_MATERIAL + face + properties[part]];
    return part == SGL_PART_SHININESS ? (sgl_vec4){value[0], 0, 0, 1} : value;
}

static sgl_vec4 light(const sgl_context *ctx, sgl_state_name name)
{
    const sgl_light_values *from = &ctx->values.lighting.lights[name.index];
    double sine, cosine;
    switch (name.part) {
    case SGL_PART_AMBIENT: return from->ambient;
    case SGL_PART_DIFFUSE: return from->diffuse;
    case SGL_PART_SPECULAR: return from->specular;
    case SGL_PART_POSITION: return from->position;
    case SGL_PART_HALF_VECTOR:
        return with_w(sgl_normalize(sgl_normalize(from->position) + (sgl_vec4){0, 0, 1}), 1);
    case SGL_PART_SPOT_DIRECTION:
        sgl_sincos_degrees(from->spot_cutoff, &sine, &cosine);
        return with_w(from->spot_direction, (float)cosine);
    case SGL_PART_SPOT_CUTOFF: return (sgl_vec4){from->spot_cutoff, 0, 0, 1};
    default:
        return (sgl_vec4){from->attenuation[0], from->attenuation[1], from->attenuation[2],
                          from->spot_exponent};
    }
}

static sgl_vec4 lighting_state(const sgl_context *ctx, sgl_state_name name)
{
    const sgl_vec4 scene_ambient = ctx->values.lighting.ambient;
    switch (name.kind) {
    case SGL_STATE_MATERIAL: return material(ctx, name, name.part);
    case SGL_STATE_LIGHT: return light(ctx, name);
    case SGL_STATE_LIGHT_PRODUCT:
        return with_w(light(ctx, name), 1) * material(ctx, name, name.part);
    case SGL_STATE_SCENE_AMBIENT: return scene_ambient;
    default:
        return with_w(material(ctx, name, SGL_PART_EMISSION) +
                          material(ctx, name, SGL_PART_AMBIENT) * scene_ambient,
                      material(ctx, name, SGL_PART_DIFFUSE)[3]);
    }
}

static sgl_vec4 vector_state(sgl_context *ctx, sgl_state_name name)
{
    const sgl_values *values = &ctx->values;
    const sgl_fog_values *fog = &values->fog;
    const sgl_point_values *point = &values->point;
    const double *range = values->viewport.depth_range;
    switch (name.kind) {
    case SGL_STATE_NORMAL_SCALE: return normal_scale(ctx);
    case SGL_STATE_EYE_PLANE: return values->texture.units[name.index].texgen[name.part].eye_plane;
    case SGL_STATE_OBJECT_PLANE:
        return values->texture.units[name.index].texgen[name.part].object_plane;
    case SGL_STATE_TEXTURE_ENV_COLOR:
        return sgl_fragment_color(ctx, values->texture.units[name.index].color);
    case SGL_STATE_CLIP_PLANE: return values->transform.planes[name.index];
    case SGL_STATE_FOG_COLOR: return sgl_fragment_color(ctx, fog->color);
    case SGL_STATE_FOG_PARAMETERS:
        return (sgl_vec4){fog->density, fog->start, fog->end,
                          fog->end == fog->start ? 1 : 1 / (fog->end - fog->start)};
    case SGL_STATE_POINT_SIZE:
        return (sgl_vec4){point->size, point->smallest, point->largest, point->fade_threshold};
    case SGL_STATE_POINT_ATTENUATION:
        return (sgl_vec4){point->attenuation[0], point->attenuation[1], point->attenuation[2], 1};
    case SGL_STATE_DEPTH_RANGE:
        return (sgl_vec4){(float)range[0], (float)range[1], (float)(range[1] - range[0]), 1};
    case SGL_STATE_COLOR_RANGE: return sgl_fragment_color(ctx, (sgl_vec4){-INFINITY, INFINITY});
    default: return lighting_state(ctx, name);
    }
}

void sgl_look_up_state(sgl_context *ctx, sgl_stage stage, const sgl_installation *installation,
                       sgl_vec4 *values)
{
    const sgl_linked_stage *linked = &installation->linked->stages[stage];
    /* A matrix's columns usually come together. */
    sgl_state_name known = {.kind = UINT8_MAX};
    sgl_matrix matrix = {0};
    for (int i = 0; i < linked->state_count; i++) {
        const sgl_state_name name = linked->state[i];
        if (name.kind <= SGL_STATE_NORMAL_MATRIX) {
            if (name.kind != known.kind || name.flags != known.flags || name.index != known.index)
                matrix = find_matrix(ctx, known = name);
            values[i] = matrix.column[name.part];
        } else if (name.kind == SGL_STATE_ENVIRONMENT_PARAMETER) {
            values[i] = ctx->programs.environment[stage][name.index];
        } else if (name.kind == SGL_STATE_LOCAL_PARAMETER) {
            values[i] = ctx->programs.arb[stage]->local[name.index];
        } else if (name.kind == SGL_STATE_LITERAL) {
            values[i] =
                sgl_vec4_load(&installation->storage[SGL_ARB_FIRST_LITERAL + 4 * name.index]);
        } else {
            values[i] = vector_state(ctx, name);
        }
    }
}
