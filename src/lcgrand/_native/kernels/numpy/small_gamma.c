/* Gammas with a shape below 1: their last steps, and the walks for a call that has no other shapes. */
#include "gamma_step.h"
#include "small_gamma_trial.h"
#include "walks.h"

/* Replaces each of the first n entries of g->u, the uniform of an accepted trial, by its gamma. */
static void work_out_small(const walk *w, gammas *g, size_t n) {
    BUFFER(double, tails, MOST_WALKED);
    BUFFER(double, logs, MOST_WALKED);
    BUFFER(uint64_t, places, MOST_WALKED);
    pad(g->u, n), pad(g->shape, n);
    size_t count = 0;
    vu64 place = v_to_int(v_iota());
    for (size_t i = 0; i < n; i += LANES, place += LANES) {
        const vf64 u = v_load(g->u + i), shape = v_load(g->shape + i);
        const vmask in_tail = v_gt(u, 1.0 - shape);
        v_compress_store(tails + count, (1.0 - u) / shape, in_tail);
        count += v_compress_store(places + count, (vf64)place, in_tail);
    }
    pad(tails, count);
    libm_logs(w->job->numpy, tails, count, logs);
    for (size_t j = 0; j < count; j++) {
        const double shape = g->shape[places[j]];
        g->u[places[j]] = multiply_add(w->job->fused, shape, -logs[j], 1 - shape);
    }
    for (size_t i = 0; i < n; i += LANES) v_store(g->shape + i, 1.0 / v_load(g->shape + i));
    libm_powers(w->job->numpy, g->u, g->shape, n);
}

void finish_gammas(const walk *w, gammas *g) {
    pad(g->x, w->made);
    work_out_small(w, g, g->small);
    for (size_t j = 0; j < g->small; j++) g->x[g->small_at[j]] = g->u[j];
}

typedef struct {
    const walk *w;
    gammas g;
} small_gammas;

INLINE vf64 trial_on_words(const void *constants, size_t i, vf64 first, vf64 second, vmask *accepted,
                           vmask *rejected) {
    const small_gammas *with = constants;
    vmask hit;
    const vf64 e = exponentials_of(with->w, LCG_EXPONENTIAL, (vu64)second, &hit);
    return try_small_gammas(v_load(with->g.shape + i), v_uniform((vu64)first), e, hit, 1e-15, accepted,
                            rejected);
}

/* RandomState draws its exponentials by inversion. */
INLINE vf64 trial_on_uniforms(const void *constants, size_t i, vf64 u, vf64 v, vmask *accepted,
                              vmask *rejected) {
    const small_gammas *with = constants;
    return try_small_gammas(v_load(with->g.shape + i), u, -v_short_log(1.0 - v), ALL_SURE, 1e-15, accepted,
                            rejected);
}

/* The parameters are a shape and a scale, or only a shape, or the degrees of freedom of a chi-square. */
INLINE size_t walk_on(lcg_input input, input_block *block, const void *state, size_t wanted, bool chisquare) {
    walk w;
    small_gammas with;
    with.w = &w;
    start_walk(&w, block, state, wanted, input);
    for (size_t i = 0; i < w.n + LANES; i += LANES)
        v_store(with.g.shape + i, (chisquare ? 0.5 : 1.0) * v_param(&w, 0, i));
    walk_pairs(&w, false, input == LCG_WORDS ? trial_on_words : trial_on_uniforms, &with);
    FOR_MADE (&w, i) v_store(with.g.u + i, v_load(w.x + i));
    work_out_small(&w, &with.g, w.made);
    return end_scaled(&w, with.g.u, chisquare ? 2 : 1);
}

#define SMALL_WALK(name, input, chisquare)                                            \
    static size_t name##_walk(input_block *block, const void *state, size_t wanted) { \
        return walk_on(input, block, state, wanted, chisquare);                       \
    }                                                                                 \
    WALK_TASK(extern, name)

SMALL_WALK(small_gamma, LCG_WORDS, false)
SMALL_WALK(small_chisquare, LCG_WORDS, true)
SMALL_WALK(small_gamma_on_uniforms, LCG_UNIFORMS, false)
SMALL_WALK(small_chisquare_on_uniforms, LCG_UNIFORMS, true)
