/* The fast mode's zipf and logseries. Both are from Devroye, "Non-Uniform Random Variate Generation", 1986.
 */
#define INTERLEAVED 2
#define TOGETHER ((IN_FLIGHT + 1) / 2)
#include "../../math/exp.h"
#include "../../math/log.h"
#include "kernel.h"

#define LARGEST_COUNT 0x1.fffffffffffffp62

/* k = floor(y) for a Pareto y with exponent s = a - 1, cut at 2^63, is proposed with a probability
 * proportional to k^-a h(k), where h(k) = k (1 - (1 + 1 / k)^-s) rises. It is accepted when u h(k) <= h(1).
 */
enum { EXCESS, INVERSE_EXCESS, KEPT_MASS, LEAST_HEIGHT, ZIPF_CONSTANTS };
INLINE void prepare_zipf(vf64 *k) {
    const vf64 a = k[0];
    k[EXCESS] = v_min(0x1p100, a - 1.0), k[INVERSE_EXCESS] = 1.0 / k[EXCESS];
    k[KEPT_MASS] = -v_expm1(-63 * LN2 * k[EXCESS]), k[LEAST_HEIGHT] = -v_expm1(-LN2 * k[EXCESS]);
}
INLINE vmask zipf(const vf64 *u, const vf64 *k, vf64 *x) {
    vf64 y = v_short_exp(-v_log1m(u[0] * k[KEPT_MASS]) * k[INVERSE_EXCESS]);
    vf64 count = v_min(LARGEST_COUNT, v_floor(y)),
         height = -count * v_expm1(-k[EXCESS] * v_log1p(1.0 / count));
    *x = (vf64)v_to_int(count);
    return v_le(u[1] * height, k[LEAST_HEIGHT]);
}
REJECTION_KERNEL(zipf, 2, 1, .constants = ZIPF_CONSTANTS, .prepare = prepare_zipf, .trial = zipf);

/* Kemp's mixture: a geometric count whose chance of success is (1 - p)^u. */
INLINE void stage_logseries(double *const *u, const lcg_block *block) {
    map_column(u[0], block->count, v_short_log);
}
INLINE vf64 logseries(vf64 log_v, vf64 u, vf64 p) {
    vf64 success = v_min(0x1.fffffffffffffp-1, v_exp(u * v_log1m(p)));
    /* Failures below 2^-53 count as that, and log v > -23, so they still give 1. */
    return (vf64)v_to_int(1.0 + v_floor(log_v / v_log1m(success)));
}
FORMULA_KERNEL(logseries, 2, 1, .stage = stage_logseries);
