/* Lane permutations that stand in for the compress and expand instructions on AVX2. */
#include <stdint.h>

#include "util/tables.h"

extern const uint32_t sgl_compress_lanes[256], sgl_expand_lanes[256];

/* A lane's place among the packed ones is the number of set bits below its own. */
#define BIT(mask, lane) (((mask) >> (lane)) & 1u)
#define SET_BELOW(mask, lane) ((uint32_t)__builtin_popcount((mask) & ((1u << (lane)) - 1)))
#define COMPRESS(mask, lane) ((BIT(mask, lane) * (lane)) << 4 * SET_BELOW(mask, lane))
#define EXPAND(mask, lane) (SET_BELOW(mask, lane) << 4 * (lane))

#define ENTRY(f, m) (f(m, 0) | f(m, 1) | f(m, 2) | f(m, 3) | f(m, 4) | f(m, 5) | f(m, 6) | f(m, 7))
#define COMPRESS_ENTRY(mask) ENTRY(COMPRESS, mask)
#define EXPAND_ENTRY(mask) ENTRY(EXPAND, mask)

const uint32_t sgl_compress_lanes[256] = {SGL_FOR_EACH_BYTE(COMPRESS_ENTRY)};
const uint32_t sgl_expand_lanes[256] = {SGL_FOR_EACH_BYTE(EXPAND_ENTRY)};
