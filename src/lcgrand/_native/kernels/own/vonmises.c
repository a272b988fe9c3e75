/* The fast mode's von Mises: Best and Fisher's rejection from a wrapped Cauchy ("Efficient simulation of the
 * von Mises distribution", 1979), written in t = tan(angle / 2), where nothing cancels at any kappa.
 *
 * The proposal is t = g C for a Cauchy C. With c = c0 + 2 kappa t^2 / (1 + t^2), it is accepted when
 * u <= c exp(1 - c). Their best envelope has c0 = (1 + 1 / (sqrt(1 + 4 kappa^2) + 2 kappa)) / 2 and
 * g^2 = c0 / (c0 + 2 kappa).
 */
#define INTERLEAVED 2
#define TOGETHER ((IN_FLIGHT + 1) / 2)
#include "../../math/atan.h"
#include "../../math/cauchy_quantile.h"
#include "../../math/exp.h"
#include "tabulated.h"

INLINE vf64 signed_fraction(vf64 x) { return v_select(v_lt(v_abs(x), 0x1p52), x - v_floor(x + 0.5), 0.0); }

/* x less its nearest multiple of 2 pi, however large x is. As in Payne and Hanek's reduction, it is
 * multiplied exactly by 1 / (2 pi), a piece at a time, and the whole turns are dropped from each product. */
RARE vf64 wrapped(vf64 x) {
    vf64 turns = 0.0 * x; /* NaN if x is infinite */
    for (size_t j = 0; j < sizeof TURNS_PER_RADIAN / sizeof(double) && v_any(v_gt(v_abs(x), 0.0)); j++) {
        x = v_select(v_lt(v_abs(x), 0x1p-60), 0.0, x * 0x1p-50);
        vf64 product = x * TURNS_PER_RADIAN[j], lost = v_fma(x, TURNS_PER_RADIAN[j], -product);
        turns = signed_fraction(turns + (signed_fraction(product) + signed_fraction(lost)));
    }
    return 2 * PI * turns;
}

enum { MU, TWO_KAPPA, C0, G, VONMISES_CONSTANTS };
INLINE void prepare_vonmises(vf64 *k) {
    const vf64 mu = k[0], kappa = k[1], twice = v_min(0x1p500, 2.0 * kappa);
    const vmask outside = v_gt(v_abs(mu), PI);
    k[MU] = v_any(outside) ? v_select(outside, wrapped(mu), mu) : mu;
    k[TWO_KAPPA] = 2.0 * v_min(0x1p1020, kappa);
    k[C0] = 0.5 + 0.5 / (v_sqrt(v_fma(twice, twice, 1.0)) + twice);
    k[G] = v_select(v_eq(kappa, INFINITE), 0.0, v_sqrt(k[C0] / (k[C0] + k[TWO_KAPPA])));
}
INLINE void stage_vonmises(double *const *u, const lcg_block *block) {
    if (block->fast) /* The table reaches only as far as a 32-bit uniform does. */
        standard_quantiles(LCG_CAUCHY_QUANTILE, u[0], block->count, u[0]);
    else
        map_column(u[0], block->count, v_cauchy_quantile);
}
INLINE vmask vonmises(const vf64 *u, const vf64 *k, vf64 *x) {
    vf64 t = k[G] * u[0], square = t * t, c = v_fma(k[TWO_KAPPA], square / (1.0 + square), k[C0]);
    vf64 angle = v_fma(v_short_atan(t), 2.0, k[MU]);
    *x = v_select(v_gt(v_abs(angle), PI), angle - v_flip_sign(VF(2 * PI), angle), angle);
    return ~v_gt(u[1], c * v_short_exp(1.0 - c));
}
REJECTION_KERNEL(vonmises, 2, 2, .constants = VONMISES_CONSTANTS, .prepare = prepare_vonmises,
                 .stage = stage_vonmises, .trial = vonmises);
