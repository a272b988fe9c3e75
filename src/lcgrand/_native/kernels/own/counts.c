/* Counts whose parameters vary, or whose spread is too wide for a table. */
#define INTERLEAVED 2
#define TOGETHER 1
#include "matched_counts.h"
#include "negative_binomial_trial.h"

/* Packs the values whose mean is small, runs their searches side by side, and puts the counts in place. */
INLINE void finish_searches(bool binomial, const lcg_block *block, const double *means, size_t n) {
    enum { ABREAST = IN_FLIGHT < 4 ? IN_FLIGHT : 4, ROOM = LCG_VARYING_BLOCK + (ABREAST + 1) * LANES };
    double u[ROOM], params[2][ROOM];
    uint64_t places[ROOM];
    size_t count = 0;
    for (size_t i = 0; i < n; i += LANES) {
        const vmask small = v_lt(v_load(means + i), SEARCH_BELOW) & v_within(i, n);
        if (!v_any(small)) continue;
        v_compress_store(u + count, v_load(block->out + i), small);
        UNROLLED (j, 1 + binomial)
            v_compress_store(params[j] + count, v_load((binomial ? block->param[j] : means) + i), small);
        count += v_compress_store(places + count, (vf64)(v_small_to_int(v_iota()) + i), small);
    }
    UNROLLED (v, ABREAST) {
        v_store(u + count + v * LANES, VF(0.0));
        UNROLLED (j, 1 + binomial) v_store(params[j] + count + v * LANES, VF(0.0));
    }
    for (size_t first = 0; first < count; first += ABREAST * LANES) {
        count_search searches[ABREAST];
        vf64 k[ABREAST][BINOMIAL_CONSTANTS];
        UNROLLED (v, ABREAST) {
            const size_t i = first + v * LANES;
            UNROLLED (j, 1 + binomial) k[v][j] = v_load(params[j] + i);
            if (binomial) prepare_rarer(k[v]);
            searches[v] = binomial ? rarer_search(v_load(u + i), k[v], v_within(i, count))
                                   : poisson_search(v_load(u + i), k[v][MEAN], v_within(i, count));
        }
        vu64 found[ABREAST];
        search_together(searches, ABREAST, binomial, found);
        UNROLLED (v, ABREAST)
            v_store(u + first + v * LANES, binomial ? successes(k[v], found[v]) : (vf64)found[v]);
    }
    for (size_t i = 0; i < count; i++) memcpy(block->out + places[i], u + i, sizeof *u);
}

void finish_poissons(const lcg_block *block, const double *means, size_t n) {
    finish_searches(false, block, means, n);
}

void finish_binomials(const lcg_block *block, const double *means, size_t n) {
    finish_searches(true, block, means, n);
}

REJECTION_KERNEL(poisson, 2, 1, .constants = HAT_AREA + 1, .prepare = prepare_poisson, .trial = poisson_trial,
                 .easy = has_hat, .squeeze = poisson_squeeze, .first_part = poisson_decision,
                 .finish = finish_poissons, .quicker = match_poissons);
REJECTION_KERNEL(binomial, 2, 2, .constants = BINOMIAL_CONSTANTS, .prepare = prepare_binomial,
                 .trial = binomial_trial, .easy = has_hat, .squeeze = binomial_squeeze,
                 .first_part = binomial_decision, .finish = finish_binomials, .quicker = match_binomials);

INLINE vmask negative_binomial(const vf64 *u, const vf64 *k, vf64 *x) {
    vf64 parts[2];
    const vmask accepted = negative_binomial_decision(u, k, parts);
    *x = finished_poisson(parts);
    return accepted;
}
REJECTION_KERNEL(negative_binomial, 4, 2, .constants = NEGATIVE_BINOMIAL_CONSTANTS,
                 .prepare = prepare_negative_binomial, .stage = stage_gamma_trial, .trial = negative_binomial,
                 .first_part = negative_binomial_decision, .finish = finish_poissons,
                 .quicker = match_negative_binomials);
