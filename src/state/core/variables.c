/* Reads, writes and copies state through the table of variables; glEnable and its kin. */
#include "state/core/variables.h"

#include "state/core/variables/groups.h"
#include "state/fixed/lighting.h"

#define INDEX_BITS 10
#define INDEX_SIZE (1u << INDEX_BITS)

static const sgl_variable_table *const tables[] = {&sgl_context_variables, &sgl_fragment_variables,
                                                   &sgl_program_variables, &sgl_texture_variables,
                                                   &sgl_vertex_variables};

/* A hash table by name, with linear probing. It is filled from the tables, once. */
static struct {
    uint8_t table, row; /* the row counts from 1 */
    uint16_t dirty;
} buckets[INDEX_SIZE];

static const sgl_variable *variable_in(unsigned bucket)
{
    const unsigned row = buckets[bucket].row;
    return row ? &tables[buckets[bucket].table]->rows[row - 1] : NULL;
}

static unsigned bucket_of(GLenum name)
{
    unsigned bucket = (name * 0x9E3779B1u) >> (32 - INDEX_BITS);
    while (variable_in(bucket) && variable_in(bucket)->name != name)
        bucket = (bucket + 1) % INDEX_SIZE;
    return bucket;
}

static int copy_count(const sgl_variable *variable)
{
    return variable->selector == SGL_SINGLE            ? 1
           : variable->selector == SGL_BY_STENCIL_FACE ? 2
           : variable->selector == SGL_BY_IMAGE_UNIT   ? SGL_MAX_IMAGE_UNITS
           : variable->selector == SGL_BY_DRAW_BUFFER  ? SGL_MAX_DRAW_BUFFERS
                                                       : SGL_MAX_TEXTURE_UNITS;
}

static void add_to_lookup(size_t table, size_t row)
{
    const sgl_variable *variable = &tables[table]->rows[row];
    const uint32_t offset = variable->offset - (uint32_t)offsetof(sgl_context, values);
    const uint16_t dirty = (uint16_t)sgl_outdated_by(offset);
    const unsigned bucket = bucket_of(variable->name);
    SGL_ASSERT(row < UINT8_MAX && !variable_in(bucket));
    buckets[bucket].table = (uint8_t)table;
    buckets[bucket].row = (uint8_t)(row + 1);
    buckets[bucket].dirty = dirty;
    if (variable->type != SGL_CAPABILITY || offset >= sizeof(sgl_values))
        return;
    const bool is_by_unit = SGL_ONE_OF(variable->selector, SGL_BY_UNIT, SGL_BY_IMAGE_UNIT);
    for (int copy = 0; copy < (is_by_unit ? 1 : copy_count(variable)); copy++)
        sgl_note_switch(offset + (uint32_t)copy * variable->stride, is_by_unit, dirty);
}

static void build_lookup(void)
{
    for (size_t table = 0; table < SGL_COUNT(tables); table++)
        for (size_t row = 0; row < tables[table]->count; row++)
            add_to_lookup(table, row);
}

static const sgl_variable *find(GLenum name, uint32_t *dirty)
{
    const unsigned bucket = bucket_of(name);
    *dirty = buckets[bucket].dirty;
    return variable_in(bucket);
}

static char *place_of(const sgl_context *ctx, const sgl_variable *variable)
{
    const ptrdiff_t copies[] = {
        [SGL_SINGLE] = 0,
        [SGL_BY_UNIT] = ctx->values.texture.active,
        [SGL_BY_CLIENT_UNIT] = ctx->client.active_texture,
        [SGL_BY_STENCIL_FACE] = ctx->values.stencil.active_face == GL_BACK,
        [SGL_BY_IMAGE_UNIT] = ctx->values.texture.active,
        [SGL_BY_DRAW_BUFFER] = 0,
    };
    return (char *)ctx + variable->offset + copies[variable->selector] * variable->stride;
}

/* Raises the error if the variable has no copy for the active unit. */
static bool has_place(sgl_context *ctx, const sgl_variable *variable)
{
    return variable->selector != SGL_BY_UNIT || sgl_check_fixed_unit(ctx);
}

#define STORE_AS(type, value)                                             \
    do {                                                                  \
        const type stored = (value);                                      \
        changed |= sgl_differ((type *)place + i, &stored, sizeof stored); \
        ((type *)place)[i] = stored;                                      \
    } while (0)

/* Returns whether anything changed. */
static bool store(const sgl_variable *variable, void *place, const double *values)
{
    bool changed = false;
    for (int i = 0; i < variable->count; i++) {
        switch (variable->type) {
        case SGL_CAPABILITY:
        case SGL_CLIENT_CAPABILITY:
        case SGL_BOOLEAN: STORE_AS(bool, values[i] != 0); break;
        case SGL_INTEGER: STORE_AS(GLint, sgl_round(values[i])); break;
        case SGL_FLOAT:
        case SGL_NORMALIZED: STORE_AS(float, (float)values[i]); break;
        case SGL_DEPTH: STORE_AS(double, values[i]); break;
        default: break;
        }
    }
    return changed;
}

static void set_initial_value(sgl_context *ctx, const sgl_variable *variable)
{
    const float *given = variable->initial;
    if (given[0] == 0 && given[1] == 0 && given[2] == 0 && given[3] == 0)
        return; /* as the context is already */
    const double initial[] = {given[0], given[1], given[2], given[3]};
    for (ptrdiff_t copy = 0; copy < copy_count(variable); copy++)
        store(variable, (char *)ctx + variable->offset + copy * variable->stride, initial);
}

void sgl_set_initial_values(sgl_context *ctx)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build_lookup);
    for (size_t table = 0; table < SGL_COUNT(tables); table++)
        for (size_t row = 0; row < tables[table]->count; row++)
            set_initial_value(ctx, &tables[table]->rows[row]);
}

void sgl_set_variable(sgl_context *ctx, GLenum name, const double *values)
{
    uint32_t dirty;
    const sgl_variable *variable = find(name, &dirty);
    if (variable && has_place(ctx, variable) && store(variable, place_of(ctx, variable), values))
        ctx->dirty |= dirty;
}

bool sgl_read_variable(sgl_context *ctx, GLenum name, sgl_result *result)
{
    uint32_t dirty;
    const sgl_variable *variable = find(name, &dirty);
    if (!variable)
        return false;
    if (!has_place(ctx, variable))
        return true;
    const void *place = place_of(ctx, variable);
    result->count = variable->count;
    result->normalized = variable->type == SGL_NORMALIZED || variable->type == SGL_DEPTH;
    for (int i = 0; i < variable->count; i++) {
        double *value = &result->values[i];
        switch (variable->type) {
        case SGL_INTEGER: *value = ((const GLint *)place)[i]; break;
        case SGL_FLOAT:
        case SGL_NORMALIZED: *value = ((const float *)place)[i]; break;
        case SGL_DEPTH: *value = ((const double *)place)[i]; break;
        case SGL_OBJECT: *value = (GLint)sgl_name_of(*(void *const *)place); break;
        case SGL_CONSTANT: *value = variable->initial[i]; break;
        default: *value = ((const bool *)place)[i]; break;
        }
    }
    return true;
}

static void set_capability(sgl_context *ctx, GLenum cap, sgl_variable_type type, bool enabled)
{
    uint32_t dirty;
    const sgl_variable *variable = find(cap, &dirty);
    /* EXT_vertex_array switches arrays with glEnable. */
    SGL_REQUIRE_ENUM(variable && (variable->type == type ||
                                  (cap >= GL_VERTEX_ARRAY && cap <= GL_EDGE_FLAG_ARRAY)),
                     cap);
    if (variable->selector == SGL_BY_UNIT && !enabled &&
        ctx->values.texture.active >= SGL_MAX_TEXTURE_UNITS)
        return; /* programs switch off every unit that they may have used */
    if (!has_place(ctx, variable))
        return;
    if (cap == GL_COLOR_MATERIAL)
        sgl_apply_color_material(ctx);
    SGL_SET(*(bool *)place_of(ctx, variable), enabled, dirty);
    for (int i = 1; variable->selector == SGL_BY_DRAW_BUFFER && i < SGL_MAX_DRAW_BUFFERS; i++)
        SGL_SET(((bool *)place_of(ctx, variable))[i], enabled, dirty);
}

void sgl_Enable(sgl_context *ctx, GLenum cap)
{
    set_capability(ctx, cap, SGL_CAPABILITY, true);
}

void sgl_Disable(sgl_context *ctx, GLenum cap)
{
    set_capability(ctx, cap, SGL_CAPABILITY, false);
}

void sgl_EnableClientState(sgl_context *ctx, GLenum array)
{
    set_capability(ctx, array, SGL_CLIENT_CAPABILITY, true);
}

void sgl_DisableClientState(sgl_context *ctx, GLenum array)
{
    set_capability(ctx, array, SGL_CLIENT_CAPABILITY, false);
}

GLboolean sgl_IsEnabled(sgl_context *ctx, GLenum cap)
{
    uint32_t dirty;
    const sgl_variable *variable = find(cap, &dirty);
    SGL_REQUIRE_ENUM_OR(GL_FALSE, variable && variable->type <= SGL_CLIENT_CAPABILITY, cap);
    return has_place(ctx, variable) && *(const bool *)place_of(ctx, variable);
}
