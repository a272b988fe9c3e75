/* The skew normal, as (a |Z1| + Z2) / sqrt(1 + a^2) for independent normals (Henze, "A probabilistic
 * representation of the 'skew-normal' distribution", 1986).
 *
 * (|Z1|, Z2) is a Box-Muller pair whose angle covers half a turn: (r sin(pi u2), -r cos(pi u2)), with
 * r = sqrt(-2 log u1).
 */
#define INTERLEAVED 2
#include "../../math/log.h"
#include "../../math/sincospi.h"
#include "kernel.h"

enum { SKEW, LOC, SCALE, FOLDED_WEIGHT, PLAIN_WEIGHT };
INLINE void prepare_skew_normal(vf64 *k) {
    const vf64 a = v_clamp(k[SKEW], -0x1p500, 0x1p500); /* so that its square is finite */
    k[PLAIN_WEIGHT] = 1.0 / v_sqrt(v_fma(a, a, 1.0));
    k[FOLDED_WEIGHT] = a * k[PLAIN_WEIGHT];
}

INLINE vf64 radius_of(vf64 u) { return v_sqrt(-2.0 * v_log(u)); }
INLINE void stage_skew_normal(double *const *u, const lcg_block *block) {
    map_column(u[0], block->count, radius_of);
}

INLINE vf64 skew_normal(const vf64 *u, const vf64 *k) {
    vf64 sine, cosine;
    v_sincos2pi(0.5 * u[1], &sine, &cosine);
    return v_fma(k[SCALE], u[0] * v_fma(k[FOLDED_WEIGHT], sine, -k[PLAIN_WEIGHT] * cosine), k[LOC]);
}
RECIPE_KERNEL(skew_normal, 2, 3, .prepare = prepare_skew_normal, .stage = stage_skew_normal,
              .formula = skew_normal);
