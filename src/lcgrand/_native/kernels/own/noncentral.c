/* The fast mode's noncentral chi-square and F.
 *
 * A noncentral chi-square is a central one, plus two degrees of freedom for each arrival of a unit Poisson
 * process before nonc / 2. If the first arrival E is in time, the others make what it adds a noncentral
 * chi-square with 2 degrees and nonc - 2 E: (z1 + sqrt(nonc - 2 E))^2 + z2^2. So every df and nonc takes
 * three uniforms after the central part's, and no Poisson.
 */
#define INTERLEAVED 2
#define TOGETHER ((IN_FLIGHT + 1) / 2)
#include "ratio_trial.h"

enum { LOG_ARRIVAL, FIRST_NORMAL, SECOND_NORMAL, EXTRA_COLUMNS };

INLINE void stage_extra(double *const *u, const lcg_block *block) {
    map_column(u[LOG_ARRIVAL], block->count, v_log);
    normals_of(block, u[FIRST_NORMAL], u[FIRST_NORMAL]),
        normals_of(block, u[SECOND_NORMAL], u[SECOND_NORMAL]);
}

/* What the arrivals add. */
INLINE vf64 extra(const vf64 *u, vf64 nonc) {
    vf64 left = v_fma(u[LOG_ARRIVAL], 2.0, nonc), shifted = u[FIRST_NORMAL] + v_sqrt(left);
    return v_select(v_lt(left, 0.0), 0.0, v_fma(shifted, shifted, u[SECOND_NORMAL] * u[SECOND_NORMAL]));
}

/* From 3 degrees on a chi-square needs no arrival: it is (z1 + sqrt(nonc))^2 plus a central one with a degree
 * less. At 3 that one is twice an exponential, and needs no trial either. */
enum { DF = GAMMA_CONSTANTS, NONC, ROOT_OF_NONC, CHISQUARE_CONSTANTS };
#define CHISQUARE_WIDTH (2 + EXTRA_COLUMNS)

INLINE void prepare_chisquare(vf64 *k) {
    const vf64 df = k[0], nonc = k[1];
    k[DF] = df, k[NONC] = nonc, k[ROOT_OF_NONC] = v_sqrt(nonc);
    prepare_gamma_trial(0.5 * v_select(v_ge(df, 3.0), df - 1.0, df), k);
}
INLINE vf64 shifted_square(const vf64 *u, const vf64 *k) {
    const vf64 shifted = u[2 + FIRST_NORMAL] + k[ROOT_OF_NONC];
    return shifted * shifted;
}
INLINE vf64 at_three(const vf64 *u, const vf64 *k) {
    return v_fma(u[2 + LOG_ARRIVAL], -2.0, shifted_square(u, k));
}
INLINE vf64 arrivals(const vf64 *u, const vf64 *k) { return extra(u + 2, k[NONC]); }

/* Defines name_trial and name_squeeze, for a central chi-square plus addend(u, k). */
#define CENTRAL_PLUS(name, addend)                                                \
    INLINE vmask name##_trial(const vf64 *u, const vf64 *k, vf64 *x) {            \
        vf64 v, slack;                                                            \
        vmask accepted = gamma_trial(u, k, &v, &slack);                           \
        return *x = v_fma(gamma_value(k, v, slack), 2.0, addend(u, k)), accepted; \
    }                                                                             \
    INLINE vmask name##_squeeze(const vf64 *u, const vf64 *k, vf64 *x) {          \
        vf64 v;                                                                   \
        vmask sure = gamma_squeeze(u, k, &v);                                     \
        return *x = v_fma(k[GAMMA_D] * v, 2.0, addend(u, k)), sure;               \
    }
INLINE vf64 either_addend(const vf64 *u, const vf64 *k) {
    return v_select(v_ge(k[DF], 3.0), shifted_square(u, k), arrivals(u, k));
}
CENTRAL_PLUS(above_three, shifted_square)
CENTRAL_PLUS(not_three, either_addend)

INLINE vmask chisquare_trial(const vf64 *u, const vf64 *k, vf64 *x) {
    const vmask three = v_eq(k[DF], 3.0), accepted = not_three_trial(u, k, x);
    return *x = v_select(three, at_three(u, k), *x), three | accepted;
}
INLINE vmask chisquare_squeeze(const vf64 *u, const vf64 *k, vf64 *x) {
    const vmask three = v_eq(k[DF], 3.0), sure = not_three_squeeze(u, k, x);
    return *x = v_select(three, at_three(u, k), *x), three | sure;
}
INLINE void stage_chisquare(double *const *u, const lcg_block *block) {
    stage_gamma_trial(u, block), stage_extra(u + 2, block);
}
INLINE void stage_at_three(double *const *u, const lcg_block *block) {
    map_column(u[2 + LOG_ARRIVAL], block->count, v_log);
    normals_of(block, u[2 + FIRST_NORMAL], u[2 + FIRST_NORMAL]);
}
INLINE void stage_above_three(double *const *u, const lcg_block *block) {
    stage_gamma_trial(u, block), normals_of(block, u[2 + FIRST_NORMAL], u[2 + FIRST_NORMAL]);
}

#define RUN_CHISQUARE(block, ...)                                \
    run_recipe(block, (recipe){.width = CHISQUARE_WIDTH,         \
                               .params = 2,                      \
                               .constants = CHISQUARE_CONSTANTS, \
                               .prepare = prepare_chisquare,     \
                               __VA_ARGS__})

/* A scalar df leaves out the work that it does not need. */
static size_t run_noncentral_chisquare(const lcg_block *block) {
    if (!block->varying && *block->param[0] == 3)
        return RUN_CHISQUARE(block, .stage = stage_at_three, .formula = at_three);
    if (!block->varying && *block->param[0] > 3)
        return RUN_CHISQUARE(block, .stage = stage_above_three, .trial = above_three_trial,
                             .easy = is_unboosted, .squeeze = above_three_squeeze);
    return RUN_CHISQUARE(block, .stage = stage_chisquare, .trial = chisquare_trial, .easy = is_unboosted,
                         .squeeze = chisquare_squeeze);
}
CUSTOM_KERNEL(noncentral_chisquare, .width = CHISQUARE_WIDTH, .params = 2, .rejects = true);

/* A central F, plus (extra / dfnum) / (2 G2 / dfden). The gamma G2 is d2 v2 exp(-slack2 boost2 / LEAST). */
enum { F_NONC = RATIO_CONSTANTS, EXTRA_FACTOR, LIFT, F_CONSTANTS };
INLINE void prepare_f(vf64 *k) {
    const vf64 dfnum = k[0], dfden = k[1], nonc = k[2];
    prepare_f_ratio(dfnum, dfden, k);
    k[F_NONC] = nonc;
    k[LIFT] = v_select(v_lt(dfnum, 0x1p-500), 0x1p500, 1.0); /* the part of 1 / dfnum that might overflow */
    k[EXTRA_FACTOR] = v_max(0x1p-1074, v_min(0x1p600, 0.5 * dfden) / k[SECOND + GAMMA_D] / (dfnum * k[LIFT]));
}
INLINE void stage_f(double *const *u, const lcg_block *block) {
    stage_ratio(u, block), stage_extra(u + 4, block);
}
INLINE vmask f_trial(const vf64 *u, const vf64 *k, vf64 *x) {
    vf64 top, bottom, slack, more = extra(u + 4, k[F_NONC]);
    vmask accepted = ratio_trial(u, k, &top, &bottom);
    gamma_trial(u + 2, k + SECOND, &bottom, &slack);
    vf64 scaled = v_max(0x1p-1074, k[EXTRA_FACTOR] * more); /* not 0, as the boost can be infinite */
    vf64 boosted = scaled * k[LIFT] * v_exp(slack * k[SECOND + GAMMA_BOOST] / k[LEAST]);
    return *x = (top + v_select(v_eq(more, 0.0), 0.0, boosted)) / bottom, accepted;
}
INLINE vmask f_squeeze(const vf64 *u, const vf64 *k, vf64 *x) {
    vf64 top, bottom;
    vmask sure = ratio_squeeze(u, k, &top, &bottom);
    return *x = (top + k[EXTRA_FACTOR] * extra(u + 4, k[F_NONC])) / bottom, sure;
}
REJECTION_KERNEL(noncentral_f, 4 + EXTRA_COLUMNS, 3, .constants = F_CONSTANTS, .prepare = prepare_f,
                 .stage = stage_f, .trial = f_trial, .easy = neither_is_boosted, .squeeze = f_squeeze);
