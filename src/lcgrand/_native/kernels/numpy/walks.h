/* The walks that other files use: for parameters that a quicker kernel does not take, and for the precise
 * mode's inherited methods. */
#pragma once
#include "walk.h"

#define walk_gamma ON_BACKEND(lcg_walk_gamma)
#define walk_chisquare ON_BACKEND(lcg_walk_chisquare)
#define walk_small_gamma ON_BACKEND(lcg_walk_small_gamma)
#define walk_small_chisquare ON_BACKEND(lcg_walk_small_chisquare)
#define walk_small_gamma_on_uniforms ON_BACKEND(lcg_walk_small_gamma_on_uniforms)
#define walk_small_chisquare_on_uniforms ON_BACKEND(lcg_walk_small_chisquare_on_uniforms)
#define walk_beta ON_BACKEND(lcg_walk_beta)
#define walk_johnk ON_BACKEND(lcg_walk_johnk)
#define walk_f ON_BACKEND(lcg_walk_f)
#define walk_t ON_BACKEND(lcg_walk_t)
#define walk_noncentral_chisquare ON_BACKEND(lcg_walk_noncentral_chisquare)
#define walk_noncentral_f ON_BACKEND(lcg_walk_noncentral_f)
#define walk_vonmises ON_BACKEND(lcg_walk_vonmises)
#define walk_vonmises_on_uniforms ON_BACKEND(lcg_walk_vonmises_on_uniforms)
#define walk_zipf ON_BACKEND(lcg_walk_zipf)
#define walk_logseries ON_BACKEND(lcg_walk_logseries)
#define walk_hypergeometric ON_BACKEND(lcg_walk_hypergeometric)

typedef lcg_outcome walk_task(lcg_source *, lcg_progress *);
walk_task walk_gamma, walk_chisquare, walk_beta, walk_johnk, walk_f, walk_t;
walk_task walk_small_gamma, walk_small_chisquare, walk_small_gamma_on_uniforms,
    walk_small_chisquare_on_uniforms;
walk_task walk_noncentral_chisquare, walk_noncentral_f;
walk_task walk_vonmises, walk_vonmises_on_uniforms, walk_zipf, walk_logseries, walk_hypergeometric;

/* Whether the small walks can take a call, whose first parameter is `one` for a shape of 1. */
INLINE bool has_only_small_shapes(const lcg_plan *plan, double one) {
    return LANES > 1 && lies_between(plan, 0, 1e-300, one);
}

/* The same test for the Generator. Its scalar steps have a table, so the small walks are quicker only for a
 * scalar shape, and on four lanes or more. */
INLINE bool has_one_small_shape(const lcg_plan *plan, double one) {
    return LANES >= 4 && !(plan->varying & 1) && has_only_small_shapes(plan, one);
}

/* Whether every value of a beta is Johnk's. */
INLINE bool is_all_johnk(const lcg_plan *plan) {
    return plan->range[0].greatest <= 1 && plan->range[1].greatest <= 1;
}

/* Outside these concentrations NumPy's Generator draws a uniform angle, or a wrapped normal. */
#define LEAST_KAPPA 1e-8
#define MOST_KAPPA 1e6

/* Up to this exponent every term of Zipf's test is finite. */
#define MOST_ZIPF_EXPONENT 1000

static inline bool arrange_counts_on_words(const lcg_plan *plan, const lcg_source *source,
                                           lcg_replay_job *job) {
    job->form = LCG_AS_INT64;
    return arrange_on_words(plan, source, job);
}
