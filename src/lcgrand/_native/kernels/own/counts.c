/* Counts whose parameters vary, or whose spread is too wide for a table. */
#define INTERLEAVED 2
#define TOGETHER 1
#include "count_trial.h"
#include "gamma_trial.h"

REJECTION_KERNEL(poisson, 2, 1, .constants = HAT_AREA + 1, .prepare = prepare_poisson, .trial = poisson_trial,
                 .easy = has_hat, .squeeze = poisson_squeeze);
REJECTION_KERNEL(binomial, 2, 2, .constants = BINOMIAL_CONSTANTS, .prepare = prepare_binomial,
                 .trial = binomial_trial, .easy = has_hat, .squeeze = binomial_squeeze);

/* A Poisson whose mean is gamma(n, (1 - p) / p). The two trials stand or fall together, so the Poisson one
 * must pass equally often at every mean: all hats are raised to the area of the largest. */
#define LARGEST_HAT_AREA 1.34
enum { ODDS = GAMMA_CONSTANTS };

INLINE void prepare_negative_binomial(vf64 *k) {
    const vf64 n = k[0], p = k[1];
    k[ODDS] = v_min(LARGEST, (1.0 - p) / p);
    prepare_gamma_trial(v_min(LARGEST, n), k);
}
INLINE vmask negative_binomial(const vf64 *u, const vf64 *k, vf64 *x) {
    vf64 v, slack, poisson[HAT_AREA + 1];
    vmask accepted = gamma_trial(u, k, &v, &slack);
    poisson[MEAN] = v_select(accepted, v_min(k[ODDS] * gamma_value(k, v, slack), 0x1.ffffp62), 0.0);
    prepare_poisson(poisson);
    poisson[HAT_AREA] = VF(LARGEST_HAT_AREA);
    vmask passed = v_ge(poisson[MEAN], SEARCH_BELOW) | v_le(u[3] * LARGEST_HAT_AREA, 1.0);
    return accepted & passed & poisson_trial(u + 2, poisson, x);
}
REJECTION_KERNEL(negative_binomial, 4, 2, .constants = ODDS + 1, .prepare = prepare_negative_binomial,
                 .stage = stage_gamma_trial, .trial = negative_binomial);
