/* A negative binomial is a Poisson whose mean is gamma(n, (1 - p) / p). The two trials stand or fall
 * together, so the Poisson one must pass equally often at every mean: all hats are raised to the area of the
 * largest. */
#pragma once
#include "count_trial.h"
#include "gamma_trial.h"

#define LARGEST_HAT_AREA 1.34
enum { ODDS = GAMMA_CONSTANTS, NEGATIVE_BINOMIAL_CONSTANTS };

INLINE void prepare_negative_binomial(vf64 *k) {
    const vf64 n = k[0], p = k[1];
    k[ODDS] = v_min(LARGEST, (1.0 - p) / p);
    prepare_gamma_trial(v_min(LARGEST, n), k);
}
INLINE vmask negative_binomial_decision(const vf64 *u, const vf64 *k, vf64 x[2]) {
    vf64 v, slack, poisson[HAT_AREA + 1];
    vmask accepted = gamma_trial(u, k, &v, &slack);
    poisson[MEAN] = v_select(accepted, v_min(k[ODDS] * gamma_value(k, v, slack), 0x1.ffffp62), 0.0);
    prepare_poisson(poisson);
    poisson[HAT_AREA] = VF(LARGEST_HAT_AREA);
    vmask passed = v_ge(poisson[MEAN], SEARCH_BELOW) | v_le(u[3] * LARGEST_HAT_AREA, 1.0);
    return accepted & passed & poisson_decision(u + 2, poisson, x);
}
