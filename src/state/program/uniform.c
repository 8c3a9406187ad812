/* Loading uniforms (section 2.15.3). Values move as bits, so no floating-point state is touched. */
#include "state/program/installation.h"

/* The caller's array need not be aligned. */
static uint32_t word_at(const void *values, size_t index)
{
    uint32_t word;
    memcpy(&word, (const char *)values + index * sizeof word, sizeof word);
    return word;
}

static bool can_load(GLenum type, GLenum given)
{
    switch (sgl_uniform_base_type(type)) {
    case GL_SAMPLER: return given == GL_INT;
    case GL_BOOL:
        return sgl_uniform_columns(given) == 1 &&
               sgl_uniform_words(given) == sgl_uniform_words(type);
    default: return given == type;
    }
}

/* These three return whether anything changed. */
static bool store_words(uint32_t *storage, const void *values, size_t count)
{
    uint32_t difference = 0;
    for (size_t i = 0; i < count; i++) {
        difference |= storage[i] ^ word_at(values, i);
        storage[i] = word_at(values, i);
    }
    return difference != 0;
}

static bool store_booleans(uint32_t *storage, const void *values, size_t count, bool from_floats)
{
    const uint32_t significant = from_floats ? INT32_MAX : UINT32_MAX; /* -0.0 is false */
    bool changed = false;
    for (size_t i = 0; i < count; i++)
        changed |=
            store_words(storage + i, &(uint32_t){(word_at(values, i) & significant) != 0}, 1);
    return changed;
}

static bool store_transposed(uint32_t *storage, const void *values, size_t count, GLenum type)
{
    const size_t words = (size_t)sgl_uniform_words(type);
    const size_t columns = (size_t)sgl_uniform_columns(type), rows = words / columns;
    bool changed = false;
    for (size_t first = 0; first < count; first += words)
        for (size_t i = 0; i < words; i++)
            changed |=
                store_words(storage + first + i,
                            &(uint32_t){word_at(values, first + i % rows * columns + i / rows)}, 1);
    return changed;
}

void sgl_Uniform(sgl_context *ctx, GLint location, GLsizei count, GLenum type, GLboolean transpose,
                 const void *values)
{
    sgl_installation *installation = ctx->programs.installed;
    SGL_REQUIRE(installation, GL_INVALID_OPERATION, "no program is in use");
    SGL_REQUIRE_VALUE(count >= 0, count);
    if (location == -1)
        return;
    SGL_REQUIRE(location >= 0 && location < installation->location_count, GL_INVALID_OPERATION,
                "the program in use has no location %d", location);
    const sgl_location place = installation->locations[location];
    SGL_REQUIRE(place.type == type || can_load(place.type, type), GL_INVALID_OPERATION,
                "the uniform at location %d has another type, 0x%04X", location, place.type);
    SGL_REQUIRE(count <= 1 || place.is_in_array, GL_INVALID_OPERATION,
                "the uniform at location %d is not an array", location);
    if (!values)
        return;

    const size_t words =
        SGL_MIN((uint32_t)count, place.remaining) * (size_t)sgl_uniform_words(type);
    const GLenum base = sgl_uniform_base_type(place.type);
    for (size_t i = 0; base == GL_SAMPLER && i < words; i++) {
        const GLint unit = (GLint)word_at(values, i);
        SGL_REQUIRE_VALUE(unit >= 0 && unit < SGL_MAX_IMAGE_UNITS, unit);
    }
    uint32_t *storage = installation->storage + place.offset;
    const bool changed = base == GL_BOOL ? store_booleans(storage, values, words,
                                                          sgl_uniform_base_type(type) == GL_FLOAT)
                         : transpose     ? store_transposed(storage, values, words, type)
                                         : store_words(storage, values, words);
    if (!changed)
        return;
    /* Not an atomic sum, which costs more than the rest: a lost step still leaves a new value. */
    atomic_store_explicit(&installation->stamp,
                          atomic_load_explicit(&installation->stamp, memory_order_relaxed) + 1,
                          memory_order_relaxed);
    ctx->dirty |= SGL_DIRTY_UNIFORMS | (base == GL_SAMPLER ? SGL_DIRTY_TEXTURE : 0);
}
