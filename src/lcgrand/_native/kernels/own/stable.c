/* The stable distributions in the form S1, by the formula of Chambers, Mallows and Stuck ("A method for
 * simulating stable random variables", 1976). It takes a uniform angle and an exponential W.
 *
 * The tails come from the ends of the angle's range, where the usual form of the formula cancels. So the
 * angle t = pi min(u, 1 - u) is measured from the nearer end. In the upper half, beta and the value both
 * change sign. With e = 1 - alpha, s = sin(pi alpha / 2) and c = cos(pi alpha / 2), let
 *
 *   P = c + beta s^2 / c,                   Q = s (1 - beta),
 *   N = P sin(alpha t) - Q cos(alpha t),    M = P sin(e t) + Q cos(e t).
 *
 * The value is (N / sin t) (M / (W sin t))^(e / alpha). On the short side of a totally skewed distribution Q
 * is exactly 0, so N and M keep all their digits as they vanish.
 *
 * S1 is not continuous at alpha = 1. There M = 1 - beta + 2 beta t / pi and N = -M cos t, and the value is
 * N / sin t + (2 beta / pi) log(scale M / (W sin t)).
 */
#define INTERLEAVED 2
#define TOGETHER ((IN_FLIGHT + 1) / 2)
#include "../../math/exp.h"
#include "../../math/log.h"
#include "../../math/sincospi.h"
#include "kernel.h"

#define TWO_OVER_PI 0x1.45f306dc9c883p-1

/* Every value has long been 0 or infinite by here, and a smaller alpha would make N underflow. */
#define LEAST_ALPHA 0x1p-100

/* LOG_WEIGHT is 2 beta / pi if alpha is 1, and otherwise 0. */
enum { ALPHA, BETA, LOC, SCALE, SINE, COSINE, SINE_TANGENT, HALF_POWER, LOG_WEIGHT, LOG_SCALE };
INLINE void prepare_stable(vf64 *k) {
    const vf64 alpha = k[ALPHA] = v_max(LEAST_ALPHA, k[ALPHA]);
    const vmask is_one = v_eq(alpha, 1.0);
    v_sincos2pi(0.25 * alpha, k + SINE, k + COSINE);
    k[SINE_TANGENT] = k[SINE] * k[SINE] / v_select(is_one, 1.0, k[COSINE]);
    k[HALF_POWER] = 0.5 * (1.0 - alpha) / alpha;
    k[LOG_WEIGHT] = v_select(is_one, TWO_OVER_PI * k[BETA], 0.0);
    k[LOG_SCALE] = v_any(is_one) ? v_log_any(v_clamp(k[SCALE], 0x1p-1074, LARGEST)) : VF(0.0);
}

enum { ANGLE, EXPONENTIAL };
INLINE vf64 minus_log(vf64 u) { return -v_log(u); }
INLINE void stage_stable(double *const *u, const lcg_block *block) {
    map_column(u[EXPONENTIAL], block->count, minus_log);
}

INLINE vf64 stable(const vf64 *u, const vf64 *k) {
    const vf64 side = 0.5 - u[ANGLE], turns = 0.5 * v_min(u[ANGLE], 1.0 - u[ANGLE]); /* t / (2 pi) */
    const vf64 beta = v_flip_sign(k[BETA], side), w = u[EXPONENTIAL];
    vf64 sin_alpha, cos_alpha, sin_rest, cos_rest;
    v_sincos2pi(k[ALPHA] * turns, &sin_alpha, &cos_alpha);
    v_sincos2pi((1.0 - k[ALPHA]) * turns, &sin_rest, &cos_rest);
    const vf64 sin_t = v_fma(sin_alpha, cos_rest, cos_alpha * sin_rest);

    const vmask is_one = v_eq(k[ALPHA], 1.0);
    const vf64 p = v_fma(beta, k[SINE_TANGENT], k[COSINE]), q = k[SINE] * (1.0 - beta);
    const vf64 m = v_select(is_one, v_fma(4.0 * beta, turns, q), v_fma(p, sin_rest, q * cos_rest));
    const vf64 n = v_select(is_one, -m * cos_alpha, v_fma(p, sin_alpha, -q * cos_alpha));
    const vf64 inverse = 1.0 / (w * sin_t), log_base = v_log(m * inverse);
    const vf64 factor = v_fma(k[LOG_WEIGHT], log_base + k[LOG_SCALE], v_flip_sign(n * (w * inverse), side));

    /* The power is applied as two square roots, because it can overflow where the value does not. The
     * bounds keep every factor finite, so that a scale of 0 gives loc. */
    const vf64 root = v_exp(v_min(709.0, k[HALF_POWER] * log_base));
    return v_fma(k[SCALE] * v_clamp(factor * root, -LARGEST, LARGEST), root, k[LOC]);
}
RECIPE_KERNEL(stable, 2, 4, .prepare = prepare_stable, .stage = stage_stable, .formula = stable);
