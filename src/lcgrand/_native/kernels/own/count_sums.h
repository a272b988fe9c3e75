/* The Poisson's or the binomial's quantile, by summing its probabilities. It is right to a few roundings of
 * min(u, 1 - u) however far out u is, but takes about 36 steps for each standard deviation. */
#pragma once
#include "../../simd/types.h"

/* A Poisson needs only its mean. For a binomial, `odds` is p / (1 - p). */
typedef struct {
    double mean, trials, odds;
    bool binomial;
} count_ratios;

static inline double ratio_after(count_ratios law, double k) {
    return (law.binomial ? (law.trials - k) * law.odds : law.mean) / (k + 1);
}

/* A count, with its probability over that of the mean's whole part. */
typedef struct {
    double k, weight;
} count_term;

static inline count_term next_term(count_ratios law, count_term term, bool upwards) {
    if (upwards) return (count_term){term.k + 1, term.weight * ratio_after(law, term.k)};
    return (count_term){term.k - 1, term.k ? term.weight / ratio_after(law, term.k - 1) : 0};
}

/* The least count whose cdf exceeds v, given as v itself or, if `from_above`, as 1 - v. */
RARE uint64_t summed_quantile(count_ratios law, double tail, bool from_above) {
    const double negligible = 0x1p-110; /* 2^-56 of the least uniform */
    count_term ends[2];
    double total = 1;
    for (int upwards = 0; upwards < 2; upwards++) {
        count_term term = {(int64_t)law.mean, 1}, next;
        double sum = 0;
        for (; (next = next_term(law, term, upwards)).weight > negligible; term = next) sum += next.weight;
        ends[upwards] = term;
        total += sum;
    }
    /* The tail is summed from its far end, so that its smallest terms count. */
    count_term term = ends[from_above];
    for (double sum = term.weight; term.k != ends[!from_above].k; sum += term.weight) {
        if (from_above ? sum >= tail * total : sum > tail * total) break;
        term = next_term(law, term, !from_above);
    }
    return (int64_t)term.k;
}
