/* Evaluating the enabled maps at coordinates, grid points and meshes (section 5.1). */
#include "state/fixed/evaluator.h"

/* Every point of a mesh is evaluated, visible or not, and one call can name 2^64 of them. */
#define MAX_MESH_POINTS (1 << 25)

#define TARGET(name) (GL_MAP1_##name - GL_MAP1_COLOR_4)

/* The Bernstein polynomials of one parameter, and their derivatives. */
typedef struct basis {
    float weights[SGL_MAX_EVAL_ORDER], slopes[SGL_MAX_EVAL_ORDER];
} basis;

static void find_basis(basis *out, int order, const float domain[2], float parameter)
{
    const float t = (parameter - domain[0]) / (domain[1] - domain[0]);
    float *weights = out->weights;
    weights[0] = 1;
    out->slopes[0] = 0;
    for (int degree = 1; degree < order; degree++) {
        const float scale = (float)degree / (domain[1] - domain[0]);
        float before = 0;
        weights[degree] = 0;
        for (int i = 0; i <= degree; i++) {
            const float here = weights[i];
            out->slopes[i] = (before - here) * scale;
            weights[i] = before * t + here * (1 - t);
            before = here;
        }
    }
}

typedef struct surface_point {
    sgl_vec4 value, along_u, along_v;
} surface_point;

static surface_point evaluate(const sgl_evaluator_map *map, int target, sgl_vec4 at)
{
    basis u, v;
    find_basis(&u, map->order[0], map->domain, at[0]);
    find_basis(&v, map->order[1], map->domain + 2, at[1]);
    const sgl_vec4 *point = sgl_map_points(map, target);
    surface_point sum = {0};
    for (int i = 0; i < map->order[0]; i++) {
        sgl_vec4 row = {0}, row_slope = {0};
        for (int j = 0; j < map->order[1]; j++, point++) {
            row += *point * v.weights[j];
            row_slope += *point * v.slopes[j];
        }
        sum.value += row * u.weights[i];
        sum.along_u += row * u.slopes[i];
        sum.along_v += row_slope * u.weights[i];
    }
    /* The weights sum to 1 only roughly. */
    if (target != TARGET(COLOR_4) && target != TARGET(TEXTURE_COORD_4) &&
        target != TARGET(VERTEX_4))
        sum.value[3] = 1, sum.along_u[3] = sum.along_v[3] = 0;
    return sum;
}

/* The derivatives of position / w, without their common positive factor. */
static sgl_vec4 normal_at(surface_point p)
{
    return sgl_normalize(sgl_cross(p.along_u * p.value[3] - p.value * p.along_u[3],
                                   p.along_v * p.value[3] - p.value * p.along_v[3]));
}

/* Evaluated attributes go with their vertex, and leave the current values alone. */
static void evaluate_vertex(sgl_context *ctx, int dimensions, sgl_vec4 at)
{
    static const sgl_attribute attributes[] = {
        SGL_COLOR, SGL_INDEX, SGL_NORMAL, SGL_TEXCOORD, SGL_TEXCOORD, SGL_TEXCOORD, SGL_TEXCOORD};
    const bool *enabled = ctx->values.evaluator.enabled[dimensions - 1];
    const sgl_evaluator_map *maps = ctx->maps[dimensions - 1];
    const int vertex = enabled[TARGET(VERTEX_4)] ? TARGET(VERTEX_4) : TARGET(VERTEX_3);
    if (!enabled[vertex])
        return;
    sgl_vec4 *current = ctx->values.attributes, saved[SGL_TEXCOORD + 1];
    memcpy(saved, current, sizeof saved);
    for (int target = 0; target < TARGET(VERTEX_3); target++)
        if (enabled[target])
            current[attributes[target]] = evaluate(&maps[target], target, at).value;
    const surface_point position = evaluate(&maps[vertex], vertex, at);
    if (dimensions == 2 && ctx->values.evaluator.auto_normal)
        current[SGL_NORMAL] = normal_at(position);
    sgl_Vertex(ctx, position.value);
    memcpy(current, saved, sizeof saved);
}

void sgl_EvalCoord1(sgl_context *ctx, sgl_vec4 value)
{
    evaluate_vertex(ctx, 1, value);
}

void sgl_EvalCoord2(sgl_context *ctx, sgl_vec4 value)
{
    evaluate_vertex(ctx, 2, value);
}

/* The last grid line is exactly the end of the domain. */
static float grid_coordinate(int64_t step, GLint segments, const float domain[2])
{
    return step == segments ? domain[1]
                            : (float)step * ((domain[1] - domain[0]) / (float)segments) + domain[0];
}

void sgl_EvalPoint1(sgl_context *ctx, GLint i)
{
    evaluate_vertex(ctx, 1,
                    (sgl_vec4){grid_coordinate(i, ctx->values.evaluator.segments1,
                                               ctx->values.evaluator.domain1)});
}

void sgl_EvalPoint2(sgl_context *ctx, GLint i, GLint j)
{
    const GLint *segments = ctx->values.evaluator.segments2;
    const float *domain = ctx->values.evaluator.domain2;
    evaluate_vertex(ctx, 2,
                    (sgl_vec4){grid_coordinate(i, segments[0], domain),
                               grid_coordinate(j, segments[1], domain + 2)});
}

static bool takes_mesh(sgl_context *ctx, int dimensions, int64_t columns, int64_t rows)
{
    const bool *enabled = ctx->values.evaluator.enabled[dimensions - 1];
    if (columns <= 0 || rows <= 0 || !(enabled[TARGET(VERTEX_3)] || enabled[TARGET(VERTEX_4)]))
        return false;
    SGL_REQUIRE_OR(false, columns <= MAX_MESH_POINTS / rows, GL_OUT_OF_MEMORY,
                   "the mesh has more than %d points", MAX_MESH_POINTS);
    return true;
}

static bool begin(sgl_context *ctx, GLenum mode)
{
    sgl_Begin(ctx, mode);
    return sgl_is_inside_begin_end(ctx);
}

void sgl_EvalMesh1(sgl_context *ctx, GLenum mode, GLint i1, GLint i2)
{
    SGL_REQUIRE_ENUM(mode == GL_POINT || mode == GL_LINE, mode);
    if (!takes_mesh(ctx, 1, (int64_t)i2 - i1 + 1, 1) ||
        !begin(ctx, mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP))
        return;
    for (int64_t i = i1; i <= i2; i++)
        sgl_EvalPoint1(ctx, (GLint)i);
    sgl_End(ctx);
}

void sgl_EvalMesh2(sgl_context *ctx, GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2)
{
    SGL_REQUIRE_ENUM(SGL_ONE_OF(mode, GL_POINT, GL_LINE, GL_FILL), mode);
    if (!takes_mesh(ctx, 2, (int64_t)i2 - i1 + 1, (int64_t)j2 - j1 + 1))
        return;
    const bool fills = mode == GL_FILL;
    const GLenum primitive = fills ? GL_QUAD_STRIP : mode == GL_LINE ? GL_LINE_STRIP : GL_POINTS;
    for (int64_t j = j1; j + fills <= j2 && begin(ctx, primitive); j++) {
        for (int64_t i = i1; i <= i2; i++)
            for (int row = 0; row <= fills; row++)
                sgl_EvalPoint2(ctx, (GLint)i, (GLint)(j + row));
        sgl_End(ctx);
    }
    for (int64_t i = i1; mode == GL_LINE && i <= i2 && begin(ctx, primitive); i++) {
        for (int64_t j = j1; j <= j2; j++)
            sgl_EvalPoint2(ctx, (GLint)i, (GLint)j);
        sgl_End(ctx);
    }
}
