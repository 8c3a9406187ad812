/* The maps and grids of evaluators (sections 5.1 and 6.1.3). */
#include <stdlib.h>

#include "state/core/variables.h"
#include "state/fixed/evaluator.h"

/* Table 5.1, from GL_MAP1_COLOR_4 on. */
static const struct {
    int components;
    sgl_vec4 initial;
} targets[SGL_MAP_TARGETS] = {{4, {1, 1, 1, 1}}, {1, {1, 0, 0, 1}}, {3, {0, 0, 1, 1}},
                              {1, {0, 0, 0, 1}}, {2, {0, 0, 0, 1}}, {3, {0, 0, 0, 1}},
                              {4, {0, 0, 0, 1}}, {3, {0, 0, 0, 1}}, {4, {0, 0, 0, 1}}};

void sgl_init_evaluators(sgl_context *ctx)
{
    for (int target = 0; target < SGL_MAP_TARGETS; target++)
        ctx->maps[0][target] = ctx->maps[1][target] = (sgl_evaluator_map){{1, 1}, {0, 1, 0, 1}};
}

void sgl_free_evaluators(sgl_context *ctx)
{
    for (int target = 0; target < SGL_MAP_TARGETS; target++) {
        free(ctx->maps[0][target].points);
        free(ctx->maps[1][target].points);
    }
}

const sgl_vec4 *sgl_map_points(const sgl_evaluator_map *map, int target)
{
    return map->points ? map->points : &targets[target].initial;
}

/* 1 or 2, or 0 for a name that is no map's. */
static int dimensions_of(GLenum target)
{
    return target - GL_MAP1_COLOR_4 < SGL_MAP_TARGETS   ? 1
           : target - GL_MAP2_COLOR_4 < SGL_MAP_TARGETS ? 2
                                                        : 0;
}

static int index_of(GLenum target)
{
    return (int)(target - (target < GL_MAP2_COLOR_4 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4));
}

int64_t sgl_map_extent(GLenum target, GLint ustride, GLint uorder, GLint vstride, GLint vorder)
{
    if (!dimensions_of(target))
        return 0;
    const int components = targets[index_of(target)].components;
    if (ustride < components || vstride < components || uorder < 1 || uorder > SGL_MAX_EVAL_ORDER ||
        vorder < 1 || vorder > SGL_MAX_EVAL_ORDER)
        return 0;
    return (int64_t)ustride * (uorder - 1) + (int64_t)vstride * (vorder - 1) + components;
}

static void define_map(sgl_context *ctx, int dimensions, GLenum target, sgl_evaluator_map map,
                       const GLint strides[2], GLenum type, const void *points)
{
    SGL_REQUIRE_ENUM(dimensions_of(target) == dimensions, target);
    SGL_REQUIRE(map.domain[0] != map.domain[1] && map.domain[2] != map.domain[3], GL_INVALID_VALUE,
                "the domain is empty");
    SGL_REQUIRE(sgl_map_extent(target, strides[0], map.order[0], strides[1], map.order[1]),
                GL_INVALID_VALUE, "a stride is too small or an order is out of range");
    SGL_REQUIRE(!ctx->values.texture.active, GL_INVALID_OPERATION,
                "the active texture unit is not the first");
    if (!points)
        return;
    map.points = malloc((size_t)(map.order[0] * map.order[1]) * sizeof *map.points);
    SGL_REQUIRE_MEMORY(map.points);
    for (ptrdiff_t i = 0; i < (ptrdiff_t)map.order[0] * map.order[1]; i++) {
        const ptrdiff_t first = i / map.order[1] * strides[0] + i % map.order[1] * strides[1];
        map.points[i] = (sgl_vec4){0, 0, 0, 1};
        for (int k = 0; k < targets[index_of(target)].components; k++)
            map.points[i][k] = (float)sgl_read_number(type, (const char *)points +
                                                                (first + k) * sgl_type_size(type));
    }
    sgl_evaluator_map *stored = &ctx->maps[dimensions - 1][index_of(target)];
    free(stored->points);
    *stored = map;
}

void sgl_Map1(sgl_context *ctx, GLenum target, GLdouble u1, GLdouble u2, GLint stride, GLint order,
              GLenum type, const void *points)
{
    define_map(ctx, 1, target, (sgl_evaluator_map){{order, 1}, {(float)u1, (float)u2, 0, 1}},
               (const GLint[]){stride, stride}, type, points);
}

void sgl_Map2(sgl_context *ctx, GLenum target, GLdouble u1, GLdouble u2, GLint ustride,
              GLint uorder, GLdouble v1, GLdouble v2, GLint vstride, GLint vorder, GLenum type,
              const void *points)
{
    define_map(ctx, 2, target,
               (sgl_evaluator_map){{uorder, vorder}, {(float)u1, (float)u2, (float)v1, (float)v2}},
               (const GLint[]){ustride, vstride}, type, points);
}

static void store_values(sgl_vec4 values, int count, GLenum type, void *out)
{
    sgl_result result;
    sgl_result_vector(&result, values, count, false);
    sgl_store_result(&result, type, out);
}

void sgl_GetMap(sgl_context *ctx, GLenum target, GLenum query, GLenum type, void *v)
{
    const int dimensions = dimensions_of(target);
    SGL_REQUIRE_ENUM(dimensions, target);
    SGL_REQUIRE_ENUM(SGL_ONE_OF(query, GL_COEFF, GL_ORDER, GL_DOMAIN), query);
    const int index = index_of(target), components = targets[index].components;
    const sgl_evaluator_map *map = &ctx->maps[dimensions - 1][index];
    if (query == GL_ORDER) {
        store_values((sgl_vec4){(float)map->order[0], (float)map->order[1]}, dimensions, type, v);
    } else if (query == GL_DOMAIN) {
        store_values(sgl_vec4_load(map->domain), 2 * dimensions, type, v);
    } else if (v) {
        const ptrdiff_t point_size = (ptrdiff_t)components * sgl_type_size(type);
        for (int i = 0; i < map->order[0] * map->order[1]; i++)
            store_values(sgl_map_points(map, index)[i], components, type,
                         (char *)v + i * point_size);
    }
}

void sgl_MapGrid1(sgl_context *ctx, GLint un, GLdouble u1, GLdouble u2)
{
    SGL_REQUIRE_VALUE(un > 0, un);
    sgl_set_number(ctx, GL_MAP1_GRID_SEGMENTS, un);
    sgl_set_variable(ctx, GL_MAP1_GRID_DOMAIN, (const double[4]){u1, u2});
}

void sgl_MapGrid2(sgl_context *ctx, GLint un, GLdouble u1, GLdouble u2, GLint vn, GLdouble v1,
                  GLdouble v2)
{
    SGL_REQUIRE_VALUE(un > 0, un);
    SGL_REQUIRE_VALUE(vn > 0, vn);
    sgl_set_variable(ctx, GL_MAP2_GRID_SEGMENTS, (const double[4]){un, vn});
    sgl_set_variable(ctx, GL_MAP2_GRID_DOMAIN, (const double[]){u1, u2, v1, v2});
}
