/* Fetches the arrays that sgl_fetch does not: other types than float, those that advance by
 * instance, and the last elements of client memory. It gives the bits that sgl_read_elements does.
 */
#include "util/vec/half.h"
#include "vertex/kernel/shading.h"

/* Sets the element that each lane reads of an array with a divisor, and returns the last. */
static uint32_t find_instance_sources(const sgl_vertices *vertices, uint32_t divisor,
                                      uint32_t sources[SGL_LANES])
{
    vi_store(sources, sgl_instances_of(vertices));
    for (int lane = 0; divisor > 1 && lane < SGL_LANES; lane++)
        sources[lane] /= divisor;
    return sources[SGL_LANES - 1];
}

static vf4 fetch_by_lane(const sgl_array *array, const uint32_t *sources)
{
    static const uint32_t in_order[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    sgl_vec4 values[SGL_LANES];
    sgl_read_elements(array, sources, SGL_LANES, values);
    return vf4_gather(values, in_order, sizeof *values);
}

/* Field number `i` of `bits` bits, 8 or 16, in the first two words of each lane's element. */
SGL_INLINE vi field(vf4 words, int i, int bits, bool is_signed)
{
    const vi word = (vi)(i * bits < 32 ? words.x : words.y);
    const vi at_top = (vi)((vu)word << (32 - bits - i * bits % 32));
    return is_signed ? at_top >> (32 - bits) : vi_shift_down(at_top, 32 - bits);
}

/* Table 2.9: c / (2^bits - 1), or (2c + 1) / (2^bits - 1) if signed. */
SGL_INLINE vf4 from_integers(vf4 words, int bits, bool is_signed, bool normalized)
{
    vf values[4];
    SGL_UNROLL
    for (int i = 0; i < 4; i++) {
        const vi c = field(words, i, bits, is_signed);
        values[i] = normalized ? vi_to_float(is_signed ? 2 * c + 1 : c) / (float)((1 << bits) - 1)
                               : vi_to_float(c);
    }
    return (vf4){values[0], values[1], values[2], values[3]};
}

SGL_INLINE vf4 from_words(const sgl_array *array, vf4 words)
{
    switch (array->type) {
    case GL_BYTE: return from_integers(words, 8, true, array->normalized);
    case GL_UNSIGNED_BYTE: return from_integers(words, 8, false, array->normalized);
    case GL_SHORT: return from_integers(words, 16, true, array->normalized);
    case GL_UNSIGNED_SHORT: return from_integers(words, 16, false, array->normalized);
    case GL_BGRA:
        words = from_integers(words, 8, false, true);
        return (vf4){words.z, words.y, words.x, words.w};
    case GL_HALF_FLOAT:
        return (vf4){
            vf_from_half(field(words, 0, 16, false)), vf_from_half(field(words, 1, 16, false)),
            vf_from_half(field(words, 2, 16, false)), vf_from_half(field(words, 3, 16, false))};
    default: return words;
    }
}

void sgl_fetch_any(const sgl_vertices *vertices, const sgl_array *array, vf4 *out)
{
    uint32_t instance_sources[SGL_LANES];
    const uint32_t *sources = array->divisor ? instance_sources : vertices->sources;
    const uint32_t last = array->divisor
                              ? find_instance_sources(vertices, array->divisor, instance_sources)
                              : vertices->last_source;
    const bool fits_vectors = array->type == GL_FLOAT || sgl_component_size(array->type) < 4;
    if (fits_vectors && last < array->wide_count)
        *out = sgl_fill_missing(from_words(array, vf4_gather(array->data, sources, array->stride)),
                                array->size);
    else
        *out = fetch_by_lane(array, sources);
}
