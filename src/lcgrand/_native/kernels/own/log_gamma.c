/* The logarithm of a standard gamma, from the trial in gamma_trial.h.
 *
 * That trial's value is d s^3 exp(-slack / shape), where the last factor is there only for a shape below 1.
 * Its logarithm is taken term by term, so it is finite where the gamma itself underflows.
 */
#define INTERLEAVED 2
#include "gamma_trial.h"

/* SLACK_DIVISOR is the shape if that is below 1, and otherwise infinite. */
enum { LOG_D = GAMMA_CONSTANTS, SLACK_DIVISOR, LOG_GAMMA_CONSTANTS };
INLINE void prepare_log_gamma(vf64 *k) {
    const vf64 shape = k[0];
    prepare_gamma_trial(shape, k);
    k[LOG_D] = v_log_any(k[GAMMA_D]);
    k[SLACK_DIVISOR] = v_select(v_lt(shape, 1.0), shape, INFINITE);
}

INLINE vmask log_gamma(const vf64 *u, const vf64 *k, vf64 *x) {
    vf64 cube, slack;
    const vmask accepted = gamma_trial(u, k, &cube, &slack);
    const vf64 log_s = v_log(v_fma(u[GAMMA_Z], k[GAMMA_C], 1.0)); /* the compiler shares it with the trial */
    *x = v_fma(log_s, 3.0, k[LOG_D]) - slack / k[SLACK_DIVISOR];
    return accepted;
}
REJECTION_KERNEL(log_gamma, 2, 1, .constants = LOG_GAMMA_CONSTANTS, .prepare = prepare_log_gamma,
                 .stage = stage_gamma_trial, .trial = log_gamma);
