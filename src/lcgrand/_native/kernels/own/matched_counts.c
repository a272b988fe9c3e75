/* The values of the kernels in counts.c, by the quicker way of matching.h. */
#include "matched_counts.h"
#include "../rough_counts.h"
#include "negative_binomial_trial.h"

_Static_assert(LCG_VARYING_BLOCK <= MOST_MATCHED, "a block is matched at once");

#define ROOM (LCG_VARYING_BLOCK + LANES32)

typedef struct {
    const lcg_block *block;
    rough_trials trials;
    rough_hats hats;
} count_block;

INLINE void judge_poissons(const void *context, const size_t *trial, const ptrdiff_t *value, verdicts *to) {
    const count_block *with = context;
    judge_stored(false, &with->trials, &with->hats, trial, value, to);
}

INLINE void judge_binomials(const void *context, const size_t *trial, const ptrdiff_t *value, verdicts *to) {
    const count_block *with = context;
    judge_stored(true, &with->trials, &with->hats, trial, value, to);
}

INLINE vf64 everywhere(const double *x) { return (vf64)VU(*(const uint64_t *)x); }

INLINE bool accepts_count(bool binomial, const lcg_block *block, size_t trial, size_t value) {
    const vf64 u[] = {VF(block->input[2 * trial]), VF(block->input[2 * trial + 1])};
    vf64 k[BINOMIAL_CONSTANTS], unused[2];
    UNROLLED (j, 1 + binomial) k[j] = everywhere(block->param[j] + value);
    binomial ? prepare_binomial(k) : prepare_poisson(k);
    return v_any(binomial ? binomial_decision(u, k, unused) : poisson_decision(u, k, unused));
}

RARE bool accepts_poisson(const void *context, size_t trial, size_t value) {
    return accepts_count(false, ((const count_block *)context)->block, trial, value);
}

RARE bool accepts_binomial(const void *context, size_t trial, size_t value) {
    return accepts_count(true, ((const count_block *)context)->block, trial, value);
}

/* Copies one column of the listed rows, and pads it. */
INLINE void gather(const double *column, size_t width, const uint32_t *rows, size_t n, double *to) {
    for (size_t i = 0; i < n; i++) to[i] = column[width * rows[i]];
    UNROLLED (j, IN_FLIGHT) v_store(to + n + j * LANES, VF(0.5));
}

/* The count that a hat proposes, for a mean below 2^51. */
INLINE vu64 proposed_count(vf64 u, const vf64 *k, double shift) {
    vf64 unused;
    return v_small_to_int(v_floor(k[MEAN]) + hat_proposal(u, k, shift, &unused));
}

INLINE bool match_counts(bool binomial, const lcg_block *block, size_t *made) {
    const size_t n = block->count;
    if (!CAN_MATCH || !block->varying || block->rejected || n < FEWEST_MATCHED) return false;
    count_block with;
    double hats[HAT_AREA][ROOM], u[ROOM + IN_FLIGHT * LANES];
    vf64 k[BINOMIAL_CONSTANTS], greatest = VF(0.0);
    for (size_t i = 0; i < n; i += LANES) {
        UNROLLED (j, 1 + binomial) k[j] = load_param(block, j, true, i);
        binomial ? prepare_binomial(k) : prepare_poisson(k);
        UNROLLED (j, HAT_AREA) v_store(hats[j] + i, k[j]);
        greatest = v_max(greatest, k[MEAN]);
        if (binomial)
            store_binomial_hats(&with.hats, i, has_hat(k), k[REAL_N], k[RARER], k[HAT_A], k[HAT_B],
                                k[HAT_AREA]);
        else
            store_poisson_hats(&with.hats, i, has_hat(k), k[MEAN], k[HAT_A], k[HAT_B], k[HAT_AREA]);
    }
    if (v_any(v_gt(greatest, MOST_ROUGH_MEAN))) return false;
    uint32_t rows[ROOM];
    if (v_all(v_lt(greatest, SEARCH_BELOW))) {
        for (size_t i = 0; i < n; i++) rows[i] = i;
        *made = n;
    } else {
        for (size_t i = 0; i < n; i += LANES) {
            vf64 pair[2];
            load_columns(block->input + 2 * i, 2, pair);
            store_rough_trials(&with.trials, i, pair[0], pair[1]);
        }
        with.block = block;
        pad_columns(&with.trials, sizeof with.trials, n), pad_columns(&with.hats, sizeof with.hats, n);
        *made = binomial ? match_trials(&with, judge_binomials, accepts_binomial, n, n, rows)
                         : match_trials(&with, judge_poissons, accepts_poisson, n, n, rows);
    }
    gather(block->input, 2, rows, *made, u);
    for (size_t i = 0; i < *made; i += LANES) {
        UNROLLED (j, HAT_AREA) k[j] = v_load(hats[j] + i);
        const vu64 count = proposed_count(v_load(u + i), k, binomial ? 0.5 : POISSON_CENTRE);
        if (binomial) k[WHOLE_N] = load_param(block, 0, true, i), k[CHANCE] = load_param(block, 1, true, i);
        v_store(block->out + i,
                v_select(has_hat(k), binomial ? successes(k, count) : (vf64)count, v_load(u + i)));
    }
    (binomial ? finish_binomials : finish_poissons)(block, hats[MEAN], *made);
    return true;
}

bool match_poissons(const lcg_block *block, size_t *made) { return match_counts(false, block, made); }
bool match_binomials(const lcg_block *block, size_t *made) { return match_counts(true, block, made); }

/* A negative binomial's trial has a gamma's normal and log uniform, and then a Poisson's pair. */
typedef struct {
    const lcg_block *block;
    const double *normals;
    rough_trials trials;
    struct {
        float_column normal, log_u, search_level; /* the last is above 1 if a small mean rejects the trial */
    } gammas;
    struct {
        float_column c, three_d, boost, scale;
    } shapes;
} negative_binomial_block;

/* Past these, the rough mean would too often leave the proposal in doubt. */
#define MOST_ROUGH_SHAPE 1000.0
#define LEAST_ROUGH_SHAPE 0.02
#define MOST_ROUGH_SCALE 2000.0

/* The verdicts of gamma_trial, and each Poisson's mean, with a bound for its error. */
INLINE void judge_gammas(const negative_binomial_block *with, const size_t *trial, const ptrdiff_t *value,
                         verdicts *to, vfloats *mean, vfloats *drift) {
    vfloats t[SHIFTS], rest[SHIFTS], boost[SHIFTS];
    UNROLLED (j, SHIFTS) {
        t[j] = floats_at(&with->gammas.normal, trial[j]) * floats_at(&with->shapes.c, value[j]);
        rest[j] = v32_fma(t[j] * t[j], v32_fma(t[j], -1.0f / 3, 0.5f), v32_log(t[j] + 1.0f) - t[j]);
    }
    UNROLLED (j, SHIFTS) {
        const vfloats s = t[j] + 1.0f, three_d = floats_at(&with->shapes.three_d, value[j]);
        const vfloats log_u = floats_at(&with->gammas.log_u, trial[j]),
                      slack = v32_fma(three_d, rest[j], -log_u);
        /* This bounds the relative error of the mean before its boost, and that of each term of the slack. */
        const vfloats error = 2e-6f / v32_min(s, 1.0f),
                      slack_error = error * (three_d + v32_abs(slack) - log_u);
        const unsigned usual = v32_less(1e-3f, s);
        to[j] = (verdicts){usual & v32_less(slack_error, slack),
                           v32_less(s, -1e-3f) | (usual & v32_less(slack, -slack_error))};
        const vfloats rate = floats_at(&with->shapes.boost, value[j]);
        boost[j] = v32_min(v32_abs(slack) * rate, 30.0f), drift[j] = v32_fma(slack_error, rate, error);
        mean[j] = floats_at(&with->shapes.scale, value[j]) * (s * s * s);
    }
    UNROLLED (j, SHIFTS) mean[j] *= v32_exp(-boost[j]), drift[j] *= v32_fma(mean[j], 2.0f, 30.0f);
}

INLINE rough_hat hat_for_mean(vfloats mean) {
    const vfloats deviation = v32_sqrt(mean), b = v32_fma(deviation, 2.53f, 0.931f);
    const vfloats fraction = mean - ((mean + FLOAT_ROUNDER) - FLOAT_ROUNDER), correction = (1.0f / 24) / mean;
    const float area = LARGEST_HAT_AREA * ROOT_OF_TWO_PI;
    return (rough_hat){.a = v32_fma(b, 0.02483f, -0.059f),
                       .b = b,
                       .start = fraction + (float)(POISSON_CENTRE - 0.5),
                       .distance = (0.5f - fraction) + correction,
                       .mean = mean,
                       .area = deviation * v32_fma(correction, -area, area)};
}

INLINE void judge_negative_binomials(const void *context, const size_t *trial, const ptrdiff_t *value,
                                     verdicts *to) {
    const negative_binomial_block *with = context;
    vfloats mean[SHIFTS], drift[SHIFTS];
    verdicts gamma[SHIFTS], count[SHIFTS];
    rough_hat hat[SHIFTS];
    judge_gammas(with, trial, value, gamma, mean, drift);
    UNROLLED (j, SHIFTS) hat[j] = hat_for_mean(mean[j]);
    judge_counts(false, &with->trials, trial, hat, drift, count);
    UNROLLED (j, SHIFTS) {
        const unsigned small = v32_less(mean[j] + drift[j], (float)SEARCH_BELOW);
        const unsigned large = v32_less((float)SEARCH_BELOW, mean[j] - drift[j]);
        const vfloats level = floats_at(&with->gammas.search_level, trial[j]);
        const unsigned accepted = (small & v32_less(level, 1.0f)) | (large & count[j].accepted);
        const unsigned rejected = (small & v32_less(1.0f, level)) | (large & count[j].rejected);
        to[j] = (verdicts){gamma[j].accepted & accepted, gamma[j].rejected | (gamma[j].accepted & rejected)};
    }
}

RARE bool accepts_negative_binomial(const void *context, size_t trial, size_t value) {
    const negative_binomial_block *with = context;
    const lcg_block *block = with->block;
    vf64 u[4], k[NEGATIVE_BINOMIAL_CONSTANTS], unused[2];
    UNROLLED (j, 4) u[j] = VF(j ? block->input[4 * trial + j] : with->normals[trial]);
    UNROLLED (j, 2) k[j] = everywhere(block->param[j] + (block->varying ? value : 0));
    prepare_negative_binomial(k);
    return v_any(negative_binomial_decision(u, k, unused));
}

bool match_negative_binomials(const lcg_block *block, size_t *made) {
    const size_t n = block->count;
    if (!CAN_MATCH || block->rejected || n < FEWEST_MATCHED || n > LCG_VARYING_BLOCK) return false;
    negative_binomial_block with;
    double constants[NEGATIVE_BINOMIAL_CONSTANTS][ROOM], u[3][ROOM + IN_FLIGHT * LANES];
    double normals[ROOM + IN_FLIGHT * LANES];
    vf64 k[NEGATIVE_BINOMIAL_CONSTANTS];
    vmask suits = v_eq(0.0, 0.0), is_boosted = ~suits;
    for (size_t i = 0; i < n; i += LANES) {
        if (block->varying || !i) {
            UNROLLED (j, 2) k[j] = load_param(block, j, block->varying, i);
            suits &= v_gt(k[0], LEAST_ROUGH_SHAPE) & v_lt(k[0], MOST_ROUGH_SHAPE);
            prepare_negative_binomial(k);
            suits &= v_lt(k[ODDS] * k[GAMMA_D], MOST_ROUGH_SCALE), is_boosted |= ~is_unboosted(k);
        }
        UNROLLED (j, NEGATIVE_BINOMIAL_CONSTANTS) v_store(constants[j] + i, k[j]);
        v_store_floats(with.shapes.c.of + i, k[GAMMA_C]);
        v_store_floats(with.shapes.three_d.of + i, 3.0 * k[GAMMA_D]);
        v_store_floats(with.shapes.boost.of + i, k[GAMMA_BOOST]);
        v_store_floats(with.shapes.scale.of + i, v_max(k[ODDS] * k[GAMMA_D], 1e-6));
    }
    if (!v_all(suits)) return false;

    for (size_t i = 0; i < n; i += LANES) {
        vf64 row[4];
        load_columns(block->input + 4 * i, 4, row);
        v_store(normals + i, row[0]);
        v_store_floats(with.gammas.log_u.of + i, v_short_log(row[1]));
        v_store_floats(with.gammas.search_level.of + i, row[3] * LARGEST_HAT_AREA);
        store_rough_trials(&with.trials, i, row[2], row[3]);
    }
    UNROLLED (j, IN_FLIGHT) v_store(normals + n + j * LANES, VF(0.5));
    normals_of(block, normals, normals);
    for (size_t i = 0; i < n; i += LANES) v_store_floats(with.gammas.normal.of + i, v_load(normals + i));
    with.block = block, with.normals = normals;
    pad_columns(&with.trials, sizeof with.trials, n), pad_columns(&with.gammas, sizeof with.gammas, n);
    pad_columns(&with.shapes, sizeof with.shapes, n);
    uint32_t rows[ROOM];
    *made = block->varying
                ? match_trials(&with, judge_negative_binomials, accepts_negative_binomial, n, n, rows)
                : list_accepted(&with, judge_negative_binomials, accepts_negative_binomial, n, rows);

    double *means = u[GAMMA_Z];
    gather(normals, 1, rows, *made, u[GAMMA_Z]);
    UNROLLED (j, 2) gather(block->input + 1 + j, 4, rows, *made, u[1 + j]);
    for (size_t i = 0; i < *made; i += LANES) {
        UNROLLED (j, NEGATIVE_BINOMIAL_CONSTANTS) k[j] = v_load(constants[j] + i);
        const vf64 row[] = {v_load(u[GAMMA_Z] + i), v_load(u[GAMMA_U] + i)};
        vf64 v, slack;
        gamma_trial(row, k, &v, &slack);
        v_store(means + i, k[ODDS] * (v_all(is_unboosted(k)) ? k[GAMMA_D] * v : gamma_value(k, v, slack)));
    }
    for (size_t i = 0; i < *made; i += LANES) {
        vf64 hat[HAT_AREA + 1] = {v_load(means + i)}, given = v_load(u[2] + i);
        prepare_poisson(hat);
        v_store(block->out + i,
                v_select(has_hat(hat), (vf64)proposed_count(given, hat, POISSON_CENTRE), given));
    }
    finish_poissons(block, means, *made);
    return true;
}
