/* Poisson and binomial trials, on two uniforms each. A mean below 10 is inverted by searching from 0, and
 * always accepted. Above it comes Hormann's transformed rejection ("The transformed rejection method for
 * generating Poisson random variables" and "The generation of binomial random variates", both 1993), tested
 * against Loader's saddle-point form of the probabilities, which holds its accuracy up to a mean of 2^63.
 */
#pragma once
#include "../../math/exp.h"
#include "../../math/log.h"
#include "../../math/stirling_error.h"
#include "kernel.h"

#define SEARCH_BELOW 10.0
#define TWO_PI 0x1.921fb54442d18p2

/* Looks for the first k whose cumulative probability exceeds u, where
 * p(k + 1) = p(k) (limit - slope k) rate / (k + 1). With no slope, the limit is 1. Lanes outside `wanted`
 * find 0. */
typedef struct {
    vf64 u, limit, rate, mean;
    vf64 term, total; /* both start as p(0) */
    vmask wanted;
} count_search;

INLINE void next_term(count_search *s, double k, double slope) {
    s->term *= (slope ? (s->limit - slope * k) * s->rate : s->rate) * (1 / (k + 1));
}

/* Rounding can leave the total short of a u near 1 for ever, so this stops where the terms have died away. */
RARE vu64 search_with_care(count_search s, double slope) {
    vu64 found = {0};
    for (double k = 0; v_any(s.wanted); k++) {
        next_term(&s, k, slope);
        s.wanted &= v_ge(s.u, s.total) & (v_gt(s.term, 0x1p-60) | v_gt(s.mean, k + 1));
        found = v_count(found, s.wanted), s.total += s.term;
    }
    return found;
}

/* Runs several searches side by side, so that their latencies overlap. */
INLINE void search_together(count_search *s, int count, double slope, vu64 *found) {
    vmask near_one = v_lt(0.0, 0.0);
    UNROLLED (j, count) {
        s[j].u = v_select(s[j].wanted, s[j].u, __builtin_nan(""));
        near_one |= v_gt(s[j].u, 1 - 1e-9), found[j] = (vu64){0};
    }
    if (rarely(v_any(near_one))) {
        UNROLLED (j, count) found[j] = search_with_care(s[j], slope);
        return;
    }
    enum { STEPS_AT_ONCE = LANES > 1 ? 3 : 1 };
    for (double k = 0;; k += STEPS_AT_ONCE) {
        vmask any_beyond = near_one;
        UNROLLED (step, STEPS_AT_ONCE)
            UNROLLED (j, count) {
                const vmask beyond = v_ge(s[j].u, s[j].total);
                found[j] = v_count(found[j], beyond);
                if (step == STEPS_AT_ONCE - 1) any_beyond |= beyond;
                next_term(s + j, k + step, slope);
                s[j].total += s[j].term;
            }
        if (!v_any(any_beyond)) return;
    }
}

INLINE vu64 search_counts(count_search s, double slope) {
    vu64 found;
    search_together(&s, 1, slope, &found);
    return found;
}

/* The hat: a proposal is floor((2 a / s + b) (u - 1/2) + centre), with s = 1/2 - |u - 1/2|. */
enum { MEAN, HAT_A, HAT_B, HAT_AREA };

/* Returns the proposal less floor(mean), and the hat's height at it. */
INLINE vf64 hat_proposal(vf64 u, const vf64 *k, double shift, vf64 *height) {
    vf64 inverse = 1.0 / v_min(u, 1.0 - u), a_over_s = k[HAT_A] * inverse;
    *height = k[HAT_AREA] / v_fma(a_over_s, inverse, k[HAT_B]);
    return v_floor(v_fma(v_fma(a_over_s, 2.0, k[HAT_B]), u - 0.5, (k[MEAN] - v_floor(k[MEAN])) + shift));
}

/* For means up to about 1000, the probabilities rise above the published hat, by 0.58% at worst. */
#define POISSON_HAT_MARGIN 1.006
#define POISSON_BOX_MARGIN 0.98 /* and they fall below its box */

INLINE vmask has_hat(const vf64 *k) { return v_ge(k[MEAN], SEARCH_BELOW); }

/* The proposal, and whether (u, v) lies in the box under the probabilities, whose height is given. */
INLINE vmask hat_squeeze(const vf64 *u, const vf64 *k, double shift, vf64 box, vu64 *count) {
    vf64 unused;
    *count = v_to_int(v_floor(k[MEAN])) + v_to_int(hat_proposal(u[0], k, shift, &unused));
    return v_ge(v_min(u[0], 1.0 - u[0]), 0.07) & v_le(u[1], box);
}

INLINE void prepare_poisson(vf64 *k) {
    k[HAT_B] = v_fma(v_sqrt(k[MEAN]), 2.53, 0.931);
    k[HAT_A] = v_fma(k[HAT_B], 0.02483, -0.059);
    k[HAT_AREA] = POISSON_HAT_MARGIN * (1.1239 + 1.1328 / (k[HAT_B] - 3.4));
}

INLINE count_search poisson_search(vf64 u, vf64 mean, vmask wanted) {
    vf64 first = v_exp(-mean);
    return (count_search){u, VF(1.0), mean, mean, first, first, wanted};
}

/* The trial without its search. For a small mean x[0] is the uniform to search for. x[1] is the mean. */
INLINE vmask poisson_decision(const vf64 *u, const vf64 *k, vf64 x[2]) {
    vf64 mean = k[MEAN];
    vmask small = v_lt(mean, SEARCH_BELOW), accepted = small;
    vu64 count = {0};
    if (!v_all(small)) {
        /* p(k) = p(k + 1) (k + 1) / mean, which keeps k = 0 out of Stirling's formula. */
        vf64 height, offset = hat_proposal(u[0], k, 0.43, &height), base = v_floor(mean);
        vf64 next = base + (offset + 1.0), excess = (offset + 1.0) - (mean - base), inverse = 1.0 / mean;
        vf64 exponent = excess - next * v_log1p(excess * inverse) - v_stirling_error(next);
        accepted |=
            v_ge(next, 1.0) & v_le(u[1] * height, v_exp(exponent) * v_sqrt(next * (1 / TWO_PI)) * inverse);
        count = v_to_int(base) + v_to_int(offset);
    }
    x[0] = v_select(small, u[0], (vf64)count), x[1] = mean;
    return accepted;
}

INLINE vf64 finished_poisson(const vf64 x[2]) {
    const vmask small = v_lt(x[1], SEARCH_BELOW);
    return v_any(small) ? v_select(small, (vf64)search_counts(poisson_search(x[0], x[1], small), 0), x[0])
                        : x[0];
}

INLINE vmask poisson_trial(const vf64 *u, const vf64 *k, vf64 *x) {
    vf64 parts[2];
    const vmask accepted = poisson_decision(u, k, parts);
    *x = finished_poisson(parts);
    return accepted;
}

INLINE vmask poisson_squeeze(const vf64 *u, const vf64 *k, vf64 *x) {
    return hat_squeeze(u, k, 0.43, (0.9277 - 3.6224 / (k[HAT_B] - 2.0)) * POISSON_BOX_MARGIN, (vu64 *)x);
}

/* After the hat's: n as an integer and as a double, the smaller of p and 1 - p, and p itself. */
enum { WHOLE_N = HAT_AREA + 1, REAL_N, RARER, CHANCE, BINOMIAL_CONSTANTS };

/* Hormann scales the hat by the probability of the mode, which is below this over sqrt(2 pi variance). */
#define MODE_BOUND(variance) (1.0 + 0.05 / (variance))

/* All but the hat. */
INLINE void prepare_rarer(vf64 *k) {
    k[WHOLE_N] = k[0], k[CHANCE] = k[1];
    k[REAL_N] = v_from_uint((vu64)k[WHOLE_N]), k[RARER] = v_min(k[CHANCE], 1.0 - k[CHANCE]);
    k[MEAN] = k[REAL_N] * k[RARER];
}

INLINE void prepare_binomial(vf64 *k) {
    prepare_rarer(k);
    if (v_all(v_lt(k[MEAN], SEARCH_BELOW))) {
        k[HAT_A] = k[HAT_B] = k[HAT_AREA] = VF(1.0);
        return;
    }
    vf64 variance = k[MEAN] * (1.0 - k[RARER]), deviation = v_sqrt(variance);
    k[HAT_B] = v_fma(deviation, 2.53, 1.15);
    k[HAT_A] = v_fma(k[HAT_B], 0.0248, v_fma(k[RARER], 0.01, -0.0873));
    /* The hat and the probabilities are both in units of 1 / sqrt(2 pi variance). */
    k[HAT_AREA] = (2.83 + 5.1 / k[HAT_B]) * deviation * MODE_BOUND(variance);
}

/* Hormann's box, lowered by the most that MODE_BOUND can overstate the mode. */
#define BINOMIAL_BOX(b, variance) ((0.92 * (b) - 4.2) * ((variance) - 0.3) / ((b) * (variance)))

INLINE vf64 successes(const vf64 *k, vu64 rarer) {
    return v_select(v_gt(k[CHANCE], 0.5), (vf64)((vu64)k[WHOLE_N] - rarer), (vf64)rarer);
}

INLINE vmask binomial_squeeze(const vf64 *u, const vf64 *k, vf64 *x) {
    vu64 count;
    vmask sure = hat_squeeze(u, k, 0.5, BINOMIAL_BOX(k[HAT_B], k[MEAN] * (1.0 - k[RARER])), &count);
    *x = successes(k, count);
    return sure;
}

/* For successes of the rarer kind, and n up to 1000 or a small mean: the first term cannot underflow. */
INLINE count_search binomial_search(vf64 u, vf64 n, vf64 p, vf64 log_q, vf64 odds, vmask wanted) {
    vf64 first = v_exp(n * log_q);
    return (count_search){u, n, odds, n * p, first, first, wanted};
}

INLINE count_search rarer_search(vf64 u, const vf64 *k, vmask wanted) {
    const vf64 p = k[RARER];
    return binomial_search(u, k[REAL_N], p, v_log1m(p), p / (1.0 - p), wanted);
}

/* As poisson_decision. */
INLINE vmask binomial_decision(const vf64 *u, const vf64 *k, vf64 x[2]) {
    vf64 mean = k[MEAN], p = k[RARER];
    vmask small = v_lt(mean, SEARCH_BELOW), accepted = small;
    vu64 count = {0};
    if (!v_all(small)) {
        /* Likewise through the probability of k + 1 hits and n - k + 1 misses in n + 2. */
        vf64 height, offset = hat_proposal(u[0], k, 0.5, &height), base = v_floor(mean),
                     total = k[REAL_N] + 2.0;
        vf64 hits = base + (offset + 1.0), misses = total - hits,
             excess = offset + ((1.0 - 2.0 * p) - (mean - base));
        vf64 exponent =
            v_stirling_error(total) - v_stirling_error(hits) - v_stirling_error(misses) -
            (hits * v_log1p(excess / (total * p)) + misses * v_log1p(-excess / (total * (1.0 - p))));
        vf64 scale = v_sqrt(hits * misses / (total * p * (1.0 - p) * (k[REAL_N] + 1.0)) *
                            (k[REAL_N] / (k[REAL_N] + 1.0)));
        accepted |= v_ge(hits, 1.0) & v_ge(misses, 1.0) & v_le(u[1] * height, v_exp(exponent) * scale);
        count = v_to_int(base) + v_to_int(offset);
    }
    x[0] = v_select(small, u[0], successes(k, count)), x[1] = mean;
    return accepted;
}

INLINE vmask binomial_trial(const vf64 *u, const vf64 *k, vf64 *x) {
    vf64 parts[2];
    const vmask accepted = binomial_decision(u, k, parts), small = v_lt(k[MEAN], SEARCH_BELOW);
    *x = parts[0];
    if (v_any(small)) *x = v_select(small, successes(k, search_counts(rarer_search(u[0], k, small), 1)), *x);
    return accepted;
}
