/* A rough judge for Hormann's transformed rejection of a Poisson or a binomial count.
 *
 * With s = min(u, 1 - u), a trial proposes k = floor((2 a / s + b) (u - 1/2) + centre). It is accepted when
 * v area / (a / s^2 + b) is at most the probability of k.
 *
 * Stirling's series in K = k + 1/2 makes a Poisson's probability exp(1 / (24 K) - D) / sqrt(2 pi mean), where
 * D = K log(K / mean) - (K - mean) is Loader's deviance. A binomial has one such term for its successes and
 * one for its failures, with the means (n + 1) p and (n + 1) (1 - p). The 1 / (24 K) is taken to first order:
 * its value at the mean goes into the area, and its slope into the distance K - mean.
 */
#pragma once
#include "matching.h"

/* Above this mean, a float is too often unsure of the proposal. */
#define MOST_ROUGH_MEAN 1e9

/* This covers the rough logarithm, and the rest of Stirling's series at the mean. */
#define STIRLING_MARGIN 4e-4f

/* Away from the mean, 1 / (24 K) leaves its tangent by about q^2 / (6 mean), with the q of rough_deviance.
 * This bounds the factor of q^2 for a mean of 10 or more. */
#define STIRLING_BEND 0.02f

typedef struct {
    float_column along, bend; /* what multiplies b and a in the proposal */
    float_column square;      /* of s */
    float_column level;       /* v s^2 */
} rough_trials;

/* A trial with a tiny s or v is left in doubt. So no other could accept a deviance above 30. */
INLINE void store_rough_trials(rough_trials *to, size_t i, vf64 u, vf64 v) {
    const vf64 s = v_min(u, 1.0 - u);
    const vf64 along = v_select(v_gt(s, 1e-4) & v_gt(v, 1e-6), u - 0.5, __builtin_nan(""));
    v_store_floats(to->along.of + i, along), v_store_floats(to->bend.of + i, (along + along) / s);
    v_store_floats(to->square.of + i, s * s), v_store_floats(to->level.of + i, v * s * s);
}

typedef struct {
    vfloats a, b;
    vfloats start;    /* the centre, less 1/2 and less the whole number from which proposals are counted */
    vfloats distance; /* K - mean at that whole number */
    vfloats mean, other_mean; /* the second is only for a binomial */
    vfloats area;             /* times all that the probabilities are divided by */
} rough_hat;

typedef struct {
    float_column a, b, start, distance, mean, other_mean, area;
} rough_hats;

INLINE rough_hat rough_hat_at(const rough_hats *from, ptrdiff_t i) {
    return (rough_hat){floats_at(&from->a, i),     floats_at(&from->b, i),
                       floats_at(&from->start, i), floats_at(&from->distance, i),
                       floats_at(&from->mean, i),  floats_at(&from->other_mean, i),
                       floats_at(&from->area, i)};
}

/* What both laws store. Where there is no hat, these numbers accept every trial. */
INLINE void store_rough_hats(rough_hats *to, size_t i, vmask has_hat, vf64 a, vf64 b, vf64 start,
                             vf64 distance, vf64 mean, vf64 area) {
    v_store_floats(to->a.of + i, v_select(has_hat, a, 1e-6));
    v_store_floats(to->b.of + i, v_select(has_hat, b, 0.0));
    v_store_floats(to->start.of + i, v_select(has_hat, start, 0.0));
    v_store_floats(to->distance.of + i, v_select(has_hat, distance, 0.0));
    v_store_floats(to->mean.of + i, v_select(has_hat, mean, 1.0));
    v_store_floats(to->area.of + i, v_select(has_hat, area, 1e-9));
}

#define POISSON_CENTRE 0.43
#define ROOT_OF_TWO_PI 2.5066282746310002

INLINE void store_poisson_hats(rough_hats *to, size_t i, vmask has_hat, vf64 mean, vf64 a, vf64 b,
                               vf64 area) {
    const vf64 fraction = mean - v_floor(mean), correction = (1.0 / 24) / mean;
    store_rough_hats(to, i, has_hat, a, b, fraction + (POISSON_CENTRE - 0.5), (0.5 - fraction) + correction,
                     mean, area * v_sqrt(mean) * v_fma(correction, -ROOT_OF_TWO_PI, ROOT_OF_TWO_PI));
}

/* For a p of at most 1/2, and an area in units of 1 / sqrt(2 pi variance). */
INLINE void store_binomial_hats(rough_hats *to, size_t i, vmask has_hat, vf64 n, vf64 p, vf64 a, vf64 b,
                                vf64 area) {
    const vf64 fraction = n * p - v_floor(n * p), q = 1.0 - p, inverse = 1.0 / ((n + 1.0) * p * q);
    const vf64 correction = inverse * v_fma(p, q * 2.0, 1.0) * (1.0 / 24),
               slope = inverse * (q - p) * (1.0 / 24);
    store_rough_hats(to, i, has_hat, a, b, fraction, (0.5 - fraction - p) + slope, (n + 1.0) * p,
                     area * v_sqrt(1.0 + 1.0 / n) * (1.0 - correction));
    v_store_floats(to->other_mean.of + i, v_select(has_hat, (n + 1.0) * q, 1.0));
}

/* With q = (K - mean) / (K + mean), D = (K - mean) q (1 + q (1 + q) (1/3 + q^2 / 5 + ...)). This adds a bound
 * for the other terms to the margin. The bound fails for q > 0.7, but there D is above 40. */
INLINE vfloats rough_deviance(vfloats distance, vfloats mean, vfloats *margin) {
    const vfloats q = distance / v32_fma(mean, 2.0f, distance), square = q * q, leading = distance * q;
    *margin = v32_fma(v32_fma(leading * 0.4f, square, STIRLING_BEND), square, *margin);
    return leading * v32_fma(q + square, v32_fma(square, 1.0f / 5, 1.0f / 3), 1.0f);
}

/* The same for one trial. */
INLINE double one_deviance(double distance, double mean, double *margin) {
    const double q = distance / (distance + 2 * mean), square = q * q, leading = distance * q;
    *margin += (0.4 * leading * square + STIRLING_BEND) * square;
    return leading + leading * (q + square) * (1.0 / 3 + 0.2 * square);
}

/* The verdicts on SHIFTS vectors. If `drift` is not NULL, it bounds any further error in each mean. */
INLINE void judge_counts(bool binomial, const rough_trials *trials, const size_t *at, const rough_hat *hat,
                         const vfloats *drift, verdicts *to) {
    vfloats distance[SHIFTS], excess[SHIFTS];
    unsigned is_sure[SHIFTS]; /* of the proposal */
    UNROLLED (j, SHIFTS) {
        const vfloats x = v32_fma(hat[j].a, floats_at(&trials->bend, at[j]),
                                  v32_fma(hat[j].b, floats_at(&trials->along, at[j]), hat[j].start));
        const vfloats steps = (x + FLOAT_ROUNDER) - FLOAT_ROUNDER, rest = x - steps;
        const vfloats error = drift ? v32_fma(v32_abs(x), 5e-7f, drift[j]) : v32_abs(x) * 5e-7f;
        is_sure[j] = v32_less(v32_fma(rest, rest, error), 0.25f - 1e-6f),
        distance[j] = steps + hat[j].distance;
        excess[j] = floats_at(&trials->level, at[j]) * hat[j].area /
                    v32_fma(hat[j].b, floats_at(&trials->square, at[j]), hat[j].a);
    }
    UNROLLED (j, SHIFTS) excess[j] = v32_rough_log(excess[j]);
    UNROLLED (j, SHIFTS) {
        vfloats margin = drift ? drift[j] + STIRLING_MARGIN : VFLOATS(STIRLING_MARGIN);
        unsigned possible = v32_less(-hat[j].mean, distance[j]);
        excess[j] += rough_deviance(distance[j], hat[j].mean, &margin);
        if (binomial) {
            possible &= v32_less(distance[j], hat[j].other_mean);
            excess[j] += rough_deviance(-distance[j], hat[j].other_mean, &margin);
        }
        to[j] = (verdicts){is_sure[j] & possible & v32_less(excess[j], -margin),
                           is_sure[j] & (~possible | v32_less(margin, excess[j]))};
    }
}

/* A rough_judge's work, for hats that have been stored. */
INLINE void judge_stored(bool binomial, const rough_trials *trials, const rough_hats *hats,
                         const size_t *trial, const ptrdiff_t *value, verdicts *to) {
    rough_hat hat[SHIFTS];
    UNROLLED (j, SHIFTS) hat[j] = rough_hat_at(hats, value[j]);
    judge_counts(binomial, trials, trial, hat, NULL, to);
}
