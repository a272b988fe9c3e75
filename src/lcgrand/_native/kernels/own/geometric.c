/* The geometric distribution, by inversion. */
#include "../../math/log.h"
#include "../../simd/lanes32.h"
#include "kernel.h"

/* ceil(log(1 - u) / log(1 - p)), at least 1, saturating as NumPy's does. */
enum { SUCCESS, INVERSE_LOG_FAILURE };
INLINE void prepare_geometric(vf64 *k) {
    k[INVERSE_LOG_FAILURE] =
        v_select(v_lt(k[SUCCESS], 1.0), v_max(-LARGEST, 1.0 / v_log1p(-k[SUCCESS])), 0.0);
}
INLINE vf64 short_exponential(vf64 u) { return -v_log1m_to(NINE_DIGITS, u); }
INLINE vf64 full_exponential(vf64 u) { return -v_log1m(u); }
INLINE void stage_geometric(double *const *u, const lcg_block *block) {
    block->fast ? map_column(u[0], block->count, short_exponential)
                : map_column(u[0], block->count, full_exponential);
}
INLINE vf64 trials_until(const vf64 *e, const vf64 *k) {
    return v_max(-v_floor(e[0] * k[INVERSE_LOG_FAILURE]), 1.0);
}
INLINE vf64 geometric(const vf64 *e, const vf64 *k) {
    vf64 trials = trials_until(e, k);
    return v_select(v_lt(trials, 0x1p63), (vf64)v_to_int(trials), (vf64)VU((uint64_t)INT64_MAX));
}
INLINE vmask is_likely(const vf64 *k) { return v_gt(k[SUCCESS], 0x1p-40); }
INLINE vf64 small_geometric(const vf64 *e, const vf64 *k) { return (vf64)v_small_to_int(trials_until(e, k)); }
RECIPE_KERNEL(geometric, 1, 1, .prepare = prepare_geometric, .stage = stage_geometric, .formula = geometric,
              .easy = is_likely, .shortcut = small_geometric);

/* The fast mode's values again, straight from the half words, for a scalar p that is not very small.
 *
 * A count is 1 + floor(x), where x = log2(1 - u) / log2(1 - p). Working x out in float32 doubles the lanes.
 * The few counts whose x is too close to a whole number are then made by the formula above.
 *
 * The error of log2(1 - u) is below LOG2_ERROR, as the sum of these:
 *   1.66e-5  the polynomial, with its rounding, at the worst of all 2^23 mantissas;
 *   1.4e-6   taking for 2^31 (1 - u) an odd number within 3/4 of it, which is at least 2^20;
 *   1e-7     rounding that number to a float32;
 *   2.5e-6   the three roundings that make x, at 2^-24 of a logarithm of at most 11, and the formula's own.
 */
#define LOG2_ERROR 2.2e-5
#define LEAST_TAIL (1 << 20)

typedef int32_t vi32 __attribute__((vector_size(8 * LANES)));
typedef float vf32 __attribute__((vector_size(8 * LANES)));

/* log2(tail / 2^31). The polynomial is the Chebyshev interpolant of degree 5 from sqrt(1/2) to sqrt(2). */
INLINE vf32 log2_of_tail(vi32 tail) {
    static const float terms[] = {-6.30805289e-6f, 1.44251764f,   -0.720214128f,
                                  0.488225698f,    -0.393689692f, 0.243272781f};
    const int32_t root_half = 0x3f3504f3; /* its bits */
    const vi32 aligned = (vi32) __builtin_convertvector(tail, vf32) - (root_half + (31 << 23));
    const vf32 t = (vf32)((aligned & 0x7fffff) + root_half) - 1.0f;
    vf32 sum = t * terms[5] + terms[4];
    UNROLLED (j, 4) sum = sum * t + terms[3 - j];
    return sum + __builtin_convertvector(aligned >> 23, vf32);
}

static size_t run_geometric_words(const lcg_block *block) {
    vf64 k[2] = {load_param(block, 0, false, 0)};
    prepare_geometric(k);
    const double scale = k[INVERSE_LOG_FAILURE][0] * LN2;
    /* x is worked in fixed point, with this many bits after the point. */
    enum { POINT = 16, ONE = 1 << POINT };
    const bool fits = -scale * 32 < (1 << (30 - POINT));
    const int32_t margin = fits ? -scale * LOG2_ERROR * ONE + 2 : ONE;
    const float factor = fits ? scale * ONE : 0;
    const size_t count = block->count;
    const double *words = block->input;
    uint64_t *out = (uint64_t *)block->out;
    row_marks unsure;
    for (size_t i = 0; i < count; i += LANES) {
        const vi32 tail = (vi32)(~v32_load(words + i) >> 1 | 1);
        const vi32 x = __builtin_convertvector(log2_of_tail(tail) * factor, vi32) + (ONE + margin);
        /* The sign is set where x is within the margin of a whole number, or the tail is too small. */
        const vu64 doubts = (vu64)(((x & (ONE - 1)) - 2 * margin) | (tail - LEAST_TAIL));
        mark_rows(&unsure, i, v_lt_signed((vi64)(doubts | doubts << 32), (vi64){0}));
        const vu64 counts = v_split_order((vu64)(x >> POINT));
        v_store(out + 2 * i, (vf64)v_first_halves(counts, VU(0u)));
        v_store(out + 2 * i + LANES, (vf64)v_last_halves(counts, VU(0u)));
    }
    uint16_t rows[LCG_BLOCK / 2];
    for (size_t j = 0, listed = list_marked(&unsure, count, rows); j < listed; j++)
        for (size_t i = 2 * rows[j]; i < 2u * rows[j] + 2; i++) {
            const vf64 e = short_exponential(VF((((const uint32_t *)words)[i] + 0.5) * 0x1p-32));
            out[i] = ((vu64)geometric(&e, k))[0];
        }
    return 2 * count;
}
CUSTOM_KERNEL(geometric_words, .width = 1, .params = 1, .pairs = true, .input = LCG_HALF_WORDS);
