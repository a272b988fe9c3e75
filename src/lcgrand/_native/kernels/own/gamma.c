/* The gamma distribution, and ratios of two gammas. */
#define INTERLEAVED 2
#include "ratio_trial.h"

enum { SCALE = GAMMA_CONSTANTS };
INLINE void prepare_gamma(vf64 *k) {
    const vf64 shape = k[0], scale = k[1];
    k[SCALE] = v_select(v_eq(shape, 0.0), 0.0, 1.0) * scale;
    prepare_gamma_trial(shape, k);
}
INLINE vmask scaled_gamma(const vf64 *u, const vf64 *k, vf64 *x) {
    vf64 v, slack;
    vmask accepted = gamma_trial(u, k, &v, &slack);
    *x = k[SCALE] * gamma_value(k, v, slack);
    return accepted;
}
INLINE vmask squeeze_gamma(const vf64 *u, const vf64 *k, vf64 *x) {
    vmask sure = gamma_squeeze(u, k, x);
    *x = k[SCALE] * (k[GAMMA_D] * *x);
    return sure;
}
#define GAMMA_RECIPE                                                                                 \
    .constants = SCALE + 1, .stage = stage_gamma_trial, .trial = scaled_gamma, .easy = is_unboosted, \
    .squeeze = squeeze_gamma
REJECTION_KERNEL(gamma, 2, 2, .prepare = prepare_gamma, GAMMA_RECIPE);

INLINE void prepare_chisquare(vf64 *k) {
    k[0] *= 0.5, k[1] = VF(2.0); /* from df to a shape and a scale */
    prepare_gamma(k);
}
REJECTION_KERNEL(chisquare, 2, 1, .prepare = prepare_chisquare, GAMMA_RECIPE);

/* weight log G, which is finite where G underflows. Parameters: a shape below 1, and the weight. */
enum { WEIGHT = GAMMA_CONSTANTS };
INLINE void prepare_scaled_log_gamma(vf64 *k) {
    vf64 shape = k[0];
    k[WEIGHT] = k[1];
    prepare_gamma_trial(shape, k);
    k[GAMMA_BOOST] = k[WEIGHT] / shape;
}
INLINE vmask scaled_log_gamma(const vf64 *u, const vf64 *k, vf64 *x) {
    vf64 v, slack;
    vmask accepted = gamma_trial(u, k, &v, &slack);
    *x = v_fma(k[WEIGHT], v_log(k[GAMMA_D] * v), -v_max(slack, 0x1p-100) * k[GAMMA_BOOST]);
    return accepted;
}
REJECTION_KERNEL(scaled_log_gamma, 2, 2, .constants = WEIGHT + 1, .prepare = prepare_scaled_log_gamma,
                 .stage = stage_gamma_trial, .trial = scaled_log_gamma);

/* A kernel whose value is name(top, bottom). */
#define RATIO_KERNEL(name)                                                                    \
    INLINE vmask name##_trial(const vf64 *u, const vf64 *k, vf64 *x) {                        \
        vf64 top, bottom;                                                                     \
        vmask accepted = ratio_trial(u, k, &top, &bottom);                                    \
        return *x = name(top, bottom), accepted;                                              \
    }                                                                                         \
    INLINE vmask name##_squeeze(const vf64 *u, const vf64 *k, vf64 *x) {                      \
        vf64 top, bottom;                                                                     \
        vmask sure = ratio_squeeze(u, k, &top, &bottom);                                      \
        return *x = name(top, bottom), sure;                                                  \
    }                                                                                         \
    REJECTION_KERNEL(name, 4, 2, .constants = RATIO_CONSTANTS, .prepare = prepare_##name,     \
                     .stage = stage_ratio, .trial = name##_trial, .easy = neither_is_boosted, \
                     .squeeze = name##_squeeze)

/* G1 / (G1 + G2). */
INLINE void prepare_beta(vf64 *k) {
    const vf64 a = k[0], b = k[1];
    prepare_ratio(a, b, k);
    k[FACTOR] = v_min(LARGEST, k[FACTOR]);
}
INLINE vf64 beta(vf64 top, vf64 bottom) {
    top = v_min(0x1p1000, top);
    return top / (top + bottom);
}
RATIO_KERNEL(beta);

INLINE void prepare_f(vf64 *k) {
    const vf64 dfnum = k[0], dfden = k[1];
    prepare_f_ratio(dfnum, dfden, k);
}
INLINE vf64 f(vf64 top, vf64 bottom) { return top / bottom; }
RATIO_KERNEL(f);
