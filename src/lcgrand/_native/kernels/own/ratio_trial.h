/* The ratio of two gammas, whose trials are accepted or rejected together. */
#pragma once
#include "gamma_trial.h"

/* The ratio G1 / G2 is FACTOR (v1 / v2) exp(SHIFT + (slack2 boost2 - slack1 boost1) / LEAST), with both
 * boosts scaled by the least shape, so that their difference is finite when each term would overflow. */
enum { SECOND = GAMMA_CONSTANTS, FACTOR = 2 * GAMMA_CONSTANTS, SHIFT, LEAST, RATIO_CONSTANTS };

INLINE void prepare_ratio(vf64 a, vf64 b, vf64 *k) {
    prepare_gamma_trial(v_min(LARGEST, a), k);
    prepare_gamma_trial(v_min(LARGEST, b), k + SECOND);
    k[LEAST] = v_min(v_min(a, b), 1.0);
    k[GAMMA_BOOST] = v_select(v_lt(a, 1.0), k[LEAST] / a, 0.0);
    k[SECOND + GAMMA_BOOST] = v_select(v_lt(b, 1.0), k[LEAST] / b, 0.0);
    k[FACTOR] = k[GAMMA_D] / k[SECOND + GAMMA_D];
    k[SHIFT] = VF(0.0);
}

INLINE void stage_ratio(double *const *u, const lcg_block *block) {
    stage_gamma_trial(u, block), stage_gamma_trial(u + 2, block);
}

/* The ratio, as *top / *bottom. */
INLINE vmask ratio_trial(const vf64 *u, const vf64 *k, vf64 *top, vf64 *bottom) {
    vf64 first, second;
    vmask accepted = gamma_trial(u, k, top, &first) & gamma_trial(u + 2, k + SECOND, bottom, &second);
    vf64 exponent = k[SHIFT] + (second * k[SECOND + GAMMA_BOOST] - first * k[GAMMA_BOOST]) / k[LEAST];
    *top *= k[FACTOR] * v_exp(exponent);
    return accepted;
}
INLINE vmask neither_is_boosted(const vf64 *k) { return v_eq(k[LEAST], 1.0); }
INLINE vmask ratio_squeeze(const vf64 *u, const vf64 *k, vf64 *top, vf64 *bottom) {
    vmask sure = gamma_squeeze(u, k, top) & gamma_squeeze(u + 2, k + SECOND, bottom);
    *top *= k[FACTOR];
    return sure;
}

/* (G1 / a) / (G2 / b), with a and b half the degrees of freedom. A small one goes in the exponent. */
INLINE void prepare_f_ratio(vf64 dfnum, vf64 dfden, vf64 *k) {
    vf64 a = v_clamp(0.5 * dfnum, 0x1p-1074, 0x1p600), b = v_clamp(0.5 * dfden, 0x1p-1074, 0x1p600);
    prepare_ratio(a, b, k);
    k[FACTOR] *= v_max(1.0, b) / v_max(1.0, a);
    if (v_any(v_lt(k[LEAST], 1.0))) k[SHIFT] = v_log_any(v_min(1.0, b)) - v_log_any(v_min(1.0, a));
}
